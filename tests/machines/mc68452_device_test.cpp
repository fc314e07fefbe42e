// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68452 as a MAME device, on tests/rigs/pins.cpp. Delays are from the data sheet's AC table.

#include "emulator.h"

namespace {

using testing::HasSubstr;

class Mc68452Device : public emulator_test
{
protected:
	std::string play(const std::string &script) const
	{
		folder().write("script", script + " 2000 end 0");
		return run("rig_mc68452 -log <script", "SDL_VIDEODRIVER=dummy").out;
	}
};

TEST_F(Mc68452Device, CallbacksFireAfterTheSheetsDelays)
{
	EXPECT_EQ(play("0 DBR0 1  100 BGACK 1  110 DBR7 1  120 DBR0 0  300 BGACK 0  400 BGACK 1  410 DBR7 0  500 BGACK 0"),
		"24 BR 1\n52 DBG0 1\n138 BCLR 1\n152 DBG0 0\n324 BCLR 0\n352 DBG7 1\n441 BR 0\n452 DBG7 0\n");
	EXPECT_THAT(folder().read("error.log"), testing::Not(HasSubstr("DBR")));
}

TEST_F(Mc68452Device, LeiHoldsTheLatchShut)
{
	EXPECT_THAT(play("0 DBR0 1  10 DBR7 1"), HasSubstr("DBG0 1"));
	EXPECT_THAT(play("0 LEI 1  5 DBR0 1  10 DBR7 1  15 LEI 0"), HasSubstr("DBG7 1"));
}

TEST_F(Mc68452Device, LogsAMasterThatBreaksEitherRule)
{
	play("0 DBR0 1  100 DBR0 0  200 DBR7 1  300 BGACK 1  400 BGACK 0");
	EXPECT_THAT(folder().read("error.log"), HasSubstr("DBR0 released before its grant was acknowledged"));
	EXPECT_THAT(folder().read("error.log"), HasSubstr("DBR7 still asserted when BGACK was released"));
}

} // anonymous namespace
