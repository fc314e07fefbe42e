; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The map of mp86, and the frame of a raw image for it. docs/mp86.md has the details.

	cpu	8086

; Segments
SHARED_RAM	equ	0x8000
UNANSWERED	equ	0x4000

; Ports
HOST_CONSOLE	equ	0xff00
HOST_INPUT	equ	0xff02
HOST_EXIT	equ	0xff04
HOST_NUMBER	equ	0xff08
HOST_COUNT	equ	0xff0a
HOST_CLOCKS	equ	0xff0c
TIME_OUTS	equ	0xff20

MAX_CPUS	equ	16

; Reads a port into ax, and changes dx.
%macro	read_port 1
	mov	dx, %1
	in	ax, dx
%endmacro

; Reads this CPU's clock into dx:ax.
%macro	read_clocks 0
	read_port HOST_CLOCKS
	push	ax
	read_port HOST_CLOCKS + 2
	mov	dx, ax
	pop	ax
%endmacro

; end_image SIZE, ENTRY pads the image and adds the reset vector. The image begins at offset 0 of its code segment.
%macro	end_image 2
	times	%1 - 16 - ($ - $$) db 0
	jmp	(0x100000 - %1) / 16:%2
	times	%1 - ($ - $$) db 0
%endmacro
