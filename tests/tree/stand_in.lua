-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- Says how far stand_in.S got.

emu.wait(0.05)
local step = manager.machine.devices[":maincpu"].state["D7"].value
print("the stand-in ROM " .. (step == 100 and "passed" or "failed at step " .. step))
manager.machine:exit()
