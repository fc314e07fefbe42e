// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Each program here has one classic bug, for two CPUs of mp68k unless it says otherwise, and exits with 1 or hangs when
// that bites. With -DFIXED=1 the bug is corrected. See docs/debugging/races.md.

#ifndef FIRMWARE_EXAMPLES_BUGS_BUGS_H
#define FIRMWARE_EXAMPLES_BUGS_BUGS_H

#include "kit.h"

#ifndef FIXED
#define FIXED 0
#endif

// Local work, of about 10 clocks a turn
static inline void work(uint16_t turns)
{
	while (turns--)
		__asm__ volatile("" : : : "memory");
}

// CPU 0's return ends the run, so it waits for the others.
static inline int finish(bool failed)
{
	if (!failed)
		barrier();
	return failed;
}

#endif // FIRMWARE_EXAMPLES_BUGS_BUGS_H
