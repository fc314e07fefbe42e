// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "board.h"

#include "chassis.h"


namespace {

constexpr offs_t ROM_FIRST = 0xfc000;
constexpr offs_t RAM_LAST = isbc::BOARD_RAM_SIZE - 1;
constexpr offs_t RAM_QUARTER = isbc::BOARD_RAM_SIZE / 4;

constexpr u16 SURRENDERS[] = {0, I8289_ANYRQST, I8289_ANYRQST | I8289_CBRQ};

// clang-format off
INPUT_PORTS_START(isbc8612a)
	PORT_START("private_ram")
	PORT_CONFNAME(7, 0, "RAM on the Multibus")
	PORT_CONFSETTING(0, "32 KB")
	PORT_CONFSETTING(1, "Top 24 KB")
	PORT_CONFSETTING(2, "Top 16 KB")
	PORT_CONFSETTING(3, "Top 8 KB")
	PORT_CONFSETTING(4, DEF_STR(None))

	PORT_START("timer_level")
	PORT_CONFNAME(2, 2, "Counter 0 interrupts on")
	PORT_CONFSETTING(0, "IR0")
	PORT_CONFSETTING(2, "IR2")

	PORT_START("surrender")
	PORT_CONFNAME(3, 1, "Yields the Multibus")
	PORT_CONFSETTING(0, "When idle")
	PORT_CONFSETTING(1, "To any request")
	PORT_CONFSETTING(2, "After every cycle")
INPUT_PORTS_END
// clang-format on

} // anonymous namespace


DEFINE_DEVICE_TYPE(ISBC8612A, isbc8612a_device, "isbc8612a_board", "Intel iSBC 86/12A")

isbc8612a_device::isbc8612a_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, ISBC8612A, tag, owner, clock)
	, device_multibus_interface(mconfig, *this)
	, m_cpu(*this, "cpu")
	, m_port(*this, "port")
	, m_peripherals(*this, "io")
	, m_second_port(*this, "second_port")
	, m_arbiters(*this, isbc::ARBITERS_TAG)
	, m_program(*this, isbc::PROGRAM_TAG)
	, m_rom(*this, "rom")
	, m_private_ram(*this, "private_ram")
	, m_timer_level(*this, "timer_level")
	, m_surrender(*this, "surrender")
{
}

ioport_constructor isbc8612a_device::device_input_ports() const
{
	return INPUT_PORTS_NAME(isbc8612a);
}

void isbc8612a_device::memory_map(address_map &map)
{
	map(0, RAM_LAST).ram().share("ram");
	map(ROM_FIRST, 0xfffff).readonly().nopw().share(m_rom);
}

void isbc8612a_device::io_map(address_map &map)
{
	map.unmap_value_high();
	map(0x0000, 0xffff).m(m_peripherals, FUNC(mp86_peripherals_device::chips_map));
	map(0xff00, 0xff0f).m(m_port, FUNC(host_port_device::little_endian_map));
}

void isbc8612a_device::device_add_mconfig(machine_config &config)
{
	I8086_MASTER(config, m_cpu, isbc::CPU_CLOCK)
		.add_window(AS_PROGRAM, RAM_LAST + 1, ROM_FIRST - 1)
		.add_window(AS_IO, 0x0000, 0x00bf)
		.add_window(AS_IO, 0x00e0, 0xfeff)
		.add_window(AS_IO, 0xff10, 0xffff);
	m_cpu->set_addrmap(AS_PROGRAM, &isbc8612a_device::memory_map);
	m_cpu->set_addrmap(AS_IO, &isbc8612a_device::io_map);

	EXAMPLE_HOST_PORT(config, m_port).set_host(isbc::HOST_TAG);
	MP86_PERIPHERALS(config, m_peripherals);
	m_cpu->set_irq_acknowledge_callback(m_peripherals, FUNC(mp86_peripherals_device::acknowledge));
	m_cpu->if_handler().set(m_peripherals, FUNC(mp86_peripherals_device::interrupt_flag_w));

	ISBC_SECOND_PORT(config, m_second_port, isbc::CPU_CLOCK);
}

void isbc8612a_device::set_number(unsigned number)
{
	m_number = number;
	m_cpu.lookup()->set_bus(isbc::ARBITERS_TAG, isbc::master_of(number));
	m_second_port.lookup()->set_master(isbc::master_of(number));
	m_port.lookup()->set_number(number);
	m_peripherals.lookup()->set_number(number);
}

offs_t isbc8612a_device::bus_address() const
{
	return m_number * isbc::BOARD_RAM_SIZE;
}

void isbc8612a_device::device_start()
{
	m_program->add_local_ram(m_number, m_cpu->space(AS_PROGRAM), 0, RAM_LAST);
	m_program->add_local_rom(m_number, *m_cpu, ROM_FIRST, {reinterpret_cast<u8 *>(m_rom.target()), m_rom.bytes()});
	m_arbiters->add_wait_states(bus_address(), bus_address() + RAM_LAST, isbc_second_port_device::WAIT_CLOCKS);
}

// A configuration file may hold any value.
void isbc8612a_device::read_jumpers()
{
	const size_t surrender = std::min<size_t>(m_surrender->read(), std::size(SURRENDERS) - 1);
	m_arbiters->set_straps(isbc::master_of(m_number), I8289_RESB | SURRENDERS[surrender]);
	m_peripherals->set_timer_on_ir2(m_timer_level->read());

	unmap(AS_PROGRAM, bus_address(), bus_address() + RAM_LAST);
	if (const offs_t first = m_private_ram->read() * RAM_QUARTER; first <= RAM_LAST)
		m_second_port->install(m_bus->space(AS_PROGRAM), bus_address(), first);
}
