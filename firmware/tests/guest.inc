// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// What every test guest begins with. Its own text follows, and runs from reset with a0 at global RAM.
// It may define the handlers named below. The macros keep every register, but not the condition codes.

#include "ports.h"

#define FINISHED 0x8fff00

	.macro	vector number, handler
	.org	4 * \number
	.weak	\handler
	.long	\handler
	.endm

	.text
	.long	0x40000, start
	vector	2, bus_error
	vector	3, address_error
	vector	4, illegal
	vector	28, level_4
	.org	0x400

// Sends a long word to the test.
	.macro	report value
	move.l	\value, -(%sp)
	jsr	send
	addq.l	#4, %sp
	.endm

// Reports how many clocks an instruction takes.
#define TIME(...) move.l HOST_CLOCKS, began; __VA_ARGS__; move.l HOST_CLOCKS, ended; jsr send_elapsed

// Goes to a label on one CPU, in 30 clocks, and on in 32 on the others.
	.macro	on_cpu number, label
	cmp.w	#\number, HOST_NUMBER
	beq.w	\label
	.endm

// Spends ten clocks a turn, and 46 more.
	.macro	idle turns
	move.l	%d0, -(%sp)
	move.w	#\turns, %d0
99:	dbf	%d0, 99b
	move.l	(%sp)+, %d0
	.endm

// Each console byte has the CPU's number and two bits of the value, so that all CPUs can send at once.
send:
	movem.l	%d0-%d2, -(%sp)
	move.l	16(%sp), %d0
	moveq	#15, %d2
1:	move.w	HOST_NUMBER, %d1
	add.l	%d0, %d0
	addx.b	%d1, %d1
	add.l	%d0, %d0
	addx.b	%d1, %d1
	move.b	%d1, HOST_CONSOLE
	dbf	%d2, 1b
	movem.l	(%sp)+, %d0-%d2
	rts

// Between the two latches lie 36 clocks of TIME itself: one MOVE.L (xxx).L,(xxx).L.
send_elapsed:
	move.l	%d0, -(%sp)
	move.l	ended, %d0
	sub.l	began, %d0
	sub.l	#36, %d0
	report	%d0
	move.l	(%sp)+, %d0
	rts

// Jump here when done. Returns to nobody; CPU 0 exits when all have come. The pause keeps it out of any timing.
finish:
	idle	300
	move.w	#0x2700, %sr
	move.w	HOST_NUMBER, %d0
	lea	FINISHED, %a0
	move.b	#1, (%a0, %d0.w)
	tst.w	%d0
	bne.s	3f
	move.w	HOST_COUNT, %d0
	bra.s	2f
1:	idle	30
	tst.b	(%a0, %d0.w)
	beq.s	1b
2:	subq.w	#1, %d0
	bne.s	1b
	move.w	#0, HOST_EXIT
3:	stop	#0x2700
	bra.s	3b

	.data
began:	.long	0
ended:	.long	0

	.text
	.globl	start
start:
	lea	GLOBAL_RAM, %a0
