// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Reset and the vectors. The loader has put all data in place and the rest of memory is zero, so nothing is copied.

#include "ports.h"

#define FIRST_EXCEPTION 2
#define EXCEPTIONS 254

	.section .vectors, "a"
	.globl	exception_vectors
exception_vectors:
	.long	stack_top, start
	offset = 0
	.rept	EXCEPTIONS
	.long	no_handler + offset
	offset = offset + 4
	.endr

	.text
	.globl	start
start:
	lea	constructors, %a2
1:	cmp.l	#constructors_end, %a2
	beq.s	2f
	move.l	(%a2)+, %a0
	jsr	(%a0)
	bra.s	1b

	// main gets no arguments: argc is 0, and argv points to a null pointer.
2:	clr.l	-(%sp)
	pea	(%sp)
	clr.l	-(%sp)
	jsr	main

	// The earliest exit wins, so a CPU other than 0 only ends the run to report a failure.
	tst.w	%d0
	bne.s	3f
	tst.w	HOST_NUMBER
	bne.s	4f
3:	move.w	%d0, HOST_EXIT
4:	stop	#0x2700
	bra.s	4b

// A 68000's frame does not name its vector, but the return address of one of these calls does.
no_handler:
	.rept	EXCEPTIONS
	bsr.w	1f
	.endr
1:	ori.w	#0x700, %sr
	move.l	(%sp)+, %d0
	sub.l	#no_handler + 4 - 4 * FIRST_EXCEPTION, %d0
	lsr.l	#2, %d0
	pea	(%sp)
	move.l	%d0, -(%sp)
	jsr	kit_report_exception
