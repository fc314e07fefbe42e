// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Test rig: two 68000s with dual-ported RAM, and the mistake that RIG_MISTAKE names.

#include "emu.h"

#include "bus/shared/master.h"
#include "bus/shared/mc68452bus.h"
#include "bus/shared/plainbus.h"
#include "cpu/m68000/m68000master.h"


namespace {

bool makes(std::string_view mistake)
{
	const char *const chosen = osd_getenv("RIG_MISTAKE");
	return chosen && chosen == mistake;
}

class mistakes_state : public driver_device
{
public:
	mistakes_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_ram(*this, "ram")
	{
	}

	void mistakes(machine_config &config)
	{
		constexpr u32 CLOCK = 8'000'000;
		DUAL_PORT_RAM(config, "ram", makes("clock") ? 0 : CLOCK).set_size(makes("size") ? 0 : 0x800).set_width(16);
		if (makes("map"))
			MC68452_BUS(config, "empty", CLOCK);
		if (makes("share"))
			M68000(config, "stock", CLOCK).set_addrmap(AS_PROGRAM, &mistakes_state::stock_map);

		m68000_master_device &first(M68000_MASTER(config, "first", CLOCK).set_bus("ram", 0));
		first.add_window(0x1000, 0x17ff, 0).mirror(0x8000).set_addrmap(AS_PROGRAM, &mistakes_state::local_map);

		auto &second(BUS_MASTER(M68000, config, "second", CLOCK));
		second.set_addrmap(AS_PROGRAM, &mistakes_state::local_map);
		if (!makes("bus"))
			second.set_bus(makes("tag") ? "rom" : "ram", makes("number") ? 64 : !makes("duplicate"));
		if (!makes("window"))
			second.add_window(makes("odd") ? 0x2001 : 0x2000, makes("backward") ? 0x1fff : 0x27ff, 0);
	}

protected:
	// The share, a window and its mirror, and the other CPU's window are all one memory.
	virtual void machine_reset() override
	{
		m_ram[1] = 1234;
		osd_printf_info("%u %u\n", subdevice<cpu_device>("first")->space().read_word(0x9002),
			subdevice<cpu_device>("second")->space().read_word(0x2002));
		machine().schedule_exit();
	}

private:
	void local_map(address_map &map) { map(0x0000, 0x0fff).ram(); }
	void stock_map(address_map &map) { map(0x0000, 0x07ff).ram().share("ram"); }

	required_shared_ptr<u16> m_ram;
};

ROM_START(rig_mistakes)
ROM_END

} // anonymous namespace


// clang-format off
COMP( 2026, rig_mistakes, 0, 0, mistakes, 0, mistakes_state, empty_init, "multimaster", "An author's mistakes", MACHINE_NO_SOUND_HW )
// clang-format on
