// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// What a test guest for pmmu020 begins with, after guest.inc. It turns translation on, with 4 KB pages. The first and
// last 4 MB map to themselves, and page n from WINDOW is whatever ENTRY(n) says. Any exception but a bus error reports
// its format and vector word, and goes on at a6 with the stack emptied.

#define ROOT 0x100000
#define TABLE 0x101000
#define WINDOW 0x40000000
#define FRAMES 0x200000
#define ENTRY(n) TABLE + 4 * (n)
#define PAGE(n) (WINDOW + 0x1000 * (n))

// Frames run backwards, so that neighbouring pages are not neighbours in memory.
#define FRAME(n) (FRAMES + 0xff000 - 0x1000 * (n))
#define MAP(n, bits) move.l IMMEDIATE FRAME(n) + 1 + bits, ENTRY(n)
#define IMMEDIATE #

// Runs instructions that should take an exception.
#define TRY(...) lea 77f, %a6; __VA_ARGS__; report IMMEDIATE 0; 77:

	lea	12, %a1
1:	move.l	#report_exception, (%a1)+
	cmp.w	#0x100, %a1
	bne.s	1b
	move.l	#1, ROOT
	move.l	#TABLE + 2, ROOT + 4 * (WINDOW >> 22)
	move.l	#0xffc00001, ROOT + 4 * 1023
	pmove	root_pointer, %crp
	pmove	#0x80c0aa00, %tc
	bra	paging_is_on

root_pointer:
	.long	0x7fff0002, ROOT

report_exception:
	clr.l	-(%sp)
	move.w	4 + 6(%sp), 2(%sp)
	jsr	send
	lea	0x40000, %sp
	jmp	(%a6)

// A bus error handler: reports the SSW and the address, makes that page present and modified, and returns.
demand_page:
	movem.l	%d0/%a0, -(%sp)
	moveq	#0, %d0
	move.w	8 + 0x0a(%sp), %d0
	report	%d0
	move.l	8 + 0x10(%sp), %a0
	btst	#8, %d0
	bne.s	1f
	move.l	8 + 0x24(%sp), %a0
1:	report	%a0
	move.l	%a0, %d0
	bfextu	%d0{10:10}, %d0
	move.l	%d0, -(%sp)
	mulu.l	#-0x1000, %d0
	add.l	#FRAME(0) + 1, %d0
	move.l	%a0, -(%sp)
	move.l	4(%sp), %a0
	move.l	%d0, (TABLE, %a0.l * 4)
	move.l	(%sp)+, %a0
	addq.l	#4, %sp
	ploadw	#5, (%a0)
	pflush	#6, #7, (%a0)
	movem.l	(%sp)+, %d0/%a0
	rte

paging_is_on:
	move.l	#demand_page, 8
