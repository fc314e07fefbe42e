// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The bus monitor and the race detector, on histories short enough to add up by reading.

#include "chips/race_detector.h"

#include <gmock/gmock.h>

#include <memory>

namespace {

TEST(BusMonitor, TotalsIncludeWhatIsStillUnderWay)
{
	const auto monitor = std::make_unique<bus_monitor>();
	bus_monitor_reset(monitor.get(), 20, 5, 100);
	bus_monitor_begin_wait(monitor.get(), 63, 100);
	bus_monitor_begin_wait(monitor.get(), 1, 104);
	bus_monitor_begin_wait(monitor.get(), 1, 108);
	bus_monitor_end_wait(monitor.get(), 63, 120);
	bus_monitor_end_wait(monitor.get(), 63, 130);
	bus_monitor_hold(monitor.get(), {63, false}, 120);
	bus_monitor_hold(monitor.get(), {63, true}, 124);

	const bus_tally owner = bus_monitor_tally(monitor.get(), 63, 200);
	EXPECT_EQ(std::tie(owner.grants, owner.owned, owner.waited, owner.waits[3]), std::tuple(1, 80, 20, 1));
	EXPECT_EQ(bus_monitor_tally(monitor.get(), 1, 200).worst_wait, 96U);

	bus_monitor_clear(monitor.get(), 200);
	bus_monitor_hold(monitor.get(), {BUS_NOBODY, false}, 210);
	bus_monitor_end_wait(monitor.get(), 1, 1000000);
	EXPECT_EQ(bus_monitor_tally(monitor.get(), 63, 300).owned, 10U);
	const bus_tally starved = bus_monitor_tally(monitor.get(), 1, 2000000);
	EXPECT_EQ(std::tie(starved.waited, starved.worst_wait, starved.waits[15]), std::tuple(999800, 999896, 1));
}

TEST(BusMonitor, TheLogKeepsTheLatestTransfers)
{
	const auto monitor = std::make_unique<bus_monitor>();
	bus_monitor_reset(monitor.get(), 1, 1, 0);
	EXPECT_EQ(bus_monitor_past(monitor.get(), 0), nullptr);
	for (uint64_t tick = 0; tick < 2000; tick++)
	{
		const bus_transfer transfer{tick, 0, 0, 0, 1, 2, uint8_t(tick < 5 ? BUS_TIMED_OUT | BUS_NOT_GRANTED : 0)};
		bus_monitor_transfer(monitor.get(), &transfer, tick + 1);
	}
	EXPECT_EQ(bus_monitor_past(monitor.get(), 0)->tick, 1999U);
	EXPECT_EQ(bus_monitor_past(monitor.get(), 1023)->tick, 976U);
	EXPECT_EQ(bus_monitor_past(monitor.get(), 1024), nullptr);
	EXPECT_EQ(std::tie(monitor->tallies[2].transfers, monitor->tallies[2].timeouts), std::tuple(1995, 5));
	EXPECT_EQ(bus_monitor_clocks(monitor.get(), 7), 7U);
}

class RaceDetector : public testing::Test
{
protected:
	// Each returns whether an update was lost. Every transfer has a PC of its own, unless one is given.
	bool read(uint8_t master, uint32_t data, uint32_t lanes = 0xffff, uint32_t pc = 0)
	{
		return see({++m_tick, pc ? pc : m_tick, 0x10, data, lanes, master, 0});
	}
	bool write(uint8_t master, uint32_t data, uint32_t lanes = 0xffff)
	{
		return see({++m_tick, m_tick, 0x10, data, lanes, master, BUS_WRITE});
	}
	bool access(uint8_t master, uint32_t address, uint32_t data, uint8_t flags)
	{
		return see({++m_tick, m_tick, address, data, 0xffff, master, flags});
	}
	void read_elsewhere(uint8_t master, unsigned words)
	{
		for (uint32_t word = 0; word < words; word++)
			see({++m_tick, 0, 0x100 + 2 * word, 0, 0xffff, master, 0});
	}
	const lost_update &found() const { return m_found; }

private:
	bool see(const bus_transfer &transfer) { return race_detector_see(m_detector.get(), &transfer, &m_found); }

	std::unique_ptr<race_detector> m_detector = std::make_unique<race_detector>();
	lost_update m_found{};
	uint32_t m_tick = 0;
};

TEST_F(RaceDetector, ReportsTheReadTheFirstLostWriteAndTheWriteBack)
{
	read_elsewhere(63, 5);
	EXPECT_FALSE(read(63, 1));
	read(0, 1);
	EXPECT_FALSE(write(0, 2));
	EXPECT_FALSE(write(1, 3));
	EXPECT_TRUE(write(63, 2));
	EXPECT_EQ(std::tuple(found().read.tick, found().lost.tick, found().write.tick), std::tuple(6, 8, 10));
	EXPECT_FALSE(write(63, 4));
}

TEST_F(RaceDetector, OfTwoIncrementsThatOverlapTheSecondLosesTheFirst)
{
	read(1, 1);
	read(0, 1);
	EXPECT_FALSE(write(0, 2));
	EXPECT_TRUE(write(1, 2));
}

TEST_F(RaceDetector, AFreshLookOrAnUnchangedValueLosesNothing)
{
	read(0, 1);
	write(1, 2);
	read(0, 2);
	write(1, 2);
	EXPECT_FALSE(write(0, 3));
}

TEST_F(RaceDetector, OtherBytesDoNotCount)
{
	read(0, 0x0101);
	write(1, 0x0200, 0xff00);
	EXPECT_FALSE(write(0, 0x0003, 0x00ff));
	read(0, 0x0003, 0x00ff);
	EXPECT_TRUE(write(0, 0x0400, 0xff00));
}

TEST_F(RaceDetector, AFreshLookAtOneByteLeavesTheOtherWatched)
{
	read(0, 0x0101);
	read(0, 0x0001, 0x00ff);
	write(1, 0x0200, 0xff00);
	EXPECT_TRUE(write(0, 0x0300, 0xff00));
	EXPECT_EQ(found().read.tick, 1U);
}

TEST_F(RaceDetector, AWriteToOneByteDoesNotHideALaterOneToTheOther)
{
	read(0, 0x0101);
	write(1, 0x0200, 0xff00);
	write(1, 0x0002, 0x00ff);
	EXPECT_TRUE(write(0, 0x0003, 0x00ff));
	EXPECT_EQ(found().lost.tick, 3U);
}

TEST_F(RaceDetector, OfTwoBytesThatAreLostTheEarlierIsReported)
{
	read(0, 0x0101);
	write(1, 0x0200, 0xff00);
	write(1, 0x0002, 0x00ff);
	EXPECT_TRUE(write(0, 0x0303));
	EXPECT_EQ(found().lost.tick, 2U);
}

TEST_F(RaceDetector, AChangeToTheLowByteIsNotLostByAWriteToTheHigh)
{
	read(0, 0x0101);
	write(1, 0x0002, 0x00ff);
	EXPECT_FALSE(write(0, 0x0300, 0xff00));
}

TEST_F(RaceDetector, OnlyWhatMemoryAnswersCounts)
{
	for (const uint8_t flag : {BUS_IO, BUS_EMPTY, BUS_TIMED_OUT})
	{
		read(0, 1);
		EXPECT_FALSE(access(1, 0x10, 2, BUS_WRITE | flag));
		EXPECT_FALSE(write(0, 3)) << +flag;
	}
}

TEST_F(RaceDetector, AByteThatWasNotReadIsNotWatched)
{
	read(0, 1, 0x00ff);
	read(0, 1, 0x00ff);
	write(0, 1, 0x00ff);
	write(1, 0x0200, 0xff00);
	EXPECT_FALSE(write(0, 0x0300, 0xff00));
}

TEST_F(RaceDetector, ReadingOneWordOftenForgetsNoOther)
{
	read(0, 1);
	write(1, 2);
	for (unsigned count = 0; count < 2 * RACE_DETECTOR_READS; count++)
		access(0, 0x20, 0, 0);
	EXPECT_TRUE(write(0, 2));
}

TEST_F(RaceDetector, OneWriteMayUseUpTheReadsOfBothBytes)
{
	read(0, 0x0100, 0xff00);
	read(0, 0x0001, 0x00ff);
	write(1, 0x0200, 0xff00);
	EXPECT_TRUE(write(0, 0x0303));
	EXPECT_EQ(found().read.tick, 1U);
}

TEST_F(RaceDetector, APolledWordIsAFlag)
{
	read(0, 1, 0xffff, 0x400);
	read(0, 1, 0xffff, 0x400);
	write(1, 2);
	EXPECT_FALSE(write(0, 0));
}

TEST_F(RaceDetector, AWordIsAFlagIfEitherByteWasPolled)
{
	read(0, 0x0100, 0xff00, 0x400);
	read(0, 0x0001, 0x00ff, 0x500);
	read(0, 0x0101, 0xffff, 0x400);
	write(1, 2);
	EXPECT_FALSE(write(0, 0));
}

TEST_F(RaceDetector, AReadIsForgottenAfter32Others)
{
	read(0, 1);
	write(1, 2);
	read_elsewhere(0, 31);
	EXPECT_TRUE(write(0, 2));

	read(2, 1);
	write(1, 2);
	read_elsewhere(2, 32);
	EXPECT_FALSE(write(2, 2));
}

} // anonymous namespace
