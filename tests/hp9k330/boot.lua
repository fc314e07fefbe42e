-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- Loads $KERNEL, $RAM_DISK and the options in $APPEND for firmware/linux/hp9k330_boot.S, and copies what Linux sends
-- through the serial card to standard output. Types $TYPED on the card's terminal at the shell's first prompt. Ends the
-- run when Linux halts or panics.

local RAM, MAILBOX, PAGE = 0xff000000, 0xfffc0000, 0x1000
local UART_DATA, UART_LINE_CONTROL = 0x690011, 0x690017
local COMMAND_LINE = "console=ttyS0 initcall_blacklist=rtc_init "

local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces["program"]

local function contents(setting)
	local file <close> = assert(io.open(assert(os.getenv(setting), setting .. " is not set"), "rb"))
	return file:read("a")
end

local function put(address, bytes)
	bytes = bytes .. ("\0"):rep(-#bytes % 4)
	for offset = 0, #bytes - 4, 4 do
		memory:write_u32(address + offset, ((">I4"):unpack(bytes, offset + 1)))
	end
end

-- Gives the entry point and the end. MAME's RAM starts as zeros, which is what the rest of a segment needs.
local function load_kernel(elf)
	local entry, headers, header_size, count = (">I4I4xxxxxxxxxxI2I2"):unpack(elf, 25)
	local last = 0
	for index = 0, count - 1 do
		local kind, offset, address, _, length, size = (">I4I4I4I4I4I4"):unpack(elf, headers + index * header_size + 1)
		if kind == 1 then
			put(RAM + address, elf:sub(offset + 1, offset + length))
			last = math.max(last, address + size)
		end
	end
	return RAM + entry, RAM + last
end

local function load_linux()
	local entry, kernel_end = load_kernel(contents("KERNEL"))
	local disk = contents("RAM_DISK")
	local disk_address = (MAILBOX - #disk) & -PAGE
	assert(disk_address > kernel_end + 0x100000, "the RAM disk is too large")
	put(disk_address, disk)
	local command_line = COMMAND_LINE .. (os.getenv("APPEND") or "")
	assert(#command_line < 256, "APPEND is too long")
	put(MAILBOX, (">I4I4I4I4z"):pack(entry, kernel_end, disk_address, #disk, command_line))
end

local line, typed = "", os.getenv("TYPED")

local function hear(character)
	io.write(character)
	line = line .. character
	if typed and line:find("# $") then
		machine.natkeyboard:post(typed)
		typed = nil
	elseif character == "\n" then
		if line:find("System halted") or line:find("Kernel panic") then
			print(("ended after %.1f emulated seconds"):format(machine.time:as_double()))
			machine:exit()
		end
		line = ""
	end
end

local sets_the_rate = false

local function watch_uart(address, data, mask)
	if address == UART_LINE_CONTROL & ~3 and mask & 0xff ~= 0 then
		sets_the_rate = data & 0x80 ~= 0
	elseif address == UART_DATA & ~3 and mask & 0xff0000 ~= 0 and not sets_the_rate then
		hear(string.char(data >> 16 & 0xff))
	end
end

load_linux()

-- A global, as the tap lasts only as long as its handle.
tap = memory:install_write_tap(UART_DATA & ~3, UART_LINE_CONTROL, "console", watch_uart)
