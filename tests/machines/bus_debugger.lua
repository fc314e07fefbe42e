-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- Drives the real debugger, and copies its console to standard error.

local debugger = machine.debugger
local shown = #debugger.consolelog
debugger.execution_state = "run"

local function flush()
	for line = shown + 1, #debugger.consolelog do
		local text = debugger.consolelog[line]
		if text ~= "" and not text:match("^>") then io.stderr:write(text, "\n") end
	end
	shown = #debugger.consolelog
end

local function command(line)
	debugger:command(line)
	flush()
end

-- Runs these commands at the first stop, after saying where that is, and ends the run.
local function at_stop(...)
	local lines = { ... }
	emu.register_periodic(function ()
		if debugger.execution_state ~= "stop" then return end
		flush()
		local cpu = debugger.visible_cpu
		io.stderr:write(string.format("in %s at %X\n", cpu.tag:match("[^:]*:?[^:]*$"), cpu.state.CURPC.value))
		for _, line in ipairs(lines) do command(line) end
		os.exit(0)
	end)
end

local function at_exit(...)
	local lines = { ... }
	exiting = emu.add_machine_stop_notifier(function () for _, line in ipairs(lines) do command(line) end end)
end

