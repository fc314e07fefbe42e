// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Takes the place of a boot ROM of MAME's, to try what pmmu-machines.patch wires up. d7 holds the step, or 100 at the
// end. Any exception goes on at a6, with its frame on the stack.

#if defined(MACII)
#define ROM 0x40000000
#define RAM 0x00010000
#define NO_ANSWER 0x50006000 // the SCSI chip's pseudo-DMA port, with no data
#elif defined(HP9K330)
#define ROM 0
#define RAM 0xffc10000
#define NO_ANSWER 0x10000000
#else
#define ROM 0
#define RAM 0x00110000
#define NO_ANSWER 0x0000ac00
#endif

// Sixteen pages of 256 MB map to themselves, but for the sixth, which is another view of RAM.
#define ROOT RAM
#define ALIAS (0x60000000 + (RAM & 0x0fffffff))

.macro	expect size, wanted, found
	cmp.\size	#\wanted, \found
	bne	halt
.endm

.macro	faults frame, instruction:vararg
	lea	9f(%pc), %a6
	\instruction
	bra	halt
9:	lea	halt(%pc), %a6
	expect	w, \frame, 6(%sp)
.endm

vectors:
	.long	RAM + 0x8000, ROM + start - vectors
	.rept	62
	.long	ROM + exception - vectors
	.endr

exception:
	jmp	(%a6)

root_pointer:
	.long	0x7fff0002, ROOT

start:
	moveq	#1, %d7
	lea	halt(%pc), %a6
	lea	vectors(%pc), %a0
	movec	%a0, %vbr
#ifdef MACII
	move.b	#0x10, 0x50000600 // the VIA's overlay bit puts RAM at 0
	clr.b	0x50001e00
#endif

	moveq	#2, %d7 // a register that MAME's own PMMU lacks
	move.w	#0x4e71, %d0
	pmove	%d0, %bad3
	pmove	%bad3, %d1
	expect	w, 0x4e71, %d1

	moveq	#3, %d7 // translation
	lea	ROOT, %a0
	moveq	#1, %d0
1:	move.l	%d0, (%a0)+
	add.l	#0x10000000, %d0
	bcc.s	1b
	move.l	#(RAM & 0xf0000000) + 1, ROOT + 4 * 6
	move.l	#NO_ANSWER + 2, ROOT + 4 * 7
	pmove	root_pointer(%pc), %crp
	pmove	#0x80c04880, %tc
	move.l	#0x12345678, ALIAS + 0x1000
	expect	l, 0x12345678, RAM + 0x1000

	moveq	#4, %d7 // a bus error, whose frame has the address and says that it was a read of a byte
#ifdef MACII
	move.b	#2, 0x50010020
	clr.b	0x50010070
#endif
	faults	0xb008, tst.b NO_ANSWER
	expect	l, NO_ANSWER, 0x10(%sp)
	expect	w, 0x0155, 0x0a(%sp)

#ifndef MACII
	moveq	#5, %d7 // one in a table search sets B in the PSR, and is no exception
	lea	0x70000000, %a0
	ptestr	#5, (%a0), #7
	pmove	%psr, %d0
	tst.w	%d0
	bpl	halt
#endif

	moveq	#6, %d7 // the FPU
	fmove.l	#6, %fp0
	fmul.l	#7, %fp0
	fmove.l	%fp0, %d0
	expect	l, 42, %d0

#ifdef DN3000
	moveq	#7, %d7 // the control register turns it off
	move.w	#4, 0x8100
	faults	0x002c, fnop
#endif

	moveq	#100, %d7
halt:	bra.s	halt
