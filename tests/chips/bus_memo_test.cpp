// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A bus with a memo, against the same bus with every pin stepped, on scripts long enough to repeat themselves.

#include "chips/bus_memo.h"
#include "chips/i8289_bus.h"
#include "chips/sn74ls2001_bus.h"
#include "scripted_masters.h"
#include "support/dice.h"

#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <tuple>

namespace {

using namespace scripted;

constexpr uint32_t TICK_HZ = 120000000;
constexpr uint32_t BCLK_HZ = 10000000;
constexpr uint32_t RATES[] = {5000000, 3000000, 4000000, 10000000};
constexpr uint64_t LENGTH = 200000;
constexpr unsigned SEEDS = 24;

struct history
{
	std::vector<transfer> transfers;
	std::vector<std::tuple<unsigned, uint64_t, uint32_t, uint8_t>> ends;
};

unsigned masters_for(unsigned seed)
{
	return seed % 8 == 7 ? 16 : 2 + seed % 4;
}

uint32_t rate_for(unsigned seed, unsigned number)
{
	return RATES[(seed / 2 + (seed % 5 ? 0 : number)) % std::size(RATES)];
}

// `modes` are the bits that a control cycle may set.
std::vector<action> random_script(dice &dice, uint16_t modes)
{
	std::vector<action> script;
	const unsigned longest_pause = 2U << dice.below(5);
	uint16_t bits = 0;
	while (script.size() < 1500)
	{
		const unsigned pause = dice.below(dice.one_in(200) ? 400 : longest_pause);
		if (dice.one_in(150))
			script.push_back(mode(bits = dice.below(0x10000) & modes, pause));
		else if (bits && dice.one_in(10))
			script.push_back(mode(bits = 0));
		else if (dice.one_in(10))
			script.insert(script.end(), {{pause, BUS_LOCK}, write(dice.below(256), 2)});
		else if (dice.one_in(10))
			script.push_back({pause, uint8_t(dice.one_in(2) ? BUS_IO : BUS_EMPTY)});
		else
			script.push_back(read(pause, dice.one_in(150) ? NOWHERE : 0));
	}
	return script;
}

history run(unsigned seed, rendezvous_logic logic, uint16_t modes, bus_memo *memo)
{
	history past;
	dice dice(seed);
	const auto ended = [&](unsigned number, uint64_t end, const bus_cycle &cycle)
	{
		past.ends.emplace_back(number, end, cycle.data, cycle.flags);
		if (memo && dice.one_in(200))
			bus_memo_write_back(memo); // as saving a state does
	};
	rig bus{logic, (uint64_t(1) << masters_for(seed)) - 1, LENGTH, ended};
	for (unsigned number = 0; number < masters_for(seed); number++)
		bus.slots.push_back({random_script(dice, modes), wave_of(rate_for(seed, number), TICK_HZ)});
	past.transfers = take_turns(bus, {seed, memo && seed % 2 ? 3U : 1000U});
	return past;
}

history run_8289(unsigned seed, bus_memo *memo)
{
	i8289_bus_config config{TICK_HZ, BCLK_HZ, {}, {}, 5, priority_scheme(seed % 3), !memo};
	dice dice(seed);
	for (unsigned number = 0; number < masters_for(seed); number++)
	{
		config.clk_hz[number] = rate_for(seed, number);
		config.straps[number] = dice.below(0x2000) & (I8289_IOB | I8289_RESB | I8289_ANYRQST | I8289_CBRQ);
	}
	i8289_bus logic{};
	i8289_bus_reset(&logic, &config);
	if (memo)
		i8289_bus_remember(&logic, memo);
	return run(seed, i8289_bus_logic(&logic), I8289_BUS_LOCK | I8289_BUS_HALT, memo);
}

history run_sn74ls2001(unsigned seed, bus_memo *memo)
{
	sn74ls2001_bus_config config{
		TICK_HZ, BCLK_HZ, {}, priority_scheme(seed % 3), !memo, seed % 7 < 4, SN74LS2001_BUS_TOEN};
	for (unsigned number = 0; number < masters_for(seed); number++)
		config.lclk_hz[number] = rate_for(seed, number);
	sn74ls2001_bus logic{};
	sn74ls2001_bus_reset(&logic, &config);
	if (memo)
		sn74ls2001_bus_remember(&logic, memo);
	return run(seed, sn74ls2001_bus_logic(&logic), SN74LS2001_BUS_LOCK | SN74LS2001_BUS_IRQI, memo);
}

void expect_agreement(history (*run_bus)(unsigned, bus_memo *))
{
	const auto memo = std::make_unique<bus_memo>();
	uint64_t moves = 0;
	uint64_t states = 0;
	for (unsigned seed = 0; seed < SEEDS; seed++)
	{
		SCOPED_TRACE("seed " + std::to_string(seed));
		const history expected = run_bus(seed, nullptr);
		const history past = run_bus(seed, memo.get());
		ASSERT_EQ(past.transfers, expected.transfers);
		ASSERT_EQ(past.ends, expected.ends);
		moves += memo->replayed;
		states += memo->state_count;
	}
	EXPECT_GT(moves, 3 * states) << "too few moves were looked up for the comparison to mean much";
}

TEST(BusMemo, AgreesWithSteppingThe8289s)
{
	expect_agreement(run_8289);
}

TEST(BusMemo, AgreesWithSteppingTheSn74ls2001s)
{
	expect_agreement(run_sn74ls2001);
}

// Packs a logic at tick 100, and unpacks that into another. Returns the first master's word, if the state fits.
std::optional<uint64_t> carry(const bus_memo &memo, const void *from, void *to)
{
	bus_memo_state state{};
	if (!memo.subject.pack(from, 100, &state))
		return std::nullopt;
	memo.subject.unpack(to, 100, &state);
	return state.masters[0];
}

// Random traffic seldom has the memo take over at a moment when these fields matter.
TEST(BusMemo, An8289sRareStatesArePackedOrRefused)
{
	const i8289_bus_config config{TICK_HZ, BCLK_HZ, {RATES[0]}, {}, 5, PRIORITY_SERIAL, false};
	const auto memo = std::make_unique<bus_memo>();
	i8289_bus from{};
	i8289_bus to{};
	i8289_bus_reset(&from, &config);
	i8289_bus_reset(&to, &config);
	i8289_bus_remember(&from, memo.get());

	i8289_bus_master &master = from.masters[0];
	master.edges_left = 3;
	EXPECT_TRUE(carry(*memo, &from, &to));
	EXPECT_EQ(to.masters[0].edges_left, 3);
	master.due = 100 + BUS_MEMO_NO_DELAY;
	EXPECT_FALSE(carry(*memo, &from, &to));
	std::swap(master.due, master.passive_at);
	EXPECT_FALSE(carry(*memo, &from, &to));
}

TEST(BusMemo, AnSn74ls2001sRareStatesArePackedOrRefused)
{
	const sn74ls2001_bus_config config{TICK_HZ, BCLK_HZ, {RATES[0]}, PRIORITY_SERIAL, false, false, 0};
	const auto memo = std::make_unique<bus_memo>();
	sn74ls2001_bus from{};
	sn74ls2001_bus to{};
	sn74ls2001_bus_reset(&from, &config);
	sn74ls2001_bus_reset(&to, &config);
	sn74ls2001_bus_remember(&from, memo.get());

	sn74ls2001_bus_master &master = from.masters[0];
	master.chip.unanswered = 15;
	for (const bool resuming : {true, false})
	{
		master.chip.resuming = resuming;
		EXPECT_TRUE(carry(*memo, &from, &to));
		EXPECT_EQ(std::pair(to.masters[0].chip.resuming, +to.masters[0].chip.unanswered), std::pair(resuming, 15));
	}
	const std::optional<uint64_t> unlocked = carry(*memo, &from, &to);
	master.mode = SN74LS2001_BUS_LOCK;
	EXPECT_NE(carry(*memo, &from, &to), unlocked);
	master.due = 100 + BUS_MEMO_NO_DELAY;
	EXPECT_FALSE(carry(*memo, &from, &to));
}

TEST(BusMemo, ThePeriodIsThatOfAllClocksUnlessItIsLongOrNotWhole)
{
	const wave every_2 = wave_of(TICK_HZ / 2, TICK_HZ);
	const wave every_12 = wave_of(10000000, TICK_HZ);
	const wave every_40 = wave_of(3000000, TICK_HZ);
	const wave every_50 = wave_of(2400000, TICK_HZ);
	const wave uneven = wave_of(7000000, TICK_HZ);
	EXPECT_EQ(bus_memo_period(bus_memo_period(1, &every_12), &every_40), 120U);
	EXPECT_EQ(bus_memo_period(120, &every_50), 0U);
	EXPECT_EQ(bus_memo_period(BUS_MEMO_MAX_PERIOD, &every_2), unsigned(BUS_MEMO_MAX_PERIOD));
	EXPECT_EQ(bus_memo_period(1, &uneven), 0U);
	EXPECT_EQ(bus_memo_period(0, &every_12), 0U);
}

} // anonymous namespace
