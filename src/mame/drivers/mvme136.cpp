// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	mvme136: a VME crate of Motorola MVME136 boards, with a memory card. See docs/running/mvme136.md.

***************************************************************************/

#include "emu.h"

#include "boards/mvme136/board.h"
#include "boards/mvme136/cards.h"
#include "host/options/hostchoice.h"
#include "host/options/hostenv.h"
#include "host/options/hostreport.h"
#include "host/panel/hostpanel.h"


namespace {

constexpr u32 CLOCK = mvme136_board_device::CLOCK;
constexpr u32 LONGEST_PERIOD = 1024;
constexpr unsigned REQUEST_LEVEL = 3;

constexpr u8 DEMONSTRATION[] = {
#include "firmware/mvme136/demo.inc"
};

class mvme136_state : public driver_device
{
public:
	mvme136_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_bus(*this, "vmebus")
		, m_lines(*this, "lines")
		, m_size(*this, "bus")
		, m_arbitration(*this, "arbitration")
		, m_dual_port(*this, "dualport")
		, m_ring_period(*this, "ringperiod")
	{
	}

	void mvme136(machine_config &config) ATTR_COLD;

protected:
	virtual void device_resolve_objects() override ATTR_COLD;

private:
	static device_slot_interface::slot_option &add_card(
		machine_config &config, unsigned slot, const char *name, device_type type) ATTR_COLD;

	required_device<vme_shared_bus_device> m_bus;
	required_device<shared_lines_device> m_lines;
	required_device<host_choice_device> m_size;
	required_device<host_choice_device> m_arbitration;
	required_device<host_choice_device> m_dual_port;
	required_device<host_choice_device> m_ring_period;
};

void mvme136_state::device_resolve_objects()
{
	for (unsigned number = 0; number < 1U << m_size->chosen(); number++)
		m_bus->set_requester(number, REQUEST_LEVEL, m_arbitration->chosen() ? VME_BUS_FAIR : 0);

	const u32 longest = m_dual_port->chosen() ? dual_port_device::WAIT_CLOCKS : LONGEST_PERIOD;
	m_lines->set_period(std::min(1U << m_ring_period->chosen(), longest));
}

device_slot_interface::slot_option &mvme136_state::add_card(
	machine_config &config, unsigned slot, const char *name, device_type type)
{
	return VME_SLOT(config, util::string_format("vme:slot%u", slot).c_str()).option_set(name, type);
}

void mvme136_state::mvme136(machine_config &config)
{
	EXAMPLE_CHOICE(config, m_size).set_choices({"x1", "x2", "x4", "x8"}, 1);
	EXAMPLE_CHOICE(config, m_arbitration).set_choices({"fixed", "fair"}, 1);
	EXAMPLE_CHOICE(config, m_dual_port).set_choices({"off", "on"});
	EXAMPLE_CHOICE(config, m_ring_period)
		.set_choices({"1", "2", "4", "8", "16", "32", "64", "128", "256", "512", "1024"}, 10);
	const unsigned boards = 1U << m_size->planned();
	const bool second_port = m_dual_port->planned();

	host_device &host = EXAMPLE_HOST(config, "host", CLOCK);
	host.set_tagged_lines(boards > 1);
	host.set_exit_when_all(true);
	EXAMPLE_PANEL(config, "panel");
	EXAMPLE_REPORT(config, "report");
	host_environment::apply_quantum(config, CLOCK);

	// It comes before the boards, so that it is reset first.
	program_file_device &program = PROGRAM_FILE(config, "program");
	program.set_started_by_monitor();
	program.set_elf_machine(PROGRAM_ELF_68000);
	program.set_demonstration(DEMONSTRATION);

	SHARED_LINES(config, m_lines, CLOCK);
	VME_SHARED_BUS(config, m_bus, 16_MHz_XTAL).set_vme("vme").set_arbitration(VME_BUS_RRS);
	VME(config, "vme");
	for (unsigned position = 0; position < boards; position++)
	{
		const unsigned number = host_environment::reverse_order() ? boards - 1 - position : position;
		add_card(config, number + 1, "mvme136", MVME136_BOARD)
			.machine_config(
				[number, second_port](device_t *card)
				{
					downcast<mvme136_board_device &>(*card).set_number(number);
					downcast<mvme136_board_device &>(*card).set_second_port(second_port);
				});
	}
	add_card(config, 9, "memory", MVME136_MEMORY);
	add_card(config, 10, "interrupter", MVME136_INTERRUPTER);
}

ROM_START(mvme136)
ROM_END

} // anonymous namespace


// clang-format off
//    YEAR  NAME     PARENT  COMPAT  MACHINE  INPUT  CLASS          INIT        COMPANY     FULLNAME                     FLAGS
COMP( 198?, mvme136, 0,      0,      mvme136, 0,     mvme136_state, empty_init, "Motorola", "MVME136s in a VME crate",   MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
// clang-format on
