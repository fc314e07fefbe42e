// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// -rom and -romN, as docs/running/program-files.md describes them.

#include "mp86_fixture.h"
#include "mvme136_fixture.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Rom = emulator_test;

// The middle two words are the ones to protect.
constexpr char OVERWRITE[] = R"(
	lea 0x2ffe, %a1; not.l (%a1); not.w 4(%a1); not.b 5(%a1); not.w 6(%a1)
	report 0x2ffe; report 0x3002; jmp finish
	.org 0x2ffe; .word 0x1111, 0x2222, 0x3333, 0x4444
)";

TEST_F(Rom, KeepsWhatWasLoadedAndNoMore)
{
	for (const std::string system : {"mp68k -bus x1", "mp68kref -bus x1"})
		EXPECT_THAT(reports_of(system + " -rom 3000-3003", OVERWRITE)[0], ElementsAre(0xeeee2222, 0x3333bbbb))
			<< system;
}

TEST_F(Rom, MayBeOneCpusAndComeInParts)
{
	EXPECT_THAT(reports_of("mp68k -bus x2 -rom1 3000-3001 -rom1 '$2FFE-0x2fff' -rom 3004-3005", OVERWRITE),
		ElementsAre(ElementsAre(0xeeeedddd, 0xcc334444), ElementsAre(0x11112222, 0xcc334444)));
}

TEST_F(Rom, ABadRangeIsRefusedWithItsCause)
{
	assemble("");
	for (const auto &[arguments, cause] :
		{std::pair{"mp68k -rom 8000", "as in 8000-BFFF"}, {"mp68k -rom 9000-8000", "as in 8000-BFFF"},
			{"mp68k -rom 8001-8FFE", "try 8000-8FFF"}, {"mp68k -rom 800000-800FFF", "not all in a CPU's own memory"}})
	{
		const outcome result = run_guest(arguments);
		EXPECT_THAT(result.err, HasSubstr(cause));
		EXPECT_NE(result.status, 0);
	}
	EXPECT_THAT(run("cortexeb -rom 6000-6FFF").err, HasSubstr("its EPROMs always are"));
}

TEST_F(Mp86, RomIgnoresWrites)
{
	EXPECT_THAT(reports_of("mp86 -bus x1 -rom 5000-5001", R"(
		xor ax, ax; mov ds, ax; mov word [0x5001], 0x1234; mov ax, [0x5001]; report ax
	)")[0],
		ElementsAre(0x1200));
}

TEST_F(Mvme136, RomIgnoresWrites)
{
	EXPECT_THAT(reports_from("-bus x1 -rom 80000-80003", "move.l #0x11223344, 0x80002; report 0x80002")[0],
		ElementsAre(0x3344));
}

} // anonymous namespace
