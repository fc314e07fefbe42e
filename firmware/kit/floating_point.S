// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The kit has no floating point. A call of any of GCC's helpers for it brings in this file, which layout.ld refuses.

	.macro	refuse names:vararg
	.irp	name, \names
	.weak	\name
\name:
	.endr
	.endm

	.text
	.globl	kit_floating_point
kit_floating_point:
	.irp	t, sf, df, xf
	refuse	__add\t\()3, __sub\t\()3, __mul\t\()3, __div\t\()3, __neg\t\()2, __powi\t\()2
	refuse	__cmp\t\()2, __unord\t\()2, __eq\t\()2, __ne\t\()2, __ge\t\()2, __gt\t\()2, __le\t\()2, __lt\t\()2
	refuse	__fix\t\()si, __fix\t\()di, __fixuns\t\()si, __fixuns\t\()di
	refuse	__floatsi\t, __floatdi\t, __floatunsi\t, __floatundi\t
	.endr
	refuse	__extendsfdf2, __extendsfxf2, __extenddfxf2, __truncdfsf2, __truncxfsf2, __truncxfdf2
	refuse	__mulsc3, __muldc3, __mulxc3, __divsc3, __divdc3, __divxc3
	illegal
