// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The coprocessor interface registers. Addresses and primitives are Motorola's; their order is our reconstruction.

#include "mc68851_fixture.h"

#include "chips/mc68851_cpu_space.h"
#include "support/dice.h"

#include <array>
#include <functional>

namespace {

using testing::ElementsAre;

constexpr uint32_t RESPONSE = 0x20000;
constexpr uint32_t CONTROL = 0x20002;
constexpr uint32_t SAVE = 0x20004;
constexpr uint32_t RESTORE = 0x20006;
constexpr uint32_t COMMAND = 0x2000a;
constexpr uint32_t CONDITION = 0x2000e;
constexpr uint32_t OPERAND = 0x20010;
constexpr uint32_t REGISTER_SELECT = 0x20014;
constexpr uint32_t OPERAND_ADDRESS = 0x2001c;

constexpr uint32_t ABORT = 1;
constexpr uint32_t ACKNOWLEDGE = 2;
constexpr uint32_t DONE = 0x0802;
constexpr uint32_t VIOLATION = 0x1c0d;

// What an instruction may read or change in the CPU
struct processor
{
	std::array<uint32_t, 16> registers{};
	std::array<uint32_t, 2> sfc_and_dfc{};
	bool supervisor = true;
	unsigned ea = 0x10;
	uint32_t address = 0;
	uint64_t operand = 0;
	unsigned vector = 0;
	unsigned clocks = 0;

	auto results() const { return std::tuple(registers, operand, vector, clocks); }
};

bool is_in_class(unsigned ea, unsigned ea_class)
{
	const bool data = ea >> 3 != 1;
	const bool memory = ea >= 0x10;
	const bool control = memory && ea >> 3 != 3 && ea >> 3 != 4 && ea != 0x3c;
	const bool alterable = ea < 0x3a;
	const bool classes[] = {
		control && alterable, data && alterable, memory && alterable, alterable, control, data, memory, true};
	return ea <= 0x3c && classes[ea_class];
}

template <typename Item, size_t Size> std::vector<Item> all_of(const Item (&items)[Size])
{
	return {items, items + Size};
}

auto state_of(const mc68851 &chip)
{
	return std::tuple(all_of(chip.registers), all_of(chip.tags), all_of(chip.frames), all_of(chip.flags),
		all_of(chip.aliases), chip.valid, chip.locked, chip.history, all_of(chip.roots), all_of(chip.root_ages));
}

class Mc68851Interface : public mc68851_test
{
protected:
	uint32_t read(uint32_t address) { return mc68851_cpu_read(&chip, address).data; }
	void write(uint32_t address, uint32_t data) { mc68851_cpu_write(&chip, address, data); }

	std::vector<uint8_t> save_directly()
	{
		std::vector<uint8_t> frame(MC68851_LARGEST_FRAME);
		frame.resize(mc68851_save(&chip, frame.data()));
		mc68851_abort(&chip);
		return frame;
	}

	std::vector<uint8_t> save()
	{
		const uint32_t format = read(SAVE);
		std::vector<uint8_t> frame;
		while (frame.size() < (format & 0xff))
		{
			const uint32_t value = read(OPERAND);
			frame.insert(
				frame.begin(), {uint8_t(value >> 24), uint8_t(value >> 16), uint8_t(value >> 8), uint8_t(value)});
		}
		frame.insert(frame.begin(), {uint8_t(format >> 8), uint8_t(format), 0, 0});
		return frame;
	}

	void restore(const std::vector<uint8_t> &frame)
	{
		const uint32_t format = frame[0] << 8 | frame[1];
		write(RESTORE, format);
		EXPECT_EQ(read(RESTORE), format);
		for (size_t at = 4; at < frame.size(); at += 4)
			write(OPERAND, uint32_t(frame[at]) << 24 | frame[at + 1] << 16 | frame[at + 2] << 8 | frame[at + 3]);
	}

	// Plays the CPU, knowing nothing of the command. Returns the primitives.
	std::vector<uint32_t> converse(processor &cpu, uint16_t word, uint32_t port = COMMAND)
	{
		std::vector<uint32_t> primitives;
		write(port, word);
		do
		{
			before_access();
			const mc68851_answer answer = mc68851_cpu_read(&chip, RESPONSE);
			cpu.clocks += answer.clocks;
			primitives.push_back(answer.data);
			if (answer.data != DONE)
				before_access();
			serve(cpu, answer.data);
		}
		while ((primitives.back() & 0x8000) && !cpu.vector && primitives.size() < 10);
		return primitives;
	}

	void run_directly(processor &cpu, uint16_t command)
	{
		const mc68851_instruction instruction = mc68851_decode(cpu.ea, command);
		if (instruction.operation == MC68851_UNDEFINED || (!cpu.supervisor && instruction.operation != MC68851_PVALID))
		{
			cpu.vector = instruction.operation == MC68851_UNDEFINED ? 11 : 8;
			return;
		}
		const uint32_t codes[] = {
			0, cpu.sfc_and_dfc[0], cpu.sfc_and_dfc[1], cpu.registers[instruction.fc], instruction.fc};
		uint32_t &an = cpu.registers[8 + instruction.an];
		operands = {cpu.operand, cpu.address, an, uint8_t(codes[instruction.fc_source]), 0};
		cpu.vector = mc68851_execute(&chip, &instruction, &operands);
		cpu.operand = operands.data;
		cpu.clocks = operands.clocks;
		if (instruction.uses_an)
			an = operands.an;
	}

	// Another task runs an instruction, between PSAVE and PRESTORE.
	void switch_tasks(dice &dice)
	{
		const std::vector<uint8_t> frame = dice.one_in(2) ? save() : save_directly();
		write(CONDITION, 0);
		EXPECT_EQ(read(RESPONSE), 0x8400U);
		if (dice.one_in(2))
			restore(frame);
		else
			mc68851_restore(&chip, frame.data());
	}

	std::function<void()> before_access = [] {};

private:
	void serve(processor &cpu, uint32_t primitive)
	{
		const bool to_cpu = primitive & 0x2000;
		const unsigned kind = primitive >> 8 & 0x1f;
		const unsigned parameter = primitive & 0xff;
		if (kind == 0x04 && !cpu.supervisor)
			end_with(cpu, ABORT, 8);
		else if ((kind == 0x0a && !is_in_class(cpu.ea, 0)) || (kind >> 3 == 2 && !is_in_class(cpu.ea, kind & 7)))
			end_with(cpu, ABORT, 11);
		else if (kind == 0x0a)
			write(OPERAND_ADDRESS, cpu.address);
		else if (kind == 0x0c && to_cpu)
			cpu.registers.at(parameter) = read(OPERAND);
		else if (kind == 0x0c)
			write(OPERAND, cpu.registers.at(parameter));
		else if (kind == 0x0d)
			write(OPERAND, cpu.sfc_and_dfc.at(read(REGISTER_SELECT)));
		else if (kind >> 3 == 2)
			transfer(cpu.operand, parameter, to_cpu);
		else if (kind == 0x1c || kind == 0x1e)
			end_with(cpu, ACKNOWLEDGE, parameter);
	}

	void transfer(uint64_t &operand, unsigned length, bool to_cpu)
	{
		uint64_t received = 0;
		for (unsigned longs = (length + 3) / 4; longs--; before_access())
		{
			if (to_cpu)
				received = received << 32 | read(OPERAND);
			else
				write(OPERAND, uint32_t(operand >> 32 * longs));
		}
		operand = to_cpu ? received : operand;
	}

	void end_with(processor &cpu, uint32_t control, unsigned vector)
	{
		write(CONTROL, control);
		cpu.vector = vector;
	}
};

uint32_t any_long(dice &dice)
{
	return dice.below(size_t(1) << 32);
}

// Mostly legal
uint16_t any_command(dice &dice)
{
	const std::pair<unsigned, unsigned> fixed_and_free_bits[] = {{0x2000, 0x021f}, {0x2010, 0x0207}, {0x2000, 0x0201},
		{0x2800, 0}, {0x2c00, 7}, {0x3000, 0x0dff}, {0x3800, 0x05e1}, {0x4000, 0x1e00}, {0x4000, 0x0e00},
		{0x6000, 0x0600}, {0x7000, 0x061c}, {0x8000, 0x1fff}, {0x8000, 0x1fe1}, {0xa000, 0}, {0, 0xffff}};
	const auto [fixed, free] = fixed_and_free_bits[dice.below(std::size(fixed_and_free_bits))];
	return dice.one_in(100) ? 0x2400 : fixed | (dice.below(0x10000) & free);
}

processor any_processor(dice &dice)
{
	processor cpu;
	for (uint32_t &value : cpu.registers)
		value = any_long(dice);
	cpu.sfc_and_dfc = {dice.below(8), dice.below(8)};

	// The paths differ, by design, on an illegal mode in user mode.
	cpu.supervisor = !dice.one_in(8);
	cpu.ea = cpu.supervisor && dice.one_in(3) ? dice.below(64) : 0x10;
	cpu.address = dice.below(10) << 12;
	cpu.address |= dice.one_in(4) ? dice.below(8) << 29 : 0;
	const uint64_t values[] = {
		TWO_LEVELS, uint64_t(NO_LIMIT | SHORT) << 32 | ROOT, uint64_t(any_long(dice)) << 32 | any_long(dice)};
	cpu.operand = values[dice.below(3)];
	return cpu;
}

TEST_F(Mc68851Interface, RandomInstructionsEndAsOnTheDirectPathEvenIfSavedMidway)
{
	dice dice(1);
	std::map<unsigned, unsigned> vectors;
	for (unsigned count = 0; count < 4000; count++)
	{
		if (count % 40 == 0)
		{
			enable();
			map_pages(8);
		}

		// PRESTORE loads the root pointers, but after two times it changes nothing more.
		before_access = [] {};
		if (dice.one_in(3))
		{
			restore(save());
			restore(save());
			before_access = [&] { switch_tasks(dice); };
		}

		const uint16_t command = any_command(dice);
		processor direct = any_processor(dice);
		processor conversing = direct;
		const auto start = std::pair(chip, memory);
		run_directly(direct, command);
		const auto end = std::pair(state_of(chip), memory);

		std::tie(chip, memory) = start;
		converse(conversing, command);
		ASSERT_EQ(conversing.results(), direct.results()) << std::hex << command;
		ASSERT_TRUE(std::pair(state_of(chip), memory) == end) << std::hex << command;
		ASSERT_EQ(read(RESPONSE), DONE);
		vectors[direct.vector]++;
	}
	using testing::Key;
	EXPECT_THAT(vectors, ElementsAre(Key(0), Key(8), Key(11), Key(56), Key(57), Key(58)));
	EXPECT_GT(vectors[0], 2000U);
}

TEST_F(Mc68851Interface, ChoiceEachInstructionHasItsPrimitives)
{
	const std::pair<uint16_t, std::vector<uint32_t>> cases[] = {{0x2400, {0x8400, DONE}}, // PFLUSHA
		{0x3031, {0x8400, DONE}},                                                         // PFLUSH #1,#1
		{0x3821, {0x8400, 0x8d00, 0x8a00, DONE}},                                         // PFLUSH DFC,#1,ea
		{0x220b, {0x8400, 0x8c03, 0x8a00, DONE}},                                         // PLOADR D3,ea
		{0x9fd1, {0x8400, 0x8a00, 0xac0e, DONE}},                                         // PTESTR #1,ea,#7,A6
		{0x2c02, {0x8a00, 0x8c0a, 0x1e3a}},                                               // PVALID A2,ea, with MC clear
		{0xa000, {0x8400, 0x9608, DONE}},                                                 // PFLUSHR ea
		{0x5000, {0x8400, 0x9701, DONE}},                                                 // PMOVE ea,CAL
		{0x6200, {0x8400, 0xb302, DONE}},                                                 // PMOVE PSR,ea
		{0x4e00, {0x8400, 0xb208, DONE}},                                                 // PMOVE CRP,ea
		{0x4800, {0x8400, 0x9608, 0x1e38}},                                               // PMOVE ea,SRP, of zero
		{0x4000, {0x8400, 0x9704, DONE}},                                                 // PMOVE ea,TC, of zero
		{0x2211, {0x8400, 0x8a00, 0x1e39}}, // PLOADR, with translation now off
		{0x0800, {0x1c0b}}};
	enable();
	for (const auto &[command, primitives] : cases)
	{
		processor cpu;
		EXPECT_EQ(converse(cpu, command), primitives) << std::hex << command;
	}
}

TEST_F(Mc68851Interface, AConditionIsAnsweredInTheNullPrimitive)
{
	processor cpu;
	dice dice(2);
	before_access = [&] { switch_tasks(dice); };
	set(MC68851_PSR, 0x0400);
	EXPECT_THAT(converse(cpu, 0xa, CONDITION), ElementsAre(0x8400, 0x0803));
	EXPECT_THAT(converse(cpu, 0xb, CONDITION), ElementsAre(0x8400, 0x0802));
	EXPECT_THAT(converse(cpu, 0x1, CONDITION), ElementsAre(0x8400, 0x0803));

	// For PBcc, the CPU writes the whole operation word.
	EXPECT_THAT(converse(cpu, 0xf08a, CONDITION), ElementsAre(0x8400, 0x0803));
	EXPECT_THAT(converse(cpu, 0xf0cb, CONDITION), ElementsAre(0x8400, 0x0802));
	EXPECT_THAT(converse(cpu, 0xf0a0, CONDITION), ElementsAre(0x1c0b));
	EXPECT_THAT(converse(cpu, 0x10, CONDITION), ElementsAre(0x1c0b));
}

TEST_F(Mc68851Interface, EveryFrameCarriesAModuleCallAndANullFrameEndsIt)
{
	enable(TWO_LEVELS | MC68851_TC_FCL);
	memory[ROOT + 4 * USER] = 0x30000 | SHORT;
	memory[0x30000] = TABLE | SHORT;
	memory[TABLE + 4] = PAGE | G;
	set(MC68851_AC, 0xb1);
	const auto interrupt = [this]
	{
		const std::vector<uint8_t> frame = save();
		restore({0, 0, 0, 0});
		EXPECT_EQ(read(MC68851_ACCESS_STATUS), MC68851_MODULE_REFUSED);
		write(MC68851_DESCRIPTOR_ADDRESS + 4 * SUPERVISOR, 0);
		restore(frame);
		return frame.size();
	};
	const auto call = [&]
	{
		set(MC68851_CAL, 5 << 5);
		write(MC68851_DESCRIPTOR_ADDRESS + 4 * USER, 0x1000);
		interrupt();
		write(MC68851_INCREASE_LEVEL, 2 << 5);
		const size_t size = interrupt();
		EXPECT_EQ(read(MC68851_ACCESS_STATUS), MC68851_MODULE_NEW_LEVEL) << size;
		return size;
	};
	EXPECT_EQ(call(), 36U);
	write(COMMAND, 0x2400);
	EXPECT_EQ(call(), 44U);
	set(MC68851_BAC0, 0x8000);
	EXPECT_EQ(call(), 76U);
}

TEST_F(Mc68851Interface, OnlyCoprocessorZeroIsClaimedAndUnusedRegistersReadAsOnes)
{
	EXPECT_TRUE(mc68851_claims(0x21ffe));
	EXPECT_FALSE(mc68851_claims(0x22000));
	for (const uint32_t offset : {0x02, 0x08, 0x0a, 0x0c, 0x0e, 0x16, 0x18, 0x1c, 0x20, 0x2a, 0x100a})
		EXPECT_EQ(read(RESPONSE + offset), UINT32_MAX) << offset;
	for (const uint32_t offset : {0x08, 0x0c, 0x16, 0x18, 0x20, 0x2a, 0x100a})
		write(RESPONSE + offset, 0x2400);
	EXPECT_EQ(read(RESPONSE), DONE);
}

TEST_F(Mc68851Interface, AnAccessOutOfTurnEndsTheInstructionUntilItIsAcknowledged)
{
	const std::function<void()> mistakes[] = {[this] { write(OPERAND_ADDRESS, 0); }, [this] { write(COMMAND, 0x2400); },
		[this] { write(CONDITION, 0); }, [this] { read(OPERAND); }, [this] { read(REGISTER_SELECT); },
		[this]
		{
			write(OPERAND, 1);
			write(OPERAND, 1);
		}};
	for (const auto &mistake : mistakes)
	{
		write(COMMAND, 0x5800); // PMOVE ea,SCC
		EXPECT_THAT((std::array{read(RESPONSE), read(RESPONSE), read(RESPONSE)}), ElementsAre(0x8400, 0x9701, 0x8800));
		mistake();
		write(CONTROL, 0);
		EXPECT_THAT((std::array{read(RESPONSE), read(RESPONSE)}), ElementsAre(VIOLATION, VIOLATION));
		write(CONTROL, ACKNOWLEDGE);
		EXPECT_EQ(read(RESPONSE), DONE);
		EXPECT_EQ(get(MC68851_SCC), 0U);
	}
}

TEST_F(Mc68851Interface, AbortResetAndANullFrameEachIdleTheInterface)
{
	const std::function<void()> endings[] = {
		[this] { write(CONTROL, ABORT); }, [this] { mc68851_reset(&chip); }, [this] { restore({0, 0, 0, 0}); }};
	for (const auto &ending : endings)
	{
		write(COMMAND, 0x5800);
		write(CONTROL, ACKNOWLEDGE); // of nothing
		EXPECT_THAT((std::array{read(RESPONSE), read(RESPONSE)}), ElementsAre(0x8400, 0x9701));
		write(OPERAND, 0x55);
		ending();
		EXPECT_EQ(read(RESPONSE), DONE);
		EXPECT_EQ(get(MC68851_SCC), 0U);
	}
}

TEST_F(Mc68851Interface, AFrameLeavesFromTheTopDown)
{
	enable();
	set(MC68851_PSR, 0x8001);
	set(MC68851_SCC, 0x55);
	EXPECT_EQ(read(SAVE), 0xc020U);
	EXPECT_EQ(read(SAVE), 0x0200U);
	std::array<uint32_t, 8> longs{};
	for (uint32_t &value : longs)
		value = read(OPERAND);
	EXPECT_THAT(longs, ElementsAre(0, 0, 0, NO_LIMIT | SHORT, ROOT, 0, 0, 0x80015500));

	write(COMMAND, 0x2400);
	EXPECT_EQ(save().size(), 44U);
	set(MC68851_BAC0, 0x8000);
	EXPECT_EQ(save().size(), 76U);
	write(RESTORE, 0xc024);
	EXPECT_EQ(read(RESTORE), 0x0200U);
	EXPECT_EQ(read(RESPONSE), DONE);
}

TEST_F(Mc68851Interface, ChoiceADirectSaveEndsTheMoveOfAFrame)
{
	EXPECT_EQ(read(SAVE), 0xc020U);
	read(OPERAND);
	EXPECT_EQ(save_directly().size(), 36U);
	EXPECT_EQ(read(RESPONSE), DONE);
}

TEST_F(Mc68851Interface, ChoiceAFrameWithAnImpossibleDialogueIsAViolation)
{
	// The sixth and fifth bytes from the end are the command or the condition, and the fourth is the step.
	const std::tuple<uint32_t, uint16_t, unsigned, uint8_t> cases[] = {
		{COMMAND, 0x2400, 4, 0xff}, {COMMAND, 0x2400, 5, 0xff}, {CONDITION, 0, 5, 16}};
	for (const auto &[port, word, from_end, junk] : cases)
	{
		write(port, word);
		std::vector<uint8_t> frame = save();
		frame[frame.size() - from_end] = junk;
		restore(frame);
		EXPECT_EQ(read(RESPONSE), VIOLATION) << word << ' ' << from_end;
		write(CONTROL, ACKNOWLEDGE);
	}
}

TEST_F(Mc68851Interface, AnIdleFrameHasNoDialogueWhateverItsInternalBytes)
{
	std::vector<uint8_t> frame = save();
	std::fill(frame.end() - 12, frame.end(), 0xff);
	restore(frame);
	EXPECT_EQ(read(RESPONSE), DONE);
}

std::vector<uint8_t> damaged(std::vector<uint8_t> frame, dice &dice)
{
	for (unsigned count = 0; count < 12; count++)
	{
		const unsigned at = 4 + dice.below(frame.size() - 4);
		frame[at] = dice.below(dice.one_in(2) ? 24 : 256);
	}
	return frame;
}

// The sanitizers watch the indices.
TEST_F(Mc68851Interface, JunkGetsOnlyKnownPrimitivesAndAnAbortAlwaysRecovers)
{
	using testing::AllOf, testing::Ge, testing::Le;
	const testing::Matcher<uint32_t> is_known = testing::AnyOf(DONE, 0x0803, 0x8400, 0x8800, 0x8a00, 0x8d00,
		AllOf(Ge(0x8c00U), Le(0x8c0fU)), AllOf(Ge(0xac08U), Le(0xac0fU)), 0x9608, 0x9701, 0x9702, 0x9704, 0xb208,
		0xb301, 0xb302, 0xb304, 0x1c0b, VIOLATION, 0x1e38, 0x1e39, 0x1e3a);
	dice dice(3);
	for (unsigned round = 0; round < 4000; round++)
	{
		write(COMMAND, any_command(dice));
		if (dice.one_in(2))
			restore(damaged(save(), dice));
		for (unsigned count = dice.below(12); count--;)
		{
			const uint32_t address = dice.one_in(2) ? OPERAND : RESPONSE + 2 * dice.below(17);
			const uint32_t values[] = {any_long(dice), any_command(dice), dice.below(16), 0xc020, 0xc028, 0xc048};
			const bool writes = dice.one_in(2);
			for (unsigned repeats = dice.one_in(8) ? 20 : 1; repeats--;)
				writes ? write(address, values[dice.below(std::size(values))]) : void(read(address));
			ASSERT_THAT(read(RESPONSE), is_known);
		}

		write(CONTROL, ABORT);
		processor cpu{.operand = round & 0xff};
		converse(cpu, 0x5800);
		ASSERT_EQ(get(MC68851_SCC), round & 0xff);
	}
}

} // anonymous namespace
