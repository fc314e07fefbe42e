-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- The MAME subtarget that holds the parts of MAME we use. Our own files are compiled in the checkout.

CPUS["I86"] = true
CPUS["M680X0"] = true
CPUS["TMS9900"] = true
MACHINES["68681"] = true
MACHINES["ACIA6850"] = true
MACHINES["FDC_PLL"] = true
MACHINES["GEN_LATCH"] = true
MACHINES["I8251"] = true
MACHINES["I8255"] = true
MACHINES["I8257"] = true
MACHINES["I8271"] = true
MACHINES["INPUT_MERGER"] = true
MACHINES["PIC8259"] = true
MACHINES["PIT8253"] = true
MACHINES["TMS9902"] = true
MACHINES["TTL74259"] = true
MACHINES["TTL74610"] = true
MACHINES["Z80DAISY"] = true
MACHINES["Z8536"] = true
SOUNDS["BEEP"] = true
VIDEOS["TMS9928A"] = true

function createProjects_mame_multimaster(_target, _subtarget)
	project ("optional")
	removefiles {
		MAME_DIR .. "src/devices/cpu/m68000/fscpu32*",
		MAME_DIR .. "src/devices/cpu/m68000/m68000mcu*",
		MAME_DIR .. "src/devices/cpu/m68000/m68000musashi*",
		MAME_DIR .. "src/devices/cpu/m68000/m68008*",
		MAME_DIR .. "src/devices/cpu/m68000/m68010*",
		MAME_DIR .. "src/devices/cpu/m68000/m68030*",
		MAME_DIR .. "src/devices/cpu/m68000/m68040*",
		MAME_DIR .. "src/devices/cpu/m68000/mcf5206e*",
		MAME_DIR .. "src/devices/cpu/m68000/scc68070*",
		MAME_DIR .. "src/devices/cpu/m68000/tmp68301*",
		MAME_DIR .. "src/devices/cpu/i86/i186*",
		MAME_DIR .. "src/devices/cpu/i86/i286*",
		MAME_DIR .. "src/devices/cpu/tms9900/ti990*",
		MAME_DIR .. "src/devices/cpu/tms9900/tms9900.*",
		MAME_DIR .. "src/devices/cpu/tms9900/tms9980a*",
	}

	-- The whole RS-232 bus would bring in a dozen CPUs.
	for _, name in ipairs { "loopback", "null_modem", "pty", "rs232", "terminal" } do
		files { MAME_DIR .. "src/devices/bus/rs232/" .. name .. ".cpp" }
	end

	-- Likewise the Multibus and the VMEbus, of which we need no card.
	files { MAME_DIR .. "src/devices/bus/multibus/multibus.cpp" }
	files { MAME_DIR .. "src/devices/bus/vme/vme.cpp" }

	-- See copy_for_usual_shapes in build.sh.
	project ("emu")
	for _, file in ipairs(os.matchfiles(MAME_DIR .. "src/emu/*_usual.cpp")) do
		files { file }
		removefiles { (file:gsub("_usual%.cpp$", ".cpp")) }
	end

	-- See video.patch.
	project ("osd_sdl")
	removefiles {
		MAME_DIR .. "src/osd/modules/debugger/debugimgui.cpp",
		MAME_DIR .. "src/osd/modules/render/*bgfx*",
		MAME_DIR .. "src/osd/modules/render/bgfx/**",
	}

	project ("identity")
	uuid (os.uuid("multimaster-identity"))
	kind (LIBTYPE)
	addprojectflags()
	includedirs {
		MAME_DIR .. "src/osd",
		MAME_DIR .. "src/emu",
		MAME_DIR .. "src/lib",
		MAME_DIR .. "src/lib/util",
	}
	files {
		MAME_DIR .. "src/mame/mame.cpp",
		GEN_DIR .. "version.cpp",
	}
end

function linkProjects_mame_multimaster(_target, _subtarget)
end
