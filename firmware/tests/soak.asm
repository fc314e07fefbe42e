; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; Runs the random cases of tests/soak/mp86.grammar for ever. Each may take a few interrupts before it is given up.

%include "board.inc"

IMAGE		equ	0xf000
OWN_RAM		equ	0x3000
CASE_NUMBER	equ	0xfff0	; in OWN_RAM. tests/soak/watchdog.lua knows this address.
INTERRUPTS_A_CASE equ	16

%macro	put 2
	mov	al, %2
	out	%1, al
%endmacro

; The cases write at small offsets.
	times	0x100 db 0
%include "cases.inc"

interrupts_left: dw 0

; Sets cx vectors from number di.
set_vectors:
	xor	ax, ax
	mov	es, ax
	shl	di, 1
	shl	di, 1
.next:	mov	ax, carry_on
	stosw
	mov	ax, cs
	stosw
	loop	.next
	ret

trace:
	pushf
	pop	bp
	or	bp, 0x100
	push	bp
	popf
	ret

; Until the timer interrupts
halt_briefly:
	cli
	put	PIC_COMMAND, 0x13
	put	PIC_MASK, 8
	put	PIC_MASK, 3
	put	PIT_CONTROL, 0x14
	put	PIT_0, 200
	sti
	hlt
	ret

carry_on:
	dec	word [cs:interrupts_left]
	js	next_case
	iret

start:
	mov	ax, OWN_RAM
	mov	ss, ax
	mov	cx, 256
	xor	di, di
	mov	sp, 0x8000
	call	set_vectors

; The cases overwrite vectors, so mend four in turn.
next_case:
	mov	ax, OWN_RAM
	mov	ss, ax
	mov	sp, 0x8000
	xor	ax, ax
	push	ax
	popf
	inc	word [ss:CASE_NUMBER]
	mov	bx, [ss:CASE_NUMBER]
	mov	di, bx
	and	di, 0xfc
	mov	cx, 4
	call	set_vectors
	put	PIC_COMMAND, 0x20
	mov	dx, DOORBELL_CLEAR
	out	dx, ax

	mov	word [cs:interrupts_left], INTERRUPTS_A_CASE
	and	bx, 511
	shl	bx, 1
	jmp	[cs:cases + bx]

	end_image 0x10000, start
