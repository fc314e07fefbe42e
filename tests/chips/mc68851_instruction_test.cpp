// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_fixture.h"

#include "chips/mc68851_cpu_space.h"
#include "support/scratch.h"

namespace {

using Mc68851 = mc68851_test;

mc68851_instruction assembled(const std::string &text)
{
	const std::string bytes = scratch().output_of("echo '" + text +
		"' | m68k-linux-gnu-as -m68020 -m68851 -o a.o && m68k-linux-gnu-objcopy -O binary a.o a && cat a");
	EXPECT_EQ(uint8_t(bytes.at(0)), 0xf0) << text;
	return mc68851_decode(bytes.at(1) & 0x3f, uint16_t(uint8_t(bytes.at(2)) << 8 | uint8_t(bytes.at(3))));
}

TEST(Mc68851Decode, PmoveAgreesWithGnuAs)
{
	const std::tuple<std::string, int, int> cases[] = {{"tc", MC68851_TC, 4}, {"drp", MC68851_DRP, 8},
		{"srp", MC68851_SRP, 8}, {"crp", MC68851_CRP, 8}, {"cal", MC68851_CAL, 1}, {"val", MC68851_VAL, 1},
		{"scc", MC68851_SCC, 1}, {"ac", MC68851_AC, 2}, {"psr", MC68851_PSR, 2}, {"pcsr", MC68851_PCSR, 2},
		{"bad5", MC68851_BAD0 + 5, 2}, {"bac6", MC68851_BAC0 + 6, 2}};
	for (const auto &[name, number, size] : cases)
	{
		const mc68851_instruction store = assembled("pmove %" + name + ",(%a0)");
		EXPECT_EQ(std::tuple(store.operation, store.pmmu_register, store.size),
			std::tuple(MC68851_PMOVE_STORE, number, size));
		if (name == "pcsr")
			continue;
		const mc68851_instruction load = assembled("pmove (%a0),%" + name);
		EXPECT_EQ(
			std::tuple(load.operation, load.pmmu_register, load.size), std::tuple(MC68851_PMOVE_LOAD, number, size));
	}
}

TEST(Mc68851Decode, TheOtherCommandsAgreeWithGnuAs)
{
	const mc68851_instruction test = assembled("ptestw %d3,4(%a1),#5,%a6");
	EXPECT_EQ(std::tuple(test.operation, test.write, test.fc_source, test.fc, test.level, test.uses_an, test.an),
		std::tuple(MC68851_PTEST, true, MC68851_FC_FROM_DN, 3, 5, true, 6));
	const mc68851_instruction flush = assembled("pflushs #13,#9,(%a0)");
	EXPECT_EQ(std::tuple(flush.operation, flush.shared, flush.takes_address, flush.fc, flush.mask),
		std::tuple(MC68851_PFLUSH, true, true, 13, 9));
	const mc68851_instruction load = assembled("ploadr %dfc,(%a0)");
	EXPECT_EQ(
		std::tuple(load.operation, load.write, load.fc_source), std::tuple(MC68851_PLOAD, false, MC68851_FC_FROM_DFC));
	const mc68851_instruction valid = assembled("pvalid %a3,(%a0)");
	EXPECT_EQ(std::tuple(valid.operation, valid.uses_an, valid.an), std::tuple(MC68851_PVALID, true, 3));
	EXPECT_EQ(assembled("pflush %sfc,#1").fc_source, MC68851_FC_FROM_SFC);
	EXPECT_EQ(assembled("pflusha").operation, MC68851_PFLUSHA);
	EXPECT_EQ(assembled("pflushr (%a0)+").operation, MC68851_PFLUSHR);
}

TEST(Mc68851Decode, RefusesIllegalForms)
{
	// CRP from D0; TC to (d16,PC); a write to PCSR; PTEST of (A0)+; level 0 with An; function code field 2; the 68030's
	// TT0 and PMOVEFD
	for (const auto &[ea, command] : {std::pair(0x00, 0x4c00), {0x3a, 0x4200}, {0x10, 0x6400}, {0x18, 0x9e11},
			 {0x10, 0x8311}, {0x10, 0x2202}, {0x10, 0x0800}, {0x10, 0x4100}})
	{
		EXPECT_EQ(mc68851_decode(ea, command).operation, MC68851_UNDEFINED) << command;
	}
}

TEST(Mc68851Decode, ChoiceACommandWithoutAnOperandIgnoresTheEaField)
{
	for (unsigned ea = 0; ea < 64; ea++)
		EXPECT_EQ(mc68851_decode(ea, 0x2400).operation, MC68851_PFLUSHA) << ea;
}

TEST(Mc68851Decode, ChoiceEachInstructionHasItsClocks)
{
	const std::pair<uint16_t, unsigned> cases[] = {
		{0x4000, 146}, // PMOVE to TC
		{0x4c00, 96},  // to CRP
		{0x4e00, 72},  // from CRP
		{0x5000, 48},  // to CAL
		{0x4200, 61},  // from TC
		{0x2400, 34},  // PFLUSHA
		{0x3011, 70},  // PFLUSH
		{0x3811, 102}, // with an address
		{0xa000, 74},  // PFLUSHR
		{0x2211, 94},  // PLOAD
		{0x9e11, 104}, // PTEST
		{0x9f11, 130}, // with An
		{0x2800, 48},  // PVALID
	};
	for (const auto &[command, clocks] : cases)
	{
		const mc68851_instruction instruction = mc68851_decode(0x10, command);
		EXPECT_EQ(mc68851_instruction_clocks(&instruction), clocks) << std::hex << command;
	}
}

TEST_F(Mc68851, OnlyFourBitsOfDnAreAFunctionCodeAndOnlyASearchTakesClocks)
{
	enable();
	map_pages(1);
	cycle(0);
	const mc68851_instruction ptest_d0 = mc68851_decode(0x10, 0x8208);
	operands = {.data = 0, .address = 0, .an = 0, .fc = 0xf0 | USER, .clocks = 99};
	mc68851_execute(&chip, &ptest_d0, &operands);
	EXPECT_EQ(std::tuple(get(MC68851_PSR), operands.clocks), std::tuple(0, 0));
}

TEST_F(Mc68851, ExecutingAnUndefinedCommandTakesTheFLineException)
{
	const mc68851_instruction write_to_pcsr = mc68851_decode(0x10, 0x6400);
	EXPECT_EQ(mc68851_execute(&chip, &write_to_pcsr, &operands), 11U);
}

TEST_F(Mc68851, ReservedBitsReadAsZeroAndResetClearsLittle)
{
	enable();
	for (const mc68851_register number : {MC68851_DRP, MC68851_CAL, MC68851_AC, MC68851_PSR, MC68851_BAC0})
		set(number, ~uint64_t(0));
	EXPECT_EQ(std::tuple(get(MC68851_DRP), get(MC68851_CAL), get(MC68851_AC), get(MC68851_PSR), get(MC68851_BAC0)),
		std::tuple(0xffff0203ffffffff, 0xe0, 0xb3, 0xff87, 0x80ff));
	mc68851_reset(&chip);
	EXPECT_EQ(std::tuple(get(MC68851_TC), get(MC68851_CAL), get(MC68851_AC), get(MC68851_BAC0)),
		std::tuple(TWO_LEVELS & 0x7fffffff, 0xe0, 0x83, 0xff));
	EXPECT_EQ(run(0x2211), 57U);
	EXPECT_EQ(run(0x9e11), 57U);
}

TEST_F(Mc68851, PmoveCarriesEachRegisterBothWays)
{
	std::map<uint16_t, uint64_t> values = {{0x4000, 0x03c0aa00}, {0x4400, root(SHORT, 0x100)},
		{0x4800, root(LONG, 0x200)}, {0x4c00, root(PAGE, 0x300)}, {0x5000, 0x20}, {0x5400, 0x40}, {0x5800, 0x5a},
		{0x5c00, 0x91}, {0x6000, 0x8403}};
	for (unsigned n = 0; n < 8; n++)
		values.insert({{0x7000 + 4 * n, 0x4e70 + n}, {0x7400 + 4 * n, 0x8010 + n}});

	for (const auto &[load, value] : values)
		EXPECT_EQ(run(load, 0, value), 0U);
	for (const auto &[load, value] : values)
	{
		run(load + 0x200);
		EXPECT_EQ(operands.data, value) << std::hex << load;
	}
}

TEST_F(Mc68851, PcsrCannotBeWritten)
{
	EXPECT_EQ(set(MC68851_PCSR, 0xffff), 0U);
	EXPECT_EQ(get(MC68851_PCSR), 0U);
}

TEST_F(Mc68851, EachConditionTestsOneBit)
{
	const unsigned bits[] = {15, 14, 13, 12, 11, 10, 8, 7};
	for (unsigned pair = 0; pair < 8; pair++)
	{
		set(MC68851_PSR, 1U << bits[pair]);
		for (unsigned condition = 0; condition < 16; condition++)
			EXPECT_EQ(mc68851_condition(&chip, condition), (condition / 2 == pair) == (condition % 2 == 0));
	}
}

TEST_F(Mc68851, PtestShowsTheSameIWGMAndCInTheAtcAsInTheTables)
{
	constexpr uint64_t SAME = MC68851_PSR_I | MC68851_PSR_W | MC68851_PSR_G | MC68851_PSR_M | MC68851_PSR_C;
	const auto compare = [this](uint32_t root_type, uint32_t status, uint32_t address)
	{
		for (const mc68851_access access : {MC68851_READ, MC68851_WRITE})
		{
			enable(TWO_LEVELS, 1 << 16 | root_type);
			put_long_descriptor(ROOT, NO_LIMIT | ANY_LEVEL | status, TABLE);
			memory[TABLE] = (status & 0xfc) | PAGE;
			cycle(address, access);
			EXPECT_EQ(test(address, 0) & SAME, test(address, 7) & SAME) << root_type << ' ' << status << ' ' << access;
		}
	};
	for (const uint32_t root_type : {PAGE, LONG, LONG | SG})
	{
		for (uint32_t bits = 0; bits < 0x100; bits += 4)
		{
			for (const uint32_t type : {0U, PAGE, PAGE | SG, SHORT})
				compare(root_type, bits | type, 0);
		}
		compare(root_type, PAGE | M, 2 << 22);
	}
}

TEST_F(Mc68851, PvalidRefusesAMorePrivilegedAddress)
{
	set(MC68851_VAL, 0x80);
	EXPECT_EQ(run(0x2800, 0xe0000000), 58U);
	set(MC68851_AC, 0xa0);
	EXPECT_EQ(run(0x2800, 0x80000000), 0U);
	EXPECT_EQ(run(0x2800, 0x7fffffff), 58U);
	operands.an = 0x60000000;
	EXPECT_EQ(run(0x2c00, 0x40000000), 0U);
}

TEST_F(Mc68851, ABreakpointIsSkippedAsOftenAsItsCountSays)
{
	set(mc68851_register(MC68851_BAD0 + 3), 0x4e71);
	set(mc68851_register(MC68851_BAC0 + 3), 0x8002);
	set(MC68851_BAC0, 2);
	EXPECT_TRUE(mc68851_cpu_read(&chip, 0).bus_error);
	EXPECT_EQ(mc68851_cpu_read(&chip, 3 << 2).data, 0x4e71U);
	EXPECT_FALSE(mc68851_cpu_read(&chip, 3 << 2).bus_error);
	EXPECT_TRUE(mc68851_cpu_read(&chip, 3 << 2).bus_error);
	EXPECT_EQ(get(mc68851_register(MC68851_BAC0 + 3)), 0x8000U);
}

TEST_F(Mc68851, EightBreakpointsCountOnTheirOwnFrom1To255UntilReset)
{
	const unsigned counts[] = {1, 255, 2, 128, 0, 7, 254, 3};
	for (unsigned n = 0; n < 8; n++)
	{
		set(mc68851_register(MC68851_BAD0 + n), 0x7000 + n);
		set(mc68851_register(MC68851_BAC0 + n), 0x8000 + counts[n]);
	}
	for (unsigned round = 0; round < 256; round++)
	{
		for (unsigned n = 0; n < 8; n++)
		{
			const mc68851_answer answer = mc68851_cpu_read(&chip, n << 2);
			ASSERT_EQ(answer.bus_error, round >= counts[n]) << n;
			ASSERT_TRUE(answer.bus_error || answer.data == 0x7000 + n) << n;
		}
	}

	for (unsigned n = 0; n < 8; n++)
		set(mc68851_register(MC68851_BAC0 + n), 0x8001);
	mc68851_reset(&chip);
	for (unsigned n = 0; n < 8; n++)
		EXPECT_TRUE(mc68851_cpu_read(&chip, n << 2).bus_error) << n;
}

TEST_F(Mc68851, ClaimsOnlyItsOwnKindsOfCpuSpace)
{
	for (uint32_t kind = 0; kind < 16; kind++)
		EXPECT_EQ(mc68851_claims(kind << 16), kind <= 2) << kind;
}

TEST_F(Mc68851, ANullFrameLeavesTheRegistersAlone)
{
	set(MC68851_SCC, 0x55);
	set(MC68851_BAC0, 0x8001);
	const uint8_t null_frame[4] = {};
	mc68851_restore(&chip, null_frame);
	EXPECT_EQ(std::tuple(get(MC68851_SCC), get(MC68851_BAC0)), std::tuple(0x55, 0x8001));
}

TEST_F(Mc68851, AFrameCarriesTheTasksRegisters)
{
	enable();
	set(MC68851_CAL, 0x60);
	set(MC68851_VAL, 0xa0);
	uint8_t idle[MC68851_LARGEST_FRAME];
	EXPECT_EQ(mc68851_save(&chip, idle), 36U);
	set(MC68851_BAC0, 0x8005);
	uint8_t breakpoints[MC68851_LARGEST_FRAME];
	EXPECT_EQ(mc68851_save(&chip, breakpoints), 76U);

	set(MC68851_CRP, root(PAGE, 0));
	set(MC68851_CAL, 0);
	set(MC68851_VAL, 0);
	mc68851_restore(&chip, idle);
	EXPECT_EQ(std::tuple(get(MC68851_CRP), get(MC68851_CAL), get(MC68851_VAL), get(MC68851_BAC0)),
		std::tuple(root(NO_LIMIT | SHORT, ROOT), 0x60, 0xa0, 5));
	mc68851_restore(&chip, breakpoints);
	EXPECT_EQ(get(MC68851_BAC0), 0x8005U);
	EXPECT_EQ(mc68851_frame_size(0xc024), 0U);
}

TEST_F(Mc68851, AFrameCarriesSrpPsrSccAndEachBreakpoint)
{
	for (unsigned n = 0; n < 8; n++)
	{
		const std::map<unsigned, uint64_t> values = {{MC68851_SRP, root(LONG, 0x100 + 16 * n)},
			{MC68851_PSR, 0x8400 + n}, {MC68851_SCC, 0x50 + n}, {MC68851_BAD0 + n, 0x4e70 + n},
			{MC68851_BAC0 + n, 0x8010 + n}};
		for (const auto &[number, value] : values)
			set(mc68851_register(number), value);
		uint8_t frame[MC68851_LARGEST_FRAME];
		ASSERT_EQ(mc68851_save(&chip, frame), 76U) << n;
		EXPECT_THAT(std::vector(frame + 36, frame + 44), testing::Each(0));

		mc68851_init(&chip, chip.host);
		mc68851_restore(&chip, frame);
		for (const auto &[number, value] : values)
			EXPECT_EQ(get(mc68851_register(number)), value) << number;
		mc68851_init(&chip, chip.host);
	}
}

TEST_F(Mc68851, AModuleCallNeedsAnAlignedGateAndMayOnlyGainPrivilege)
{
	const auto status_after = [this](uint32_t port, uint32_t level, uint32_t descriptor = 0)
	{
		mc68851_cpu_write(&chip, MC68851_DESCRIPTOR_ADDRESS + 4 * SUPERVISOR, descriptor);
		mc68851_cpu_write(&chip, port, level << 5);
		return mc68851_cpu_read(&chip, MC68851_ACCESS_STATUS).data;
	};
	enable();
	map_pages(2);
	map_pages(1, G);
	set(MC68851_AC, 0xb2);
	set(MC68851_CAL, 5 << 5);
	set(MC68851_SCC, 1 << 1);

	EXPECT_EQ(status_after(MC68851_INCREASE_LEVEL, 3, 0x1000), 0U);
	EXPECT_EQ(status_after(MC68851_INCREASE_LEVEL, 3, 0x10), 0U);
	EXPECT_EQ(status_after(MC68851_INCREASE_LEVEL, 6), 0U);
	EXPECT_EQ(status_after(MC68851_INCREASE_LEVEL, 5), 1U);
	EXPECT_EQ(status_after(MC68851_INCREASE_LEVEL, 3), 2U);
	EXPECT_EQ(status_after(MC68851_INCREASE_LEVEL, 0), 4U);
	EXPECT_EQ(std::tuple(get(MC68851_CAL), get(MC68851_VAL)), std::tuple(0, 3 << 5));
	EXPECT_NE(status_after(MC68851_DECREASE_LEVEL, 5), 0U);
	EXPECT_EQ(status_after(MC68851_DECREASE_LEVEL, 4), 0U);
}

class Mc68851Module : public mc68851_test
{
protected:
	// A task of level 5, with a gate on page 0
	Mc68851Module()
	{
		enable();
		map_pages(1, G);
		set(MC68851_AC, 0xb1);
		set(MC68851_CAL, 5 << 5);
		set(MC68851_VAL, 6 << 5);
		mc68851_cpu_write(&chip, MC68851_DESCRIPTOR_ADDRESS + 4 * USER, 0);
	}

	uint32_t levels() { return mc68851_cpu_read(&chip, MC68851_CURRENT_LEVEL).data; }

	bool is_granted(uint32_t port, uint32_t level)
	{
		mc68851_cpu_write(&chip, port, level);
		return mc68851_cpu_read(&chip, MC68851_ACCESS_STATUS).data != MC68851_MODULE_REFUSED;
	}
};

TEST_F(Mc68851Module, AReturnRestoresTheLevelsThatTheCallRead)
{
	const uint32_t saved = levels();
	EXPECT_EQ(saved, 5U << 5 | 6 << 1);
	EXPECT_TRUE(is_granted(MC68851_INCREASE_LEVEL, 2 << 5));
	EXPECT_EQ(levels(), 2U << 5 | 5 << 1);
	EXPECT_TRUE(is_granted(MC68851_DECREASE_LEVEL, saved));
	EXPECT_EQ(levels(), saved);
	EXPECT_TRUE(is_granted(MC68851_DECREASE_LEVEL, saved));
}

TEST_F(Mc68851Module, ACallSearchesOnlyIfTheDescriptorsPageIsNotInTheAtc)
{
	EXPECT_GT(mc68851_cpu_write(&chip, MC68851_INCREASE_LEVEL, 5 << 5).clocks, 0);
	EXPECT_TRUE(is_cached(0));
	EXPECT_EQ(mc68851_cpu_write(&chip, MC68851_INCREASE_LEVEL, 5 << 5).clocks, 0);
}

TEST_F(Mc68851Module, NoLevelChangesWithoutMcADescriptorSizeOrTranslation)
{
	const uint32_t before = levels();
	set(MC68851_AC, 0xb0);
	EXPECT_FALSE(is_granted(MC68851_INCREASE_LEVEL, 2 << 5));
	for (const auto &[ac, tc] : {std::pair(0x31U, TWO_LEVELS), {0xb1, 0}})
	{
		set(MC68851_AC, ac);
		set(MC68851_TC, tc);
		EXPECT_FALSE(is_granted(MC68851_INCREASE_LEVEL, 2 << 5));
		EXPECT_FALSE(is_granted(MC68851_DECREASE_LEVEL, 7 << 5));
	}
	EXPECT_EQ(levels(), before);
}

TEST_F(Mc68851Module, AWriteBesideItsRegistersChangesNothing)
{
	const uint32_t before = levels();
	for (const uint32_t address : {0x10000, 0x10004, 0x10010, 0x10060})
		mc68851_cpu_write(&chip, address, 0x10e1);
	EXPECT_EQ(levels(), before);
	EXPECT_TRUE(is_granted(MC68851_INCREASE_LEVEL, 2 << 5));
}

TEST_F(Mc68851Module, ACallChangesStacksIfSccHasAnyLevelFromTheNewToTheOld)
{
	for (unsigned level = 0; level < 8; level++)
	{
		set(MC68851_CAL, 5 << 5);
		set(MC68851_SCC, 1U << level);
		mc68851_cpu_write(&chip, MC68851_INCREASE_LEVEL, 2 << 5);
		EXPECT_EQ(mc68851_cpu_read(&chip, MC68851_ACCESS_STATUS).data, level >= 2 && level <= 5 ? 4U : 2U) << level;
	}
	EXPECT_EQ(memory[TABLE] & (U | M), U);
}

TEST_F(Mc68851Module, EachFunctionCodeHasADescriptorAddressAndHighAddressBitsAreIgnored)
{
	constexpr uint32_t HIGH = 0xfff00000;
	for (unsigned fc = 0; fc < 7; fc++)
	{
		mc68851_cpu_write(&chip, HIGH + MC68851_DESCRIPTOR_ADDRESS + 4 * fc, 0);
		EXPECT_TRUE(is_granted(HIGH + MC68851_INCREASE_LEVEL, 5 << 5));
		EXPECT_TRUE(is_cached(0, fc)) << fc;
	}
	EXPECT_EQ(mc68851_cpu_read(&chip, HIGH + MC68851_CURRENT_LEVEL).data, levels());
}

TEST_F(Mc68851Module, ChoiceAReadBesideItsRegistersGivesOnes)
{
	for (const uint32_t address : {0x00020, 0x10008, 0x10040})
		EXPECT_EQ(mc68851_cpu_read(&chip, address).data, UINT32_MAX) << address;
}

TEST_F(Mc68851Module, ChoiceResetEndsACall)
{
	EXPECT_TRUE(is_granted(MC68851_INCREASE_LEVEL, 2 << 5));
	mc68851_reset(&chip);
	enable();
	EXPECT_EQ(mc68851_cpu_read(&chip, MC68851_ACCESS_STATUS).data, MC68851_MODULE_REFUSED);
}

} // anonymous namespace
