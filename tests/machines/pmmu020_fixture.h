// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs guests that begin with firmware/tests/paging.inc on pmmu020.

#ifndef TESTS_MACHINES_PMMU020_FIXTURE_H
#define TESTS_MACHINES_PMMU020_FIXTURE_H

#include "emulator.h"

#include "support/filled.h"

constexpr uint32_t page(uint32_t number)
{
	return 0x40000000 + 0x1000 * number;
}

constexpr uint32_t exception(uint32_t format, uint32_t vector)
{
	return format << 12 | vector << 2;
}

class Pmmu020 : public emulator_test
{
protected:
	void assemble_paged(const std::string &text) const
	{
		assemble("#include \"paging.inc\"\n" + text + "\nmove.w #0, HOST_EXIT\nstop #0x2700", "-m68020 -Wa,-m68851");
	}

	// Also checks that the page cache and the quantum change nothing.
	std::vector<uint32_t> reports_of_paged(const std::string &text) const
	{
		assemble_paged(text);
		const outcome result = expect_any_schedule_agrees("pmmu020");
		EXPECT_EQ(result.err, "guest exit 0\n");
		return decode_reports(result.out).at(0);
	}
};

#endif // TESTS_MACHINES_PMMU020_FIXTURE_H
