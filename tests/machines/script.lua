-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- What every test script begins with. MAME runs the script again after each reset, when it does nothing.

if started then return end
started = true

local machine = manager.machine

local function wait_clocks(count)
	emu.wait(emu.attotime.from_ticks(count, 8000000))
end

local function cpu(number)
	for tag, device in pairs(machine.devices) do
		if tag:match("board" .. number .. ":cpu$") then return device end
	end
end

local function saved(device, name)
	return emu.item(device.items["0/" .. name]):read(0)
end

local function save_and_exit()
	machine:save("saved")
	wait_clocks(1)
	machine:exit()
end

local function load_and_confirm()
	subscription = emu.add_machine_post_load_notifier(function () io.stderr:write("loaded\n") end)
	machine:load("saved")
end

