-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
-- Prints the lines that firmware/tests/megadrive.S has found.

emu.wait(0.2)
local memory = manager.machine.devices[":maincpu"].spaces["program"]
print(string.format("lines %08X %08X", memory:read_u32(0xff0000), memory:read_u32(0xff0004)))
manager.machine:exit()
