#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times eight 68000s under the debugger with and without a history, and steps back after an emulated minute.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

assemble_work short 8 15000 8 1510
assemble_work long 8 400000 8 1510

plain="mp68k -program $folder/short.elf"
debugged="$plain -debug -debugger none"
read -r bare unrecorded recorded < <(median_seconds "$plain" "$debugged -debugger_history 0" "$debugged")

# Lua's clock is the processor time of the whole emulator.
cat >"$folder/back.lua" <<'LUA'
local debugger = manager.machine.debugger
local session = coroutine.wrap(function ()
	local function timed(line)
		local start = os.clock()
		debugger:command(line)
		coroutine.yield()
		return os.clock() - start
	end
	timed("goclock 480000000")
	local worst = 0
	for _ = 1, 20 do worst = math.max(worst, timed("stepback 200")) end
	local far = timed("goclock 240000000")
	debugger:command("timeline")
	local memory
	for line = 1, #debugger.consolelog do memory = debugger.consolelog[line]:match("%d+ of %d+ MB") or memory end
	print(string.format("%.3f s | %.3f s | %s", worst, far, memory))
	os.exit(0)
end)
emu.register_periodic(function () if debugger.execution_state == "stop" then session() end end)
LUA
back=$(SDL_VIDEODRIVER=dummy build/multimaster mp68k -program "$folder/long.elf" -debug -debugger none -video none -sound none \
	-nothrottle -noreadconfig -seconds_to_run 3600 -cfg_directory "$folder" -autoboot_delay 0 \
	-autoboot_script "$folder/back.lua" </dev/null | tail -n 1)

echo
echo '| Debugger, of none | Recording, of not | Worst step back | Half a minute back | Memory |'
echo '|--:|--:|--:|--:|--:|'
awk -v back="$back" "BEGIN { printf \"| %.2fx | %.2fx | %s |\n\", $unrecorded / $bare, $recorded / $unrecorded, back }"
