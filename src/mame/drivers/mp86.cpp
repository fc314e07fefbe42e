// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	mp86: 8086s with 8289s on a Multibus. See docs/running/mp86.md.

	mp86ref has the same map on MAME's own 8086s, with no arbiter and the perfect quantum.

***************************************************************************/

#include "emu.h"

#include "boards/mp86/board.h"
#include "bus/shared/i8289bus.h"
#include "host/backplane/doorbell.h"
#include "host/console/hostport.h"
#include "host/options/hostchoice.h"
#include "host/options/hostenv.h"
#include "host/options/hostreport.h"
#include "host/panel/hostpanel.h"
#include "host/program/progfile.h"
#include "host/serial/serialport.h"


namespace {

constexpr u32 CLOCK = (15_MHz_XTAL / 3).value();

// In the order of the options' words
constexpr u16 STRAPPINGS[] = {I8289_RESB, 0, I8289_IOB, I8289_IOB | I8289_RESB};
constexpr u16 SURRENDERS[] = {0, I8289_ANYRQST, I8289_ANYRQST | I8289_CBRQ, I8289_CRQLCK};

constexpr u8 DEMONSTRATION[] = {
#include "firmware/mp86/demo.inc"
};

class mp86_state : public driver_device
{
public:
	mp86_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_multibus(*this, "multibus")
		, m_slot(*this, "bus")
		, m_arbitration(*this, "arbitration")
		, m_strapping(*this, "strapping")
		, m_surrender(*this, "surrender")
	{
	}

	void mp86(machine_config &config) ATTR_COLD;
	void mp86ref(machine_config &config) ATTR_COLD;

protected:
	virtual void device_resolve_objects() override ATTR_COLD;

private:
	void common(machine_config &config, device_type board) ATTR_COLD;
	void multibus_map(address_map &map) ATTR_COLD;

	optional_device<i8289_bus_device> m_multibus;
	required_device<backplane_slot_device> m_slot;
	optional_device<host_choice_device> m_arbitration;
	optional_device<host_choice_device> m_strapping;
	optional_device<host_choice_device> m_surrender;
};

void mp86_state::device_resolve_objects()
{
	if (!m_multibus)
		return;
	m_multibus->set_priority(priority_scheme(m_arbitration->chosen()));
	m_multibus->set_straps(STRAPPINGS[m_strapping->chosen()] | SURRENDERS[m_surrender->chosen()]);
}

void mp86_state::multibus_map(address_map &map)
{
	map(mp86::MULTIBUS_RAM_FIRST, mp86::MULTIBUS_RAM_LAST).ram().share("multibus_ram");
}

void mp86_state::common(machine_config &config, device_type board)
{
	EXAMPLE_HOST(config, "host", CLOCK);
	EXAMPLE_PANEL(config, "panel");
	BACKPLANE_SLOT(config, m_slot, CLOCK).set_sizes({1, 2, 3, 4, 8, 16}, 4);
	m_slot->set_board_type(board);
	board_serial_device::add_slots(config, mp86::SERIAL_SLOTS, m_slot->planned_size(), "console");

	doorbell_device &doorbell(BACKPLANE_DOORBELL(config, "doorbell", CLOCK));
	doorbell.set_host("host");
	doorbell.set_needs_arming();

	program_file_device &program(PROGRAM_FILE(config, "program"));
	program.set_cpu_kind(RESET_8086);
	program.set_elf_machine(PROGRAM_ELF_X86);
	program.set_raw_at_top();
	program.set_demonstration(DEMONSTRATION);
}

void mp86_state::mp86(machine_config &config)
{
	I8289_BUS(config, m_multibus, 10_MHz_XTAL).set_map(&mp86_state::multibus_map);
	m_multibus->set_step_pins(host_environment::step_pins());
	EXAMPLE_CHOICE(config, m_arbitration).set_priority_choices(PRIORITY_PARALLEL);
	EXAMPLE_CHOICE(config, m_strapping).set_choices({"resident", "single", "iob", "both"});
	EXAMPLE_CHOICE(config, m_surrender).set_choices({"idle", "anyrqst", "always", "crqlck"});

	common(config, MP86_BOARD);
	EXAMPLE_REPORT(config, "report");
	host_environment::apply_quantum(config, CLOCK);
}

void mp86_state::mp86ref(machine_config &config)
{
	common(config, MP86_REFERENCE_BOARD);

	// The perfect quantum of an 8086, without naming one: the slot has not made them yet.
	if (!host_environment::apply_quantum(config, CLOCK))
		config.set_maximum_quantum(attotime::from_hz(CLOCK));
}

ROM_START(mp86)
ROM_END

ROM_START(mp86ref)
ROM_END

} // anonymous namespace


// clang-format off
//    YEAR  NAME     PARENT  COMPAT  MACHINE  INPUT  CLASS       INIT        COMPANY        FULLNAME                          FLAGS
COMP( 2026, mp86,    0,      0,      mp86,    0,     mp86_state, empty_init, "multimaster", "8086s with 8289s on a Multibus", MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
COMP( 2026, mp86ref, mp86,   0,      mp86ref, 0,     mp86_state, empty_init, "multimaster", "8086s sharing RAM, no arbiter",  MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
// clang-format on
