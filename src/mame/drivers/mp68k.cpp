// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	mp68k: 68000s on a global bus, after the MC68452 data sheet's global arbiter. See docs/running/mp68k.md.

	mp68kref has the same map on MAME's own 68000s, with no arbiter and the perfect quantum.

***************************************************************************/

#include "emu.h"

#include "boards/mp68k/board.h"
#include "bus/shared/mc68452bus.h"
#include "host/options/hostchoice.h"
#include "host/options/hostenv.h"
#include "host/options/hostoption.h"
#include "host/options/hostreport.h"
#include "host/panel/hostpanel.h"
#include "machine/workerthreads.h"


namespace {

constexpr u32 CLOCK = (8_MHz_XTAL).value();

constexpr u8 DEMONSTRATION[] = {
#include "firmware/mp68k/demo.inc"
};

class mp68k_state : public driver_device
{
public:
	mp68k_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_global(*this, "global")
		, m_arbitration(*this, "arbitration")
		, m_slot(*this, "bus")
		, m_doorbell(*this, "doorbell")
		, m_program(*this, "program")
	{
	}

	void mp68k(machine_config &config) ATTR_COLD;
	void mp68kref(machine_config &config) ATTR_COLD;

	DECLARE_INPUT_CHANGED_MEMBER(abort_pressed);

protected:
	virtual void machine_start() override ATTR_COLD;

private:
	void common(machine_config &config) ATTR_COLD;
	void global_map(address_map &map) ATTR_COLD;

	optional_device<mc68452_bus_device> m_global;
	optional_device<host_choice_device> m_arbitration;
	required_device<backplane_slot_device> m_slot;
	required_device<doorbell_device> m_doorbell;
	required_device<program_file_device> m_program;
};

void mp68k_state::machine_start()
{
	if (m_global)
		m_global->set_fair(m_arbitration->chosen());
}

INPUT_CHANGED_MEMBER(mp68k_state::abort_pressed)
{
	for (mp68k_board_base &board : device_interface_enumerator<mp68k_board_base>(*this))
	{
		if (newval && board.number() == 0)
			board.abort();
	}
}

void mp68k_state::global_map(address_map &map)
{
	map(mp68k::GLOBAL_FIRST, mp68k::GLOBAL_RAM_LAST).ram().share("global_ram");
}

void mp68k_state::common(machine_config &config)
{
	EXAMPLE_HOST(config, "host", CLOCK);
	EXAMPLE_PANEL(config, "panel");
	host_option::offer(config, "abort", "key that presses the ABORT button, such as ^A");
	BACKPLANE_DOORBELL(config, m_doorbell, CLOCK).set_host("host");
	BACKPLANE_SLOT(config, m_slot, CLOCK).set_sizes({1, 2, 4, 8, 16, 32, 64}, 8);

	host_choice_device &acias(EXAMPLE_CHOICE(config, "acias"));
	acias.set_choices({"off", "on"});
	if (planned_card(acias) == "on")
	{
		board_serial_device::add_slots(config, mp68k::SERIAL_SLOTS, m_slot->planned_size(), "console");
		board_serial_device::add_slots(config, mp68k::AUXILIARY_SLOTS, m_slot->planned_size(), nullptr);
	}

	PROGRAM_FILE(config, m_program);
	m_program->set_cpu_kind(RESET_68000);
	m_program->set_elf_machine(PROGRAM_ELF_68000);
	m_program->set_demonstration(DEMONSTRATION);
}

void mp68k_state::mp68k(machine_config &config)
{
	common(config);
	m_slot->set_board_type(MP68K_BOARD);
	host_environment::apply_quantum(config, CLOCK);

	MC68452_BUS(config, m_global, CLOCK).set_step_pins(host_environment::step_pins());
	m_global->set_map(&mp68k_state::global_map);
	EXAMPLE_CHOICE(config, m_arbitration).set_choices({"fixed", "fair"});
	EXAMPLE_REPORT(config, "report");
	WORKER_THREADS(config, "workers").set_use(host_environment::threads());
}

void mp68k_state::mp68kref(machine_config &config)
{
	common(config);
	m_slot->set_board_type(MP68K_REFERENCE_BOARD);
	m_doorbell->set_lazy();

	// The perfect quantum of a 68000, without naming one: the slot has not made them yet.
	if (!host_environment::apply_quantum(config, CLOCK))
		config.set_maximum_quantum(attotime::from_hz(CLOCK));
}

// clang-format off
INPUT_PORTS_START(mp68k)
	PORT_START("BUTTONS")
	PORT_BIT(0x01, IP_ACTIVE_HIGH, IPT_OTHER) PORT_NAME("Abort") PORT_CODE(KEYCODE_F1) PORT_CHANGED_MEMBER(DEVICE_SELF, FUNC(mp68k_state::abort_pressed), 0)
INPUT_PORTS_END

ROM_START(mp68k)
ROM_END

ROM_START(mp68kref)
ROM_END

} // anonymous namespace


//    YEAR  NAME      PARENT  COMPAT  MACHINE   INPUT  CLASS        INIT        COMPANY        FULLNAME                             FLAGS
COMP( 2026, mp68k,    0,      0,      mp68k,    mp68k, mp68k_state, empty_init, "multimaster", "68000s on an MC68452 global bus",   MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
COMP( 2026, mp68kref, mp68k,  0,      mp68kref, mp68k, mp68k_state, empty_init, "multimaster", "68000s sharing RAM, no arbiter",    MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
// clang-format on
