// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The PMMU guest of `make bench`: ROUNDS passes over PAGES pages, adding to a long word in each. With FLUSH, each pass
// begins by emptying the ATC. With UNTRANSLATED, it uses the frames directly, with translation off.

#include "guest.inc"
#include "paging.inc"

	lea	ENTRY(0), %a1
	move.l	#FRAMES + 1, %d0
	move.w	#PAGES - 1, %d1
1:	move.l	%d0, (%a1)+
	add.l	#0x1000, %d0
	dbf	%d1, 1b

#if UNTRANSLATED
	pmove	#0, %tc
	lea	FRAMES, %a2
#else
	lea	WINDOW, %a2
#endif
	move.l	#ROUNDS, %d7
	beq.s	3f
1:
#if FLUSH
	pflusha
#endif
	move.l	%a2, %a1
	move.w	#PAGES - 1, %d1
2:	add.l	%d7, (%a1)
	lea	0x1000(%a1), %a1
	dbf	%d1, 2b
	subq.l	#1, %d7
	bne.s	1b
3:	move.w	#0, HOST_EXIT
	stop	#0x2700
