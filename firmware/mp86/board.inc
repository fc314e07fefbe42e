; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The map of mp86, and the frame of a raw image for it. docs/running/mp86.md has the details.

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
DOORBELL_RING	equ	0xff10
DOORBELL_CLEAR	equ	0xff12
DOORBELL_ARM	equ	0xff14
TIME_OUTS	equ	0xff20

PIC_COMMAND	equ	0xc0
PIC_MASK	equ	0xc2
PPI_A		equ	0xc8
PPI_B		equ	0xca
PPI_C		equ	0xcc
PPI_CONTROL	equ	0xce
PIT_0		equ	0xd0
PIT_1		equ	0xd2
PIT_2		equ	0xd4
PIT_CONTROL	equ	0xd6
USART_DATA	equ	0xd8
USART_CONTROL	equ	0xda

; Levels of the 8259
IR_TIMER	equ	0
IR_DOORBELL	equ	1
IR_RECEIVER	equ	6
IR_TRANSMITTER	equ	7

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
