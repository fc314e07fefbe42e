// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	cortexeb: the Powertran Cortex, with its mapper and its E-bus. See docs/running/cortexeb.md.

	cortexref is the same machine with no E-bus.

***************************************************************************/

#include "emu.h"

#include "boards/cortexeb/board.h"
#include "boards/cortexeb/cassette.h"
#include "boards/cortexeb/keyboard.h"
#include "boards/cortexeb/tms9902serial.h"
#include "host/options/hostchoice.h"
#include "host/options/hostenv.h"
#include "host/options/hostreport.h"
#include "host/serial/hostserial.h"
#include "machine/input_merger.h"
#include "sound/beep.h"
#include "video/tms9928a.h"

#include "speaker.h"


namespace {

constexpr u32 CRYSTAL = (12_MHz_XTAL).value();
constexpr u32 CLKOUT = CRYSTAL / 4;

constexpr u8 DEMONSTRATION[] = {
#include "firmware/cortexeb/demo.inc"
};

class cortex_state : public driver_device
{
public:
	cortex_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_board(*this, "board")
		, m_bus(*this, "ebus")
		, m_slots(*this, "ebus%u", 1U)
		, m_arbitration(*this, "arbitration")
		, m_program(*this, "program")
		, m_int4(*this, "int4")
		, m_tape_serial(*this, "tape_serial")
		, m_roms(*this, "roms")
		, m_led(*this, "led")
	{
	}

	void cortexeb(machine_config &config) ATTR_COLD;
	void cortexref(machine_config &config) ATTR_COLD;

	virtual std::vector<std::string> searchpath() const override { return {system().name, "cortex"}; }

protected:
	virtual void machine_start() override ATTR_COLD;
	virtual void machine_reset() override ATTR_COLD;

private:
	void add_slots(machine_config &config, bool reversed) ATTR_COLD;
	void port_map(address_map &map) ATTR_COLD;
	void cru_map(address_map &map) ATTR_COLD;

	u16 inputs_r() const { return m_key << 8 | !m_vdp_interrupt << 6 | !m_key_waits << 5 | 0x1b; }
	void key_w(u8 key);
	void keyboard_enable_w(int state);

	required_device<cortex_board_device> m_board;
	optional_device<sn74ls2001_bus_device> m_bus;
	optional_device_array<ebus_slot_device, ebus::SLOTS> m_slots;
	optional_device<host_choice_device> m_arbitration;
	required_device<program_file_device> m_program;
	required_device<input_merger_device> m_int4;
	required_device<tms9902_serial_device> m_tape_serial;
	required_region_ptr<u8> m_roms;
	output_finder<> m_led;

	u8 m_key = 0;
	bool m_key_waits = false;
	bool m_keyboard_enabled = false;
	bool m_vdp_interrupt = false;
};

void cortex_state::machine_start()
{
	if (system_bios() > 1)
		m_program->set_bios({m_roms.target(), m_roms.length()});
	if (m_bus)
		m_bus->set_priority(priority_scheme(m_arbitration->chosen()));

	save_item(NAME(m_key));
	save_item(NAME(m_key_waits));
	save_item(NAME(m_keyboard_enabled));
	save_item(NAME(m_vdp_interrupt));
}

// A recorder has no handshakes.
void cortex_state::machine_reset()
{
	m_tape_serial->cts_w(0);
	m_tape_serial->dsr_w(0);
}

void cortex_state::key_w(u8 key)
{
	m_key = key;
	m_key_waits = m_keyboard_enabled;
	m_int4->in_w<0>(m_key_waits);
}

void cortex_state::keyboard_enable_w(int state)
{
	m_keyboard_enabled = state;
	m_key_waits &= m_keyboard_enabled;
	m_int4->in_w<0>(m_key_waits);
}

void cortex_state::port_map(address_map &map)
{
	map(0xf120, 0xf121).mirror(0x1e).rw("vdp", FUNC(tms9928a_device::read), FUNC(tms9928a_device::write));
}

void cortex_state::cru_map(address_map &map)
{
	map(0x0080, 0x00bf).rw("serial", FUNC(tms9902_serial_device::cru_r), FUNC(tms9902_serial_device::cru_w));
	map(0x0180, 0x01bf).rw(m_tape_serial, FUNC(tms9902_serial_device::cru_r), FUNC(tms9902_serial_device::cru_w));
}

// clang-format off
DEVICE_INPUT_DEFAULTS_START(line)
	DEVICE_INPUT_DEFAULTS("RS232_TXBAUD", 0xff, RS232_BAUD_300)
	DEVICE_INPUT_DEFAULTS("RS232_RXBAUD", 0xff, RS232_BAUD_300)
	DEVICE_INPUT_DEFAULTS("RS232_DATABITS", 0xff, RS232_DATABITS_7)
	DEVICE_INPUT_DEFAULTS("RS232_PARITY", 0xff, RS232_PARITY_EVEN)
	DEVICE_INPUT_DEFAULTS("RS232_STOPBITS", 0xff, RS232_STOPBITS_2)
DEVICE_INPUT_DEFAULTS_END
// clang-format on

void cortex_state::cortexref(machine_config &config)
{
	EXAMPLE_HOST(config, "host", CLKOUT);
	host_environment::apply_quantum(config, CLKOUT);
	PROGRAM_FILE(config, m_program).set_demonstration(DEMONSTRATION);
	m_program->set_cpu_kind(RESET_TMS9995);

	CORTEX_BOARD(config, m_board, CRYSTAL);
	m_board->set_addrmap(AS_PROGRAM, &cortex_state::port_map);
	m_board->set_addrmap(AS_IO, &cortex_state::cru_map);
	m_board->inputs_cb().set(FUNC(cortex_state::inputs_r));
	m_board->latch_cb<0>().set([this](int state) { m_led = !state; });
	m_board->latch_cb<1>().set(FUNC(cortex_state::keyboard_enable_w));
	m_board->latch_cb<6>().set("bell", FUNC(beep_device::set_state));
	INPUT_MERGER_ANY_HIGH(config, m_int4).output_handler().set(m_board, FUNC(cortex_board_device::int4_w));

	tms9929a_device &vdp(TMS9929A(config, "vdp", 10.738635_MHz_XTAL));
	vdp.set_screen("screen");
	vdp.set_vram_size(0x4000);
	vdp.int_callback().set([this](int state) { m_vdp_interrupt = state; });
	SCREEN(config, "screen", SCREEN_TYPE_RASTER);

	CORTEX_KEYBOARD(config, "keyboard").set_keyboard_callback(FUNC(cortex_state::key_w));

	tms9902_serial_device &serial(TMS9902_SERIAL(config, "serial", CLKOUT));
	serial.int_cb().set(m_int4, FUNC(input_merger_device::in_w<1>));
	serial.txd_cb().set("rs232", FUNC(rs232_port_device::write_txd));
	serial.rts_cb().set("rs232", FUNC(rs232_port_device::write_rts));
	rs232_port_device &rs232(RS232_PORT(config, "rs232"));
	offer_serial_devices(rs232, DEVICE_INPUT_DEFAULTS_NAME(line));
	rs232.rxd_handler().set(serial, FUNC(tms9902_serial_device::rx_w));
	rs232.cts_handler().set(serial, FUNC(tms9902_serial_device::cts_w));
	rs232.dsr_handler().set(serial, FUNC(tms9902_serial_device::dsr_w));

	TMS9902_SERIAL(config, m_tape_serial, CLKOUT).int_cb().set(m_int4, FUNC(input_merger_device::in_w<2>));
	m_tape_serial->txd_cb().set("cassette", FUNC(cortex_cassette_device::txd_w));
	m_tape_serial->rts_cb().set("cassette", FUNC(cortex_cassette_device::motor_w)).invert();
	CORTEX_CASSETTE(config, "cassette").rxd_cb().set(m_tape_serial, FUNC(tms9902_serial_device::rx_w));

	// The pitch is a guess.
	SPEAKER(config, "speaker").front_center();
	BEEP(config, "bell", 1000).add_route(ALL_OUTPUTS, "speaker", 0.05);
}

void cortex_state::add_slots(machine_config &config, bool reversed)
{
	for (unsigned position = 0; position < ebus::SLOTS; position++)
	{
		const unsigned index = reversed ? ebus::SLOTS - 1 - position : position;
		EBUS_SLOT(config, m_slots[index], CLKOUT).set_number(index + 1);
	}
	m_slots[0]->set_default_option("ram");
}

void cortex_state::cortexeb(machine_config &config)
{
	if (host_environment::reverse_order())
		add_slots(config, true);
	cortexref(config);
	if (!host_environment::reverse_order())
		add_slots(config, false);

	SN74LS2001_BUS(config, m_bus, CLKOUT).set_no_map().set_step_pins(host_environment::step_pins());
	EXAMPLE_REPORT(config, "report");
	EXAMPLE_CHOICE(config, m_arbitration).set_priority_choices(PRIORITY_SERIAL);
	m_board->connect(0);
}

// clang-format off
ROM_START(cortexeb)
	ROM_REGION(0x6000, "roms", ROMREGION_ERASEFF)
	ROM_SYSTEM_BIOS(0, "none", "The demonstration")
	ROM_SYSTEM_BIOS(1, "basic", "Cortex BASIC")
	ROMX_LOAD("cortex.ic47", 0x0000, 0x2000, CRC(bdb8c7bd) SHA1(340829dcb7a65f2e830fd5aff82a312e3ed7918f), ROM_BIOS(1))
	ROMX_LOAD("cortex.ic46", 0x2000, 0x2000, CRC(4de459ea) SHA1(00a42fe556d4ffe1f85b2ce369f544b07fbd06d9), ROM_BIOS(1))
	ROMX_LOAD("cortex.ic45", 0x4000, 0x2000, CRC(b0c9b6e8) SHA1(4e20c3f0b7546b803da4805cd3b8616f96c3d923), ROM_BIOS(1))
	ROM_SYSTEM_BIOS(2, "forth", "FIG-Forth")
	ROMX_LOAD("forth.ic47", 0x0000, 0x2000, CRC(999034be) SHA1(0dcc7404c38aa0ae913101eb0aa98da82104b5d4), ROM_BIOS(2))
	ROMX_LOAD("forth.ic46", 0x2000, 0x2000, CRC(8eca54cc) SHA1(0f1680e941ef60bb9bde9a4b843b78f30dff3202), ROM_BIOS(2))
ROM_END
// clang-format on

#define rom_cortexref rom_cortexeb

} // anonymous namespace


// clang-format off
//    YEAR  NAME       PARENT    COMPAT  MACHINE    INPUT  CLASS         INIT        COMPANY                  FULLNAME                          FLAGS
COMP( 1982, cortexeb,  0,        0,      cortexeb,  0,     cortex_state, empty_init, "Powertran Cybernetics", "Cortex (with mapper and E-bus)", MACHINE_SUPPORTS_SAVE )
COMP( 1982, cortexref, cortexeb, 0,      cortexref, 0,     cortex_state, empty_init, "Powertran Cybernetics", "Cortex (with mapper)",           MACHINE_SUPPORTS_SAVE )
// clang-format on
