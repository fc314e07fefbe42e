/* license:BSD-3-Clause */
/* copyright-holders:multimaster contributors */

ENTRY(start)

/* stack_top and global_taken can be set with --defsym. PROVIDE keeps unused names out of the debugger's reports. */
stack_top = DEFINED(stack_top) ? stack_top : 256K;
PROVIDE(kit_state = 0x8ffff0);

/* Left to itself, the linker would fill the gap between the last two, where other programs have their variables. */
PHDRS { local PT_LOAD; shared PT_LOAD; own PT_LOAD; }

SECTIONS
{
	.text 0 :
	{
		KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*)
		. = ALIGN(2);
		PROVIDE(constructors = .);
		KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*))) KEEP(*(.init_array))
		PROVIDE(constructors_end = .);
	} :local
	.data : { *(.data .data.*) }
	.bss : { *(.bss .bss.* COMMON) }

	/* What all of a machine's programs share is at the same address in each. Their own variables follow in turn. */
	.global_shared 0x800000 : { KEEP(*.shared.o(.global)) } :shared
	.global ALIGN(MAX(0x800000 + SIZEOF(.global_shared), DEFINED(global_taken) ? global_taken : 0), 16) :
		{ *(.global) } :own
	PROVIDE(global_end = ADDR(.global) + SIZEOF(.global));

	/DISCARD/ : { *(.comment .note.* .eh_frame) }
}

ASSERT(ADDR(.bss) + SIZEOF(.bss) + 1K <= stack_top, "the program leaves no room for a stack in local RAM: raise -ramsize")
ASSERT(ADDR(.global) + SIZEOF(.global) <= 0x8ffff0, "the GLOBAL variables do not fit in global RAM")
ASSERT(!DEFINED(kit_floating_point), "the program uses floating point, which neither the 68000 nor the kit has")
