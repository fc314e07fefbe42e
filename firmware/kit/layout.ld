/* license:BSD-3-Clause */
/* copyright-holders:multimaster contributors */

ENTRY(start)

/* Both can be set with --defsym, before this script. */
local_ram_size = DEFINED(local_ram_size) ? local_ram_size : 256K;
global_taken = DEFINED(global_taken) ? global_taken : 0;

stack_top = local_ram_size;
kit_state = 0x8ffff0;

/* Left to itself, the linker would fill the gap between the last two, where other programs have their variables. */
PHDRS { local PT_LOAD; shared PT_LOAD; own PT_LOAD; }

SECTIONS
{
	.text 0 :
	{
		KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*)
		. = ALIGN(2);
		constructors = .;
		KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*))) KEEP(*(.init_array))
		constructors_end = .;
	} :local
	.data : { *(.data .data.*) }
	.bss : { *(.bss .bss.* COMMON) }
	local_end = .;

	/* What all of a machine's programs share is at the same address in each. Their own variables follow in turn. */
	.global_shared 0x800000 : { KEEP(*.shared.o(.global)) } :shared
	.global ALIGN(MAX(0x800000 + SIZEOF(.global_shared), global_taken), 16) : { *(.global) } :own
	global_end = ADDR(.global) + SIZEOF(.global);

	/DISCARD/ : { *(.comment .note.* .eh_frame) }
}

ASSERT(local_end + 1K <= stack_top, "the program leaves no room for a stack in local RAM: raise -ramsize")
ASSERT(global_end <= kit_state, "the GLOBAL variables do not fit in global RAM")
ASSERT(!DEFINED(kit_floating_point), "the program uses floating point, which neither the 68000 nor the kit has")
