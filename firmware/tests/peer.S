// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Runs cases of one instruction each, on pmmu020 or on Hatari, at the same addresses.
//
// A case is an image of the arena. It runs until its first exception, which the ILLEGAL after its instruction
// guarantees. Then a line shows each long word of the arena that has changed, as two hex digits of index and eight of
// value.

#include "peer.h"

#define AT(field) (PEER_ARENA + 4 * PEER_##field)

	.text
	.long	stack, on_pmmu020

	.org	PEER_TEXT
on_hatari:
	clr.l	-(%sp)
	move.w	#0x20, -(%sp) // GEMDOS: to supervisor mode
	trap	#1
	move.w	#0x2700, %sr
	lea	stack, %sp
	pea	stderr_name
	bsr	native_feature
	move.l	%d0, stderr_feature
on_pmmu020:
	lea	PEER_VECTORS, %a0
	move.w	#511, %d0 // two tables, for MOVEC to choose from
1:	move.l	#caught, (%a0)+
	dbf	%d0, 1b

next_case:
	subq.l	#1, PEER_CASES
	bmi	finish
	move.l	this_case, %a0
	lea	PEER_ARENA, %a1
	move.w	#PEER_LONGS - 1, %d0
1:	move.l	(%a0)+, (%a1)+
	dbf	%d0, 1b

	fmovem.x AT(FP), %fp0-%fp7
	fmovem.l AT(FPCR), %fpcr/%fpsr/%fpiar
	frestore AT(FPU_FRAME)
	.set	control, AT(USP)
	.irp	name, usp, isp, msp, sfc, dfc, vbr, cacr, caar
	move.l	control, %d0
	movec	%d0, %\name
	.set	control, control + 4
	.endr
	btst	#4, AT(SR) + 2 // the frame goes on the stack that the case does not use
	bne	1f
	move.w	#0x3700, %sr
1:	clr.w	-(%sp)
	move.l	AT(PC), -(%sp)
	move.w	AT(SR) + 2, -(%sp)
	movem.l	AT(REGISTERS), %d0-%a6
	rte

caught:
	move.w	%sr, AT(SR)
	movem.l	%d0-%a6, AT(REGISTERS)
	move.w	(%sp), AT(SR) + 2
	move.l	2(%sp), AT(PC)
	move.w	6(%sp), AT(VECTOR) + 2
	.set	control, AT(USP)
	.irp	name, usp, isp, msp, sfc, dfc, vbr, cacr, caar
	movec	%\name, %d0
	move.l	%d0, control
	.set	control, control + 4
	.endr
	fsave	AT(FPU_FRAME)
	fmovem.x %fp0-%fp7, AT(FP)
	fmovem.l %fpcr/%fpsr/%fpiar, AT(FPCR)
	move.w	#0x2700, %sr
	lea	stack, %sp
	moveq	#8, %d0 // the cache: cleared and off
	movec	%d0, %cacr

	move.l	this_case, %a0
	lea	PEER_ARENA, %a1
	lea	line + 1, %a2
	move.w	#PEER_LONGS - 1, %d2
1:	cmpm.l	(%a0)+, (%a1)+
2:	dbne	%d2, 1b
	beq	3f
	move.w	#PEER_LONGS - 1, %d0
	sub.w	%d2, %d0
	ror.l	#8, %d0
	moveq	#1, %d1
	bsr	put_digits
	move.l	-4(%a1), %d0
	moveq	#7, %d1
	bsr	put_digits
	moveq	#0, %d0
	bra	2b
3:	move.w	#'\n' << 8, (%a2)
	move.l	%a0, this_case
	bsr	print_line
	bra	next_case

// d1 + 1 digits, from the top of d0
put_digits:
	rol.l	#4, %d0
	moveq	#15, %d3
	and.w	%d0, %d3
	move.b	digits(%pc, %d3.w), (%a2)+
	dbf	%d1, put_digits
	rts
digits:	.ascii	"0123456789abcdef"

print_line:
	move.l	stderr_feature, %d0
	bne	2f
	lea	line, %a0
1:	move.b	(%a0)+, 0xffff0000
	tst.b	(%a0)
	bne	1b
	rts
2:	pea	line
	move.l	%d0, -(%sp)
	bsr	native_call
	addq.l	#8, %sp
	rts

finish:
	tst.l	stderr_feature
	bne	1f
	move.w	#0, 0xffff0004
	stop	#0x2700
1:	pea	shutdown_name
	bsr	native_feature
	move.l	%d0, -(%sp)
	bsr	native_call

// Hatari's own opcodes
native_feature:
	.word	0x7300
	rts
native_call:
	.word	0x7301
	rts

stderr_name:
	.asciz	"NF_STDERR"
shutdown_name:
	.asciz	"NF_SHUTDOWN"
	.balign	4
stderr_feature:
	.long	0
this_case:
	.long	PEER_CASES + 4
line:	.ascii	"="
	.space	10 * PEER_LONGS + 3
	.space	256
stack:
	.org	PEER_CASES
