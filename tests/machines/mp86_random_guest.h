// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_MACHINES_MP86_RANDOM_GUEST_H
#define TESTS_MACHINES_MP86_RANDOM_GUEST_H

#include <string>

struct random_8086_options
{
	unsigned steps = 0;
	bool shared_code = false; // fetch the instructions from the Multibus
	bool timing = false;      // also time out and read the clock, in which the stock core would differ
	bool as_stock = false;    // only instructions in which the stock core has the chip's flags and order of cycles
};

// A guest for mp86 made of random instructions, whose stack and most of whose operands are on the Multibus. Each CPU
// reports, time and again, a hash of its registers and flags after every step, and at last one of the shared data.
std::string random_8086_guest(unsigned seed, const random_8086_options &options);

#endif // TESTS_MACHINES_MP86_RANDOM_GUEST_H
