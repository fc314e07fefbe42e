-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- Prints what each device saves: the name, the bytes in an element, and the number of elements.

local lines = {}
for tag, device in pairs(manager.machine.devices) do
	for name, index in pairs(device.items) do
		local item = emu.item(index)
		lines[#lines + 1] = string.format("%s %s %d %d", tag, name, item.size, item.count)
	end
end
table.sort(lines)
print(table.concat(lines, "\n"))
io.stdout:flush()
os.exit(0)
