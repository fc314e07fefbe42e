// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Every opcode goes through MAME's disassembler and back through our assembler.

#include "emulator.h"

#include <algorithm>
#include <set>
#include <sstream>

namespace {

// An opcode and two more words, which are NOP and JMP $+6 when they are not its operands
constexpr unsigned CASE_BYTES = 6;
constexpr size_t CASES_PER_BATCH = 0x2000;
constexpr unsigned BATCHES = 0x10000 / CASES_PER_BATCH;

std::string batch_of(unsigned batch)
{
	std::string bytes;
	for (unsigned index = 0; index < CASES_PER_BATCH; index++)
		for (const unsigned word : {unsigned(batch * CASES_PER_BATCH + index), 0x1000U, 0x1002U})
			bytes += {char(word >> 8), char(word)};
	return bytes;
}

class As9900Listing : public emulator_test
{
protected:
	// The debugger loads each batch into RAM, once the guest has taken the EPROMs out.
	void disassemble_batches() const
	{
		folder().write("guest.a99", R"(
			DATA >F000,>E000
			AORG >E000
			CLR  R12
			SBO  5
			JMP  $
		)");
		folder().output_of(R"("$ROOT/build/as9900" -o guest.s19 guest.a99)");

		std::ostringstream lua;
		lua << "emu.wait(0.01) local debugger = manager.machine.debugger\n" << std::hex;
		for (unsigned batch = 0; batch < BATCHES; batch++)
		{
			folder().write("batch" + std::to_string(batch), batch_of(batch));
			lua << "debugger:command('load batch" << batch << ",0')\n";
			lua << "debugger:command('dasm listing" << batch << ",0," << CASES_PER_BATCH * CASE_BYTES << ",0')\n";
		}
		folder().write("script.lua", lua.str() + "manager.machine:exit()");
		const outcome result =
			run("cortexref -program guest.s19 -debug -debugger none -autoboot_delay 0 -autoboot_script script.lua");
		ASSERT_EQ(result.status, 0) << result.err;
	}
};

TEST_F(As9900Listing, EveryOpcodeSurvivesARoundTrip)
{
	ASSERT_NO_FATAL_FAILURE(disassemble_batches());

	std::set<std::string> mnemonics;
	for (unsigned batch = 0; batch < BATCHES; batch++)
	{
		// MAME shows a negative CRU displacement as sixteen bits.
		const std::string source = folder().output_of(
			R"(sed -E 's/^[^ ]*//; /^ *(sbo|sbz|tb) +>ff/ s/ *$/->10000/' listing)" + std::to_string(batch));
		folder().write("listing.a99", source);
		folder().output_of(R"("$ROOT/build/as9900" -o listing.bin listing.a99)");

		const std::string expected = batch_of(batch);
		const std::string actual = folder().read("listing.bin");
		const size_t same = std::ranges::mismatch(expected, actual).in1 - expected.begin();
		EXPECT_EQ(same, expected.size()) << "at opcode " << std::hex << batch * CASES_PER_BATCH + same / CASE_BYTES;

		std::istringstream lines(source);
		for (std::string mnemonic, operands; lines >> mnemonic && std::getline(lines, operands);)
			mnemonics.insert(mnemonic);
	}

	// The TMS9900's 69, the TMS9995's four, and DATA for the rest
	EXPECT_EQ(mnemonics.size(), 69 + 4 + 1);
}

} // anonymous namespace
