// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Test rigs: serial chains of arbiters on a bus clock of 10 MHz. The environment's CHAIN says how many.

#include "emu.h"

#include "bus/shared/sn74ls2001bus.h"
#include "cpu/tms9900/tms9995master.h"

#include <cstdlib>


namespace {

class chain_state : public driver_device
{
public:
	using driver_device::driver_device;

	void ebus(machine_config &config)
	{
		const char *const length = osd_getenv("CHAIN");
		SN74LS2001_BUS(config, "bus", 10'000'000).set_no_map();
		for (unsigned number = 0; number < (length ? std::strtoul(length, nullptr, 10) : 1); number++)
			TMS9995_MASTER(config, util::string_format("cpu%u", number).c_str(), 8'000'000).set_bus("bus", number);
	}

protected:
	virtual void machine_reset() override { machine().schedule_exit(); }
};

ROM_START(rig_ebus_chain)
ROM_END

} // anonymous namespace


// clang-format off
COMP( 2026, rig_ebus_chain, 0, 0, ebus, 0, chain_state, empty_init, "multimaster", "SN74LS2001 chain rig", MACHINE_NO_SOUND_HW )
// clang-format on
