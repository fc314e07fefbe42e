; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; Macros for test guests that use a board's chips. They change ax.

FIRST_VECTOR	equ	32

; send_to PORT, BYTE...
%macro	send_to 2-*
%xdefine %%port %1
%rep	%0 - 1
	mov	al, %2
	out	%%port, al
%rotate	1
%endrep
%endmacro

; write_port PORT, WORD changes dx too.
%macro	write_port 2
	mov	ax, %2
	mov	dx, %1
	out	dx, ax
%endmacro

; Edge-triggered, with only these levels unmasked
%macro	start_pic 1
	send_to	PIC_COMMAND, 0x13
	send_to	PIC_MASK, FIRST_VECTOR, 1, ~(%1) & 0xff
%endmacro

%macro	end_interrupt 0
	send_to	PIC_COMMAND, 0x20
%endmacro

; start_counter NUMBER, MODE, COUNT
%macro	start_counter 3
	send_to	PIT_CONTROL, %1 << 6 | 0x30 | %2 << 1
	mov	ax, %3
	out	PIT_0 + 2 * %1, al
	mov	al, ah
	out	PIT_0 + 2 * %1, al
%endmacro

%macro	read_counter 1
	send_to	PIT_CONTROL, %1 << 6
	in	al, PIT_0 + 2 * %1
	mov	ah, al
	in	al, PIT_0 + 2 * %1
	xchg	al, ah
%endmacro

; start_usart MODE, COMMAND, DIVISOR begins with the data sheet's reset from any state.
%macro	start_usart 3
	send_to	USART_CONTROL, 0, 0, 0, 0x40, %1, %2
	start_counter 2, 3, %3
%endmacro

%macro	await_usart 1
%%again:
	in	al, USART_CONTROL
	test	al, %1
	jz	%%again
%endmacro

TX_READY	equ	1
RX_READY	equ	2
TX_EMPTY	equ	4
RX_ERRORS	equ	0x38
