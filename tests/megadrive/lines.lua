-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
-- Prints the four lines that firmware/tests/megadrive.S has found.

emu.wait(0.2)
print(string.format("lines %08X", manager.machine.devices[":maincpu"].spaces["program"]:read_u32(0xff0000)))
manager.machine:exit()
