// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The logic between arbiters, which tells each whether one of higher priority wants the bus.

#ifndef MULTIMASTER_CHIPS_PRIORITY_H
#define MULTIMASTER_CHIPS_PRIORITY_H

#include <stdint.h>

enum priority_scheme
{
	PRIORITY_SERIAL,   // a daisy chain from master 0
	PRIORITY_PARALLEL, // an encoder, in which master 0 comes first
	PRIORITY_ROTATING  // an encoder, in which the last to get the bus comes last
};

// Every master that no request outranks, whether it asks or not
static inline uint64_t priority_unopposed(enum priority_scheme scheme, uint64_t requests, unsigned last_owner)
{
	const uint64_t after_last = scheme == PRIORITY_ROTATING ? ~UINT64_C(1) << last_owner : UINT64_MAX;
	const uint64_t first = requests & after_last;
	if (first)
		return (first ^ (first - 1)) & after_last;
	return (requests ^ (requests - 1)) | after_last;
}

#endif // MULTIMASTER_CHIPS_PRIORITY_H
