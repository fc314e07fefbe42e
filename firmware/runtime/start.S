// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Reset and exceptions. Memory starts as zero, so there is nothing to clear.

#include "ports.h"

	.section .vectors, "a"
	.long	stack_top, start
	.rept	254
	.long	unexpected
	.endr

	.text
	.globl	start
start:
	jsr	main
	move.w	%d0, HOST_EXIT
1:	stop	#0x2700
	bra.s	1b

unexpected:
	move.w	#UNEXPECTED_EXCEPTION, HOST_EXIT
	bra.s	1b
