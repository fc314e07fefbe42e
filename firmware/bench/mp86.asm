; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The guest of bench-mp86.sh. Each CPU makes ROUNDS rounds of READS Multibus reads and then about LOCAL clocks of
; work that reads resident RAM. With POLLING only CPU 0 does, and the others poll a word until it has finished.

%include "guest.asm"

TURN_CLOCKS	equ	33
%ifndef POLLING
%define POLLING 0
%endif

%if POLLING
	read_port HOST_NUMBER
	test	ax, ax
	jz	work
poll:	cmp	[bx], bx
	je	poll
	jmp	finish
%endif

work:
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
	jz	done
	jmp	round
%endif
done:	mov	[bx], sp
	jmp	finish

	end_image IMAGE_SIZE, start
