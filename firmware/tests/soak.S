// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Runs the random cases of tests/soak/68000.grammar for ever. Each may take a few exceptions before it is given up.

#include "ports.h"

#define STACK 0x1f000
#define EXCEPTIONS_A_CASE 16

	.text
	.long	STACK, start

// Far from where the cases point. tests/soak/watchdog.lua knows this address.
	.org	0x20000
case_number:
	.word	0
exceptions_left:
	.word	0

vectors:
	.long	STACK, start, fault, next_case, skip, carry_on, carry_on, carry_on, skip, carry_on, skip, skip
	.rept	12; .long next_case; .endr
	.rept	8; .long interrupt; .endr
	.long	next_case
	.rept	31; .long carry_on; .endr

	.globl	start
start:
	lea	vectors, %a0
	suba.l	%a1, %a1
	moveq	#63, %d0
1:	move.l	(%a0)+, (%a1)+
	dbf	%d0, 1b

// The cases overwrite vectors, so mend the first twelve, and eight more in turn.
next_case:
	move.w	#0x2700, %sr
	lea	STACK, %sp
	bsr	tidy
	movem.l	vectors, %d0-%d7/%a0-%a3
	movem.l	%d0-%d7/%a0-%a3, 0
	moveq	#7, %d0
	and.w	case_number, %d0
	lsl.w	#5, %d0
	move.l	%d0, %a0
	lea	vectors, %a1
	movem.l	(%a1, %a0.l), %d0-%d7
	movem.l	%d0-%d7, (%a0)

	move.w	#EXCEPTIONS_A_CASE, exceptions_left
	addq.w	#1, case_number
	move.w	case_number, %d0
	and.w	#511, %d0
	lsl.w	#2, %d0
	lea	cases, %a0
	move.l	(%a0, %d0.w), %a0
	jmp	(%a0)

#ifdef __mc68020__
// In turn: give up, say that the access is done, damage the frame too, or try again.
fault:
	btst	#0, case_number + 1
	beq	next_case
	btst	#1, exceptions_left + 1
	beq.s	carry_on
	bclr	#0, 10(%sp)
	btst	#1, case_number + 1
	beq.s	carry_on
	move.w	%d1, 8(%sp)
	bra.s	carry_on
#else
	fault = next_case
#endif

interrupt:
	bsr	acknowledge
	bra.s	carry_on
skip:
	addq.l	#2, 2(%sp)
carry_on:
	subq.w	#1, exceptions_left
	bmi	next_case
	rte

#include "cases.inc"
