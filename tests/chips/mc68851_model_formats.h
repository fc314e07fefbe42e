// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// TC and the descriptors of the second MC68851 model. mc68851_model.h says what it was written from.

#pragma once

#include <cstdint>

namespace mc68851_model {

constexpr uint32_t field(uint64_t value, unsigned high, unsigned low)
{
	return uint32_t((value >> low) & ((uint64_t(2) << (high - low)) - 1));
}

constexpr bool flag(uint64_t value, unsigned position)
{
	return (value >> position) & 1;
}

struct translation_control
{
	uint32_t bits = 0;

	bool enabled() const { return flag(bits, 31); }
	bool supervisor_root() const { return flag(bits, 25); }
	bool function_code_lookup() const { return flag(bits, 24); }
	unsigned page_bits() const { return field(bits, 23, 20); }
	unsigned initial_shift() const { return field(bits, 19, 16); }
	unsigned index_bits(unsigned level) const { return field(bits, 15 - 4 * level, 12 - 4 * level); }
	uint32_t offset_mask() const { return (uint32_t(1) << (page_bits() | 8)) - 1; }
};

enum descriptor_type : unsigned
{
	INVALID,
	PAGE,
	SHORT,
	LONG
};

// A root pointer is laid out as a long descriptor. A short one has its only word in both halves.
struct descriptor
{
	uint32_t status;
	uint32_t address;
	bool is_long;

	unsigned type() const { return status & 3; }

	bool admits(uint32_t index) const
	{
		uint32_t const limit = field(status, 30, 16);
		return !is_long || (flag(status, 31) ? index >= limit : index <= limit);
	}
};

}
