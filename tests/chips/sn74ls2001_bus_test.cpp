// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from docs/running/cortexeb.md and docs/chips/sn74ls2001.md, or from the lockstep model.

#include "sn74ls2001_scenario.h"

#include <gmock/gmock.h>

#include <string>

namespace ebus {

namespace {

using testing::Each;
using testing::ElementsAre;
using testing::Gt;
using testing::IsEmpty;

constexpr unsigned IRQI = SN74LS2001_BUS_IRQI;
constexpr unsigned LOCK = SN74LS2001_BUS_LOCK;
constexpr unsigned TOEN = SN74LS2001_BUS_TOEN;
constexpr unsigned RECEIVE = SN74LS2001_BUS_RECEIVE;
constexpr unsigned NO_GRANT = BUS_TIMED_OUT | BUS_NOT_GRANTED;

// Ticks, while every clock is the same
constexpr uint64_t CLOCK = 2;

master reader(size_t count, unsigned pause = 0)
{
	return {std::vector(count, read(pause))};
}

// The clocks at which a master's actions ended
std::vector<uint64_t> ends(const history &past, unsigned number)
{
	std::vector<uint64_t> clocks;
	for (const result &each : past.results[number])
		clocks.push_back(each.end / CLOCK);
	return clocks;
}

TEST(Sn74ls2001Bus, ACycleTakesFourClocksAndTwoForTheLastUser)
{
	const history past = run_on_rendezvous({{{{read(), read(), read(10), read(20)}}, {{read(25)}}}});
	EXPECT_THAT(ends(past, 0), ElementsAre(4, 4 + 2, 16 + 2, 38 + 4));
	EXPECT_THAT(ends(past, 1), ElementsAre(25 + 4));
}

TEST(Sn74ls2001Bus, AnUnansweredCycleTakes15More)
{
	const history past = run_on_rendezvous({{{{mode(TOEN), read(0, NOWHERE), read(0, NOWHERE), read()}}}});
	EXPECT_THAT(past.results[0],
		ElementsAre(result{0, TOEN}, result{19 * CLOCK, 0xff, BUS_TIMED_OUT},
			result{(19 + 17) * CLOCK, 0xff, BUS_TIMED_OUT}, result{38 * CLOCK}));
}

TEST(Sn74ls2001Bus, ACycleThatIsNotGrantedTakes130)
{
	const history past = run_on_rendezvous({{{{mode(TOEN), read(10)}}, {{mode(LOCK), read()}}}});
	EXPECT_EQ(past.results[0].at(1), (result{(10 + 130) * CLOCK, 0xff, NO_GRANT}));
}

TEST(Sn74ls2001Bus, WithoutToenBothWaitForEver)
{
	const history past = run_on_rendezvous({{{{read(10)}}, {{read(0, NOWHERE)}}}});
	EXPECT_THAT(past.results, Each(IsEmpty()));
	EXPECT_EQ(order(past), "1");
}

TEST(Sn74ls2001Bus, AWriteIsTransferredAtItsGrant)
{
	const history past = run_on_rendezvous({{{{write(7, 5)}}, {{mode(LOCK), read(), read(20), mode(0), read(10)}}}});
	EXPECT_THAT(past.transfers,
		ElementsAre(transfer{2 * CLOCK, 1, 0}, transfer{24 * CLOCK, 1, 0}, transfer{27 * CLOCK, 0, 7},
			transfer{38 * CLOCK, 1, 7}));
}

TEST(Sn74ls2001Bus, AWriteThatTimedOutIsNeverTransferred)
{
	// The write asks at 10, so the last edge that can grant it is at 138.
	for (unsigned unlocked = 130; unlocked < 145; unlocked++)
	{
		const history past = run_on_rendezvous(
			{{{{mode(TOEN), write(7, 10)}}, {{mode(LOCK), read(), mode(0, unlocked - 4), read(50)}}}});
		const bool in_time = unlocked < 138;
		EXPECT_EQ(order(past), in_time ? "101" : "11") << unlocked;
		EXPECT_EQ(past.results[0].at(1).faults, in_time ? 0 : NO_GRANT) << unlocked;
	}
}

TEST(Sn74ls2001Bus, FixedPriorityServesTheLowestNumberFirst)
{
	for (const priority_scheme scheme : {PRIORITY_SERIAL, PRIORITY_PARALLEL})
	{
		EXPECT_EQ(order(run_on_rendezvous({std::vector(16, reader(1)), scheme})), "0123456789abcdef");
		EXPECT_EQ(order(run_on_rendezvous({std::vector(3, reader(3)), scheme})), "000111222");
	}
}

TEST(Sn74ls2001Bus, AHigherPriorityTakesOverAtTheEndOfACycle)
{
	const history past = run_on_rendezvous({{{{read(5)}}, reader(4)}});
	EXPECT_THAT(ends(past, 0), ElementsAre(10));
	EXPECT_THAT(ends(past, 1), ElementsAre(4, 6, 8, 13));
}

TEST(Sn74ls2001Bus, FixedPriorityCanStarve)
{
	for (const priority_scheme scheme : {PRIORITY_SERIAL, PRIORITY_PARALLEL})
		EXPECT_THAT(run_on_rendezvous({{reader(300), reader(1)}, scheme}).results[1], IsEmpty());
}

TEST(Sn74ls2001Bus, RotationServesEveryMasterInTurn)
{
	EXPECT_EQ(order(run_on_rendezvous({std::vector(3, reader(3)), PRIORITY_ROTATING})), "012012012");
	EXPECT_EQ(
		order(run_on_rendezvous({std::vector(16, reader(2)), PRIORITY_ROTATING})), "0123456789abcdef0123456789abcdef");
	EXPECT_EQ(order(run_on_rendezvous({{reader(4), {.hz = 0}, reader(2)}, PRIORITY_ROTATING})), "020200");
}

TEST(Sn74ls2001Bus, RotationPutsTheSenderOfAVectorLast)
{
	const master late = {{read(10)}};
	EXPECT_EQ(order(run_on_rendezvous({{late, {}, late}, PRIORITY_ROTATING})), "02");
	EXPECT_EQ(order(run_on_rendezvous({{late, {{mode(IRQI)}}, late}, PRIORITY_ROTATING})), "20");
}

TEST(Sn74ls2001Bus, LockKeepsCyclesTogetherUnderEveryScheme)
{
	for (const priority_scheme scheme : {PRIORITY_SERIAL, PRIORITY_PARALLEL, PRIORITY_ROTATING})
	{
		const auto with = [scheme](uint16_t bits)
		{ return order(run_on_rendezvous({{{{read(3)}}, {{mode(bits), read(), write(1, 9), mode(0)}}}, scheme})); };
		EXPECT_EQ(with(0), "101");
		EXPECT_EQ(with(LOCK), "110");
	}
}

TEST(Sn74ls2001Bus, TheLockFlagOfACycleIsIgnored)
{
	EXPECT_EQ(order(run_on_rendezvous({{{{read(3)}}, {{{.flags = BUS_LOCK}, write(1, 9)}}}})), "101");
}

TEST(Sn74ls2001Bus, ASlowMasterGetsReadyOnItsOwnClock)
{
	// Ticks are halves of BCLK, and the master's clock takes six. BEN comes at 4, READY at 6.
	const history past = run_on_rendezvous({{{{read(), read()}, 1000000}}});
	EXPECT_THAT(past.transfers, ElementsAre(transfer{4}, transfer{12}));
	EXPECT_THAT(past.results[0], ElementsAre(result{12}, result{24}));
}

TEST(Sn74ls2001Bus, OnlyTheMasterThatAVectorNamesLatchesIt)
{
	const master listener = {{mode(RECEIVE), mode(RECEIVE, 20)}};
	const history past = run_on_rendezvous({{listener, listener, {{mode(IRQI | 0x15, 10)}}}});
	EXPECT_EQ(past.results[0].at(1).latched, std::nullopt);
	EXPECT_EQ(past.results[1].at(1).latched, (latch{12 * CLOCK, 0x15}));
	EXPECT_THAT(past.transfers, IsEmpty());
}

TEST(Sn74ls2001Bus, TheLatchKeepsTheFirstVectorAndARepeatBringsTheOther)
{
	const master listener = {{mode(RECEIVE), mode(RECEIVE, 20), mode(0), mode(RECEIVE), mode(RECEIVE, 200)}};
	const history past = run_on_rendezvous({{listener, {{mode(IRQI | 1), mode(0, 10)}}, {{mode(IRQI | 2)}}}});
	EXPECT_EQ(past.results[0].at(1).latched, (latch{2 * CLOCK, 1}));
	EXPECT_EQ(past.results[0].at(3).latched, std::nullopt);
	EXPECT_EQ(past.results[0].at(4).latched, (latch{(3 + 128) * CLOCK, 2}));
}

TEST(Sn74ls2001Bus, VectorsOnSuccessiveClocksBothArrive)
{
	// The sender owns the bus, so it goes on asking through its first vector.
	const master listener = {{mode(RECEIVE), mode(RECEIVE, 20)}};
	const master sender = {{read(), mode(IRQI | 0x01), mode(0, 1), mode(IRQI | 0x12)}};
	const history past = run_on_rendezvous({{listener, listener, sender}});
	EXPECT_EQ(past.results[0].at(1).latched, (latch{5 * CLOCK, 0x01}));
	EXPECT_EQ(past.results[1].at(1).latched, (latch{6 * CLOCK, 0x12}));
}

TEST(Sn74ls2001Bus, ASlowOwnerSendsOnTheBclkThatComesWithCyend)
{
	// The master's clock takes eight ticks. Its second cycle asks at 16, and has READY at 24 and CYEND at 28.
	const master sender = {{read(), mode(IRQI | RECEIVE), read(), mode(RECEIVE)}, 750000};
	EXPECT_EQ(run_on_rendezvous({{sender}}).results[0].at(3).latched, (latch{28, 0}));
}

TEST(Sn74ls2001Bus, AVectorThatNobodyReceivesIsLost)
{
	const history past = run_on_rendezvous({{{{mode(RECEIVE, 20), mode(RECEIVE, 300)}},
		{{mode(IRQI | 0x01), mode(IRQI | 0xf1, 10)}}}}); // too early for master 0, and then to an empty slot
	EXPECT_EQ(past.results[0].at(1).latched, std::nullopt);
}

void connect_one_master(rendezvous &bus, sn74ls2001_bus &logic)
{
	const sn74ls2001_bus_config config{2, 1, {1}, PRIORITY_SERIAL, false, false, 0};
	sn74ls2001_bus_reset(&logic, &config);
	rendezvous_init(&bus, 1, 0, sn74ls2001_bus_logic(&logic), {nullptr, [](void *, unsigned) {}, nullptr});
}

TEST(Sn74ls2001Bus, AControlReadGivesTheModeAndKeepsIt)
{
	sn74ls2001_bus logic{};
	rendezvous bus{};
	connect_one_master(bus, logic);
	for (const bus_cycle &cycle :
		{bus_cycle{0, TOEN, 0xffff, BUS_CONTROL | BUS_WRITE, 0}, {0, 0, 0xffff, BUS_CONTROL, 0}})
	{
		bus.cycles[0] = cycle;
		rendezvous_post(&bus, 0, 0);
		rendezvous_settle(&bus);
	}
	EXPECT_EQ(bus.cycles[0].data, TOEN);
}

// One master whose vector repeats, so that the bus always has a next step
TEST(Sn74ls2001Bus, TheHorizonStopsABusThatNeverRests)
{
	sn74ls2001_bus logic{};
	rendezvous bus{};
	connect_one_master(bus, logic);
	bus.cycles[0] = {0, IRQI | RECEIVE, 0xffff, BUS_CONTROL | BUS_WRITE, 0};
	rendezvous_post(&bus, 0, 0);
	EXPECT_TRUE(rendezvous_settle(&bus));
	rendezvous_reach(&bus, 0, TIME_NEVER);

	bus.horizon = 2 * CLOCK - 1;
	EXPECT_FALSE(rendezvous_settle(&bus));
	EXPECT_EQ(logic.masters[0].vector_tick, TIME_NEVER);
	bus.horizon = 2 * CLOCK;
	EXPECT_FALSE(rendezvous_settle(&bus));
	EXPECT_EQ(logic.masters[0].vector_tick, 2 * CLOCK);
	bus.horizon = 1000 * CLOCK;
	EXPECT_FALSE(rendezvous_settle(&bus));
	EXPECT_EQ(bus.next_step, 1001 * CLOCK);
}

// Counts the transfers, the two time-outs and the vectors, so that a test can tell that its scenarios had them.
void tally(std::vector<size_t> &counts, const history &past)
{
	counts[0] += past.transfers.size();
	for (const std::vector<result> &results : past.results)
	{
		for (const result &each : results)
		{
			counts[1] += each.faults == BUS_TIMED_OUT;
			counts[2] += each.faults == NO_GRANT;
			counts[3] += each.latched.has_value();
		}
	}
}

void expect_agreement(const std::vector<uint32_t> &rates)
{
	std::vector<size_t> counts(4);
	for (unsigned seed = 0; seed < 40; seed++)
	{
		const scenario plan = random_scenario(seed, rates);
		const history expected = run_in_lockstep(plan);
		tally(counts, expected);
		for (const schedule &how : {schedule{seed, 1000}, {seed + 1, 7}, {seed + 2, 1}, {seed + 3, 50, true}})
		{
			SCOPED_TRACE("seed " + std::to_string(seed) + ", quantum " + std::to_string(how.quantum));
			const history past = run_on_rendezvous(plan, how);
			ASSERT_EQ(past.transfers, expected.transfers);
			ASSERT_EQ(past.results, expected.results);
		}
	}
	EXPECT_THAT(counts, Each(Gt(20U)));
}

TEST(Sn74ls2001BusLockstep, AgreesWithEqualClocks)
{
	expect_agreement({3000000});
}

// Here a fall of LCLK can come with a rise of BCLK.
TEST(Sn74ls2001BusLockstep, AgreesWithClocksThatShareEdges)
{
	expect_agreement({1000000, 2000000, 4000000, 8000000});
}

TEST(Sn74ls2001BusLockstep, AgreesWithUnrelatedClocks)
{
	expect_agreement({3000000, 4000000, 5000000, 7000000});
}

TEST(Sn74ls2001BusLockstep, AgreesWhenTicksAreNanoseconds)
{
	expect_agreement({3000000, 3579545, 4772727, 7372800});
}

// Edges 10 ns apart, which rounding often brings together
TEST(Sn74ls2001BusLockstep, AgreesAtTheHighestRates)
{
	expect_agreement({WAVE_MAX_HZ, WAVE_MAX_HZ - 1, 33333333});
}

} // anonymous namespace

} // namespace ebus
