// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The guest of `make bench`. Each of the first BUSY CPUs makes ROUNDS rounds of READS global reads and then about
// LOCAL clocks of local work, which reads local RAM unless IN_REGISTERS. The others stop at once.
// CPU 0 ends by reporting its clock, as the time emulated.

#include "guest.inc"

#define TURN_CLOCKS 26

	cmp.w	#BUSY, HOST_NUMBER
	bhs	finish
	lea	0x2000, %a1
	move.l	#ROUNDS, %d7
	beq	done

round:
	.rept	READS
	move.w	(%a0), %d0
	.endr
#if LOCAL
	move.w	#LOCAL / TURN_CLOCKS - 1, %d1
#if IN_REGISTERS
1:	add.l	%d3, %d2
#else
1:	move.w	(%a1), %d2
#endif
	add.l	%d2, %d3
	dbf	%d1, 1b
#endif
	subq.l	#1, %d7
	bne	round

done:
	tst.w	HOST_NUMBER
	bne	finish
	report	HOST_CLOCKS
	jmp	finish
