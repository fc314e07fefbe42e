; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The demonstration of isbc8612a: the boards race for two counters in the last board's RAM, which the others reach
; through its second port. Board 0 then prints them on its 8251A, and says which drives have a disk.

%include "isbc.inc"

IMAGE_SIZE	equ	0x400
STACK_TOP	equ	0x1000
INCREMENTS	equ	1000

BARE_COUNTER	equ	0x1000
LOCKED_COUNTER	equ	0x1002
ARRIVALS	equ	0x1004

; Prints its arguments, which are those of db.
%macro	print 1+
	call	print_following
	db	%1, 0
%endmacro

start:
	xor	ax, ax
	mov	ss, ax
	mov	sp, STACK_TOP
	cld
	read_port HOST_COUNT
	mov	bp, ax
	read_port HOST_NUMBER
	mov	di, ax

	call	find_counters
	mov	cx, INCREMENTS
.race:	inc	word [BARE_COUNTER]
	lock inc word [LOCKED_COUNTER]
	loop	.race
	lock inc word [ARRIVALS]
	test	di, di
	jnz	halt

.wait:	mov	cx, 100
	loop	$
	cmp	[ARRIVALS], bp
	jne	.wait

	open_console
	print	"isbc8612a: "
	mov	ax, bp
	call	print_decimal
	print	` x iSBC 86/12A, each adding 1000 to two counters in the last one's RAM\r\n\nCounter without LOCK: `
	mov	ax, [BARE_COUNTER]
	call	print_decimal
	print	`\r\nCounter with LOCK:    `
	mov	ax, [LOCKED_COUNTER]
	call	print_decimal
	print	`\r\n\n`
	call	print_drives

	await	USART_CONTROL, TX_EMPTY
	mov	ax, INCREMENTS
	mul	bp
	sub	ax, [LOCKED_COUNTER]
	mov	dx, HOST_EXIT
	out	dx, ax
halt:	hlt
	jmp	halt

; Points ds at the RAM of the last of bp boards, as board di sees it.
find_counters:
	lea	bx, [bp - 1]
	xor	ax, ax
	cmp	bx, di
	je	.own
	mov	ax, BOARD_PARAGRAPHS
	mul	bx
.own:	mov	ds, ax
	ret

; The first command only clears a "not ready" that the 8271 has latched.
print_drives:
	put	FDC_COMMAND, DRIVE_0 + DRIVE_STATUS
	in	al, FDC_RESULT
	put	FDC_COMMAND, DRIVE_0 + DRIVE_STATUS
	in	al, FDC_RESULT
	mov	bl, al
	print	"Drive 0: "
	test	bl, 0x04
	call	print_readiness
	print	"Drive 1: "
	test	bl, 0x40
print_readiness:
	jnz	.ready
	print	"not "
.ready:	print	`ready\r\n`
	ret

; Prints the text that follows the call, and returns after it. Changes ax and si.
print_following:
	pop	si
.next:	cs lodsb
	test	al, al
	jz	.done
	call	print_character
	jmp	.next
.done:	jmp	si

; Prints ax. Changes ax, cx and dx.
print_decimal:
	xor	dx, dx
	mov	cx, 10
	div	cx
	push	dx
	test	ax, ax
	jz	.digit
	call	print_decimal
.digit:	pop	ax
	add	al, "0"

print_character:
	mov	ah, al
	await	USART_CONTROL, TX_READY
	put	USART_DATA, ah
	ret

	end_image IMAGE_SIZE, start
