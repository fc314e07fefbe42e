; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The guest in the states shared_code_*.sta of 0.1.0. Its code, stack and data are all on the Multibus, so a state
; finds each CPU waiting within an instruction. CPU 0 prints a sum over all CPUs that no timing can change.

%include "guest.asm"

ROUNDS	equ	40
TOTAL	equ	0
DONE	equ	2

	use_shared_stack
	share_code work, work_end
	mov	ax, 0
	mov	es, ax
	mov	word [es:4 * 0x40], handler
	mov	word [es:4 * 0x40 + 2], SHARED_CODE
	mov	ax, ss
	mov	ds, ax
	mov	es, ax
	mov	bp, ROUNDS
	mov	dx, 0x1234
	jmp	SHARED_CODE:work

	align	2
work:	add	word [0x11], 0x0357
	add	[0x14], dx
	int	0x40
	push	word [0x11]
	pop	word [0x21]
	call	SHARED_CODE:stir
	mov	si, 0x11
	mov	di, 0x14
	cmpsw
	adc	dx, [0x21]
	mov	si, 0x10
	mov	di, 0x31
	mov	cx, 3
	rep	movsw
	xchg	dx, [0x33]
	dec	bp
	jnz	work
	jmp	IMAGE:sum_up
handler:
	not	word [0x14]
	iret
stir:	rol	dx, 1
	xor	dx, [0x14]
	retf
work_end:

sum_up:	add	dx, [0x33]
	set	ds, SHARED_RAM
	lock add [TOTAL], dx
	lock inc word [DONE]
	read_port HOST_NUMBER
	test	ax, ax
	jnz	halt
	read_port HOST_COUNT
.wait:	idle	50
	cmp	[DONE], ax
	jne	.wait

	mov	bx, [TOTAL]
	mov	dx, HOST_CONSOLE
	mov	cx, 16
.digit:	mov	al, '0'
	shl	bx, 1
	adc	al, 0
	out	dx, al
	loop	.digit
	mov	al, 10
	out	dx, al
	jmp	quit

	end_image IMAGE_SIZE, start
