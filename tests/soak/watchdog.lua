-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- Keeps a soak guest alive for SOAK_PERIODS periods. It resets the machine when half of the CPUs have stopped beginning
-- cases, or one asks to exit. After each period it writes the totals to SOAK_PROGRESS, or else to standard error.
-- With SOAK_WATCH set, they include the bus's transfers. MAME runs the script again after each reset.

if after_reset then return after_reset() end

local PERIOD = emu.attotime.from_msec(5)

-- Where a CPU counts its cases, and where it could end the run
local LAYOUTS = {
	mp68k = { counter = 0x20000, space = "program", exits = { { 0xff0004, 0xff0005 } } },
	dma68k = { counter = 0x20000, space = "program", exits = { { 0xff0004, 0xff0005 } } },
	pmmu020 = { counter = 0x20000, space = "program", exits = { { 0xffff0004, 0xffff0007 }, { 0xff009004, 0xff009007 } } },
	mp86 = { counter = 0x3fff0, space = "io", exits = { { 0xff04, 0xff05 } } },
	cortexeb = { counter = 0x7ff0, space = "ports", exits = { { 0xf164, 0xf165 } } },
}

local machine = manager.machine
local layout = LAYOUTS[machine.system.name] or LAYOUTS[machine.system.parent]
local progress = os.getenv("SOAK_PROGRESS") and io.open(os.getenv("SOAK_PROGRESS"), "w") or io.stderr
local total = { lively = 0, cases = 0, transfers = 0, resets = -1 }
local cpus, most_busy, transfers_seen = {}, 0, 0

for tag, device in pairs(machine.devices) do
	if tag:match(":cpu$") and device.spaces.program then cpus[#cpus + 1] = { device = device, taps = {} } end
end
table.sort(cpus, function (a, b) return a.device.tag < b.device.tag end)

for _, cpu in ipairs(cpus) do
	local space = cpu.device.spaces[layout.space] or cpu.device.owner.spaces[layout.space]
	for index, exit in ipairs(layout.exits) do
		cpu.taps[index] = space:install_write_tap(exit[1], exit[2], "exit", function () machine:soft_reset() end)
	end
end

local function transfers()
	local sum = 0
	for count in (os.getenv("SOAK_WATCH") and machine:command("busstats") or ""):gmatch("\n *%d+ %S+ +%d+ +(%d+)") do
		sum = sum + tonumber(count)
	end
	return sum
end

-- Each CPU begins at a case of its own, and at another one each time.
function after_reset()
	total.resets = total.resets + 1
	most_busy, transfers_seen = 0, transfers()
	for number, cpu in ipairs(cpus) do
		cpu.seen = (total.resets * 197 + number * 83) & 0xffff
		cpu.device.spaces.program:write_u16(layout.counter, cpu.seen)
	end
end

-- No CPU can run 1,000 cases in a period, so that is a counter that a case has overwritten.
local function count_busy_cpus()
	local busy = 0
	for _, cpu in ipairs(cpus) do
		local now = cpu.device.spaces.program:read_u16(layout.counter)
		local cases = (now - cpu.seen) & 0xffff
		cpu.seen = now
		if cases > 0 and cases < 1000 then busy, total.cases = busy + 1, total.cases + cases end
	end
	return busy
end

-- Pages of the executable come and go, so leave them out.
local function resident_kilobytes()
	local file <close> = io.open("/proc/self/status")
	return file:read("a"):match("RssAnon:%s*(%d+)")
end

after_reset()
for period = 1, tonumber(os.getenv("SOAK_PERIODS")) do
	if not emu.wait(PERIOD) then return end
	local busy, moved = count_busy_cpus(), transfers()
	total.transfers, transfers_seen = total.transfers + math.max(moved - transfers_seen, 0), moved
	total.lively = total.lively + math.min(busy, 1)
	most_busy = math.max(most_busy, busy)
	if 2 * busy <= most_busy then machine:soft_reset() end

	if period % 50 == 0 then collectgarbage() end
	progress:write(table.concat({ period, total.lively, total.cases, total.transfers, total.resets, resident_kilobytes() }, " "), "\n")
	progress:flush()
end
machine:exit()
