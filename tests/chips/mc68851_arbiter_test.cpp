// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Numbers such as #37 are those of the technical summary's AC specifications.

#include "chips/mc68851_arbiter.h"

#include "mc68851_fixture.h"

#include "chips/dma_channel.h"
#include "support/dice.h"

namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

constexpr unsigned DMA = MC68851_FC_DMA | USER;
constexpr double NEVER = 100;

class Mc68851Arbiter : public mc68851_test
{
protected:
	Mc68851Arbiter()
	{
		mc68851_arbiter_reset(&arbiter);
		m68000_arbiter_reset(&cpu);
		enable();
		map_pages(100, U | M);
	}

	unsigned outputs() const { return arbiter.pins & MC68851_ARBITER_OUTPUTS; }

	void clock(unsigned inputs)
	{
		mc68851_arbiter_drive(&arbiter, inputs);
		mc68851_arbiter_clock(&arbiter, &chip);
	}

	// The inputs change on a rising edge. Returns the clocks until the pin has the level.
	double clocks_until(unsigned pin, bool level, unsigned inputs)
	{
		for (unsigned edges = 0; edges < NEVER; edges++)
		{
			clock(inputs);
			if (bool(outputs() & pin) == level)
				return edges + 0.5;
		}
		return NEVER;
	}

	mc68851_cycle begin(uint32_t address, mc68851_access access = MC68851_READ, unsigned fc = USER)
	{
		return mc68851_arbiter_begin_cycle(&arbiter, &chip, address, fc, access, &physical);
	}

	// From one rising edge to the next, with the CPU's own unit wired as the summary says
	void clock_with_cpu(unsigned inputs, bool skip_at_rest = false)
	{
		const auto drive_cpu = [&](uint64_t now)
		{
			const bool br = (inputs & MC68851_LBRI) || (outputs() & MC68851_LBRO);
			const bool bgack = (inputs & MC68851_LBGACK) || (outputs() & MC68851_PULLS_LBGACK);
			m68000_arbiter_drive(&cpu, now, (br ? M68000_BR : 0) | (bgack ? M68000_BGACK : 0));
		};
		drive_cpu(cpu.now);
		const unsigned all = inputs | (cpu.pins & M68000_BG ? MC68851_LBGI : 0);
		const bool changed = (all ^ std::exchange(m_inputs, all)) & ~unsigned(MC68851_LAS | MC68851_RMC_PIN);
		if (!skip_at_rest || changed || !mc68851_arbiter_is_at_rest(&arbiter))
			clock(all);
		drive_cpu(cpu.now + 1);
		m68000_arbiter_advance(&cpu, cpu.now + 1);
	}

	std::vector<unsigned> trace_of_three_masters(unsigned seed, bool skip_at_rest);

	mc68851_arbiter arbiter{};
	m68000_arbiter cpu{};
	uint32_t physical = 0;

private:
	static dma_answer logical_transfer(void *context, uint32_t address, bool write, uint16_t *word);
	static dma_answer physical_transfer(void *context, uint32_t address, bool write, uint16_t *word);

	unsigned m_inputs = 0;
	uint64_t m_cycle_ends = 0;
};

const auto SYNCHRONISED = AllOf(Ge(1.5), Le(3.5));

TEST_F(Mc68851Arbiter, ThePhysicalBusIsLentWithTheSheetsDelays)
{
	EXPECT_THAT(clocks_until(MC68851_PBG, true, MC68851_PBR), SYNCHRONISED); // #35
	EXPECT_THAT(clocks_until(MC68851_PBG, false, 0), SYNCHRONISED);          // #36
	EXPECT_TRUE(mc68851_arbiter_has_physical_bus(&arbiter));

	clocks_until(MC68851_PBG, true, MC68851_PBR);
	EXPECT_THAT(clocks_until(MC68851_PBG, false, MC68851_PBR | MC68851_PBGACK), SYNCHRONISED);               // #37
	EXPECT_THAT(clocks_until(MC68851_PBG, true, MC68851_PBR | MC68851_PBGACK), AllOf(Ge(1), Le(NEVER - 1))); // #39
	EXPECT_FALSE(mc68851_arbiter_has_physical_bus(&arbiter));
}

TEST_F(Mc68851Arbiter, APulseOrGapOfOneClockInPbrIsStretched)
{
	const auto clocks_unlike = [this](unsigned usual)
	{
		for (unsigned edge = 0; edge < 8; edge++)
			clock(usual);
		const unsigned level = outputs() & MC68851_PBG;
		unsigned unlike = 0;
		for (unsigned edge = 0; edge < 8; edge++)
		{
			clock(edge ? usual : usual ^ MC68851_PBR);
			unlike += (outputs() & MC68851_PBG) != level;
		}
		return unlike;
	};
	EXPECT_THAT(clocks_unlike(0), AllOf(Ge(1.5), Le(3)));           // #39A and #36
	EXPECT_THAT(clocks_unlike(MC68851_PBR), AllOf(Ge(1.5), Le(3))); // #39 and #35
}

TEST_F(Mc68851Arbiter, RmcWithholdsThePhysicalGrant)
{
	EXPECT_EQ(clocks_until(MC68851_PBG, true, MC68851_PBR | MC68851_RMC_PIN), NEVER);
	EXPECT_TRUE(mc68851_arbiter_has_physical_bus(&arbiter));
	EXPECT_LE(clocks_until(MC68851_PBG, true, MC68851_PBR), 3.5);
}

TEST_F(Mc68851Arbiter, ChoiceALockedSequenceThatLacksThePhysicalBusWithholdsNothing)
{
	clocks_until(MC68851_PBG, true, MC68851_PBR);
	clocks_until(MC68851_PBG, false, MC68851_PBR | MC68851_PBGACK);
	EXPECT_LT(clocks_until(MC68851_PBG, true, MC68851_PBR | MC68851_PBGACK | MC68851_RMC_PIN), NEVER);
}

TEST_F(Mc68851Arbiter, ASearchBeginsSoonAfterThePhysicalBusComesBack)
{
	begin(0);
	ASSERT_EQ(clocks_until(MC68851_PAS, true, MC68851_PBGACK), NEVER);
	ASSERT_EQ(clocks_until(MC68851_PAS, true, MC68851_PBGACK | MC68851_LBGI), NEVER);
	EXPECT_THAT(clocks_until(MC68851_PAS, true, MC68851_LBGI), AllOf(Ge(0.5), Le(2.5))); // #43
}

TEST_F(Mc68851Arbiter, ThePhysicalGrantComesDuringASearchButPasStays)
{
	begin(0);
	clocks_until(MC68851_PAS, true, MC68851_LBGI);
	EXPECT_THAT(clocks_until(MC68851_PBG, true, MC68851_PBR), SYNCHRONISED); // #35A
	EXPECT_EQ(outputs(), MC68851_PBG | MC68851_PAS | MC68851_PULLS_LBGACK);
}

TEST_F(Mc68851Arbiter, TheLogicalGrantIsPassedOnOnlyWhileAskedFor)
{
	EXPECT_EQ(clocks_until(MC68851_LBGO, true, MC68851_LBRI), NEVER);
	EXPECT_THAT(clocks_until(MC68851_LBGO, true, MC68851_LBRI | MC68851_LBGI), SYNCHRONISED); // #71
	EXPECT_THAT(clocks_until(MC68851_LBGO, false, MC68851_LBGI), SYNCHRONISED);               // #72
	clocks_until(MC68851_LBGO, true, MC68851_LBRI | MC68851_LBGI);
	EXPECT_THAT(clocks_until(MC68851_LBGO, false, MC68851_LBRI), SYNCHRONISED); // #75
}

TEST_F(Mc68851Arbiter, AMissIsRelinquishedSearchedAndRetried)
{
	EXPECT_EQ(begin(0x3004), MC68851_CYCLE_RETRY);
	EXPECT_EQ(outputs(), MC68851_LBRO | MC68851_HALT);
	EXPECT_EQ(clocks_until(MC68851_PULLS_LBGACK, true, 0), NEVER);
	EXPECT_FALSE(is_cached(0x3004));

	EXPECT_THAT(clocks_until(MC68851_PULLS_LBGACK, true, MC68851_LBGI), SYNCHRONISED); // #77
	EXPECT_EQ(outputs(), MC68851_PULLS_LBGACK | MC68851_PAS);
	clocks_until(MC68851_PULLS_LBGACK, false, 0);
	EXPECT_EQ(begin(0x3004), MC68851_CYCLE_RUNS);
	EXPECT_EQ(physical, 0x803004U);
}

TEST_F(Mc68851Arbiter, ASearchThatReadsNoTableStillGivesTheBusBack)
{
	enable(TWO_LEVELS, NO_LIMIT | PAGE);
	ASSERT_EQ(begin(0x3004), MC68851_CYCLE_RETRY);
	ASSERT_LT(clocks_until(MC68851_PULLS_LBGACK, true, MC68851_LBGI), NEVER);
	EXPECT_LT(clocks_until(MC68851_PULLS_LBGACK, false, 0), NEVER);
	EXPECT_EQ(begin(0x3004), MC68851_CYCLE_RUNS);
}

TEST_F(Mc68851Arbiter, ComesToRestUnderAnySteadyLogicalInputs)
{
	for (unsigned inputs = 0; inputs <= (MC68851_LBRI | MC68851_LBGI | MC68851_LBGACK); inputs++)
	{
		for (unsigned edge = 0; edge < 4; edge++)
			clock(inputs);
		EXPECT_TRUE(mc68851_arbiter_is_at_rest(&arbiter)) << inputs;
	}
}

TEST_F(Mc68851Arbiter, ALockedMissIsABusErrorAndAFirstWriteIsRetried)
{
	map_pages(1);
	EXPECT_EQ(begin(0, MC68851_RMC), MC68851_CYCLE_BUS_ERROR);
	EXPECT_EQ(outputs(), 0U);
	cycle(0);
	EXPECT_EQ(begin(0), MC68851_CYCLE_RUNS);
	EXPECT_EQ(begin(0, MC68851_WRITE), MC68851_CYCLE_RETRY);
}

TEST_F(Mc68851Arbiter, ARefusalIsABusErrorWithoutHaltOrLbro)
{
	map_pages(1, U | WP);
	cycle(0);
	cycle(200 << 12);
	EXPECT_EQ(begin(0, MC68851_WRITE), MC68851_CYCLE_BUS_ERROR);
	EXPECT_EQ(begin(200 << 12), MC68851_CYCLE_BUS_ERROR);

	set(MC68851_AC, 0x10);
	set(MC68851_CAL, 0x80);
	EXPECT_EQ(begin(0x1000), MC68851_CYCLE_BUS_ERROR);
	EXPECT_EQ(outputs(), 0U);
}

TEST_F(Mc68851Arbiter, ACycleThatIsNotTranslatedNeedsNoSearch)
{
	EXPECT_EQ(begin(0x22000, MC68851_READ, MC68851_FC_CPU_SPACE), MC68851_CYCLE_RUNS);
	EXPECT_EQ(physical, 0x22000U);
	set(MC68851_TC, 0);
	EXPECT_EQ(begin(0x1234), MC68851_CYCLE_RUNS);
	EXPECT_EQ(physical, 0x1234U);
}

TEST_F(Mc68851Arbiter, ASearchThatIsWantedWhenTranslationEndsLoadsNothingAndLetsGo)
{
	begin(0);
	set(MC68851_TC, 0);
	EXPECT_LT(clocks_until(MC68851_PULLS_LBGACK, true, MC68851_LBGI), NEVER);
	EXPECT_LT(clocks_until(MC68851_PULLS_LBGACK, false, 0), NEVER);
	EXPECT_EQ(outputs(), 0U);
	EXPECT_EQ(chip.valid, 0U);
}

TEST_F(Mc68851Arbiter, ASearchWaitsForEveryOtherMaster)
{
	for (const unsigned other : {MC68851_LBRI, MC68851_LBGACK, MC68851_LAS, MC68851_PBGACK})
	{
		run(0x2400); // PFLUSHA
		clocks_until(MC68851_PAS, true, other);
		begin(0);
		EXPECT_EQ(clocks_until(MC68851_PAS, true, MC68851_LBGI | other), NEVER) << other;
		EXPECT_FALSE(is_cached(0));
		EXPECT_LT(clocks_until(MC68851_PAS, true, MC68851_LBGI), NEVER);
		EXPECT_TRUE(is_cached(0));
		clocks_until(MC68851_PAS, false, 0);
	}
}

TEST_F(Mc68851Arbiter, ASearchYieldsToAnAcknowledgeThatIsNotYetSynchronised)
{
	clocks_until(MC68851_PAS, true, MC68851_LBGI);
	begin(0);
	EXPECT_EQ(clocks_until(MC68851_PAS, true, MC68851_LBGI | MC68851_LBGACK), NEVER);
}

TEST_F(Mc68851Arbiter, AHitWaitsWhileThePhysicalBusIsLent)
{
	cycle(0);
	clocks_until(MC68851_PBG, true, MC68851_PBR);
	EXPECT_EQ(begin(0), MC68851_CYCLE_WAITS);
}

TEST_F(Mc68851Arbiter, TheCpusShortcutCostsWhatThePinsDo)
{
	for (const uint32_t marked : {0U, U, U | M})
	{
		for (const mc68851_access access : {MC68851_READ, MC68851_WRITE})
		{
			map_pages(1, marked);
			run(0x2400);
			const unsigned shortcut = mc68851_translate(&chip, 0, USER, access).clocks;

			map_pages(1, marked);
			run(0x2400);
			ASSERT_EQ(begin(0, access), MC68851_CYCLE_RETRY);
			unsigned clocks = 0;
			for (; clocks < 3 || !m68000_arbiter_has_bus(&cpu); clocks++)
				clock_with_cpu(0);
			EXPECT_EQ(clocks + MC68851_TRANSLATION_CLOCKS, shortcut);
		}
	}
}

dma_answer Mc68851Arbiter::logical_transfer(void *context, uint32_t address, bool write, uint16_t *)
{
	Mc68851Arbiter &self = *static_cast<Mc68851Arbiter *>(context);
	const mc68851_cycle outcome = self.begin(address, write ? MC68851_WRITE : MC68851_READ, DMA);
	if (outcome != MC68851_CYCLE_RUNS)
		return outcome == MC68851_CYCLE_WAITS ? DMA_WAIT : DMA_RETRY;
	self.m_cycle_ends = self.cpu.now / 2 + 4;
	return DMA_ANSWERED;
}

dma_answer Mc68851Arbiter::physical_transfer(void *, uint32_t, bool, uint16_t *)
{
	return DMA_ANSWERED;
}

unsigned pin_if(bool asserted, unsigned pin)
{
	return asserted ? pin : 0;
}

// Returns whether it began another transfer.
bool run_at_random(dma_channel &channel, const dma_memory &bus, unsigned inputs, uint64_t now, dice &dice)
{
	const bool begins = channel.phase == DMA_IDLE && dice.one_in(100);
	if (begins)
	{
		dma_channel_write(&channel, now, DMA_SOURCE_HIGH, uint16_t(dice.below(5)));
		dma_channel_write(&channel, now, DMA_SOURCE_LOW, uint16_t(dice.below(16) << 12));
		dma_channel_write(&channel, now, DMA_COUNT, uint16_t(1 + dice.below(4)));
		dma_channel_write(&channel, now, DMA_CONTROL, DMA_RUN | pin_if(dice.one_in(2), DMA_BURST));
	}
	if (inputs & M68000_BG)
		dma_channel_granted(&channel, now - 1);
	if (channel.next_step == now)
		dma_channel_step(&channel, inputs, &bus);
	return begins;
}

// The CPU and a DMA channel on each bus, all at random. No bus may ever have two masters.
std::vector<unsigned> Mc68851Arbiter::trace_of_three_masters(unsigned seed, bool skip_at_rest)
{
	dice dice(seed);
	mc68851_arbiter_reset(&arbiter);
	m68000_arbiter_reset(&cpu);
	m_inputs = 0;
	m_cycle_ends = 0;
	enable();
	map_pages(100, U | M);
	memory[0x30000 + 4 * USER] = ROOT | SHORT;
	set(MC68851_DRP, root(NO_LIMIT | SHORT, 0x30000));

	dma_channel channels[2];
	const dma_memory buses[] = {{logical_transfer, this}, {physical_transfer, this}};
	for (dma_channel &channel : channels)
		dma_channel_reset(&channel);

	std::vector<unsigned> trace;
	unsigned finished = 0;
	uint64_t cpu_cycle_ends = 0;
	for (uint64_t now = 0; now < 20000; now++)
	{
		const unsigned own = outputs();
		const unsigned strobe = pin_if(now < m_cycle_ends, M68000_AS);
		const unsigned inputs[] = {strobe | pin_if(own & MC68851_LBGO, M68000_BG) |
				pin_if(own & MC68851_PULLS_LBGACK, M68000_BGACK) | pin_if(own & MC68851_HALT, DMA_HALT),
			strobe | pin_if(own & MC68851_PBG, M68000_BG) | pin_if(own & MC68851_PAS, M68000_AS)};
		for (unsigned n = 0; n < 2; n++)
			finished += run_at_random(channels[n], buses[n], inputs[n], now, dice);
		if (now >= m_cycle_ends && m68000_arbiter_has_bus(&cpu) && !(outputs() & MC68851_HALT) &&
			begin(dice.below(100) << 12) == MC68851_CYCLE_RUNS)
		{
			cpu_cycle_ends = m_cycle_ends = now + 4 + dice.below(8);
		}

		const unsigned logical = dma_channel_outputs(&channels[0]);
		const unsigned other = dma_channel_outputs(&channels[1]);
		EXPECT_LE((now < cpu_cycle_ends) + bool(logical & M68000_BGACK) + bool(own & MC68851_PULLS_LBGACK), 1) << now;
		EXPECT_LE((now < m_cycle_ends) + bool(other & M68000_BGACK) + bool(own & MC68851_PAS), 1) << now;
		clock_with_cpu(pin_if(logical & M68000_BR, MC68851_LBRI) | pin_if(logical & M68000_BGACK, MC68851_LBGACK) |
				pin_if(other & M68000_BR, MC68851_PBR) | pin_if(other & M68000_BGACK, MC68851_PBGACK) |
				pin_if(now < m_cycle_ends, MC68851_LAS) | pin_if(now + 4 < cpu_cycle_ends, MC68851_RMC_PIN),
			skip_at_rest);
		trace.push_back(outputs());
	}
	EXPECT_GT(finished, 150U);
	return trace;
}

TEST_F(Mc68851Arbiter, ThreeMastersNeverCollideAndSkippingEdgesAtRestChangesNothing)
{
	for (unsigned seed = 0; seed < 4; seed++)
		EXPECT_TRUE(trace_of_three_masters(seed, false) == trace_of_three_masters(seed, true)) << seed;
}

} // anonymous namespace
