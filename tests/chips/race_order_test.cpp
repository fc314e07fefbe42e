// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from race_order.h and docs/debugging/races.md, or from a model that keeps whole sets of
// accesses.

#include "chips/race_order.h"

#include "support/dice.h"
#include "support/filled.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

using race = std::tuple<uint32_t, uint64_t, uint64_t>; // the address, and the ticks of the two accesses

constexpr unsigned MASTERS = 4;

// Four masters, A to D, which follow a script such as "A writes 0-3, B tests 2". Each step takes a tick, from 0.
//
//   reads, writes   a plain access; each write has a value of its own
//   clears, sets    a write of 0, and a big-endian one of 1
//   tests           a read that a conditional branch follows
//   polls, rereads  a repeated read, with and without the branch
//   locks, takes    the read and the write of a locked instruction
//   misses          a transfer that no memory answers
//   interrupts      its operand is a master
//
// Each step is an instruction of its own, unless @ gives its PC. A + means that it follows the last transfer at once.
class detector
{
public:
	explicit detector(const std::string &script = "", size_t bytes = 16)
		: m_cells(zeros<race_cell>(bytes))
		, m_known(zeros<uint64_t>(bytes * MASTERS))
	{
		m_order->host = {note_race, is_tested, this};
		m_order->master_count = MASTERS;
		m_order->index = m_index.get();
		m_order->cells = m_cells.get();
		m_order->known = m_known.get();
		run(script);
	}

	void run(const std::string &script)
	{
		std::istringstream steps(script);
		for (std::string step; std::getline(steps, step, ','); m_tick++)
			take(std::istringstream(step));
	}

	// The initial of the role of each byte from 0, or a dot for data
	std::string roles(size_t bytes) const
	{
		std::string initials;
		for (uint32_t address = 0; address < bytes; address++)
			initials += ".LPGT"[race_order_role(order(), address)];
		return initials;
	}

	race_order *order() const { return m_order.get(); }
	const std::multiset<race> &races() const { return m_races; }

private:
	// Pages that are never touched cost nothing.
	template <typename T> using array = std::unique_ptr<T, decltype(&std::free)>;
	template <typename T> static array<T> zeros(size_t count)
	{
		return {static_cast<T *>(std::calloc(count, sizeof(T))), std::free};
	}

	static void note_race(void *context, uint32_t address, const race_access *first, const race_access *second)
	{
		static_cast<detector *>(context)->m_races.emplace(address, first->time - 1, second->time - 1);
	}

	static bool is_tested(void *context, unsigned, uint32_t pc)
	{
		return static_cast<detector *>(context)->m_tested.contains(pc);
	}

	void take(std::istringstream step)
	{
		static const std::map<std::string, bus_deed> deeds = {{"reads", BUS_DEED_READ}, {"tests", BUS_DEED_READ},
			{"locks", BUS_DEED_READ}, {"polls", BUS_DEED_POLL}, {"rereads", BUS_DEED_POLL}, {"writes", BUS_DEED_WRITE},
			{"clears", BUS_DEED_WRITE}, {"sets", BUS_DEED_WRITE}, {"takes", BUS_DEED_LOCKED_WRITE},
			{"misses", BUS_DEED_NONE}};
		char master = 0;
		char sign = 0;
		std::string verb;
		step >> master >> verb;
		if (verb == "interrupts" && step >> sign)
		{
			race_order_signal(order(), 1U << (master - 'A'), 1U << (sign - 'A'), m_tick);
			return;
		}

		bus_transfer transfer{m_tick, 1000 + m_tick, 0, 0, 0xff, uint8_t(master - 'A'), 0};
		race_operand operand{};
		step >> operand.address;
		uint32_t last = operand.address;
		while (step >> sign)
		{
			if (sign == '+')
				operand.follows_at_once = true;
			else
				step >> (sign == '@' ? transfer.pc : last);
		}
		operand.size = last - operand.address + 1;

		const bus_deed deed = deeds.at(verb);
		for (uint32_t offset = 0; offset < operand.size; offset++)
		{
			uint8_t &byte = m_memory[operand.address + offset];
			if (verb == "clears" || verb == "sets")
				byte = verb == "sets" && offset == operand.size - 1;
			else if (deed >= BUS_DEED_WRITE)
				byte = uint8_t(1 + m_tick % 255);
			transfer.data = 0x100 | (operand.values[offset] = byte);
		}
		transfer.flags = (deed >= BUS_DEED_WRITE ? BUS_WRITE : 0) | (verb == "locks" ? BUS_LOCK : 0);
		if (verb == "tests" || verb == "polls")
			m_tested.insert(transfer.pc);
		race_order_see(order(), &transfer, &operand, deed);
	}

	array<race_order> m_order = zeros<race_order>(1);
	array<uint32_t> m_index = zeros<uint32_t>(RACE_ORDER_CELLS);
	array<race_cell> m_cells;
	array<uint64_t> m_known;
	std::map<uint32_t, uint8_t> m_memory;
	std::set<uint32_t> m_tested;
	std::multiset<race> m_races;
	uint32_t m_tick = 0;
};

// Each master has the set of all accesses that are ordered before its next.
class model
{
public:
	void interrupt(unsigned sender, unsigned receiver) { learn(receiver, m_pasts[sender]); }

	void access(unsigned master, uint32_t address, bool is_write, uint64_t tick)
	{
		byte &target = m_bytes[address];
		const auto check = [&](uint64_t earlier)
		{
			if (!m_pasts[master].contains(earlier))
				m_races.emplace(address, earlier, tick);
		};
		m_pasts[master].insert(tick);
		if (!target.writers_past.empty())
			check(*target.writers_past.rbegin());
		if (is_write)
		{
			for (const auto &read : target.reads)
				check(read.second);
			target = {m_pasts[master], {}};
			return;
		}
		learn(master, target.writers_past);
		std::erase_if(target.reads, [=](const auto &read) { return read.first == master; });
		target.reads.emplace_back(master, tick);
		if (target.reads.size() > RACE_ORDER_READERS)
			target.reads.erase(target.reads.begin());
	}

	const std::multiset<race> &races() const { return m_races; }

private:
	struct byte
	{
		std::set<uint64_t> writers_past;
		std::vector<std::pair<unsigned, uint64_t>> reads;
	};

	void learn(unsigned master, std::set<uint64_t> past) { m_pasts[master].merge(past); }

	std::set<uint64_t> m_pasts[MASTERS];
	std::map<uint32_t, byte> m_bytes;
	std::multiset<race> m_races;
};

TEST(RaceOrder, FindsTheRacesThatTheModelFinds)
{
	size_t races = 0;
	for (unsigned seed = 0; seed < 12; seed++)
	{
		dice dice(seed);
		detector tested;
		model expected;
		for (uint64_t tick = 0; tick < 150; tick++)
		{
			const unsigned master = dice.below(MASTERS);
			const unsigned target = dice.below(MASTERS);
			if (dice.one_in(2 + seed))
			{
				tested.run(filled("{} interrupts {}", "ABCD"[master], "ABCD"[target]));
				expected.interrupt(master, target);
				continue;
			}
			const bool is_write = dice.one_in(2 + seed % 5);
			tested.run(filled("{} {} {}", "ABCD"[master], is_write ? "writes" : "reads", target));
			expected.access(master, target, is_write, tick);
		}
		ASSERT_EQ(tested.races(), expected.races()) << "seed " << seed;
		races += expected.races().size();
	}
	EXPECT_GT(races, 500U);
}

TEST(RaceOrder, AnInterruptOrdersNothingBeforeItArrives)
{
	for (const char *script : {"B writes 0, B writes 1", "B interrupts C, C writes 0, B writes 1"})
	{
		detector early("A writes 0-1");
		race_order_signal(early.order(), 0b01, 0b10, 2);
		race_order_signal(early.order(), 0b01, 0b10, 9);
		early.run(script);
		EXPECT_THAT(early.races(), ElementsAre(testing::FieldsAre(0, 0, testing::_))) << script;
	}
}

TEST(RaceOrder, EachInterruptArrivesAtItsOwnTick)
{
	detector tested("A interrupts B, B reads 9, A writes 0");
	race_order_signal(tested.order(), 0b01, 0b10, 9);
	race_order_signal(tested.order(), 0b01, 0b10, 4);
	tested.run("B writes 0");
	EXPECT_THAT(tested.races(), ElementsAre(race(0, 2, 3)));
}

TEST(RaceOrder, WhatNoMemoryAnsweredIsNoAccess)
{
	EXPECT_THAT(detector("A writes 0, B misses 0").races(), IsEmpty());
}

TEST(RaceOrder, TellsScatteredBytesApart)
{
	dice dice(1);
	std::set<uint32_t> addresses;
	while (addresses.size() < 1000)
		addresses.insert(dice.below(1 << 28) * 16);
	detector tested("", addresses.size());
	std::multiset<race> expected;
	for (const uint32_t address : addresses)
	{
		tested.run(filled("A writes {}", address));
		expected.emplace(address, expected.size(), expected.size() + addresses.size());
	}
	for (const uint32_t address : addresses)
		tested.run(filled("B writes {}", address));
	EXPECT_EQ(tested.races(), expected);
}

TEST(RaceOrder, WhenFullItSaysSoAndFollowsTheBytesThatItHas)
{
	detector tested("", RACE_ORDER_BYTES);
	tested.order()->cell_count = RACE_ORDER_BYTES - 1;
	tested.run("A writes 1");
	EXPECT_FALSE(tested.order()->is_full);
	tested.run("A writes 0, A reads 2, B writes 0-1");
	EXPECT_TRUE(tested.order()->is_full);
	EXPECT_THAT(tested.races(), ElementsAre(race(1, 0, 3)));
}

TEST(RaceOrder, AnyNumberOfInstructionsMayPoll)
{
	detector tested;
	for (unsigned count = 0; count <= RACE_ORDER_FLAG_READERS; count++)
		tested.run("A polls 0");
	tested.run("A polls 1");
	EXPECT_EQ(tested.roles(2), "PP");
}

void expect_roles(std::initializer_list<std::pair<std::string, std::string>> cases)
{
	for (const auto &[script, roles] : cases)
		EXPECT_EQ(detector(script).roles(roles.size()), roles) << script;
}

TEST(RaceOrder, LearnsLocksAndPolledFlags)
{
	expect_roles({
		{"A writes 0, B reads 0, A locks 1, A takes 2, A polls 3, A rereads 4", ".LLP.."},
		{"A polls 0, A locks 0, A writes 0, B writes 0", "L"},
		{"A locks 0, A polls 0", "L"},
		{"A locks 1, A writes 0, A writes 1, B tests 1, B reads 0", ".L"},

		// The first turn of a loop may be an instruction of its own.
		{"A tests 0, A tests 0", "P"},
		{"A tests 0 @1, A tests 0 @1", "."},
		{"A tests 0, A reads 0, A reads 1, A tests 1", ".."},
		{"A tests 1, A tests 0, A tests 2", "..."},
		{"A tests 1 @1, A tests 2 @2, A writes 0 @1, A tests 0, A writes 0 @2", "."},
	});
}

TEST(RaceOrder, LearnsAFlagWhoseTestIsAllThatOrdersOtherData)
{
	expect_roles({
		{"A writes 0, A writes 1, B tests 1, B reads 0", ".G"},
		{"A reads 0, A writes 1, B tests 1, B writes 0", ".G"},
		{"A writes 0, A writes 1, B reads 1, B reads 0", ".."},
		{"A writes 0 @1, A writes 2 @1, B tests 2, B reads 0", "..."},
		{"A writes 0, B reads 0, A writes 1, B tests 1, B reads 0", ".."},
		{"A writes 1, B tests 1, A writes 0, A interrupts B, B reads 0", ".."},
		{"A writes 0, A writes 1, B tests 1, C interrupts B, B reads 0", ".G"},
		{"A writes 0, A writes 1, B tests 1 @1, A writes 1, B tests 1 @1, B reads 0", ".G"},
		{"A writes 1, B reads 1, A writes 0, A writes 1, B tests 1, B reads 0", ".G"},
		{"A writes 0, A writes 1, B tests 1 @1, B reads 0, B tests 2 @1, B tests 3", ".GG."},
		{"B polls 0 @1, B polls 1 @2, B tests 2 @2, B polls 3 @1", "PPGP"},

		// It stays a flag after other instructions have read it. Its neighbours do not.
		{"A writes 0, A writes 1-4, B tests 1-4, B reads 0, B reads 1-4", ".GGGG."},
		{"A writes 5 @1, A writes 0, A writes 1-4 @1, B tests 1-4 @2, B tests 5 @2, B reads 5, B reads 0", ".GGGG."},
		{"A writes 0, A writes 1-2, B tests 1, B reads 2, B reads 0, B reads 1", ".G."},
		{"A writes 0, A writes 1-3, B tests 1 @1, B tests 3 @1, B reads 0, B reads 1-3", ".G.."},
		{"A writes 1, B tests 1 @1, A writes 0, A writes 2, B tests 2 @1, B reads 0, B reads 1-2", "..G"},
		{"A writes 2, B tests 2 @1, A writes 0, A writes 1, B tests 1 @1, B reads 0, B reads 1-2", ".G."},
	});
}

TEST(RaceOrder, AFlagThatSeveralUpdateWithoutALockIsData)
{
	expect_roles({
		{"A polls 0, A writes 0, B reads 0, B writes 0", "."},
		{"A polls 0-1, A writes 0, B reads 0-1, B writes 0-1", ".P"},
		{"A writes 0, B reads 0, B writes 0, A locks 0", "."},
		{"A polls 0, A writes 0, B reads 0, B clears 0", "P"},
		{"A polls 0, A writes 0, A interrupts B, B reads 0, B writes 0", "P"},
		{"A polls 1, A writes 0-1, B reads 0, B writes 1", ".P"},
		{"A writes 0, B polls 0, B writes 0", "P"},
		{"A writes 0, B locks 0, B writes 0", "L"},
		{"A writes 0, B reads 0, B takes 0", "L"},
	});
}

TEST(RaceOrder, AFlagWhoseHalvesChangeInSeparateTransfersIsData)
{
	const std::string flags = "A polls 0-3, A polls 4-7, ";
	expect_roles({
		{flags + "B writes 1-2 @1, B writes 3-4 @1 +", "P....P"},
		{flags + "B writes 3-4 @1, B writes 1-2 @1 +", "P....P"},
		{flags + "B writes 1 @1, B clears 2 @1 +, B writes 3 @1 +", "P...PP"},
		{flags + "B writes 3-4, B clears 1-2 @1, B clears 3-4 @1 +", "PPPPPP"},
		{flags + "B writes 1-4, B clears 1-2 @1, B clears 3-4 @1 +", "P....P"},
		{flags + "B writes 1, B writes 3, B clears 1-2 @1, B clears 3-4 @1 +", "P....P"},
		{flags + "B writes 1-2 @1, B clears 3-4 @1 +", "PPPPPP"},
		{flags + "B writes 1-2 @1, B writes 3-4 @1", "PPPPPP"},
		{flags + "B writes 1-2 @1, B writes 3-4 @2 +", "PPPPPP"},
		{flags + "B writes 1 @1, B writes 3 @1 +", "PPPPPP"},
		{flags + "B writes 1-4 @1, B writes 5 @1 +", "PPPPPP"},
		{flags + "B reads 1 @1, B writes 2 @1 +, B writes 3 @1 +", "PP..PP"},
		{flags + "B takes 1-2 @1, B takes 3-4 @1 +", "PLLLLP"},
	});
}

// Peterson's algorithm: 0 and 1 are the flags of A and B, and 2 is the turn.
TEST(RaceOrder, LearnsATurnThatIsWrittenBetweenTwoFlags)
{
	const std::string flags = "A polls 1, B polls 0, A writes 0, B writes 1, A reads 9, B reads 9, ";
	const std::string shared = flags + "A writes 2, ";
	expect_roles({
		{shared + "B writes 1, B writes 2, B reads 0", "PPT"},
		{shared + "A writes 3, B writes 1, B writes 2-3, B reads 0", "PPTT."},
		{shared + "A writes 3, B writes 1, B writes 3, B writes 1, B writes 2, B reads 0", "PPT."},
		{flags + "B writes 1, B writes 2, B reads 0", "PP."},
		{shared + "B reads 1, B writes 2, B reads 0", "PP."},
		{shared + "B writes 1, B writes 2, B reads 2, B reads 0", "PP."},
		{shared + "B writes 1, B writes 2, B writes 1", "PP."},
		{shared + "B writes 3, B writes 2, B reads 0", "PP."},
		{shared + "B writes 1, B writes 2, B reads 3", "PP."},
		{shared + "B writes 1, B writes 2, B reads 0, A writes 1", "PP."},
		{shared + "B writes 1, B writes 2, B reads 0, B writes 2, B writes 2, B reads 2", "PPT"},

		// The read of a 68000's CLR does not count, but that of an ADD does.
		{shared + "B writes 1, B reads 2 @1, B clears 2 @1, B reads 0", "PPT"},
		{shared + "B writes 1, B reads 2 @1, B writes 2 @1, B reads 0", "PP."},
		{shared + "B writes 1, B reads 2-3 @1, B sets 2-3 @1, B reads 0", "PP."},
		{shared + "B writes 1, B reads 2 @1, B clears 2 @2, B reads 0", "PP."},
		{shared + "B writes 1, B reads 3 @1, B clears 2 @1, B reads 0", "PP."},
	});
}

TEST(RaceOrder, TheCallerMayKnowThatAByteIsAwaited)
{
	const detector tested("A writes 0-2, A writes 3");
	race_order_await(tested.order(), 0);
	race_order_await(tested.order(), 4);
	EXPECT_EQ(tested.roles(5), "P....");
	EXPECT_TRUE(race_order_follows_own_flag(tested.order(), 0));
}

TEST(RaceOrder, AFlagIsAMastersOwnIfNoOtherWritesIt)
{
	const std::pair<const char *, bool> cases[] = {
		{"B polls 0, A writes 0, A writes 1", true},
		{"A writes 1, A writes 0, B tests 0, B reads 1, A reads 2", true},
		{"B polls 0, B writes 0, A writes 0, A writes 1", false},
		{"B polls 0, A reads 0, A writes 1", false},
		{"B reads 0, A writes 0, A writes 1", false},
	};
	for (const auto &[script, follows] : cases)
		EXPECT_EQ(race_order_follows_own_flag(detector(script).order(), 0), follows) << script;
}

} // anonymous namespace
