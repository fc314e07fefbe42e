// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "board.h"

#include "crate.h"

#include "host/options/hostenv.h"

#include "multibyte.h"


namespace {

constexpr offs_t ROM_FIRST = 0xfff00000;
constexpr offs_t ROM_SIZE = 0x20000;
constexpr offs_t SHORT_IO = 0xffff0000;

constexpr u8 MONITOR[] = {
#include "firmware/mvme136/monitor.inc"
};

ROM_START(mvme136_board)
ROM_REGION32_BE(ROM_SIZE, "monitor", ROMREGION_ERASEFF)
ROM_END

} // anonymous namespace


DEFINE_DEVICE_TYPE(MVME136_BOARD, mvme136_board_device, "mvme136_board", "Motorola MVME136")

mvme136_board_device::mvme136_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, MVME136_BOARD, tag, owner, clock)
	, device_vme_card_interface(mconfig, *this)
	, m_cpu(*this, "cpu")
	, m_cio(*this, "cio")
	, m_duart(*this, "duart")
	, m_mpcsr(*this, "mpcsr")
	, m_interrupts(*this, "interrupts")
	, m_dual_port(*this, "dual_port")
	, m_host_port(*this, "port")
	, m_ram(*this, "ram")
	, m_rom(*this, "monitor")
	, m_bus(*this, mvme136::BUS_TAG)
	, m_lines(*this, mvme136::LINES_TAG)
	, m_program(*this, mvme136::PROGRAM_TAG)
{
}

const tiny_rom_entry *mvme136_board_device::device_rom_region() const
{
	return ROM_NAME(mvme136_board);
}

void mvme136_board_device::local_map(address_map &map)
{
	map(0x00000000, mvme136::MEGABYTE - 1).ram().share(m_ram);
	map(ROM_FIRST, SHORT_IO - 1).rw(FUNC(mvme136_board_device::no_answer_r), FUNC(mvme136_board_device::no_answer_w));
	map(ROM_FIRST, ROM_FIRST + ROM_SIZE - 1).rom().region("monitor", 0);

	map(0xfffb0000, 0xfffb00ff).noprw();
	map(0xfffb0000, 0xfffb0000 + lazy_z8036_device::LAST_REGISTER)
		.rw(m_cio, FUNC(lazy_z8036_device::read), FUNC(lazy_z8036_device::write));
	map(0xfffb0038, 0xfffb0038)
		.rw(m_interrupts, FUNC(mvme136_interrupts_device::mask_r), FUNC(mvme136_interrupts_device::mask_w));
	map(0xfffb0040, 0xfffb004f).rw(m_duart, FUNC(console_duart_device::read), FUNC(console_duart_device::write));
	map(0xfffb0060, 0xfffb007f).rw(m_mpcsr, FUNC(mpcsr_device::local_r), FUNC(mpcsr_device::local_w));

	// These stand in for a person at the terminal, who would start the program and see it end.
	map(0xfffb00f0, 0xfffb00f3).lr32(NAME([this] { return m_entry; }));
	map(0xfffb00f4, 0xfffb00f5).w(m_host_port, FUNC(host_port_device::exit_w));
	map(0xfffb00f6, 0xfffb00f7).w(m_host_port, FUNC(host_port_device::abort_w));
}

void mvme136_board_device::cpu_space_map(address_map &map)
{
	map(0xfffffff0, 0xffffffff).r(m_interrupts, FUNC(mvme136_interrupts_device::acknowledge_r));
}

void mvme136_board_device::device_add_mconfig(machine_config &config)
{
	using interrupts = mvme136_interrupts_device;

	M68020_PAGED(config, m_cpu, CLOCK)
		.add_window(mvme136::MEGABYTE, 0x00ffffff, mvme136::MEGABYTE, vme_shared_bus_device::A24)
		.add_window(0x01000000, ROM_FIRST - 1, 0x01000000, vme_shared_bus_device::A32)
		.add_window(SHORT_IO, 0xffffffff, 0, vme_shared_bus_device::A16);
	m_cpu->set_addrmap(AS_PROGRAM, &mvme136_board_device::local_map);
	m_cpu->set_addrmap(m68020_paged_device::AS_CPU_SPACE, &mvme136_board_device::cpu_space_map);
	m_cpu->pmmu().set_page_cache(!host_environment::step_pins());

	MVME136_INTERRUPTS(config, m_interrupts).set_cpu(m_cpu);
	m_interrupts->duart_vector_cb().set(m_duart, FUNC(console_duart_device::acknowledge));
	[this]<unsigned... Levels>(std::integer_sequence<unsigned, Levels...>)
	{ (vme_irq<Levels>().set(FUNC(mvme136_board_device::bus_irq_w<Levels>)), ...); }(
		std::integer_sequence<unsigned, 1, 2, 3, 4, 5, 6, 7>());

	EXAMPLE_HOST_PORT(config, m_host_port).set_host(mvme136::HOST_TAG);
	CONSOLE_DUART(config, m_duart, 3.6864_MHz_XTAL).set_host_port(m_host_port);
	m_duart->irq_cb().set(m_interrupts, FUNC(interrupts::local_w<interrupts::DUART>));

	LAZY_Z8036(config, m_cio, 4_MHz_XTAL).irq_wr_cb().set(m_interrupts, FUNC(interrupts::local_w<interrupts::CIO>));

	MVME136_MPCSR(config, m_mpcsr).irq_cb().set(m_interrupts, FUNC(interrupts::local_w<interrupts::MPCSR>));
	m_mpcsr->ring_cb().set([this](int state) { m_lines->write(ring_line(), state); });
	m_mpcsr->changed_cb().set(FUNC(mvme136_board_device::request_exchange));

	MVME136_DUAL_PORT(config, m_dual_port, CLOCK).set_ram(m_ram);
}

void mvme136_board_device::set_number(unsigned number)
{
	m_number = number;
	m_cpu.lookup()->set_bus(mvme136::BUS_TAG, number);
	m_host_port.lookup()->set_number(number);
	m_dual_port.lookup()->set_master(number);
	m_mpcsr.lookup()->set_id(number + 1);

	shared_lines_device &lines = *m_lines.lookup();
	lines.set_prompt_clear(ring_line()).out_cb(ring_line()).set(*m_mpcsr.lookup(), FUNC(mpcsr_device::ring_w));
	lines.out_cb(exchange_line()).set(*this, FUNC(mvme136_board_device::exchange));
}

void mvme136_board_device::device_start()
{
	static_assert(sizeof(MONITOR) % 4 == 0 && sizeof(MONITOR) <= ROM_SIZE);
	for (size_t n = 0; n < sizeof(MONITOR) / 4; n++)
		m_rom[n] = get_u32be(&MONITOR[4 * n]);

	m_program->add_local_ram(m_number, m_cpu->space(AS_PROGRAM), 0, mvme136::MEGABYTE - 1);
	install_slaves();
	save_item(NAME(m_entry));
}

void mvme136_board_device::install_slaves()
{
	const offs_t registers = m_mpcsr->short_address();
	for (const vme::address_modifier modifier : mvme136::SHORT)
	{
		vme_space(modifier).install_readwrite_handler(registers, registers + mpcsr_device::SIZE - 1,
			emu::rw_delegate(*this, FUNC(mvme136_board_device::mpcsr_r)),
			emu::rw_delegate(*this, FUNC(mvme136_board_device::mpcsr_w)));
	}
	if (!m_has_second_port)
		return;

	const offs_t first = mvme136::SECOND_PORTS + m_number * mvme136::MEGABYTE;
	const offs_t last = first + mvme136::MEGABYTE - 1;
	m_bus->add_wait_states(first, last, dual_port_device::WAIT_CLOCKS);
	for (const vme::address_modifier modifier : mvme136::EXTENDED)
	{
		vme_space(modifier).install_readwrite_handler(first, last,
			emu::rw_delegate(*m_dual_port, FUNC(dual_port_device::read)),
			emu::rw_delegate(*m_dual_port, FUNC(dual_port_device::write)));
	}
}

// The program has been loaded by now. The CPU's first two reads are to come from the ROM.
void mvme136_board_device::device_reset()
{
	m_entry = m_program->entry_of(m_number);
	std::copy_n(&m_rom[0], 2, &m_ram[0]);
}

void mvme136_board_device::exchange(int)
{
	m_mpcsr->exchange();
	m_interrupts->sample_bus();
}

template <unsigned Level> void mvme136_board_device::bus_irq_w(int state)
{
	m_interrupts->bus_w(Level, !state, is_master());
	request_exchange(ASSERT_LINE);
}

// A CPU that waits for its own cycle cannot be ahead of it.
u8 mvme136_board_device::mpcsr_r(offs_t offset)
{
	return is_master() ? m_mpcsr->local_r(offset) : m_mpcsr->remote_r(offset);
}

void mvme136_board_device::mpcsr_w(offs_t offset, u8 data)
{
	if (is_master())
		m_mpcsr->local_w(offset, data);
	else
		m_mpcsr->remote_w(offset, data);
}

u32 mvme136_board_device::no_answer_r()
{
	m_cpu->pmmu().bus_error();
	return 0;
}
