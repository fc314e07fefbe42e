// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// VMEbus arbitration on the rendezvous. The diagrams are drawn from docs/chips/vmebus.md, with a character for each
// clock.

#include "vme_model.h"

#include "support/dice.h"
#include "support/tally.h"

#include <gmock/gmock.h>

#include <map>
#include <sstream>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr action READ{};
constexpr action HOLD{.flags = BUS_CONTROL | BUS_WRITE, .data = VME_BUS_HOLD};
constexpr action LET_GO{.flags = BUS_CONTROL | BUS_WRITE};
constexpr action STATUS{.flags = BUS_CONTROL};

constexpr action after(unsigned pause, action what = READ)
{
	what.pause = pause;
	return what;
}

vme_bus_config crate(vme_bus_arbitration arbitration, std::initializer_list<vme_bus_requester> requesters)
{
	vme_bus_config config{arbitration, 6, {}};
	std::ranges::copy(requesters, config.requesters);
	return config;
}

// Runs the scripts, and notes the pins after everything that the logic does.
class recording
{
public:
	recording(const vme_bus_config &config, const scripts &masters, const schedule &how = {})
		: m_count(masters.size())
	{
		vme_bus_reset(&m_bus, &config);
		note(0, 0);
		const rendezvous_logic wrapper{pass<&rendezvous_logic::request>, step, this, pass<&rendezvous_logic::answer>};
		m_results = run_on_logic(wrapper, masters, how, [this] { vme_bus_refuse(&m_bus); });
	}

	const history &results() const { return m_results; }
	unsigned steps() const { return m_steps; }
	uint32_t lines(uint64_t clock) const { return at(clock).lines; }

	// The masters, in the order in which their actions ended
	std::string order() const
	{
		std::map<uint64_t, char> by_end;
		for (size_t master = 0; master < m_count; master++)
			for (const result &each : m_results[master])
				by_end[each.end] = char('0' + master);
		std::string digits;
		for (const auto &[end, digit] : by_end)
			digits += digit;
		return digits;
	}

	// A row is a line, a master's pin such as 1.BGIN, or the owner.
	void expect(const std::string &diagram) const
	{
		std::istringstream rows(diagram);
		for (std::string name, drawn; rows >> name >> drawn;)
		{
			std::string seen;
			for (size_t clock = 0; clock < drawn.size(); clock++)
				seen += symbol(at(clock), name);
			EXPECT_EQ(seen, drawn) << name;
		}
	}

private:
	struct sample
	{
		uint32_t lines = 0;
		std::vector<uint32_t> pins;
		bus_holder holder{};
	};

	static char level_of(uint32_t bits, const char *names, const std::string &name)
	{
		std::istringstream words(names);
		for (std::string word; words >> word; bits >>= 1)
		{
			if (word == name)
				return bits & 1 ? '#' : '_';
		}
		return '?';
	}

	static char symbol(const sample &seen, const std::string &name)
	{
		if (name == "owner")
			return seen.holder.owner == BUS_NOBODY ? '_' : char('0' + seen.holder.owner);
		if (name == "locked")
			return seen.holder.locked ? '#' : '_';
		if (name[1] == '.')
			return level_of(seen.pins.at(name[0] - '0'), vme_bus_view.master_pin_names, name.substr(2));
		return level_of(seen.lines, vme_bus_view.line_names, name);
	}

	template <auto Function> static uint64_t pass(void *context, rendezvous *bus, unsigned master, uint64_t now)
	{
		recording &self = *static_cast<recording *>(context);
		return self.note(now, (vme_bus_logic(&self.m_bus).*Function)(&self.m_bus, bus, master, now));
	}

	static uint64_t step(void *context, rendezvous *bus, uint64_t now)
	{
		recording &self = *static_cast<recording *>(context);
		self.m_steps++;
		return self.note(now, vme_bus_logic(&self.m_bus).step(&self.m_bus, bus, now));
	}

	uint64_t note(uint64_t now, uint64_t next_step)
	{
		sample &seen = m_samples[now];
		seen.pins.resize(m_count);
		seen.lines = vme_bus_view.pins(&m_bus, seen.pins.data(), m_count);
		seen.holder = vme_bus_view.holder(&m_bus);
		return next_step;
	}

	const sample &at(uint64_t clock) const { return std::prev(m_samples.upper_bound(clock))->second; }

	size_t m_count;
	vme_bus m_bus{};
	std::map<uint64_t, sample> m_samples;
	history m_results;
	unsigned m_steps = 0;
};

TEST(VmeBus, ALoneMasterAsksIsGrantedAndReleasesWhenDone)
{
	const recording seen(crate(VME_BUS_PRI, {{2, 0}}), {{after(1), after(1)}});
	seen.expect(R"(
		BR2   _##_____##_____
		BG2   __#______#_____
		BBSY  ___####___####_
		AS    ___####___####_
		BCLR  _______________)");
	EXPECT_THAT(seen.results()[0], ElementsAre(result{.end = 7}, result{.end = 14}));
}

TEST(VmeBus, OnlyEdgesThatChangeSomethingAreStepped)
{
	const scripts slow = {{after(5000), after(5000, {.address = LATE + 5})}};
	EXPECT_EQ(recording(crate(VME_BUS_PRI, {{3, 0}}), slow).steps(), 3U + 3);
	EXPECT_EQ(recording(crate(VME_BUS_PRI, {{3, VME_BUS_RELEASE_ON_REQUEST}}), slow).steps(), 3U + 1);
}

TEST(VmeBus, AGrantStopsAtTheFirstSlotThatAsksOnItsLevel)
{
	recording(crate(VME_BUS_PRI, {{3, 0}, {1, 0}, {3, 0}, {3, 0}}), {{}, {READ}, {READ}, {READ}}).expect(R"(
		BR3           #######__________
		BG3           _#____#__________
		0.BGIN        _#____#__________
		2.BGIN        _#____#__________
		3.BGIN        ______#__________
		BR1           ############_____
		BG1           ___________#_____
		1.BGIN        ___________#_____
		2.PULLS_BR    ##_______________
		2.PULLS_BBSY  __####___________
		owner         __2222_3333_1111_)");
}

TEST(VmeBus, AGrantIsNotTakenBackForALaterRequest)
{
	recording(crate(VME_BUS_PRI, {{3, 0}, {0, 0}}), {{after(1)}, {READ}}).expect("owner __1111_0000_");
}

TEST(VmeBus, PriServesTheHighestLevelAndCanStarveTheLowest)
{
	const scripts busy(4, {READ, READ, READ});
	EXPECT_EQ(recording(crate(VME_BUS_PRI, {{0, 0}, {1, 0}, {2, 0}, {3, 0}}), busy).order(), "323232101010");
}

TEST(VmeBus, RrsServesTheLevelsInTurn)
{
	const scripts busy(4, {READ, READ, READ});
	EXPECT_EQ(recording(crate(VME_BUS_RRS, {{0, 0}, {1, 0}, {2, 0}, {3, 0}}), busy).order(), "321032103210");
	EXPECT_EQ(recording(crate(VME_BUS_RRS, {{2, 0}, {2, 0}, {2, 0}, {0, 0}}), busy).order(), "030303121212");
}

TEST(VmeBus, SglServesOnlyLevel3)
{
	const recording seen(crate(VME_BUS_SGL, {{2, 0}, {3, 0}}), {{READ}, {after(3)}});
	seen.expect(R"(
		BR2    ############
		BG2    ____________
		owner  _____1111___)");
	EXPECT_THAT(seen.results()[0], IsEmpty());
}

TEST(VmeBus, ReleaseOnRequestKeepsTheBusUntilAnyLevelAsks)
{
	const vme_bus_config config = crate(VME_BUS_PRI, {{3, VME_BUS_RELEASE_ON_REQUEST}, {0, 0}});
	recording(config, {{READ, after(2)}, {after(14)}}).expect(R"(
		BR3    ##___________________
		BR0    ______________##_____
		AS     __####__####____####_
		owner  __0000000000000_1111_)");
}

TEST(VmeBus, AFairRequesterWaitsUntilItsLineHasBeenFree)
{
	const scripts busy(3, {READ, READ});
	const vme_bus_requester fair{3, VME_BUS_FAIR};
	recording(crate(VME_BUS_SGL, {fair, fair, fair}), busy).expect(R"(
		0.WANTS     ##____###########_______________
		0.PULLS_BR  ##__________#####_______________
		owner       __0000_1111_2222_0000_1111_2222_)");
	EXPECT_EQ(recording(crate(VME_BUS_SGL, {{3, 0}, {3, 0}, {3, 0}}), busy).order(), "010122");
}

TEST(VmeBus, BclrEndsABlockForAHigherLevelOnly)
{
	const scripts masters = {{HOLD, READ, after(2), STATUS}, {after(4)}, {after(11)}};
	const recording seen(crate(VME_BUS_PRI, {{1, 0}, {1, 0}, {2, 0}}), masters);
	seen.expect(R"(
		BR1     _##_###############_____
		BR2     ___________###__________
		BCLR    ___________##___________
		locked  ___##########___________
		owner   ___0000000000_2222_1111_)");
	EXPECT_EQ(seen.results()[0].back().data, VME_BUS_HOLD);
}

TEST(VmeBus, UnderRrsThereIsNoBclrAndABlockRunsToItsEnd)
{
	const scripts masters = {{HOLD, READ, READ, STATUS, LET_GO}, {after(4)}};
	const recording seen(crate(VME_BUS_RRS, {{0, 0}, {3, 0}}), masters);
	seen.expect(R"(
		BCLR   ___________________
		owner  ___0000000000_1111_)");
	EXPECT_EQ(seen.results()[0][3].data, VME_BUS_HOLD | VME_BUS_OWNER);
}

TEST(VmeBus, AReadModifyWriteKeepsAsAndIgnoresBclr)
{
	const scripts masters = {{{.flags = BUS_LOCK}, STATUS, after(1, {.flags = BUS_WRITE, .data = 7})}, {after(3)}};
	const recording seen(crate(VME_BUS_PRI, {{0, 0}, {3, 0}}), masters);
	seen.expect(R"(
		AS     __##########_####_
		BCLR   ___#########______
		owner  __0000000000_1111_)");
	EXPECT_EQ(seen.results()[0][1].data, VME_BUS_OWNER | VME_BUS_ASKED_TO_CLEAR);
	EXPECT_EQ(seen.results()[1][0].data, 7);
}

TEST(VmeBus, OnlyTheOwnersControlWriteEndsItsLock)
{
	const scripts masters = {{{.flags = BUS_LOCK}, after(3, LET_GO)}, {after(6, LET_GO), READ}};
	recording(crate(VME_BUS_PRI, {{3, 0}, {3, 0}}), masters).expect(R"(
		AS     __#######__####_
		owner  __00000000_1111_)");
}

TEST(VmeBus, ALateAnswerStretchesTheCycle)
{
	const recording seen(crate(VME_BUS_PRI, {{3, 0}, {3, 0}}), {{{.address = LATE + 5}}, {READ}});
	seen.expect(R"(
		BERR   _________________
		owner  __000000000_1111_)");
	EXPECT_THAT(seen.results()[0], ElementsAre(result{.end = 11}));
}

TEST(VmeBus, TheTimerCountsFromTheStartOfTheCycleAndEndsALock)
{
	for (const uint32_t address : {NOWHERE, LATE + 6, LATE + 7})
	{
		const scripts masters = {{READ}, {{.flags = BUS_LOCK, .address = address}}, {READ}};
		const recording seen(crate(VME_BUS_PRI, {{3, 0}, {3, 0}, {3, 0}}), masters);
		seen.expect(R"(
			BERR   _____________####______
			owner  __0000_1111111111_2222_)");
		EXPECT_THAT(seen.results()[1], ElementsAre(result{.end = 17, .timed_out = true}));
	}
}

TEST(VmeBus, ASlavesBerrNeedsNoTimer)
{
	const recording seen(crate(VME_BUS_PRI, {{3, 0}}), {{{.address = REFUSED}, {.address = REFUSED + LATE + 2}, READ}});
	seen.expect(R"(
		AS    __####__######__####_
		BERR  __####____####_______)");
	EXPECT_THAT(seen.results()[0], ElementsAre(result{6, 0, true}, result{14, 0, true}, result{20, 0, false}));
}

TEST(VmeBus, ARefusedWriteIsStillAWrite)
{
	const vme_bus_config config = crate(VME_BUS_PRI, {{3, 0}});
	vme_bus logic{};
	vme_bus_reset(&logic, &config);
	const auto refuse = [](void *context, bus_cycle *)
	{
		vme_bus_refuse(static_cast<vme_bus *>(context));
		return true;
	};
	rendezvous bus{};
	rendezvous_init(&bus, 1, 0, vme_bus_logic(&logic), {refuse, [](void *, unsigned) {}, &logic});
	bus.cycles[0].flags = BUS_WRITE;
	rendezvous_post(&bus, 0, 0);
	rendezvous_settle(&bus);
	EXPECT_EQ(bus.cycles[0].flags, BUS_WRITE | BUS_TIMED_OUT);
}

TEST(VmeBus, SixtyFourFairMastersTakeTurnsInOrderOfSlot)
{
	vme_bus_config config = crate(VME_BUS_SGL, {});
	std::ranges::fill(config.requesters, vme_bus_requester{3, VME_BUS_FAIR});
	const recording seen(config, scripts(64, {READ, READ}));
	for (unsigned slot = 0; slot < 64; slot++)
		EXPECT_THAT(seen.results()[slot], ElementsAre(result{6 + 5 * slot}, result{6 + 5 * (64 + slot)})) << slot;
}

vme_bus_config random_crate(dice &dice)
{
	vme_bus_config config{vme_bus_arbitration(dice.below(3)), TIMEOUT, {}};
	const unsigned levels = config.arbitration == VME_BUS_SGL ? 1 : 1 + dice.below(4);
	for (vme_bus_requester &each : config.requesters)
		each = {uint8_t(3 - dice.below(levels)), uint8_t(dice.below(4))};
	return config;
}

// The answers come late, some of them too late, or are BERR. Some locks end with a control write.
scripts with_awkward_slaves(scripts masters, dice &dice)
{
	for (std::vector<action> &script : masters)
	{
		for (action &each : script)
		{
			if (each.address || (each.flags & BUS_CONTROL))
				continue;
			each.address = (dice.one_in(4) ? LATE + dice.below(TIMEOUT + 3) : 0) + (dice.one_in(12) ? REFUSED : 0);
			each.flags |= dice.one_in(12) ? BUS_LOCK : 0;
		}
	}
	return masters;
}

TEST(VmeBus, AnyScheduleGivesThePlainModelsLinesAndHistory)
{
	tally reached;
	for (unsigned seed = 0; seed < 150; seed++)
	{
		dice dice(seed);
		const vme_bus_config config = random_crate(dice);
		const scripts masters = with_awkward_slaves(random_scripts(seed, seed % 50 ? 1 + seed % 7 : 21), dice);
		std::vector<uint32_t> lines;
		const history expected = vme_model(masters, config).run(lines);

		const recording seen(config, masters, {.seed = seed, .quantum = 1 + dice.below(40), .reload = seed % 4 == 0});
		ASSERT_EQ(seen.results(), expected) << seed;
		uint32_t ever = 0;
		for (size_t clock = 0; clock < lines.size(); ever |= lines[clock++])
			ASSERT_EQ(seen.lines(clock), lines[clock]) << "seed " << seed << ", clock " << clock;
		reached.count("BCLR", ever & VME_BUS_BCLR);
		reached.count("BG0", ever & VME_BUS_BG0);
	}
	reached.expect_at_least(10, {"BCLR", "BG0"});
}

} // anonymous namespace
