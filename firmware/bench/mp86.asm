; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The guest of bench-mp86.sh. Each CPU makes ROUNDS rounds of READS Multibus reads and then about LOCAL clocks of
; work that reads resident RAM.

%include "guest.asm"

TURN_CLOCKS	equ	33

%if ROUNDS
	mov	bp, RESIDENT_RAM
	mov	di, ROUNDS
round:
	times	READS mov ax, [bx]
%if LOCAL
	push	ds
	mov	ds, bp
	mov	cx, LOCAL / TURN_CLOCKS
.turn:	mov	dx, [bx]
	add	si, dx
	loop	.turn
	pop	ds
%endif
	dec	di
	jz	finish
	jmp	round
%endif
	jmp	finish

	end_image IMAGE_SIZE, start
