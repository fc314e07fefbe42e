// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the cards' registers and the bus's clock counts in docs/running/cortexeb.md.

#include "chips/ebus_agent.h"
#include "chips/sn74ls2001_bus.h"

#include <gmock/gmock.h>

#include <map>
#include <string>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;

constexpr unsigned BURST = EBUS_AGENT_BURST;
constexpr unsigned INTERRUPT = EBUS_AGENT_INTERRUPT;
constexpr unsigned RUN = EBUS_AGENT_RUN;
constexpr unsigned DONE = EBUS_AGENT_DONE;
constexpr unsigned ERROR = EBUS_AGENT_ERROR;

constexpr uint64_t CLOCK = 2; // ticks
constexpr uint32_t NOWHERE = 0x80000;

// Master 0 is a CPU that the test plays, and master 1 the card. An unwritten byte holds the low byte of its address.
class EbusAgent : public testing::Test
{
protected:
	EbusAgent()
	{
		const sn74ls2001_bus_config config{CLOCK, 1, {1, 1}, PRIORITY_SERIAL, false, false, 0};
		sn74ls2001_bus_reset(&m_logic, &config);
		rendezvous_init(&m_bus, 3, 2, sn74ls2001_bus_logic(&m_logic), {transfer, wake, this});
		m_bus.horizon = 100000;
		ebus_agent_reset(&m_agent, &m_bus, 1, wave_of(1, CLOCK));
		set_mode(SN74LS2001_BUS_RECEIVE);
	}

	void set_mode(uint16_t mode) { cycle({0, mode, 0xffff, BUS_CONTROL | BUS_WRITE, 0}); }

	void wait(unsigned clocks)
	{
		rendezvous_reach(&m_bus, 0, m_bus.ticks[0] + clocks * CLOCK);
		rendezvous_settle(&m_bus);
	}

	// Writes from the lowest bit up, as LDCR does.
	void put(unsigned number, unsigned value, unsigned bits = 16)
	{
		for (unsigned bit = 0; bit < bits; bit++)
			cycle({16 * number + bit, uint16_t(value >> bit & 1), 1, BUS_IO | BUS_WRITE, 0});
	}

	// Takes no bus cycle, so it does not disturb the card.
	unsigned peek(unsigned number) const
	{
		unsigned value = 0;
		for (unsigned bit = 0; bit < 16; bit++)
			value |= unsigned(ebus_agent_read(&m_agent, 16 * number + bit)) << bit;
		return value;
	}

	uint32_t peek_address(unsigned low) const { return peek(low + 1) << 16 | peek(low); }

	void prepare(uint32_t source, uint32_t destination, unsigned count)
	{
		put(EBUS_AGENT_SOURCE_LOW, source);
		put(EBUS_AGENT_SOURCE_HIGH, source >> 16, 4);
		put(EBUS_AGENT_DESTINATION_LOW, destination);
		put(EBUS_AGENT_DESTINATION_HIGH, destination >> 16, 4);
		put(EBUS_AGENT_COUNT, count);
	}

	// Run is the last bit written, and the log counts clocks from that transfer.
	void start(unsigned options = 0)
	{
		put(EBUS_AGENT_CONTROL, options | RUN, 3);
		m_started = m_bus.transfer_tick;
		m_log.clear();
	}

	void cycle(const bus_cycle &next)
	{
		m_bus.cycles[0] = next;
		rendezvous_post(&m_bus, 0, 0);
		ASSERT_TRUE(rendezvous_settle(&m_bus));
	}

	// Empties the CPU's latch, and returns what it held, such as "5 at 12".
	std::string take_vector()
	{
		const sn74ls2001_bus_master cpu = m_logic.masters[0];
		set_mode(0);
		set_mode(SN74LS2001_BUS_RECEIVE);
		return cpu.vector_tick == TIME_NEVER ? "none" : std::to_string(cpu.vector) + " at " + clock_of(cpu.vector_tick);
	}

	std::map<uint32_t, unsigned> m_written;
	std::vector<std::string> m_log; // the memory cycles, such as "3 read"
	rendezvous m_bus{};

private:
	std::string clock_of(uint64_t tick) const { return std::to_string((tick - m_started) / CLOCK); }

	static bool transfer(void *context, bus_cycle *cycle)
	{
		EbusAgent &self = *static_cast<EbusAgent *>(context);
		if (cycle->flags & BUS_IO)
		{
			ebus_agent_write(&self.m_agent, cycle->address, cycle->data);
			return true;
		}
		const char *const kind = cycle->flags & BUS_WRITE ? " write" : " read";
		self.m_log.push_back(self.clock_of(self.m_bus.transfer_tick) + (cycle == self.m_bus.cycles ? " cpu" : kind));
		if (cycle->address == NOWHERE)
			return false;
		if (cycle->flags & BUS_WRITE)
			self.m_written[cycle->address] = cycle->data;
		else
			cycle->data = cycle->address & 0xff;
		return true;
	}

	static void wake(void *context, unsigned master)
	{
		if (master == 1)
			ebus_agent_wake(&static_cast<EbusAgent *>(context)->m_agent);
	}

	sn74ls2001_bus m_logic{};
	ebus_agent m_agent{};
	uint64_t m_started = 0;
};

TEST_F(EbusAgent, RegistersReadBackAsWideAsTheyAre)
{
	std::vector<unsigned> values;
	for (unsigned number = 0; number < EBUS_AGENT_REGISTERS; number++)
	{
		EXPECT_EQ(peek(number), 0U);
		put(number, number == EBUS_AGENT_CONTROL ? 0xffff & ~RUN : 0xffff);
		values.push_back(peek(number));
	}
	EXPECT_THAT(values, ElementsAre(0xffff, 0xf, 0xffff, 0xf, 0xffff, 0xffff, 0xff, 0x1f & ~RUN));
}

TEST_F(EbusAgent, CopiesAByteInFourClocksAndGoesDormant)
{
	prepare(0x10011, 0x20000, 2);
	start();
	wait(100);
	EXPECT_THAT(m_log, ElementsAre("3 read", "5 write", "7 read", "9 write"));
	EXPECT_THAT(m_written, ElementsAre(Pair(0x20000, 0x11), Pair(0x20001, 0x12)));
	EXPECT_EQ(peek(EBUS_AGENT_COUNT), 0U);
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), DONE);
	EXPECT_EQ(take_vector(), "none");
	EXPECT_EQ(m_bus.states[1], RENDEZVOUS_DORMANT);
	EXPECT_EQ(m_bus.next_step, TIME_NEVER);
}

TEST_F(EbusAgent, AddressesCarryAndWrapAt20Bits)
{
	prepare(0x1ffff, 0xfffff, 2);
	start();
	wait(100);
	EXPECT_THAT(m_written, ElementsAre(Pair(0, 0), Pair(0xfffff, 0xff)));
	EXPECT_EQ(peek_address(EBUS_AGENT_SOURCE_LOW), 0x20001U);
	EXPECT_EQ(peek_address(EBUS_AGENT_DESTINATION_LOW), 1U);
}

TEST_F(EbusAgent, YieldsBetweenCycles)
{
	prepare(0x10000, 0x20000, 2);
	start();
	wait(1);
	cycle({});
	wait(100);
	EXPECT_THAT(m_log, ElementsAre("3 read", "5 cpu", "8 write", "10 read", "12 write"));
}

TEST_F(EbusAgent, ABurstKeepsTheBusUntilItEnds)
{
	prepare(0x10000, 0x20000, 2);
	start(BURST);
	wait(1);
	cycle({});
	EXPECT_THAT(m_log, ElementsAre("3 read", "5 write", "7 read", "9 write", "12 cpu"));
}

TEST_F(EbusAgent, ADelayPutsTheWorkOffByThatManyClocks)
{
	prepare(0x10000, 0x20000, 1);
	put(EBUS_AGENT_DELAY, 1000);
	start();
	wait(500);
	put(EBUS_AGENT_VECTOR, 5); // must not start the delay again
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), RUN);
	wait(1000);
	EXPECT_THAT(m_log, ElementsAre("1003 read", "1005 write"));
}

TEST_F(EbusAgent, ACountOf0CopiesNothing)
{
	start();
	wait(100);
	EXPECT_THAT(m_log, IsEmpty());
	EXPECT_EQ(peek(EBUS_AGENT_COUNT), 0U);
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), DONE);
}

TEST_F(EbusAgent, ACountClearedWhileAWriteWaitsDoesNotWrap)
{
	prepare(0x10000, 0x20000, 1);
	start();
	wait(1);
	set_mode(SN74LS2001_BUS_LOCK); // the CPU gets the bus after the card's read, and keeps it
	cycle({});
	put(EBUS_AGENT_COUNT, 0);
	set_mode(0);
	wait(100);
	EXPECT_EQ(peek(EBUS_AGENT_COUNT), 0U);
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), DONE);
}

TEST_F(EbusAgent, SendsItsVectorUntilDoneIsCleared)
{
	put(EBUS_AGENT_VECTOR, 5);
	put(EBUS_AGENT_DELAY, 50);
	start(INTERRUPT);
	wait(100);
	EXPECT_EQ(take_vector(), "5 at 53");
	wait(100);
	EXPECT_EQ(take_vector(), "5 at 181");
	put(EBUS_AGENT_CONTROL, INTERRUPT);
	wait(1000);
	EXPECT_EQ(take_vector(), "none");
}

TEST_F(EbusAgent, TheVectorFollowsABurst)
{
	prepare(0x10000, 0x20000, 2);
	start(BURST | INTERRUPT);
	wait(100);
	EXPECT_EQ(take_vector(), "0 at 12");
}

TEST_F(EbusAgent, ASourceThatDoesNotAnswerIsAnError)
{
	prepare(NOWHERE, 0x20000, 3);
	start(INTERRUPT);
	wait(100);
	EXPECT_THAT(m_log, ElementsAre("3 read"));
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), INTERRUPT | DONE | ERROR);
	EXPECT_EQ(take_vector(), "0 at 21");
}

TEST_F(EbusAgent, CopyingOntoNothingStopsAtTheByteThatFailed)
{
	prepare(0x10000, NOWHERE - 1, 3);
	start(BURST);
	wait(100);
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), BURST | DONE | ERROR);
	EXPECT_EQ(peek(EBUS_AGENT_COUNT), 2U);
	EXPECT_EQ(peek_address(EBUS_AGENT_DESTINATION_LOW), NOWHERE);

	// The bus is free again, and the next run has neither the error nor the byte in hand.
	prepare(0x10044, 0x20000, 1);
	start();
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), RUN);
	wait(100);
	EXPECT_THAT(m_written, ElementsAre(Pair(0x20000, 0x44), Pair(NOWHERE - 1, 0)));
}

TEST_F(EbusAgent, AsksAgainAfterNoGrant)
{
	prepare(0x10011, 0x20000, 1);
	set_mode(SN74LS2001_BUS_LOCK);
	start();
	wait(400);
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), RUN);
	set_mode(0);
	wait(100);
	EXPECT_THAT(m_log, ElementsAre("403 read", "405 write"));
	EXPECT_THAT(m_written, ElementsAre(Pair(0x20000, 0x11)));
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), DONE);
}

TEST_F(EbusAgent, ClearingRunAbandonsACopy)
{
	for (unsigned clocks = 20; clocks < 24; clocks++)
	{
		m_written.clear();
		prepare(0x10000, 0x20000, 100);
		start(INTERRUPT);
		wait(clocks);
		put(EBUS_AGENT_CONTROL, INTERRUPT, 3);
		wait(1000);
		EXPECT_LE(m_written.size(), 7U);
		EXPECT_EQ(peek(EBUS_AGENT_COUNT), 100 - m_written.size());
		EXPECT_EQ(peek(EBUS_AGENT_CONTROL), INTERRUPT);
		EXPECT_EQ(take_vector(), "none");
	}
}

TEST_F(EbusAgent, ClearingRunAbandonsADelay)
{
	put(EBUS_AGENT_DELAY, 100);
	start(INTERRUPT);
	put(EBUS_AGENT_CONTROL, INTERRUPT, 3);
	wait(1000);
	EXPECT_EQ(peek(EBUS_AGENT_CONTROL), INTERRUPT);
	EXPECT_EQ(take_vector(), "none");
}

TEST_F(EbusAgent, ACycleThatHasBeenAskedForKeepsItsAddress)
{
	prepare(0x10011, 0x20000, 1);
	set_mode(SN74LS2001_BUS_LOCK); // so that the card's read is still waiting when its source changes
	start();
	wait(5);
	put(EBUS_AGENT_SOURCE_LOW, 0x44, 8);
	set_mode(0);
	wait(100);
	EXPECT_THAT(m_written, ElementsAre(Pair(0x20000, 0x11)));
}

TEST_F(EbusAgent, ANewRunTakesNothingFromAnAbandonedCycle)
{
	prepare(0x10011, 0x20000, 5);
	set_mode(SN74LS2001_BUS_LOCK); // so that the card's first read is still waiting when it is started again
	start();
	put(EBUS_AGENT_CONTROL, 0, 3);
	put(EBUS_AGENT_SOURCE_LOW, 0x44);
	put(EBUS_AGENT_COUNT, 1);
	start();
	set_mode(0);
	wait(100);
	EXPECT_THAT(m_written, ElementsAre(Pair(0x20000, 0x44)));
}

} // anonymous namespace
