// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from docs/running/dma68k.md, and the rule for taking the bus from section 5.2.3 of the 68000's
// manual.

#include "chips/dma_channel.h"

#include <gmock/gmock.h>

#include <deque>
#include <string>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class DmaChannel : public testing::Test
{
protected:
	void start(uint16_t count, uint16_t control)
	{
		dma_channel_reset(&m_dma);
		m_cycles.clear();
		m_clock = 0;
		write(DMA_SOURCE_LOW, 0xfffe);
		write(DMA_DESTINATION_LOW, 20);
		write(DMA_COUNT, count);
		write(DMA_CONTROL, DMA_RUN | control);
	}

	void write(dma_register number, uint16_t value) { dma_channel_write(&m_dma, m_clock, number, value); }

	// One character a clock: 'r' for BR, 'a' for BGACK, 'b' for both
	std::string run(unsigned clocks, unsigned inputs)
	{
		const dma_memory memory{transfer, this};
		std::string outputs;
		if (inputs & M68000_BG)
			dma_channel_granted(&m_dma, m_clock);
		while (clocks--)
		{
			if (m_dma.next_step == ++m_clock)
				dma_channel_step(&m_dma, inputs, &memory);
			outputs += "_r__ab"[dma_channel_outputs(&m_dma) & (M68000_BR | M68000_BGACK)];
		}
		return outputs;
	}

	bool interrupting() const { return dma_channel_outputs(&m_dma) & DMA_IRQ; }
	const std::vector<std::string> &cycles() const { return m_cycles; }
	void answer_next(std::deque<dma_answer> answers) { m_answers = std::move(answers); }
	uint16_t read(dma_register number) const { return m_dma.registers[number]; }

private:
	static dma_answer transfer(void *context, uint32_t address, bool write, uint16_t *word)
	{
		DmaChannel &self = *static_cast<DmaChannel *>(context);
		const dma_answer answer = self.m_answers.empty() ? DMA_ANSWERED : self.m_answers.front();
		if (!self.m_answers.empty())
			self.m_answers.pop_front();
		if (answer != DMA_ANSWERED)
			return answer;

		const std::string time = std::to_string(self.m_clock);
		if (write)
			self.m_cycles.push_back(time + " write " + std::to_string(address) + " = " + std::to_string(*word));
		else
			self.m_cycles.push_back(time + " read " + std::to_string(address));
		*word = uint16_t(self.m_clock);
		return answer;
	}

	dma_channel m_dma{};
	std::deque<dma_answer> m_answers;
	uint64_t m_clock = 0;
	std::vector<std::string> m_cycles;
};

TEST_F(DmaChannel, ABurstKeepsTheBus)
{
	start(2, DMA_BURST);
	EXPECT_EQ(run(22, M68000_BG | unsigned(DMA_BCLR)), "___rbaaaaaaaaaaaaaaa__");
	EXPECT_THAT(cycles(), ElementsAre("5 read 65534", "9 write 20 = 5", "13 read 65536", "17 write 22 = 13"));
}

TEST_F(DmaChannel, CycleStealingLetsGoAfterEachWord)
{
	start(2, DMA_FIXED_SOURCE | DMA_FIXED_DESTINATION);
	write(DMA_PAUSE, 2);
	EXPECT_EQ(run(26, M68000_BG), "___rbaaaaaaa___rbaaaaaaa__");
	EXPECT_THAT(cycles(), ElementsAre("5 read 65534", "9 write 20 = 5", "17 read 65534", "21 write 20 = 17"));
}

TEST_F(DmaChannel, AYieldingBurstLetsGoOnBclr)
{
	start(9, DMA_BURST | DMA_YIELD);
	EXPECT_EQ(run(15, M68000_BG), "___rbaaaaaaaaaa");
	EXPECT_EQ(run(8, DMA_BCLR), "aaaaa_rr");
}

TEST_F(DmaChannel, WaitsForAsDtackAndBgackToBeNegated)
{
	for (const unsigned busy : {M68000_AS, M68000_DTACK, M68000_BGACK})
	{
		start(1, 0);
		EXPECT_EQ(run(8, M68000_BG | busy), "___rrrrr");
		EXPECT_EQ(run(2, M68000_BG), "ba");
	}
}

TEST_F(DmaChannel, StoppingWithdrawsTheRequest)
{
	start(1, DMA_INTERRUPT);
	EXPECT_EQ(run(6, 0), "___rrr");
	write(DMA_CONTROL, DMA_INTERRUPT);
	EXPECT_EQ(run(1, 0), "_");
	EXPECT_EQ(run(3, M68000_BG), "___");
	EXPECT_THAT(cycles(), IsEmpty());
	EXPECT_FALSE(interrupting());
}

TEST_F(DmaChannel, ACountClearedInTheMiddleOfAWordDoesNotWrap)
{
	start(5, DMA_BURST);
	run(6, M68000_BG);
	write(DMA_COUNT, 0);
	run(20, 0);
	EXPECT_THAT(cycles(), ElementsAre("5 read 65534", "9 write 20 = 5"));
	EXPECT_EQ(read(DMA_COUNT), 0);
}

TEST_F(DmaChannel, StoppingInTheMiddleOfAWordKeepsBgackUntilItsCyclesAreComplete)
{
	start(5, DMA_BURST);
	EXPECT_EQ(run(6, M68000_BG), "___rba");
	write(DMA_CONTROL, 0);
	EXPECT_EQ(run(8, 0), "aaaaaa__");
	EXPECT_EQ(read(DMA_COUNT), 4);
	EXPECT_EQ(read(DMA_STATUS), 0);
}

TEST_F(DmaChannel, InterruptsWhenDoneUntilTheStatusIsWritten)
{
	start(1, DMA_INTERRUPT);
	run(12, M68000_BG);
	EXPECT_FALSE(interrupting());
	run(1, 0);
	EXPECT_TRUE(interrupting());
	write(DMA_STATUS, 0xffff);
	EXPECT_FALSE(interrupting());
}

TEST_F(DmaChannel, ACountOfZeroIsDoneWithoutTheBus)
{
	start(0, DMA_INTERRUPT);
	EXPECT_EQ(run(5, M68000_BG), "_____");
	EXPECT_TRUE(interrupting());
}

TEST_F(DmaChannel, ARetryGivesTheBusUpUntilHaltIsNegatedAndKeepsTheWord)
{
	start(1, DMA_BURST);
	answer_next({DMA_WAIT, DMA_ANSWERED, DMA_RETRY});
	EXPECT_EQ(run(18, M68000_BG | unsigned(DMA_HALT)), "___rbaaaaaaaa_____");
	EXPECT_EQ(run(7, M68000_BG), "rbaaa__");
	EXPECT_THAT(cycles(), ElementsAre("6 read 65534", "20 write 20 = 6"));
}

TEST_F(DmaChannel, ABusErrorStopsItAtTheAddressThatFailed)
{
	start(3, DMA_BURST | DMA_INTERRUPT);
	answer_next({DMA_ANSWERED, DMA_BUS_ERROR});
	EXPECT_EQ(run(14, M68000_BG), "___rbaaaaaaa__");
	EXPECT_EQ(read(DMA_STATUS), DMA_DONE | DMA_FAILED);
	EXPECT_EQ(read(DMA_DESTINATION_LOW), 20);
	EXPECT_EQ(read(DMA_COUNT), 3);
	EXPECT_TRUE(interrupting());
}

TEST_F(DmaChannel, AfterAFailedWriteItStartsAgainWithAReadAndKeepsItsStatus)
{
	start(1, DMA_BURST);
	answer_next({DMA_ANSWERED, DMA_BUS_ERROR});
	run(14, M68000_BG);
	EXPECT_EQ(read(DMA_CONTROL), DMA_BURST);
	write(DMA_CONTROL, DMA_RUN);
	run(14, M68000_BG);
	EXPECT_THAT(cycles(), ElementsAre("5 read 65534", "19 read 65536", "23 write 20 = 19"));
	EXPECT_EQ(read(DMA_STATUS), DMA_DONE | DMA_FAILED);
}

TEST_F(DmaChannel, AWriteToTheControlRegisterEndsAPauseAndNoOtherDoes)
{
	start(2, 0);
	write(DMA_PAUSE, 100);
	EXPECT_EQ(run(14, M68000_BG), "___rbaaaaaaa__");
	write(DMA_COUNT, 2);
	EXPECT_EQ(run(6, 0), "______");
	write(DMA_CONTROL, DMA_RUN);
	EXPECT_EQ(run(6, 0), "___rrr");
}

TEST_F(DmaChannel, AGrantThatIsWithdrawnBeforeTheBusIsFreeIsNotUsed)
{
	start(1, 0);
	EXPECT_EQ(run(6, M68000_BG | M68000_AS), "___rrr");
	EXPECT_EQ(run(3, 0), "rrr");
}

} // anonymous namespace
