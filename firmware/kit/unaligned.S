// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// What scripts/guest/align.awk calls to reach a word or a long word that may be at an odd address. Each routine keeps
// every register and the condition codes.

	.macro	routines suffix, bytes
	.globl	kit_fetch_\suffix, kit_store_\suffix

// Replaces the address on the stack with the value there. A word takes the half at the higher address.
kit_fetch_\suffix:
	move.w	%sr, -(%sp)
	movem.l	%a0-%a1, -(%sp)
	move.l	14(%sp), %a0
	lea	18 - \bytes(%sp), %a1
	bra.s	1f

// The stack has a value, and above that its address.
kit_store_\suffix:
	move.w	%sr, -(%sp)
	movem.l	%a0-%a1, -(%sp)
	lea	14(%sp), %a0
	move.l	14 + \bytes(%sp), %a1
1:	.rept	\bytes
	move.b	(%a0)+, (%a1)+
	.endr
	movem.l	(%sp)+, %a0-%a1
	rtr
	.endm

	.text
	routines w, 2
	routines l, 4
