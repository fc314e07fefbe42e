// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A program's symbols in the debugger's expressions.

#include "emulator.h"

namespace {

using Symbols = emulator_test;

TEST_F(Symbols, WorkInExpressionsButShadowNothing)
{
	assemble(R"(
		jmp Target
		.org 0x1000
	Target: nop
		add = 0x11; d0 = 0x22; temp0 = 0x33; mod = 0x44; twin = 0x55; TWIN = 0x66
	)");
	const outcome result = run_script("mp68k -bus x2 -debug -debugger none -debuglog", R"(
		machine.debugger:command('bpset Target,1,{printf "%X %X %X %X %X",curpc,add,d0==22,temp0,7 mod 4; ' ..
			'printf "%X %X %X %X",.add,.d0,.temp0,.mod; print twin; g}')
	)");
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_THAT(folder().read("debug.log"), testing::HasSubstr("1000 ADD 0 0 3\n11 22 33 44\n"));
	EXPECT_THAT(folder().read("debug.log"), testing::HasSubstr("unknown symbol"));
}

} // anonymous namespace
