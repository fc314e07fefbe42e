// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The window, on SDL's dummy display. Expected values come from docs/running/panel.md.

#include "emulator.h"

namespace {

// lanes() prints each different column of the chart, as a letter for each stretch of one colour.
constexpr char LOOKING[] = R"(
	local screen = machine.screens[":panel:screen"]
	local letters = { [0x4aa8f0] = "O", [0xff8c28] = "W", [0x965a2c] = "P", [0x38404c] = "L" }

	local function lanes(first, last)
		local seen, pixels = {}, screen:pixels()
		for x = 708 + (first or 8), 708 + (last or 431) do
			local column, above = "", nil
			for y = 40, screen.height - 1 do
				local letter = letters[string.unpack("I4", pixels, 4 * (y * screen.width + x) + 1) & 0xffffff]
				if letter and letter ~= above then column = column .. letter end
				above = letter
			end
			if not seen[column] then print(column) end
			seen[column] = true
		end
	end

	local function wait_frames(count) emu.wait(count / 60) end
)";

// The last CPU keeps the bus, the first does without it, and the rest wait.
constexpr char STANDSTILL[] = R"(
		on_cpu 0, 2f
		move.w HOST_NUMBER, %d0
		addq.w #1, %d0
		cmp.w HOST_COUNT, %d0
		bne.s 1f
		move.w #1, 0xff0020
		tst.w (%a0)
	1:	idle 20
		tst.w (%a0)
	2:	stop #0x2700
)";

class Panel : public emulator_test
{
protected:
	outcome run_in_window(const std::string &arguments) const
	{
		const std::string program = arguments.starts_with("rig_") ? "multimaster-rigs" : "multimaster";
		return folder().run("SDL_VIDEODRIVER=dummy \"$ROOT/build/" + program + "\" " + arguments +
			" -video soft -window -resolution 64x48 -sound none -noreadconfig -state_directory states");
	}

	std::string look(const std::string &arguments, const std::string &lua) const
	{
		folder().write("look.lua", read_file("tests/machines/script.lua") + LOOKING + lua + " machine:exit()");
		return run_in_window(
			arguments + " -program guest.elf -nothrottle -seconds_to_run 3 -autoboot_delay 0 -autoboot_script look.lua")
			.out;
	}

	// The pixels of the console, once the guest has printed these bytes
	std::string console_after(const std::string &bytes) const
	{
		folder().write("bytes", bytes);
		look("mp68kref -bus x1", R"(
			for _, byte in ipairs { io.open("bytes", "rb"):read("a"):byte(1, -1) } do
				cpu(0).spaces.program:write_u8(0xff0000, byte)
			end
			wait_frames(3)
			local file = io.open("pixels", "wb")
			file:write(screen:pixels():sub(4 * 24 * screen.width + 1))
			file:close()
		)");
		return folder().read("pixels");
	}
};

TEST_F(Panel, EachMasterHasALane)
{
	assemble(STANDSTILL);
	EXPECT_EQ(look("mp68k -bus x64", "wait_frames(3) lanes()"), "L" + std::string(62, 'W') + "O\n");
}

TEST_F(Panel, AVmeCrateHasLanesToo)
{
	assemble(STANDSTILL);

	// The lanes of the 68851's own buses come below.
	EXPECT_THAT(look("rig_vme", "wait_frames(3) lanes()"), testing::MatchesRegex("LWO[LO]*\n"));
}

TEST_F(Panel, TheLanesSurviveClearingResetAndAStateFromNoWindow)
{
	assemble(STANDSTILL);
	run_script("mp68k -bus x4", "wait_clocks(10000) save_and_exit()");
	EXPECT_EQ(look("mp68k -bus x4", R"(
		wait_frames(2) machine:load("saved") wait_frames(1)
		print(machine.time:as_double() < 0.01)
		wait_frames(1) machine:command("busstats clear") wait_frames(3) lanes(0)
		machine:soft_reset() wait_frames(4) lanes()
	)"),
		"true\nLWWO\nLWWO\n");
}

TEST_F(Panel, ABriefWaitStandsOutUntilItScrollsAway)
{
	assemble(R"(
		on_cpu 0, 1f
		move.w #1, 0xff0020
		tst.w (%a0)
		idle 500
		clr.w 0xff0020
	1:	idle 10
		tst.w (%a0)
		stop #0x2700
	)");
	EXPECT_THAT(look("mp68k -bus x2", "wait_frames(60) lanes(0, 0) wait_frames(52) lanes(0, 0)"),
		testing::MatchesRegex("WP[A-Z]*LO\nLL\n"));
}

TEST_F(Panel, TheConsoleIsATeletype)
{
	assemble("stop #0x2700");
	std::string noise;
	for (unsigned byte = 0; byte < 512; byte++)
		noise += char(byte * 37);
	const std::string full(80, 'x');
	const std::string plain = "one\ntwo     3\nred?\n" + full + "\n" + full + "\nyes\nab";
	const std::string expected = console_after(std::string(39, '\n') + plain);

	EXPECT_TRUE(expected != console_after(std::string(39, '\n') + plain + "\b_"));
	EXPECT_TRUE(expected ==
		console_after(noise + std::string(40, '\n') +
			"\bxxe\ron\r\ntwx\bo\t3\n\33[1;31mr\33]0;title\ae\33(Bd\xc3\xa9\n" + full + "\n" + full +
			"yes\nabcd\b\b\33[J"));
}

// Nobody could close this window, so it must not wait for Escape.
TEST_F(Panel, TheGuestCannotTell)
{
	for (const std::string system : {"mp86", "mp86ref", "dma68k", "pmmu020", "mvme136", "isbc8612a"})
	{
		const outcome seen = run_in_window(system + " -speed 100");
		EXPECT_EQ(seen.status, 0) << system;
		EXPECT_EQ(seen.out, run(system).out) << system;
	}
}

} // anonymous namespace
