// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What each CPU reads first after a reset: where it lies, whether it is empty, and how to make one.

#ifndef MULTIMASTER_FORMATS_RESET_VECTOR_H
#define MULTIMASTER_FORMATS_RESET_VECTOR_H

#include "program.h"

#ifdef __cplusplus
extern "C" {
#endif

enum reset_cpu
{
	RESET_68000,  // SSP and PC at 0, as on the 68020
	RESET_8086,   // code at FFFF0
	RESET_TMS9995 // WP and PC at 0
};

// Bytes past the region's end are unused.
struct reset_vector
{
	uint8_t bytes[16];
};

struct program_region reset_vector_region(enum reset_cpu cpu);

// Zeros, erased EPROM, or the ELF header that a linker puts in front of the first segment
bool reset_vector_is_empty(enum reset_cpu cpu, const struct reset_vector *vector);

// Where the CPU's first instruction is
uint32_t reset_vector_target(enum reset_cpu cpu, const struct reset_vector *vector);

// One that starts the CPU at `entry`, with its stack below `stack_top`. The TMS9995 gets its on-chip RAM instead.
struct reset_vector reset_vector_for(enum reset_cpu cpu, struct program_entry entry, uint32_t stack_top);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_RESET_VECTOR_H
