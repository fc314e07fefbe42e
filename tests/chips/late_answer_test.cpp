// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Slaves that answer late, on each arbiter, and masters that the bus goes on without.

#include "chips/multimaster.h"

#include <gmock/gmock.h>

namespace {

constexpr uint32_t HZ = 5000000;
constexpr uint32_t TIMEOUT = SN74LS2001_ANSWER_TIMEOUT;

// Two masters, of which `m_first` wins. Each test gives times in clocks.
class LateAnswer : public testing::TestWithParam<int>
{
protected:
	void start()
	{
		const mc68452_bus_config global{2, HZ, TIMEOUT, false, false};
		const i8289_bus_config multibus{2 * HZ, HZ, {HZ, HZ}, {}, TIMEOUT, PRIORITY_PARALLEL, false};
		const sn74ls2001_bus_config ebus{2 * HZ, HZ, {HZ, HZ}, PRIORITY_PARALLEL, false, true, m_ebus_straps};
		mc68452_bus_reset(&m_global, &global);
		i8289_bus_reset(&m_multibus, &multibus);
		sn74ls2001_bus_reset(&m_ebus, &ebus);
		const rendezvous_logic logics[]{
			mc68452_bus_logic(&m_global), i8289_bus_logic(&m_multibus), sn74ls2001_bus_logic(&m_ebus)};
		rendezvous_init(&m_bus, 3, 0, logics[GetParam()], {transfer, wake, this});
		m_transfers.clear();
	}

	// Both read at once. The first one's slave answers so many clocks late. Returns when each ends.
	std::pair<uint64_t, uint64_t> race(std::optional<uint64_t> delay)
	{
		start();
		m_holds = delay.has_value();
		for (unsigned master = 0; master < 2; master++)
		{
			m_bus.cycles[master] = {0, 0, 0xff, 0, 0};
			rendezvous_post(&m_bus, master, 0);
		}
		rendezvous_settle(&m_bus);
		if (delay)
		{
			EXPECT_TRUE(rendezvous_is_waiting(&m_bus, m_first));
			rendezvous_answer(&m_bus, m_first, m_transfers.at(0) + *delay * m_ticks);
			rendezvous_settle(&m_bus);
		}
		const uint64_t first = m_bus.ticks[m_first];
		rendezvous_reach(&m_bus, m_first, 10000);
		rendezvous_settle(&m_bus);
		return {first / m_ticks, m_bus.ticks[!m_first] / m_ticks};
	}

	const unsigned m_first = GetParam() == 0;
	const uint64_t m_ticks = GetParam() == 0 ? 1 : 2;
	uint16_t m_ebus_straps = SN74LS2001_BUS_TOEN;
	rendezvous m_bus{};
	std::vector<uint64_t> m_transfers;

private:
	static bool transfer(void *context, bus_cycle *cycle)
	{
		LateAnswer &self = *static_cast<LateAnswer *>(context);
		self.m_transfers.push_back(self.m_bus.transfer_tick);
		if (!std::exchange(self.m_holds, false))
			return true;
		rendezvous_hold(&self.m_bus, unsigned(cycle - self.m_bus.cycles), self.m_bus.transfer_tick);
		return false;
	}

	static void wake(void *, unsigned) {}

	bool m_holds = false;
	mc68452_bus m_global{};
	i8289_bus m_multibus{};
	sn74ls2001_bus m_ebus{};
};

TEST_P(LateAnswer, PutsOffItsCycleAndTheNextOwnersByAsMuch)
{
	const auto [first, second] = race(std::nullopt);
	for (const uint64_t delay : {0, 1, 7, 12})
	{
		EXPECT_EQ(race(delay), std::pair(first + delay, second + delay)) << delay;
		EXPECT_EQ(m_bus.cycles[m_first].flags, 0);
	}

	// An SN74LS2001 that counts no time-out has no step to come while it waits.
	m_ebus_straps = 0;
	EXPECT_EQ(race(7), std::pair(first + 7, second + 7));
}

TEST_P(LateAnswer, LosesToTheTimeOut)
{
	const auto [first, second] = race(10 * TIMEOUT);
	EXPECT_EQ(m_bus.cycles[m_first].flags, BUS_TIMED_OUT);
	EXPECT_NEAR(first * m_ticks, m_transfers[0] + TIMEOUT * m_ticks, 3 * m_ticks);
	EXPECT_GT(second, first);
	EXPECT_EQ(m_bus.cycles[!m_first].flags, 0);
}

TEST_P(LateAnswer, AnExcuseLetsTheBusGoOnAndCanBeTakenBack)
{
	start();
	rendezvous_excuse(&m_bus, 1, 1000);
	m_bus.cycles[0] = {0, 0, 0xff, 0, 0};
	rendezvous_post(&m_bus, 0, 100);
	rendezvous_settle(&m_bus);
	EXPECT_FALSE(rendezvous_is_waiting(&m_bus, 0));

	rendezvous_excuse(&m_bus, 1, 0);
	rendezvous_post(&m_bus, 0, 200);
	rendezvous_settle(&m_bus);
	EXPECT_TRUE(rendezvous_is_waiting(&m_bus, 0));

	rendezvous_post(&m_bus, 1, 150);
	EXPECT_EQ(m_bus.ticks[1], 150U);
}

INSTANTIATE_TEST_SUITE_P(EachArbiter, LateAnswer, testing::Range(0, 3));

} // anonymous namespace
