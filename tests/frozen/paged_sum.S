// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// What pmmu020ref runs as it is frozen, since the demonstration needs a real 68851. It adds 1 to 10,000 into a mapped
// page, and exits with 0 if the frame holds the sum.

#include "guest.inc"
#include "paging.inc"

	MAP(0, 0)
	move.l	#10000, %d0
1:	add.l	%d0, PAGE(0)
	subq.l	#1, %d0
	bne.s	1b
	cmp.l	#10000 * 10001 / 2, FRAME(0)
	sne	%d0
	move.w	%d0, HOST_EXIT
	stop	#0x2700
