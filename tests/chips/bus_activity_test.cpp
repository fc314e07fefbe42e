// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from bus_activity.h and docs/debugging/races.md.

#include "chips/bus_activity.h"

#include <gmock/gmock.h>

#include <memory>
#include <string>
#include <vector>

namespace {

using transfers = std::vector<bus_transfer>;

constexpr uint32_t WORD = 0x800010, HIGH = 0xff00, LOW = 0x00ff;

bus_transfer read(uint32_t data, uint32_t lanes = 0xffff, uint32_t pc = 1, uint32_t address = WORD)
{
	return {0, pc, address, data, lanes, 0, 0};
}

bus_transfer with(uint8_t flags, bus_transfer transfer)
{
	transfer.flags |= flags;
	return transfer;
}

bus_transfer write(uint32_t data, uint32_t lanes = 0xffff, uint32_t pc = 1, uint32_t address = WORD)
{
	return with(BUS_WRITE, read(data, lanes, pc, address));
}

transfers exchange(uint32_t before, uint32_t after, uint32_t lanes)
{
	return {with(BUS_LOCK, read(before, lanes)), write(after, lanes)};
}

class BusActivity : public testing::Test
{
protected:
	// The transfers are ten ticks apart. Returns the initial of each one's deed.
	std::string see(uint8_t master, const transfers &script, unsigned times = 1)
	{
		std::string deeds;
		while (times--)
		{
			for (bus_transfer transfer : script)
			{
				transfer.tick = m_now += 10;
				transfer.master = master;
				deeds += "NRPWL"[bus_activity_see(m_activity.get(), &transfer)];
			}
		}
		return deeds;
	}

	bool spins(unsigned master, unsigned read, uint64_t later = 0) const
	{
		return bus_activity_spins(m_activity.get(), master, read, m_now + later);
	}

	unsigned blocker(unsigned master) const { return bus_activity_blocker(m_activity.get(), master, m_now); }

	unsigned writer_of(uint32_t lanes, uint32_t address = WORD) const
	{
		const bus_transfer wanted = read(0, lanes, 1, address);
		const bus_transfer *const change = bus_activity_change(m_activity.get(), &wanted);
		return change ? change->master : +BUS_NOBODY;
	}

private:
	std::unique_ptr<bus_activity> m_activity = std::make_unique<bus_activity>();
	uint64_t m_now = 1000;
};

TEST_F(BusActivity, TellsWhatEachTransferIs)
{
	const bus_transfer other = read(5, 0xffff, 2, WORD + 2);
	const std::pair<transfers, const char *> cases[] = {
		{{read(1), read(1), read(2), read(2)}, "RPRP"},
		{{read(1), other, read(1), other}, "RRPP"},
		{{read(1), other, read(2), other}, "RRRR"},
		{{read(1), write(1, LOW, 2, 0), read(1)}, "RWR"},
		{{read(1), read(1, 0xffff, 2), read(1, 0xffff, 1, WORD + 2)}, "RRR"},
		{{read(0x100, LOW), read(0x200, LOW), read(0x100, HIGH)}, "RPR"},
		{{read(1), with(BUS_IO, write(2)), with(BUS_EMPTY, read(2)), with(BUS_TIMED_OUT, read(2)), read(2, 0), read(1)},
			"RNNNNP"},

		// An attempt on a lock fails if it changes nothing, or if it is a TAS of a byte that was not 0.
		{exchange(0x0001, 0x0001, 0xffff), "RN"},
		{exchange(0x0112, 0x8134, HIGH), "RN"},
		{exchange(0x1201, 0x3481, LOW), "RN"},
		{exchange(0x0012, 0x8012, HIGH), "RL"},
		{exchange(0x0100, 0x8200, HIGH), "RL"},
		{exchange(0x0001, 0x0081, 0xffff), "RL"},
		{{read(1), write(1)}, "RW"},
		{{with(BUS_LOCK, read(1)), write(1, 0xffff, 2)}, "RW"},
		{{with(BUS_LOCK, read(1)), write(1, 0xffff, 1, WORD + 2)}, "RL"},
		{{with(BUS_LOCK, read(1)), with(BUS_LOCK, write(2)), write(2)}, "RLL"},
	};
	uint8_t master = 0;
	for (const auto &[script, deeds] : cases)
	{
		EXPECT_EQ(see(master, script), deeds) << "case " << +master;
		master++;
	}
}

TEST_F(BusActivity, ALoopHasAtMostEightReads)
{
	transfers loop;
	while (loop.size() < 8)
		loop.push_back(read(0, LOW, uint32_t(loop.size())));
	EXPECT_EQ(see(0, loop, 2), "RRRRRRRRPPPPPPPP");
	loop.push_back(read(0, LOW, 8));
	EXPECT_EQ(see(1, loop, 2), std::string(18, 'R'));
}

TEST_F(BusActivity, AMasterSpinsFromItsEighthPollUntilItIsEightTurnsLate)
{
	see(0, {read(1)}, 8);
	EXPECT_FALSE(spins(0, 0));
	see(0, {read(1)});
	EXPECT_TRUE(spins(0, 0, 80));
	EXPECT_FALSE(spins(0, 0, 81));
	see(0, {write(1)});
	EXPECT_FALSE(spins(0, 0));
	see(0, {read(1)}, 2);
	EXPECT_FALSE(spins(0, 0));
}

TEST_F(BusActivity, TheBlockerIsWhoeverTookTheLock)
{
	const transfers fails = exchange(0x80, 0x80, LOW);
	see(63, exchange(0, 0x80, LOW));
	see(2, exchange(0, 0x8000, HIGH));
	see(1, {read(0, LOW, 2, 0)});
	see(1, fails, 8);
	EXPECT_EQ(blocker(1), BUS_NOBODY);
	see(1, fails);
	EXPECT_EQ(blocker(1), 63U);
	see(2, {write(0x80, LOW, 2)});
	EXPECT_EQ(blocker(1), BUS_NOBODY);
	see(3, {read(0, LOW, 1, 0)}, 9);
	EXPECT_EQ(blocker(3), BUS_NOBODY);
}

TEST_F(BusActivity, FindsTheLatestWriteToAnyByteOfARead)
{
	see(1, {write(0, 0xffffffff)});
	see(2, {write(0, 0xff000000)});
	see(3, {write(0, HIGH)});
	see(4,
		{write(0, LOW, 1, WORD - 4), write(0, LOW, 1, WORD + 4), write(0, LOW, 1, WORD + BUS_ACTIVITY_CHANGES * 16)});
	EXPECT_EQ(writer_of(0x00ff0000), 1U);
	EXPECT_EQ(writer_of(0xffff0000), 2U);
	EXPECT_EQ(writer_of(0xffffffff), 3U);
	EXPECT_EQ(writer_of(LOW), 1U);
	EXPECT_EQ(writer_of(LOW, WORD + 8), BUS_NOBODY);
}

TEST_F(BusActivity, LocksInNeighbouringBytesAreAllRemembered)
{
	for (unsigned byte = 0; byte < 256; byte++)
		see(byte % 61, {write(0, LOW << 8 * (byte % 4), 1, WORD + byte / 4 * 4)});
	for (unsigned byte = 0; byte < 256; byte++)
		EXPECT_EQ(writer_of(LOW << 8 * (byte % 4), WORD + byte / 4 * 4), byte % 61);
}

} // anonymous namespace
