// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The conformance suite, for each system of tests/conformance/rig.h in the executable that CONFORMANCE_EMULATOR names.
// Waits are worked out from the stock core's pace and docs/drivers/cpus.md.

#include "support/dice.h"
#include "support/scratch.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace {

using testing::HasSubstr;

constexpr uint64_t CLOCK_NS = 250;
constexpr uint64_t END_NS = 4'000'000;

// Two CPUs that do little but wait, each 200 clocks for a cycle
constexpr char SLOW_PAIR[] = "RIG_CPUS=2 RIG_CYCLE=0 RIG_LONGER=200";

struct report
{
	uint64_t time;
	unsigned cpu;
	unsigned port;
	unsigned value;

	bool operator==(const report &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const report &each)
	{
		return stream << each.time << " ns: CPU " << each.cpu << " port " << each.port << " = " << each.value;
	}
};
using history = std::vector<report>;

std::string emulator()
{
	const char *const path = std::getenv("CONFORMANCE_EMULATOR");
	return std::filesystem::absolute(path ? path : "build/multimaster-quick");
}

std::vector<std::string> cores()
{
	std::vector<std::string> names;
	std::istringstream list(scratch().run("'" + emulator() + "' -listfull 'conform_*'").out);
	for (std::string word; list >> word;)
	{
		if (word.starts_with("conform_"))
			names.push_back(word.substr(word.find('_') + 1));
	}
	return names;
}

std::string event(uint64_t time, const std::string &action, unsigned value)
{
	return std::to_string(time) + " " + action + " " + std::to_string(value) + " ";
}

std::string pulse(uint64_t time, const std::string &line, uint64_t length)
{
	return event(time, line, 1) + event(time + length, line, 0);
}

std::vector<uint64_t> times_of(
	const history &all, unsigned cpu, unsigned port = 0, uint64_t from = 0, uint64_t to = END_NS)
{
	std::vector<uint64_t> times;
	for (const report &each : all)
	{
		if (each.cpu == cpu && each.port == port && each.time >= from && each.time < to)
			times.push_back(each.time);
	}
	return times;
}

// The intervals between reports, once the loop has settled
std::set<uint64_t> periods(const std::vector<uint64_t> &times)
{
	std::set<uint64_t> found;
	for (size_t index = 3; index < times.size(); index++)
		found.insert(times[index] - times[index - 1]);
	return found;
}

class bench
{
public:
	bench(std::string program, std::string system)
		: m_program(std::move(program))
		, m_system(std::move(system))
	{
	}

	outcome run(const std::string &settings, const std::string &events = "", const std::string &options = "") const
	{
		return m_folder.run("unset DISPLAY ${!MULTIMASTER_@}; SDL_VIDEODRIVER=dummy " + settings + " RIG_EVENTS='" +
			events + event(END_NS, "end", 0) + "' '" + m_program + "' " + m_system +
			" -nodrc -video none -sound none -nothrottle -noreadconfig -seconds_to_run 3 -state_directory . " +
			options);
	}

	static history history_in(const outcome &result)
	{
		EXPECT_EQ(result.status, 0) << result.err;
		history all;
		std::istringstream lines(result.out);
		for (std::string line; std::getline(lines, line);)
		{
			if (report each{}; std::istringstream(line) >> each.time >> each.cpu >> each.port >> each.value)
				all.push_back(each);
		}
		std::erase_if(all, [](const report &each) { return each.time >= END_NS; });
		return all;
	}

	history under_any_schedule(const std::string &settings, const std::string &events = "") const
	{
		SCOPED_TRACE(settings + " " + events);
		history usual = history_in(run(settings, events));
		EXPECT_FALSE(usual.empty());
		for (const std::string schedule : {"1", "1750 reverse", "0 reverse"})
			expect_same(
				history_in(run(std::string(settings).append(" MULTIMASTER_SCHEDULE='" + schedule + "'"), events)),
				usual, schedule);
		return usual;
	}

	static void expect_same(const history &got, const history &usual, const std::string &note)
	{
		const auto [one, other] = std::ranges::mismatch(got, usual);
		if (one != got.end() && other != usual.end())
			ADD_FAILURE() << note << ": " << *one << ", and not " << *other;
		else
			EXPECT_EQ(got.size(), usual.size()) << note;
	}

	uint64_t stock_period() const
	{
		const std::set<uint64_t> found = periods(times_of(history_in(run("RIG_STOCK=1")), 0));
		EXPECT_EQ(found.size(), 1U);
		return *found.begin();
	}

	bool lacks(const std::string &program) const
	{
		return run("RIG_PROGRAM=" + program).err.find("no such program") != std::string::npos;
	}

	// The lines that a script of the debugger prints after "seen"
	size_t seen_by_debugger(const std::string &settings, const std::string &script, history &all) const
	{
		m_folder.write("script", script + "\ngo\n");
		const outcome result = run(settings, "", "-debug -debugger none -debugscript script");
		all = history_in(result);
		m_folder.write("said", result.out + result.err);
		return std::stoul(m_folder.run("grep -c '^seen' said").out);
	}

	scratch m_folder;

private:
	std::string m_program;
	std::string m_system;
};

class Conformance : public testing::TestWithParam<std::string>, public bench
{
protected:
	Conformance()
		: bench(emulator(), "conform_" + GetParam())
	{
	}
};

TEST_P(Conformance, AloneItRunsAsTheStockCoreDoes)
{
	expect_same(under_any_schedule(""), history_in(run("RIG_STOCK=1")), "stock");
}

// The loop has two cycles.
TEST_P(Conformance, ALongerCycleCostsItsExtraClocks)
{
	const uint64_t period = stock_period();
	for (const unsigned extra : {1, 37})
	{
		EXPECT_THAT(periods(times_of(under_any_schedule("RIG_LONGER=" + std::to_string(extra)), 0)),
			testing::ElementsAre(period + 2 * CLOCK_NS * extra));
	}
}

// Read, read, write, write: so both read the same number, and one update of every two is lost.
TEST_P(Conformance, TwoCpusTakeTurnsOnASaturatedBus)
{
	const history all = under_any_schedule(SLOW_PAIR);
	for (const unsigned cpu : {0, 1})
		EXPECT_THAT(periods(times_of(all, cpu)), testing::ElementsAre(4 * CLOCK_NS * 200));
	for (unsigned index = 0; index < all.size(); index++)
		ASSERT_EQ(std::pair(all[index].cpu, all[index].value), std::pair(index % 2, index / 2 + 1));
}

TEST_P(Conformance, ARaceEndsTheSameUnderEverySchedule)
{
	for (const std::string settings : {"RIG_CYCLE=2", "RIG_CYCLE=6 RIG_RULE=1 RIG_DEVICE=1",
			 "RIG_RULE=2 RIG_CYCLE=3 RIG_BUS_HZ=3579545", "RIG_RULE=3 RIG_DELAY=3 RIG_BUS_HZ=1000000 RIG_DEVICE=1"})
		under_any_schedule("RIG_CPUS=4 " + settings);
}

// A round takes 800 clocks, so 2,000 are enough to finish the instruction and reach the handler.
TEST_P(Conformance, AnInterruptDuringAWaitIsTakenAfterIt)
{
	dice random(1);
	std::string events;
	std::vector<uint64_t> moments;
	for (uint64_t start = 300'000; start < 3'400'000; start += 500'000)
		events += pulse(moments.emplace_back(start + random.below(200'000)), "edge", 250'000);
	const std::vector<uint64_t> taken = times_of(under_any_schedule(SLOW_PAIR, events), 0, 1);
	ASSERT_EQ(taken.size(), moments.size());
	for (size_t index = 0; index < moments.size(); index++)
		EXPECT_THAT(taken[index],
			testing::AllOf(testing::Gt(moments[index] - CLOCK_NS), testing::Lt(moments[index] + 200'000)));
	under_any_schedule("RIG_CPUS=3 RIG_CYCLE=2 RIG_DEVICE=1", events);
}

TEST_P(Conformance, ResetOrHaltDuringAWaitLeavesTheBusToTheOthers)
{
	for (const std::string line : {"reset", "halt"})
	{
		const history all = under_any_schedule(SLOW_PAIR, pulse(1'012'345, line, 1'500'000));
		EXPECT_THAT(times_of(all, 0, 0, 1'020'000, 2'512'345), testing::IsEmpty());
		EXPECT_GE(times_of(all, 1, 0, 1'200'000, 2'500'000).size(), 9U) << "alone, a round takes under 550 clocks";
		EXPECT_THAT(periods(times_of(all, 0, 0, 2'512'345)), testing::ElementsAre(4 * CLOCK_NS * 200));

		dice random(2);
		std::string events;
		for (uint64_t start = 100'000; start < 3'500'000; start += 200'000)
			events += pulse(start + random.below(90'000), line, 1 + random.below(random.one_in(2) ? 90'000 : 900));
		under_any_schedule(SLOW_PAIR, events);
		under_any_schedule("RIG_CPUS=4 RIG_CYCLE=3 RIG_DEVICE=1 RIG_BUS_HZ=5000000", events);
	}
}

TEST_P(Conformance, TheCpusClockAndTheBussMayChange)
{
	const history slower = under_any_schedule("", event(2'000'100, "clock", 2'000'000));
	EXPECT_THAT(periods(times_of(slower, 0, 0, 2'000'100)), testing::ElementsAre(2 * stock_period()));

	const history faster = under_any_schedule(SLOW_PAIR, event(1'000'100, "bus", 8'000'000));
	EXPECT_THAT(periods(times_of(faster, 0, 0, 1'000'100)), testing::ElementsAre(2 * CLOCK_NS * 200));

	const std::string events = event(500'001, "clock", 3'579'545) + event(1'200'345, "bus", 2'457'600) +
		event(2'000'789, "clock", 10'000'000) + event(3'000'000, "bus", 16'000'000);
	under_any_schedule(SLOW_PAIR, events);
	under_any_schedule("RIG_CPUS=4 RIG_CYCLE=3 RIG_DEVICE=1", events);
}

TEST_P(Conformance, ALockedInstructionKeepsTheBus)
{
	if (lacks("locked"))
		GTEST_SKIP() << "it has none";
	for (const std::string settings : {"RIG_CYCLE=1", "RIG_CYCLE=4 RIG_RULE=2"})
	{
		const history all = under_any_schedule("RIG_PROGRAM=locked RIG_CPUS=3 " + settings);
		EXPECT_GT(all.size(), 10U);
		for (unsigned index = 0; index < all.size(); index++)
			ASSERT_EQ(all[index].value, (index + 1) % 256) << all[index];
	}
}

// Some pulses last until the CPU sleeps again, so that it finds the interrupt already there.
TEST_P(Conformance, SleepAndLongInstructionsDoNotShowTheQuantum)
{
	if (lacks("sleep"))
		GTEST_SKIP() << "it has no such program";
	std::string events;
	for (uint64_t start = 100'000; start < 3'000'000; start += 700'123)
		events += pulse(start, "level", start % 2 ? 20'000 : 500'000);
	EXPECT_GT(under_any_schedule("RIG_PROGRAM=sleep RIG_CPUS=2 RIG_CYCLE=2", events).size(), 6U);
}

TEST_P(Conformance, BreakpointsAndWatchpointsFireOnceAndChangeNothing)
{
	const history plain = history_in(run(SLOW_PAIR));
	const size_t rounds = times_of(plain, 0).size();
	for (const std::string point : {"bpset 200,1", "wpset c000,1,r,1", "wpset c000,1,w,1"})
	{
		history watched;
		const size_t seen = seen_by_debugger(SLOW_PAIR, point + R"(,{printf "seen"; go})", watched);
		EXPECT_THAT(seen, testing::AnyOf(rounds, rounds + 1)) << point;
		expect_same(watched, plain, point);
	}

	// Reading the window from an action takes no part in arbitration.
	history watched;
	EXPECT_GT(seen_by_debugger(SLOW_PAIR, R"(wpset d000,1,w,{b!c000 >= wpdata},{printf "seen"; go})", watched), 0U);
	expect_same(watched, plain, "a read by the debugger");
}

// With four CPUs in order of priority, the last starves. Only a core on a stack of its own may refuse.
TEST_P(Conformance, ASavedStateResumesExactlyOrIsRefused)
{
	for (const std::string settings :
		{"RIG_CPUS=3 RIG_CYCLE=2 RIG_DELAY=9 RIG_DEVICE=1", "RIG_CPUS=4 RIG_RULE=1 RIG_CYCLE=0 RIG_LONGER=200"})
	{
		const std::string changes = event(400'000, "clock", 5'000'000) + event(500'000, "bus", 3'000'000);
		history unbroken = history_in(run(settings, changes + event(1'000'001, "save", 0)));
		m_folder.output_of("rm -rf conform_*");
		const outcome saving = run(settings, changes + event(1'000'001, "save", 1));
		if (m_folder.run("ls conform_*/rig.sta").status != 0)
		{
			EXPECT_THAT(settings, HasSubstr("RIG_RULE=1")) << "on a quiet bus, a save is only put off";
			EXPECT_THAT(saving.err, testing::ContainsRegex("^Cannot save state .* is always in mid-instruction\n$"));
			EXPECT_THAT(GetParam(), testing::Not(testing::AnyOf("z80", "m6502", "m68000")));
			continue;
		}
		expect_same(history_in(saving), unbroken, "while saving");

		const history resumed = history_in(run(
			settings + " MULTIMASTER_SCHEDULE='1750 reverse'", changes + event(1'000'001, "save", 0), "-state rig"));
		ASSERT_GT(resumed.size(), 5U);
		ASSERT_GT(resumed[0].time, 990'000U);
		unbroken.erase(unbroken.begin(), unbroken.end() - std::ptrdiff_t(std::min(resumed.size(), unbroken.size())));
		expect_same(resumed, unbroken, settings);
	}
}

// The Z80's loop takes 38 clocks. Each controller needs at least 6 for each of 64 bytes, and has the bus throughout.
TEST(MamesDma, AControllerIsASlaveToItsProgrammerAndThenAMaster)
{
	for (const std::string system : {"dma_z80dma", "dma_i8237"})
	{
		const history all = bench(std::filesystem::absolute("build/multimaster-quick"), system).under_any_schedule("");
		const auto copied = std::ranges::find(all, 99U, &report::value);
		ASSERT_NE(copied, all.end()) << system;
		EXPECT_LE(copied - all.begin(), 2) << system;
		EXPECT_GT(copied->time, CLOCK_NS * (64 * 6 + 13 * 59)) << system;
		EXPECT_THAT(periods(times_of(all, 0)), testing::ElementsAre(38 * CLOCK_NS)) << system;
	}
}

INSTANTIATE_TEST_SUITE_P(Core, Conformance, testing::ValuesIn(cores()), [](const auto &each) { return each.param; });

} // anonymous namespace
