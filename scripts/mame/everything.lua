-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- A MAME subtarget whose makefiles have a rule for every device. devices.sh asks them only for single files.

for _, flags in ipairs { CPUS, SOUNDS, MACHINES, VIDEOS, BUSES, FORMATS } do
	setmetatable(flags, { __index = function() return true end })
end

function createProjects_mame_everything(_target, _subtarget)
end

function linkProjects_mame_everything(_target, _subtarget)
end
