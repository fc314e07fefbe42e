-- license:BSD-3-Clause
-- copyright-holders:multimaster contributors
--
-- The MAME subtarget that holds the parts of MAME we use. Our own files are compiled in the checkout.

CPUS["M680X0"] = true
MACHINES["INPUT_MERGER"] = true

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
