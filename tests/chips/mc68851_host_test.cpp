// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the MC68851 asks of its host, as mc68851.h promises it: the cycles of a search, and the notices for caches and
// debuggers.

#include "mc68851_fixture.h"

#include "support/dice.h"

#include <cctype>
#include <functional>

namespace {

using testing::ElementsAre;

class Mc68851Host : public mc68851_test
{
protected:
	Mc68851Host()
		: m_memory(chip.host)
	{
		chip.host = {read, write, forget, forget_all, crp_changed, this, rmc};
	}

	// Called before each cycle of a search, with 'r' or 'w'. False is a bus error.
	std::function<bool(char)> answers = [](char) { return true; };

	bool rmc_asserted = false;
	std::map<std::pair<uint32_t, unsigned>, uint32_t> kept; // physical pages, by logical page and function code
	std::vector<std::pair<uint64_t, uint64_t>> switches;    // the old CRP and the new PCSR

private:
	static Mc68851Host &self(void *context) { return *static_cast<Mc68851Host *>(context); }

	static bool read(void *context, uint32_t address, uint32_t *value)
	{
		const mc68851_host &bus = self(context).m_memory;
		return self(context).answers('r') && bus.read(bus.context, address, value);
	}

	static bool write(void *context, uint32_t address, uint8_t value)
	{
		const mc68851_host &bus = self(context).m_memory;
		return self(context).answers('w') && bus.write_byte(bus.context, address, value);
	}

	static void rmc(void *context, bool asserted) { self(context).rmc_asserted = asserted; }
	static void forget(void *context, uint32_t page, unsigned fc) { self(context).kept.erase({page, fc}); }
	static void forget_all(void *context) { self(context).kept.clear(); }

	static void crp_changed(void *context, uint64_t before)
	{
		self(context).switches.emplace_back(before, self(context).get(MC68851_PCSR));
	}

	const mc68851_host m_memory;
};

TEST_F(Mc68851Host, ABusErrorInAnyCycleOfASearchEndsItAndDeniesTheAccess)
{
	// A long table descriptor and its mark, and then a long page descriptor and its read-modify-write. Capitals have
	// RMC.
	const std::string whole = "rrwrrRW";
	for (size_t failing = 0; failing <= whole.size(); failing++)
	{
		enable(TWO_LEVELS, NO_LIMIT | LONG);
		put_long_descriptor(ROOT, NO_LIMIT | ANY_LEVEL | LONG, TABLE);
		put_long_descriptor(TABLE, ANY_LEVEL | G | PAGE, 0x800000);
		std::string cycles;
		answers = [&](char kind)
		{ return (cycles += char(rmc_asserted ? std::toupper(kind) : kind)).size() != failing + 1; };

		EXPECT_EQ(cycle(0).has_value(), failing == whole.size()) << failing;
		EXPECT_EQ(cycles, whole.substr(0, failing + 1));
		EXPECT_FALSE(rmc_asserted);
		EXPECT_EQ(test(0, 0), failing < whole.size() ? MC68851_PSR_B | MC68851_PSR_I : MC68851_PSR_G) << failing;
	}
}

TEST_F(Mc68851Host, MarkingAPageAsUsedKeepsAnotherProcessorsM)
{
	enable();
	map_pages(1);
	memory[ROOT] |= U;
	unsigned cycles = 0;
	answers = [&](char)
	{
		memory[TABLE] |= ++cycles == 3 ? M : 0;
		return true;
	};
	cycle(0);
	EXPECT_EQ(memory[TABLE], 0x800000 | PAGE | U | M);
}

TEST_F(Mc68851Host, ADebuggerHearsOfEachNewCrp)
{
	const uint64_t first = root(NO_LIMIT | SHORT, ROOT);
	const uint64_t second = root(NO_LIMIT | SHORT, 0x50000);
	for (const uint64_t crp : {first, first, second, first})
		set(MC68851_CRP, crp);
	set(MC68851_SRP, second);
	EXPECT_THAT(switches,
		ElementsAre(
			testing::Pair(0, MC68851_PCSR_F), testing::Pair(first, MC68851_PCSR_F | 1), testing::Pair(second, 0)));
}

TEST_F(Mc68851Host, ANewCalWithdrawsTranslations)
{
	kept[{0, USER}] = 0x800000;
	set(MC68851_CAL, 0x80);
	EXPECT_THAT(kept, testing::IsEmpty());
}

TEST_F(Mc68851Host, ATranslationThatWasNotWithdrawnRepeatsAndChangesNothing)
{
	dice dice(1);
	enable();
	map_pages(100);
	for (uint32_t task = 0; task < 10; task++)
		memory[ROOT + 0x1000 * task] = TABLE | SHORT;

	size_t repeated = 0;
	for (unsigned step = 0; step < 3000; step++)
	{
		const uint32_t page = dice.below(100) << 12;
		switch (dice.below(400))
		{
		case 0: run(0x2400); break; // PFLUSHA
		case 1: set(MC68851_CRP, root(NO_LIMIT | SHORT, ROOT + 0x1000 * dice.below(10))); break;
		case 2: set(MC68851_AC, dice.below(2) << 4); break;
		case 3: set(MC68851_CAL, dice.one_in(4) ? 0x80 : 0); break;
		case 4:
		case 5: run(0x3811, page); break; // PFLUSH #1,#0,ea
		default:
			if (const std::optional<uint32_t> physical = cycle(page))
				kept[{page, USER}] = *physical;
		}

		const uint64_t history = chip.history;
		for (const auto &[logical, physical] : decltype(kept)(kept))
		{
			const mc68851_translation again = mc68851_translate(&chip, logical.first, logical.second, MC68851_READ);
			ASSERT_TRUE(!again.denied && again.physical == physical && again.clocks == 1) << step;
			repeated++;
		}
		ASSERT_EQ(chip.history, history) << step;
	}
	EXPECT_GT(repeated, 30000U);
}

} // anonymous namespace
