// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_MACHINES_RANDOM_GUEST_H
#define TESTS_MACHINES_RANDOM_GUEST_H

#include <string>

// A guest for mp68k in which the CPUs race for a few words of global RAM, hold the bus, time out and ring each other.
// Each reports, time and again, a hash of all that it has read, its clock included.
std::string random_guest(unsigned seed);

// The same for dma68k, where the CPU races with the channels that it starts and stops.
std::string random_dma_guest(unsigned seed);

#endif // TESTS_MACHINES_RANDOM_GUEST_H
