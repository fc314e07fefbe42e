// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the SN74LS2001 data sheet, or from docs/chips/sn74ls2001.md where a test's name begins with
// Choice.

#include "chips/sn74ls2001.h"

#include "sn74ls2001_stimulus.h"

#include <gmock/gmock.h>

#include <string>
#include <tuple>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr unsigned RESET = SN74LS2001_RESET;
constexpr unsigned BRQ = SN74LS2001_BRQ;
constexpr unsigned CYEND = SN74LS2001_CYEND;
constexpr unsigned LOCK = SN74LS2001_LOCK;
constexpr unsigned IRQI = SN74LS2001_IRQI;
constexpr unsigned TOEN = SN74LS2001_TOEN;
constexpr unsigned TRACK = SN74LS2001_TRACK;
constexpr unsigned GRANTIN = SN74LS2001_GRANTIN;
constexpr unsigned BRQIN = SN74LS2001_BRQIN;
constexpr unsigned BUSYN = SN74LS2001_BUSYN;

constexpr unsigned LCLK_RISES = SN74LS2001_LCLK_RISES;
constexpr unsigned LCLK_FALLS = SN74LS2001_LCLK_FALLS;
constexpr unsigned BCLK = SN74LS2001_BCLK_RISES;
constexpr unsigned LCLK = LCLK_RISES | LCLK_FALLS;
constexpr unsigned BOTH = LCLK | BCLK;

// What an owner sees while nobody outranks it
constexpr unsigned OWNED = GRANTIN | BUSYN;

class Sn74ls2001 : public testing::Test
{
protected:
	using changes = std::vector<std::string>;

	Sn74ls2001() { sn74ls2001_reset(&m_chip); }

	// Sets the inputs, and gives the edges `count` times. Returns the changes of the outputs, such as "2 +BEN" for the
	// second time, or "0 -TO" for one that needed no edge.
	changes run(unsigned inputs, unsigned edges = 0, unsigned count = 1)
	{
		changes seen;
		for (unsigned time = 0; time <= count; time++)
		{
			const unsigned before = m_chip.pins;
			if (time)
				sn74ls2001_clock(&m_chip, edges);
			else
				sn74ls2001_drive(&m_chip, inputs);
			note(seen, time, before);
		}
		return seen;
	}

	void take_bus()
	{
		run(RESET);
		run(BRQ | GRANTIN, BCLK, 2);
		run(OWNED);
	}

	sn74ls2001 m_chip{};

private:
	void note(changes &seen, unsigned time, unsigned before) const
	{
		const auto check = [&](unsigned pin, const char *name)
		{
			if ((before ^ m_chip.pins) & pin)
				seen.push_back(std::to_string(time) + (m_chip.pins & pin ? " +" : " -") + name);
		};
		check(SN74LS2001_PBRQ, "PBRQ");
		check(SN74LS2001_BEN, "BEN");
		check(SN74LS2001_INTE, "INTE");
		check(SN74LS2001_READY, "READY");
		check(SN74LS2001_TO, "TO");

		// GRANTOUT is left out of the list, since it must always be low just while PBRQ is.
		EXPECT_NE(!(m_chip.pins & SN74LS2001_GRANTOUT), !(m_chip.pins & SN74LS2001_PBRQ));
	}
};

TEST_F(Sn74ls2001, StartsWithNoOutputAsserted)
{
	EXPECT_EQ(m_chip.pins, SN74LS2001_GRANTOUT);
	EXPECT_THAT(run(GRANTIN | TOEN, BOTH, 300), IsEmpty());
}

TEST_F(Sn74ls2001, OutputsCannotBeDriven)
{
	sn74ls2001_drive(&m_chip, ~unsigned(SN74LS2001_INPUTS));
	EXPECT_EQ(m_chip.pins, SN74LS2001_GRANTOUT);
}

TEST_F(Sn74ls2001, ResetClearsEveryOutputWithoutAClock)
{
	take_bus();
	run(BRQ | TOEN | OWNED, LCLK, 16);
	EXPECT_THAT(run(RESET | BRQ | TOEN | OWNED), ElementsAre("0 -BEN", "0 -READY", "0 -TO"));
	run(BRQ | IRQI | GRANTIN, BCLK, 2);
	EXPECT_THAT(run(RESET | BRQ | IRQI | GRANTIN), ElementsAre("0 -PBRQ", "0 -INTE"));
}

TEST_F(Sn74ls2001, ResetHoldsTheChipAndForgetsItsCounts)
{
	run(IRQI | GRANTIN, BCLK, 3);
	run(IRQI | BRQ | TOEN, BCLK, 100);
	run(RESET | IRQI | BRQ | TOEN);
	EXPECT_THAT(run(RESET | IRQI | BRQ | TOEN | GRANTIN, BOTH, 300), IsEmpty());
	EXPECT_THAT(run(IRQI | BRQ | TOEN | GRANTIN, BCLK, 2), ElementsAre("1 +PBRQ", "2 +INTE"));
	EXPECT_THAT(run(BRQ | TOEN, BOTH, 100), ElementsAre("1 -INTE"));
}

TEST_F(Sn74ls2001, ChoiceAFreeBusTakesTwoBclk)
{
	EXPECT_THAT(run(BRQ | GRANTIN, BCLK, 10), ElementsAre("1 +PBRQ", "2 -PBRQ", "2 +BEN"));
}

TEST_F(Sn74ls2001, NeedsGrantinAndAFreeBusTogether)
{
	EXPECT_THAT(run(BRQ, BOTH, 10), ElementsAre("1 +PBRQ"));
	EXPECT_THAT(run(BRQ | BUSYN, BOTH, 10), IsEmpty());
	EXPECT_THAT(run(BRQ | BUSYN | GRANTIN, BOTH, 10), IsEmpty());
	EXPECT_THAT(run(BRQ | GRANTIN, BOTH), ElementsAre("1 -PBRQ", "1 +BEN"));
}

TEST_F(Sn74ls2001, AWithdrawnRequestTakesNoBus)
{
	run(BRQ, BCLK);
	EXPECT_THAT(run(GRANTIN, BCLK, 10), ElementsAre("1 -PBRQ"));
}

TEST_F(Sn74ls2001, ChoiceCyendEndsARequest)
{
	run(BRQ, BCLK);
	EXPECT_THAT(run(BRQ | CYEND | GRANTIN, BCLK, 10), ElementsAre("1 -PBRQ"));
}

TEST_F(Sn74ls2001, KeepsTheBusWhileNobodyAsks)
{
	take_bus();
	EXPECT_THAT(run(OWNED | TOEN, BOTH, 300), IsEmpty());
	EXPECT_THAT(run(OWNED | BRQ, BOTH, 10), IsEmpty());
}

TEST_F(Sn74ls2001, LclkDoesNotArbitrate)
{
	EXPECT_THAT(run(BRQ | IRQI | TOEN | GRANTIN, LCLK, 300), IsEmpty());
	run(BRQ | GRANTIN, BCLK);
	EXPECT_THAT(run(BRQ | IRQI | TOEN | GRANTIN, LCLK, 300), IsEmpty());
}

TEST_F(Sn74ls2001, BclkNeitherReadiesNorSurrenders)
{
	take_bus();
	EXPECT_THAT(run(BRQ | TRACK | OWNED, BCLK, 300), IsEmpty());
	EXPECT_THAT(run(BRQ | TOEN | OWNED, BCLK, 300), IsEmpty());
	EXPECT_THAT(run(BRQIN | BUSYN, BCLK, 300), IsEmpty());
}

TEST_F(Sn74ls2001, SurrendersUnderThreeConditionsOnly)
{
	// All 32 sets of the five pins are tried, and these are the ones that must give the bus up.
	const std::vector<unsigned> surrenders = {
		BRQ | CYEND,
		BRQ | CYEND | BRQIN, // outranked at the end of a cycle
		0,
		CYEND,
		BRQIN,
		CYEND | BRQIN, // outranked between cycles
		GRANTIN | BRQIN,
		GRANTIN | BRQIN | CYEND, // asked by a lower priority between cycles
	};
	for (unsigned pins = 0; pins <= SN74LS2001_INPUTS; pins++)
	{
		if (pins & ~(BRQ | CYEND | LOCK | GRANTIN | BRQIN))
			continue;
		take_bus();
		EXPECT_THAT(run(pins | BUSYN, LCLK_RISES | BCLK), IsEmpty()) << pins;
		EXPECT_EQ(run(pins | BUSYN, LCLK_FALLS), std::ranges::count(surrenders, pins) ? changes{"1 -BEN"} : changes{})
			<< pins;
	}
}

TEST_F(Sn74ls2001, LockKeepsTheBusBetweenTwoCycles)
{
	take_bus();
	EXPECT_THAT(run(LOCK | BRQIN | BUSYN | BRQ | CYEND, BOTH), IsEmpty());
	EXPECT_THAT(run(LOCK | BRQIN | BUSYN, BOTH, 300), IsEmpty());
	EXPECT_THAT(run(BRQIN | BUSYN | BRQ, BOTH, 10), IsEmpty());
	EXPECT_THAT(run(BRQIN | BUSYN | BRQ | CYEND, BOTH), ElementsAre("1 -BEN"));
}

TEST_F(Sn74ls2001, LockAloneTakesNoBus)
{
	EXPECT_THAT(run(LOCK | GRANTIN, BOTH, 10), IsEmpty());
	EXPECT_THAT(run(LOCK | GRANTIN | BRQ, BOTH, 2), ElementsAre("1 +PBRQ", "2 -PBRQ", "2 +BEN"));
}

TEST_F(Sn74ls2001, ReadyFollowsTrackAsLclkRises)
{
	take_bus();
	EXPECT_THAT(run(BRQ | OWNED, BOTH, 300), IsEmpty());
	EXPECT_THAT(run(BRQ | OWNED | TRACK, LCLK_FALLS), IsEmpty());
	EXPECT_THAT(run(BRQ | OWNED | TRACK, LCLK_RISES, 5), ElementsAre("1 +READY"));
	EXPECT_THAT(run(BRQ | OWNED, LCLK_RISES), ElementsAre("1 -READY"));
}

TEST_F(Sn74ls2001, CyendClearsReadyWithoutAClock)
{
	take_bus();
	run(BRQ | OWNED | TRACK, LCLK);
	EXPECT_THAT(run(BRQ | OWNED | TRACK | CYEND, LCLK, 5), ElementsAre("0 -READY"));
}

TEST_F(Sn74ls2001, ChoiceAnotherMastersTrackIsIgnored)
{
	EXPECT_THAT(run(BRQ | TRACK | BUSYN, BOTH, 10), ElementsAre("1 +PBRQ"));
}

TEST_F(Sn74ls2001, ChoiceLclkActsBeforeABclkThatComesWithIt)
{
	EXPECT_THAT(run(BRQ | TRACK | GRANTIN, BOTH, 3), ElementsAre("1 +PBRQ", "2 -PBRQ", "2 +BEN", "3 +READY"));
}

TEST_F(Sn74ls2001, GivesUpAfter128BclkWithoutTheBus)
{
	EXPECT_THAT(run(BRQ | TOEN | GRANTIN | BUSYN, BOTH, 300), //
		ElementsAre("1 +PBRQ", "128 -PBRQ", "129 +READY", "129 +TO"));
	EXPECT_THAT(run(BRQ | TOEN | GRANTIN, BOTH, 10), IsEmpty()); // BEN stays low, which tells the two kinds apart
}

TEST_F(Sn74ls2001, NoGrantIsFlaggedOnLclk)
{
	EXPECT_THAT(run(BRQ | TOEN, BCLK | LCLK_FALLS, 500), ElementsAre("1 +PBRQ", "128 -PBRQ"));
	EXPECT_THAT(run(BRQ | TOEN, LCLK_RISES), ElementsAre("1 +READY", "1 +TO"));
}

TEST_F(Sn74ls2001, ChoiceAGrantOnThe128thEdgeIsInTime)
{
	run(BRQ | TOEN, BOTH, 127);
	EXPECT_THAT(run(BRQ | TOEN | GRANTIN, BOTH, 20), ElementsAre("1 -PBRQ", "1 +BEN", "17 +READY", "17 +TO"));
}

TEST_F(Sn74ls2001, GivesUpAfter16LclkWithoutAnAnswer)
{
	take_bus();
	EXPECT_THAT(run(BRQ | TOEN | OWNED, LCLK, 300), ElementsAre("16 +READY", "16 +TO"));
	EXPECT_TRUE(m_chip.pins & SN74LS2001_BEN);
}

TEST_F(Sn74ls2001, ChoiceTrackOnThe16thEdgeIsInTime)
{
	take_bus();
	run(BRQ | TOEN | OWNED, BOTH, 15);
	EXPECT_THAT(run(BRQ | TOEN | OWNED | TRACK, BOTH, 30), ElementsAre("1 +READY"));
}

TEST_F(Sn74ls2001, ChoiceTheLastCyclesReadyDoesNotDelayATimeOut)
{
	take_bus();
	run(BRQ | TOEN | OWNED | TRACK, LCLK);
	run(TOEN | OWNED);
	EXPECT_THAT(run(BRQ | TOEN | OWNED, LCLK, 20), ElementsAre("1 -READY", "16 +READY", "16 +TO"));
}

TEST_F(Sn74ls2001, NothingTimesOutWithoutToen)
{
	EXPECT_THAT(run(BRQ, BOTH, 1000), ElementsAre("1 +PBRQ"));
	EXPECT_THAT(run(BRQ | GRANTIN, BOTH, 1000), ElementsAre("1 -PBRQ", "1 +BEN"));
}

TEST_F(Sn74ls2001, ToStaysUntilToenGoes)
{
	take_bus();
	run(BRQ | TOEN | OWNED, BOTH, 16);
	EXPECT_THAT(run(BRQ | TOEN | OWNED | CYEND, BOTH), ElementsAre("0 -READY"));
	EXPECT_THAT(run(TOEN | OWNED, BOTH, 300), IsEmpty());
	EXPECT_THAT(run(BRQ | TOEN | OWNED, BOTH, 20), ElementsAre("16 +READY")); // a choice: they go on happening
	EXPECT_THAT(run(BRQ | OWNED), ElementsAre("0 -TO"));
}

TEST_F(Sn74ls2001, ChoiceCyendBrqAndToenEachRestartBothTimeOuts)
{
	for (const unsigned pin : {CYEND, BRQ, TOEN})
	{
		run(RESET);
		run(BRQ | TOEN, BOTH, 127);
		run((BRQ | TOEN) ^ pin);
		EXPECT_THAT(run(BRQ | TOEN, BCLK, 200), ElementsAre("128 -PBRQ")) << pin;

		take_bus();
		run(BRQ | TOEN | OWNED, BOTH, 15);
		run((BRQ | TOEN | OWNED) ^ pin);
		EXPECT_THAT(run(BRQ | TOEN | OWNED, BOTH, 20), ElementsAre("16 +READY", "16 +TO")) << pin;
	}
}

TEST_F(Sn74ls2001, AVectorWaitsForTheBusAndLastsOneBclk)
{
	EXPECT_THAT(run(IRQI | TOEN, BOTH, 300), ElementsAre("1 +PBRQ")); // a choice: this never times out
	EXPECT_THAT(run(IRQI | GRANTIN | BUSYN, BOTH, 10), IsEmpty());
	EXPECT_THAT(run(IRQI | GRANTIN, BOTH, 10), ElementsAre("1 -PBRQ", "1 +INTE", "2 -INTE"));
}

TEST_F(Sn74ls2001, AVectorGoesBeforeACycle)
{
	EXPECT_THAT(run(IRQI | BRQ | GRANTIN, BCLK, 10), ElementsAre("1 +PBRQ", "2 +INTE", "3 -PBRQ", "3 +BEN", "3 -INTE"));
}

TEST_F(Sn74ls2001, AVectorRepeatsEvery128BclkUntilWithdrawn)
{
	EXPECT_THAT(run(IRQI | GRANTIN, BCLK, 300),
		ElementsAre("1 +PBRQ", "2 -PBRQ", "2 +INTE", "3 -INTE", //
			"129 +PBRQ", "130 -PBRQ", "130 +INTE", "131 -INTE", //
			"257 +PBRQ", "258 -PBRQ", "258 +INTE", "259 -INTE"));
	EXPECT_THAT(run(GRANTIN, BOTH, 300), IsEmpty());
}

TEST_F(Sn74ls2001, ChoiceANewIrqiDoesNotWaitForTheRepeat)
{
	run(IRQI | GRANTIN, BCLK, 10);
	run(GRANTIN);
	EXPECT_THAT(run(IRQI | GRANTIN, BCLK, 2), ElementsAre("1 +PBRQ", "2 -PBRQ", "2 +INTE"));
}

TEST_F(Sn74ls2001, AnOwnerDropsBenForOneBclkAtTheEndOfItsCycle)
{
	take_bus();
	EXPECT_THAT(run(IRQI | BRQ | OWNED, BOTH, 10), IsEmpty());
	EXPECT_THAT(run(IRQI | BRQ | OWNED | CYEND, BOTH), ElementsAre("1 +PBRQ", "1 -BEN", "1 +INTE"));
	EXPECT_THAT(run(IRQI | GRANTIN, BOTH, 10), ElementsAre("1 -PBRQ", "1 +BEN", "1 -INTE"));
}

TEST_F(Sn74ls2001, ChoiceAnIdleOwnerRepeatsEvery128Bclk)
{
	take_bus();
	for (unsigned repeat = 0; repeat < 3; repeat++)
	{
		EXPECT_THAT(run(IRQI | OWNED, BOTH), ElementsAre("1 +PBRQ", "1 -BEN", "1 +INTE"));
		EXPECT_THAT(run(IRQI | GRANTIN, BOTH), ElementsAre("1 -PBRQ", "1 +BEN", "1 -INTE"));
		EXPECT_THAT(run(IRQI | OWNED, BOTH, 126), IsEmpty());
	}
}

TEST_F(Sn74ls2001, AnOutrankedOwnerSendsNoVector)
{
	take_bus();
	EXPECT_THAT(run(IRQI | BRQ | CYEND | BUSYN, BCLK, 10), IsEmpty());
	EXPECT_THAT(run(IRQI | BRQ | CYEND | BUSYN, BOTH, 10), ElementsAre("1 +PBRQ", "1 -BEN"));
}

TEST_F(Sn74ls2001, ChoiceAnOwnerOutrankedDuringItsVectorLosesTheBus)
{
	take_bus();
	run(IRQI | OWNED, BCLK);
	EXPECT_THAT(run(IRQI, BCLK), ElementsAre("1 -PBRQ", "1 -INTE"));
	EXPECT_THAT(run(IRQI | GRANTIN, BCLK, 10), IsEmpty());
}

TEST_F(Sn74ls2001, ChoiceOnlyADueVectorKeepsTheBusFromBrqin)
{
	take_bus();
	EXPECT_THAT(run(IRQI | BRQIN | OWNED, LCLK, 10), IsEmpty());
	run(IRQI | BRQIN | GRANTIN, BCLK, 2);
	EXPECT_THAT(run(IRQI | BRQIN | OWNED, LCLK), ElementsAre("1 -BEN"));
}

TEST_F(Sn74ls2001, LockHoldsAVectorOff)
{
	EXPECT_THAT(run(IRQI | LOCK | GRANTIN, BOTH, 300), IsEmpty());
	take_bus();
	EXPECT_THAT(run(IRQI | LOCK | OWNED | BRQ | CYEND, BOTH, 300), IsEmpty());
	EXPECT_THAT(run(IRQI | OWNED, BOTH), ElementsAre("1 +PBRQ", "1 -BEN", "1 +INTE"));
}

TEST(Sn74ls2001Chain, TenFitAt10Mhz)
{
	EXPECT_EQ(sn74ls2001_longest_chain(10000000), 10U);
}

TEST(Sn74ls2001Chain, IsTheLongestThatTheFormulaAllows)
{
	for (uint32_t hz = 100000; hz <= 20000000; hz += 100000)
	{
		const double bound = (1e9 / hz - (10 + 10)) / 7 - 1;
		EXPECT_LT(sn74ls2001_longest_chain(hz), bound) << hz;
		EXPECT_GE(sn74ls2001_longest_chain(hz) + 1, bound) << hz;
	}
}

TEST(Sn74ls2001Chain, OneArbiterNeedsNoChain)
{
	for (uint32_t mhz = 25; mhz <= 50; mhz++)
		EXPECT_EQ(sn74ls2001_longest_chain(mhz * 1000000), 1U) << mhz;
	EXPECT_EQ(sn74ls2001_longest_chain(UINT32_MAX), 1U);
}

auto state(const sn74ls2001 &chip)
{
	return std::tuple(chip.pins, chip.ungranted, chip.unanswered, chip.vector_wait, chip.resuming);
}

TEST(Sn74ls2001AwaitedEdges, AreTheEdgesThatChangeTheState)
{
	for (unsigned seed = 0; seed < 20; seed++)
	{
		sn74ls2001_stimulus stimulus(seed);
		sn74ls2001 chip{};
		sn74ls2001_reset(&chip);
		for (unsigned step = 0; step < 10000; step++)
		{
			sn74ls2001_drive(&chip, stimulus.inputs());
			unsigned changing = 0;
			for (const unsigned edge : {LCLK_RISES, LCLK_FALLS, BCLK})
			{
				sn74ls2001 copy = chip;
				sn74ls2001_clock(&copy, edge);
				changing |= state(copy) == state(chip) ? 0 : edge;
			}
			ASSERT_EQ(sn74ls2001_awaited_edges(&chip), changing) << "seed " << seed << ", step " << step;
			sn74ls2001_clock(&chip, stimulus.edges());
		}
	}
}

} // anonymous namespace
