// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An MC68851 with a sparse physical memory. Its tests take their expected values from the programmer's reference
// manual and the technical summary, or from docs/chips/mc68851.md where a test's name begins with Choice.

#ifndef TESTS_CHIPS_MC68851_FIXTURE_H
#define TESTS_CHIPS_MC68851_FIXTURE_H

#include "chips/mc68851_instruction.h"

#include <gmock/gmock.h>

#include <map>
#include <optional>
#include <vector>

// Descriptor fields
constexpr uint32_t PAGE = 1;
constexpr uint32_t SHORT = 2;
constexpr uint32_t LONG = 3;
constexpr uint32_t WP = 0x004;
constexpr uint32_t U = 0x008;
constexpr uint32_t M = 0x010;
constexpr uint32_t L = 0x020;
constexpr uint32_t CI = 0x040;
constexpr uint32_t G = 0x080;
constexpr uint32_t S = 0x100;
constexpr uint32_t SG = 0x200;
constexpr uint32_t ANY_LEVEL = 0xfc00;
constexpr uint32_t NO_LIMIT = 0x7fff0000;

constexpr unsigned USER = 1;
constexpr unsigned SUPERVISOR = 5;
constexpr uint32_t NO_MEMORY = 0xdead0000;

// 4 KB pages, and two levels of ten bits
constexpr uint32_t TWO_LEVELS = 0x80c0aa00;
constexpr uint32_t ROOT = 0x10000;
constexpr uint32_t TABLE = 0x20000;

class mc68851_test : public testing::Test
{
protected:
	mc68851_test() { mc68851_init(&chip, {read_long, write_byte, nullptr, nullptr, nullptr, this, nullptr}); }

	unsigned set(mc68851_register number, uint64_t value) { return mc68851_write_register(&chip, number, value); }
	uint64_t get(mc68851_register number) const { return mc68851_read_register(&chip, number); }
	static uint64_t root(uint32_t status, uint32_t address) { return uint64_t(status) << 32 | address; }

	void enable(uint32_t tc = TWO_LEVELS, uint32_t root_status = NO_LIMIT | SHORT)
	{
		set(MC68851_TC, 0);
		ASSERT_EQ(set(MC68851_CRP, root(root_status, ROOT)), 0U);
		ASSERT_EQ(set(MC68851_TC, tc), 0U);
	}

	// Page n of the first 4 MB goes to 0x800000 + n pages.
	void map_pages(unsigned count, uint32_t bits = 0)
	{
		memory[ROOT] = TABLE | SHORT;
		for (uint32_t page = 0; page < count; page++)
			memory[TABLE + 4 * page] = (0x800000 + (page << 12)) | PAGE | bits;
	}

	void put_long_descriptor(uint32_t address, uint32_t status, uint32_t target)
	{
		memory[address] = status;
		memory[address + 4] = target;
	}

	// Nothing if the cycle is denied
	std::optional<uint32_t> cycle(uint32_t address, mc68851_access access = MC68851_READ, unsigned fc = USER)
	{
		const mc68851_translation result = mc68851_translate(&chip, address, fc, access);
		return result.denied ? std::nullopt : std::optional(result.physical);
	}

	// Runs a command word on (A0), and returns the exception.
	unsigned run(uint16_t command, uint32_t address = 0, uint64_t data = 0)
	{
		const mc68851_instruction instruction = mc68851_decode(0x10, command);
		EXPECT_NE(instruction.operation, MC68851_UNDEFINED) << command;
		operands = {.data = data, .address = address, .an = operands.an, .fc = instruction.fc, .clocks = 0};
		return mc68851_execute(&chip, &instruction, &operands);
	}

	// PTESTR
	uint64_t test(uint32_t address, unsigned level, unsigned fc = USER)
	{
		run(uint16_t(0x8210 | level << 10 | fc), address);
		return get(MC68851_PSR);
	}

	bool is_cached(uint32_t address, unsigned fc = USER) { return test(address, 0, fc) != MC68851_PSR_I; }

	mc68851 chip{};
	mc68851_operands operands{};
	std::map<uint32_t, uint32_t> memory;
	std::vector<uint32_t> written;

private:
	static bool read_long(void *context, uint32_t address, uint32_t *value)
	{
		EXPECT_EQ(address % 4, 0U);
		*value = static_cast<mc68851_test *>(context)->memory[address];
		return address >> 16 != NO_MEMORY >> 16;
	}

	static bool write_byte(void *context, uint32_t address, uint8_t value)
	{
		mc68851_test &self = *static_cast<mc68851_test *>(context);
		self.written.push_back(address);
		self.memory[address - 3] = (self.memory[address - 3] & ~0xffU) | value;
		return true;
	}
};

#endif // TESTS_CHIPS_MC68851_FIXTURE_H
