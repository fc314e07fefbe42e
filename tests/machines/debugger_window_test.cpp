// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// MAME's own debugger window, typed at under Xvfb.

#include "emulator.h"

namespace {

using DebuggerWindow = emulator_test;
using testing::HasSubstr;

TEST_F(DebuggerWindow, TakesOurCommandsFromTheKeyboard)
{
	folder().write("type.sh", R"script(
		"$ROOT/build/multimaster" mp86 -debug -debuglog -video none -sound none -nothrottle -noreadconfig \
			-seconds_to_run 100 </dev/null &
		enter() {
			xdotool search --sync --onlyvisible --name '^Debug: ' windowfocus --sync mousemove --window %1 600 580 click 1
			xdotool type "$1"
			xdotool key Return
		}
		enter 'busstop grant,2; go'
		until grep -q Stopped debug.log; do sleep 0.1; done
		enter 'bus; exit'
		wait $!
	)script");
	const outcome result =
		folder().run("unset WAYLAND_DISPLAY QT_QPA_PLATFORM; xvfb-run --auto-servernum bash type.sh");
	EXPECT_EQ(result.status, 0) << result.err;
	EXPECT_THAT(folder().read("debug.log"), testing::ContainsRegex("Stopped.*board2.*BREQ"));
}

TEST_F(DebuggerWindow, WithNoDisplayItIsOneErrorThatGivesTheOtherWays)
{
	const outcome result = run("mp86 -debug", "WAYLAND_DISPLAY=");
	EXPECT_THAT(result.err, HasSubstr("needs a display; without one, add -debugger gdbstub"));
	EXPECT_EQ(result.status, 6);
}

} // anonymous namespace
