/* license:BSD-3-Clause */
/* copyright-holders:multimaster contributors */

ENTRY(start)

MEMORY
{
	local : ORIGIN = 0x000000, LENGTH = 256K
	global : ORIGIN = 0x800000, LENGTH = 1M
}

SECTIONS
{
	.text : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) } > local
	.data : { *(.data .data.*) } > local
	.bss : { *(.bss .bss.* COMMON) } > local
	.global (NOLOAD) : { *(.global) } > global
	/DISCARD/ : { *(.comment .note.* .eh_frame) }
}

stack_top = ORIGIN(local) + LENGTH(local);
