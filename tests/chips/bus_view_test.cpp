// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What a debugger sees of each kind of bus. Expected pins come from the data sheets and the diagrams in the headers.

#include "chips/bus_view.h"

#include "chips/i8289_bus.h"
#include "chips/mc68452_bus.h"
#include "chips/sn74ls2001_bus.h"

#include <gmock/gmock.h>

#include <sstream>
#include <string>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::UnorderedElementsAre;

using names = std::vector<std::string>;

// Three masters, which ask for nothing but what a test posts at the start
class BusView : public testing::Test
{
protected:
	void connect(rendezvous_logic logic, const bus_view &view)
	{
		m_view = &view;
		rendezvous_init(
			&m_bus, 0b111, 0, logic, {[](void *, bus_cycle *) { return true; }, [](void *, unsigned) {}, nullptr});
		m_bus.watched = true;
	}

	void connect_mc68452()
	{
		const mc68452_bus_config config = {
			.masters = 3, .hz = 8000000, .timeout = 20, .step_pins = false, .fair = false};
		mc68452_bus_reset(&m_mc68452, &config);
		connect(mc68452_bus_logic(&m_mc68452), mc68452_bus_view);
	}

	void post(unsigned master, uint64_t tick, uint8_t flags = 0, uint16_t data = 0)
	{
		m_bus.cycles[master] = {0, data, 0xffff, flags, 0};
		rendezvous_post(&m_bus, master, tick);
	}

	void run_through(uint64_t tick)
	{
		m_bus.horizon = tick;
		for (uint64_t frontier = 0; frontier <= tick; frontier = rendezvous_frontier(&m_bus))
		{
			for (unsigned master = 0; master < 3; master++)
			{
				if (!rendezvous_is_waiting(&m_bus, master))
					rendezvous_reach(&m_bus, master, tick + 1);
			}
			rendezvous_settle(&m_bus);
		}
	}

	std::pair<unsigned, bool> holder() const
	{
		const bus_holder seen = m_view->holder(m_bus.logic.context);
		return {seen.owner, seen.locked};
	}

	uint8_t flags(unsigned master) const { return m_bus.cycles[master].flags; }

	// Both give the names of those that are asserted.
	names lines() const { return named(m_view->pins(m_bus.logic.context, nullptr, 0), m_view->line_names); }

	names pins(unsigned master) const
	{
		std::vector<uint32_t> masters(master + 2);
		m_view->pins(m_bus.logic.context, masters.data(), master + 1);
		EXPECT_EQ(masters.back(), 0U) << "it stored more than it was asked for";
		return named(masters[master], m_view->master_pin_names);
	}

private:
	static names named(uint32_t bits, const char *all)
	{
		names asserted;
		std::istringstream words(all);
		for (std::string word; words >> word; bits >>= 1)
		{
			if (bits & 1)
				asserted.push_back(word);
		}
		EXPECT_EQ(bits, 0U) << "a pin has no name";
		return asserted;
	}

	const bus_view *m_view = nullptr;
	rendezvous m_bus{};
	mc68452_bus m_mc68452{};
};

constexpr std::pair<unsigned, bool> NOBODY = {BUS_NOBODY, false};

TEST_F(BusView, AnMc68452ShowsTheHandshakeAndBclr)
{
	connect_mc68452();
	post(1, 0);
	post(2, 2);

	run_through(0);
	EXPECT_EQ(holder(), NOBODY);
	EXPECT_THAT(lines(), ElementsAre("BR"));
	EXPECT_THAT(pins(0), IsEmpty());
	EXPECT_THAT(pins(1), ElementsAre("DBR", "DBG"));

	run_through(1);
	EXPECT_EQ(holder(), std::pair(1U, false));
	EXPECT_THAT(lines(), ElementsAre("BGACK"));
	EXPECT_THAT(pins(1), IsEmpty());

	run_through(2);
	EXPECT_THAT(lines(), ElementsAre("BR", "BGACK", "BCLR"));
	EXPECT_THAT(pins(2), ElementsAre("DBR"));

	// A bus that is watched does not work ahead to the next grant.
	run_through(5);
	EXPECT_EQ(holder(), NOBODY);
	EXPECT_THAT(pins(2), ElementsAre("DBR", "DBG"));

	run_through(10);
	EXPECT_THAT(lines(), IsEmpty());
}

TEST_F(BusView, AnMc68452sOwnerIsLockedByItsCycleOrItsMode)
{
	connect_mc68452();
	post(2, 0, BUS_LOCK);
	run_through(20);
	EXPECT_EQ(holder(), std::pair(2U, true));

	post(2, 21, BUS_CONTROL | BUS_WRITE, MC68452_BUS_HOLD);
	run_through(40);
	EXPECT_EQ(holder(), std::pair(2U, true));
}

TEST(BusViewOfMc68452, ShowsEachRequestAndBclrOnlyForAHigherOne)
{
	mc68452_bus logic{};
	logic.phase = MC68452_BUS_TRANSFERRING;
	logic.owner = 5;
	for (logic.requests = 0; logic.requests < 1 << 10; logic.requests++)
	{
		std::vector<uint32_t> pins(10, ~0U);
		std::vector<uint32_t> expected(10);
		for (unsigned master = 0; master < pins.size(); master++)
			expected[master] = logic.requests >> master & 1;
		const bool bclr = mc68452_bus_view.pins(&logic, pins.data(), 10) & 4;
		ASSERT_EQ(pins, expected);
		ASSERT_EQ(bclr, logic.requests >= 1 << 6) << logic.requests;
	}
}

TEST_F(BusView, AnSn74ls2001ShowsItsRequestAndThenKeepsTheBus)
{
	const sn74ls2001_bus_config config{2, 1, {1, 1, 1}, PRIORITY_SERIAL, false, false, 0};
	sn74ls2001_bus logic{};
	sn74ls2001_bus_reset(&logic, &config);
	connect(sn74ls2001_bus_logic(&logic), sn74ls2001_bus_view);
	EXPECT_THAT(pins(1), UnorderedElementsAre("GRANTIN", "GRANTOUT"));
	post(1, 0);

	run_through(2);
	EXPECT_EQ(holder(), NOBODY);
	EXPECT_THAT(lines(), ElementsAre("BRQ"));
	EXPECT_THAT(pins(1), UnorderedElementsAre("BRQ", "GRANTIN", "BRQIN", "PBRQ"));

	run_through(20);
	EXPECT_EQ(holder(), std::pair(1U, false));
	EXPECT_THAT(lines(), ElementsAre("BUSY"));
	EXPECT_THAT(pins(1), UnorderedElementsAre("GRANTIN", "BUSYN", "GRANTOUT", "BEN"));

	post(1, 22, BUS_CONTROL | BUS_WRITE, SN74LS2001_BUS_LOCK | SN74LS2001_BUS_TOEN);
	run_through(24);
	EXPECT_EQ(holder(), std::pair(1U, true));
	EXPECT_THAT(pins(1), IsSupersetOf({"LOCK", "TOEN"}));
}

// The diagram in sn74ls2001_bus.h, with four periods of BCLK to one of LCLK
TEST_F(BusView, AnSn74ls2001sCycleEndsOnItsOwnClock)
{
	const sn74ls2001_bus_config config{8, 4, {1, 1, 1}, PRIORITY_SERIAL, true, false, 0};
	sn74ls2001_bus logic{};
	sn74ls2001_bus_reset(&logic, &config);
	EXPECT_EQ(logic.masters[0].due, TIME_NEVER);
	connect(sn74ls2001_bus_logic(&logic), sn74ls2001_bus_view);
	post(1, 0);
	run_through(79);
	post(1, 80);
	run_through(91);
	EXPECT_THAT(pins(1), IsSupersetOf({"BRQ", "TRACK", "READY"}));
	run_through(95);
	EXPECT_THAT(pins(1), IsSupersetOf({"BRQ", "TRACK", "CYEND"}));
	run_through(96);
	EXPECT_THAT(pins(1), UnorderedElementsAre("GRANTIN", "BUSYN", "GRANTOUT", "BEN"));
}

TEST_F(BusView, AnSn74ls2001ThatFollowsLockKeepsOthersOutUntilItsNextCycle)
{
	const sn74ls2001_bus_config config{2, 1, {1, 1, 1}, PRIORITY_SERIAL, false, true, SN74LS2001_BUS_TOEN};
	sn74ls2001_bus logic{};
	sn74ls2001_bus_reset(&logic, &config);
	connect(sn74ls2001_bus_logic(&logic), sn74ls2001_bus_view);
	post(1, 0, BUS_LOCK);
	post(0, 20, BUS_WRITE);
	run_through(300);
	EXPECT_EQ(holder(), std::pair(1U, true));
	EXPECT_EQ(flags(0), BUS_WRITE | BUS_TIMED_OUT | BUS_NOT_GRANTED);

	post(1, 302);
	run_through(320);
	EXPECT_EQ(holder(), std::pair(1U, false));
}

TEST_F(BusView, An8289ShowsItsStatusAndItsPulls)
{
	const i8289_bus_config config{2, 1, {1, 1, 1}, {0, I8289_ANYRQST}, 64, PRIORITY_SERIAL, false};
	i8289_bus logic{};
	i8289_bus_reset(&logic, &config);
	connect(i8289_bus_logic(&logic), i8289_bus_view);
	post(1, 0, BUS_WRITE | BUS_LOCK);

	run_through(2);
	EXPECT_EQ(holder(), NOBODY);
	EXPECT_THAT(lines(), ElementsAre("CBRQ"));
	EXPECT_THAT(pins(1), IsSupersetOf({"S1", "S2", "LOCK", "ANYRQST", "BPRN", "CBRQ", "BREQ", "PULLS_CBRQ"}));
	EXPECT_THAT(pins(0), IsSupersetOf({"S0", "S1", "S2", "BPRN", "BPRO"}));

	run_through(4);
	EXPECT_EQ(holder(), std::pair(1U, true));
	EXPECT_THAT(lines(), ElementsAre("BUSY"));
	EXPECT_THAT(pins(1), IsSupersetOf({"BUSY", "BREQ", "PULLS_BUSY", "AEN"}));
}

// The status codes of the sheet's table 1
TEST_F(BusView, An8289ShowsItsStrapsAndEachKindOfCycleAndThenIsPassive)
{
	const i8289_bus_config config{2, 1, {1, 1, 1}, {I8289_RESB}, 64, PRIORITY_PARALLEL, false};
	const std::pair<uint8_t, unsigned> cases[] = {
		{BUS_CONTROL | BUS_WRITE, 0b011}, {BUS_IO, 0b001}, {BUS_IO | BUS_WRITE, 0b010}, {0, 0b101}, {BUS_WRITE, 0b110}};
	i8289_bus logic{};
	for (const auto &[flags, status] : cases)
	{
		i8289_bus_reset(&logic, &config);
		connect(i8289_bus_logic(&logic), i8289_bus_view);
		EXPECT_THAT(pins(0), ElementsAre("S0", "S1", "S2", "RESB"));
		post(0, 0, flags, I8289_BUS_HALT);
		run_through(0);
		EXPECT_EQ(logic.masters[0].chip.pins & I8289_STATUS, status);
		run_through(20);
		EXPECT_THAT(pins(0), IsSupersetOf({"S0", "S1", "S2"}));
	}
	EXPECT_EQ(holder(), std::pair(0U, false));
}

} // anonymous namespace
