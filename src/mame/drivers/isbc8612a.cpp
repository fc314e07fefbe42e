// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	isbc8612a: Intel iSBC 86/12As on a Multibus, with RAM and an iSBC 204. See docs/running/isbc8612a.md.

***************************************************************************/

#include "emu.h"

#include "boards/isbc8612a/board.h"
#include "boards/isbc8612a/chassis.h"
#include "boards/isbc8612a/isbc204.h"
#include "boards/isbc8612a/ramcard.h"
#include "boards/mp86/board.h"
#include "bus/shared/i8289multibus.h"
#include "host/options/hostchoice.h"
#include "host/options/hostenv.h"
#include "host/options/hostreport.h"
#include "host/panel/hostpanel.h"


namespace {

constexpr u32 TIME_OUT_CLOCKS = 30'000;

constexpr u8 DEMONSTRATION[] = {
#include "firmware/isbc8612a/demo.inc"
};

class isbc8612a_state : public driver_device
{
public:
	isbc8612a_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_arbiters(*this, "multibus")
		, m_size(*this, "bus")
		, m_arbitration(*this, "arbitration")
	{
	}

	void isbc8612a(machine_config &config) ATTR_COLD;

protected:
	virtual void device_resolve_objects() override ATTR_COLD;
	virtual void machine_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	static device_slot_interface::slot_option &add_card(
		machine_config &config, unsigned slot, const char *name, device_type type) ATTR_COLD;

	// Only so that no CPU runs past an access to its second port
	TIMER_CALLBACK_MEMBER(stop_cpus) {}

	required_device<i8289_multibus_device> m_arbiters;
	required_device<host_choice_device> m_size;
	required_device<host_choice_device> m_arbitration;
};

void isbc8612a_state::device_resolve_objects()
{
	// This refuses an empty -bus.
	m_size->chosen();
	m_arbiters->set_priority(priority_scheme(m_arbitration->chosen()));
}

void isbc8612a_state::machine_start()
{
	const attotime period = attotime::from_ticks(isbc_second_port_device::PERIOD, isbc::CPU_CLOCK);
	timer_alloc(FUNC(isbc8612a_state::stop_cpus), this)->adjust(period, 0, period);
}

void isbc8612a_state::device_reset()
{
	for (isbc8612a_device &board : device_type_enumerator<isbc8612a_device>(*this))
		board.read_jumpers();
}

device_slot_interface::slot_option &isbc8612a_state::add_card(
	machine_config &config, unsigned slot, const char *name, device_type type)
{
	const std::string tag = util::string_format("slot%u", slot);
	return MULTIBUS_SLOT(
		config, tag.c_str(), "backplane", [](device_slot_interface &) {}, nullptr, true)
		.option_set(name, type);
}

void isbc8612a_state::isbc8612a(machine_config &config)
{
	EXAMPLE_CHOICE(config, m_size).set_choices({"x1", "x2", "x4"});
	EXAMPLE_CHOICE(config, m_arbitration).set_priority_choices(PRIORITY_PARALLEL);
	const unsigned boards = 1U << m_size->planned();

	EXAMPLE_HOST(config, "host", isbc::CPU_CLOCK);
	EXAMPLE_PANEL(config, "panel");
	EXAMPLE_REPORT(config, "report");
	host_environment::apply_quantum(config, isbc::CPU_CLOCK);
	board_serial_device::add_slots(config, mp86::SERIAL_SLOTS, boards, nullptr);
	subdevice<rs232_port_device>("serial0")->set_default_option("console");

	program_file_device &program = PROGRAM_FILE(config, "program");
	program.set_cpu_kind(RESET_8086);
	program.set_elf_machine(PROGRAM_ELF_X86);
	program.set_raw_at_top();
	program.set_demonstration(DEMONSTRATION);

	MULTIBUS(config, "backplane", isbc::BUS_CLOCK);
	I8289_MULTIBUS(config, m_arbiters, isbc::BUS_CLOCK).set_multibus("backplane").set_timeout(TIME_OUT_CLOCKS);
	m_arbiters->set_step_pins(host_environment::step_pins());
	for (unsigned position = 0; position < boards; position++)
	{
		const unsigned number = host_environment::reverse_order() ? boards - 1 - position : position;
		add_card(config, number + 1, "board", ISBC8612A)
			.machine_config([number](device_t *card) { downcast<isbc8612a_device &>(*card).set_number(number); });
	}
	add_card(config, 5, "memory", ISBC_MEMORY)
		.machine_config([boards](device_t *card)
			{ downcast<isbc_memory_device &>(*card).set_first(boards * isbc::BOARD_RAM_SIZE); });
	add_card(config, 6, "isbc204", ISBC204);
}

ROM_START(isbc8612a)
ROM_END

} // anonymous namespace


// clang-format off
//    YEAR  NAME       PARENT  COMPAT  MACHINE    INPUT  CLASS            INIT        COMPANY  FULLNAME                      FLAGS
COMP( 198?, isbc8612a, 0,      0,      isbc8612a, 0,     isbc8612a_state, empty_init, "Intel", "iSBC 86/12As on a Multibus", MACHINE_SUPPORTS_SAVE )
// clang-format on
