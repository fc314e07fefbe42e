// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "board.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(CORTEX_BOARD, cortex_board_device, "cortex_board", "Cortex processor board")

cortex_board_device::cortex_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, CORTEX_BOARD, tag, owner, clock)
	, device_memory_interface(mconfig, *this)
	, m_port_config(
		  "ports", ENDIANNESS_BIG, 8, 16, 0, address_map_constructor(FUNC(cortex_board_device::port_map), this))
	, m_cru_config(
		  "cru", ENDIANNESS_LITTLE, 8, 16, 1, address_map_constructor(FUNC(cortex_board_device::cru_map), this))
	, m_cpu(*this, "cpu")
	, m_mapper(*this, "mapper")
	, m_latch(*this, "latch")
	, m_port(*this, "port")
	, m_program(*this, ebus::PROGRAM_TAG)
	, m_bus(*this, finder_base::DUMMY_TAG)
	, m_eprom(*this, "eprom", EPROM_END, ENDIANNESS_BIG)
	, m_ram(*this, "ram", RAM_END, ENDIANNESS_BIG)
	, m_inputs_cb(*this, 0xffff)
{
}

void cortex_board_device::device_add_mconfig(machine_config &config)
{
	TMS9995_MASTER(config, m_cpu, DERIVED_CLOCK(1, 1));
	m_cpu->set_addrmap(AS_PROGRAM, &cortex_board_device::cpu_map);
	m_cpu->set_addrmap(AS_IO, &cortex_board_device::cpu_cru_map);
	m_cpu->extop_cb().set(FUNC(cortex_board_device::external_operation_w));
	m_cpu->timeout_cb().set(
		[this](int state)
		{
			if (!state)
				return;
			m_timed_out = true;
			m_was_granted = m_cpu->was_granted();
			update_interrupt();
		});

	TTL74612(config, m_mapper);
	LS259(config, m_latch);
	EXAMPLE_HOST_PORT(config, m_port).set_host(ebus::HOST_TAG);
}

void cortex_board_device::connect(unsigned master)
{
	m_master = master;
	m_bus.set_tag(ebus::BUS_TAG);
	m_cpu.lookup()->set_bus(ebus::BUS_TAG, master);
	m_cpu.lookup()->set_addrmap(
		tms9995_device::AS_SETADDRESS, address_map_constructor(FUNC(cortex_board_device::cpu_address_map), this));
}

device_memory_interface::space_config_vector cortex_board_device::memory_space_config() const
{
	return {std::make_pair(AS_PROGRAM, &m_port_config), std::make_pair(AS_IO, &m_cru_config)};
}

void cortex_board_device::device_config_complete()
{
	u16 number = 0;
	for (const cortex_board_device &other : device_type_enumerator<cortex_board_device>(mconfig().root_device()))
		number += other.m_master < m_master;
	m_port.lookup()->set_number(number);
}

void cortex_board_device::device_start()
{
	m_program->add_local_rom(m_port->number(), *m_cpu, 0, {m_eprom.target(), EPROM_END});
	m_program->add_local_ram(m_port->number(), *m_cpu, EPROM_END, {&m_ram[EPROM_END], RAM_END - EPROM_END});
	if (m_bus)
	{
		m_bus->set_receiver(m_master,
			[this](u8 vector)
			{
				m_has_vector = true;
				m_vector = vector;
				update_interrupt();
			});
	}

	save_item(NAME(m_pages));
	save_item(NAME(m_extension));
	save_item(NAME(m_mode));
	save_item(NAME(m_timed_out));
	save_item(NAME(m_was_granted));
	save_item(NAME(m_has_vector));
	save_item(NAME(m_vector));
}

void cortex_board_device::device_reset()
{
	std::fill_n(m_ram.target(), EPROM_END, 0);
	m_mapper->map_mode_w(CLEAR_LINE);
	update_pages();
	m_extension = m_mode = m_vector = 0;
	m_timed_out = m_was_granted = m_has_vector = false;
}

void cortex_board_device::cpu_map(address_map &map)
{
	map(0x0000, 0xffff).rw(FUNC(cortex_board_device::memory_r), FUNC(cortex_board_device::memory_w));
}

void cortex_board_device::cpu_address_map(address_map &map)
{
	map(0x0000, 0xffff).w(FUNC(cortex_board_device::address_w));
}

void cortex_board_device::cpu_cru_map(address_map &map)
{
	map(0x0000, 0xffff).rw(FUNC(cortex_board_device::cru_r), FUNC(cortex_board_device::cru_w));
}

void cortex_board_device::port_map(address_map &map)
{
	map.unmap_value_high();
	m_port.lookup()->map_unmapped(map, RAM_END, 0xf0ff);
	m_port.lookup()->map_unmapped(map, 0xf180, 0xffff);
	map(0xf100, 0xf11f)
		.lr8(NAME([this](offs_t offset) { return u8(m_mapper->get_register(offset / 2)); }))
		.w(FUNC(cortex_board_device::mapper_w));
	map(0xf160, 0xf16f).m(m_port, FUNC(host_port_device::byte_map));
}

void cortex_board_device::cru_map(address_map &map)
{
	map.unmap_value_high();
	map(0x0000, 0x001f).mirror(0x20).r(FUNC(cortex_board_device::inputs_r));
	map(0x0000, 0x000f).mirror(0x30).w(m_latch, FUNC(ls259_device::write_d0));
	map(0x0040, 0x0053).rw(FUNC(cortex_board_device::extension_r), FUNC(cortex_board_device::extension_w));
}

// The CPU shows its on-chip accesses too.
void cortex_board_device::address_w(offs_t address, u8 status)
{
	if (!m_cpu->is_onchip(address))
		m_cpu->announce(translate(address), status);
}

u8 cortex_board_device::memory_r(offs_t address)
{
	const offs_t physical = translate(address);
	if (physical < RAM_END)
		return physical < EPROM_END && !m_latch->q5_r() ? m_eprom[physical] : m_ram[physical];
	if (physical < BOARD_END)
		return space(AS_PROGRAM).read_byte(physical);
	return m_bus ? m_cpu->bus_r(physical) : 0xff;
}

void cortex_board_device::memory_w(offs_t address, u8 data)
{
	const offs_t physical = translate(address);
	if (physical < RAM_END)
		m_ram[physical] = data;
	else if (physical < BOARD_END)
		space(AS_PROGRAM).write_byte(physical, data);
	else if (m_bus)
		m_cpu->bus_w(physical, data);
}

// The CPU does not wait for its own flags, although it shows their addresses.
bool cortex_board_device::leaves_board(offs_t address) const
{
	return m_bus && address >= 0x0200 && (address & 0xffe0) != 0x1ee0 && address != 0x1fda;
}

u8 cortex_board_device::cru_r(offs_t bit)
{
	return leaves_board(2 * bit) ? m_cpu->cru_r(2 * bit) : space(AS_IO).read_byte(2 * bit);
}

void cortex_board_device::cru_w(offs_t bit, u8 data)
{
	if (leaves_board(2 * bit))
	{
		m_cpu->cru_w(2 * bit, data);
	}
	else if (2 * bit < 0x0200)
	{
		space(AS_IO).write_byte(2 * bit, data);
		update_mode();
	}
}

// The core's names for the codes of CKON and CKOF are swapped.
void cortex_board_device::external_operation_w(offs_t code, u8)
{
	constexpr offs_t RSET = 3;
	constexpr offs_t CKON = 5;
	constexpr offs_t CKOF = 6;
	if (code == RSET || code == CKON || code == CKOF)
	{
		m_mapper->map_mode_w(code == CKON ? ASSERT_LINE : CLEAR_LINE);
		update_pages();
	}
	if (code == RSET)
	{
		m_latch->clear_w(0);
		m_latch->clear_w(1);
		m_extension = 0;
		update_mode();
	}
}

void cortex_board_device::mapper_w(offs_t offset, u8 data)
{
	m_mapper->set_register(offset / 2, data);
	update_pages();
}

void cortex_board_device::update_pages()
{
	u16 on_bus = 0;
	for (unsigned page = 0; page < std::size(m_pages); page++)
	{
		m_pages[page] = u8(m_mapper->get_mapper_output(page));
		on_bus |= (translate(page << 12) >= BOARD_END) << page;
	}
	m_cpu->set_announced_pages(on_bus);
}

u8 cortex_board_device::inputs_r(offs_t bit)
{
	return bit == 7 ? !m_timed_out && !m_has_vector : BIT(m_inputs_cb(), bit);
}

u8 cortex_board_device::extension_r(offs_t bit)
{
	return BIT(m_was_granted << 9 | m_has_vector << 8 | m_vector, bit);
}

void cortex_board_device::extension_w(offs_t bit, u8 data)
{
	m_extension = (m_extension & ~(1 << bit)) | (data & 1) << bit;
}

void cortex_board_device::update_mode()
{
	const u16 mode =
		m_extension | (m_latch->q2_r() ? SN74LS2001_BUS_RECEIVE : 0) | (m_latch->q3_r() ? SN74LS2001_BUS_TOEN : 0);
	if (mode == m_mode || !m_bus || !m_cpu->is_own_access())
		return;

	m_mode = mode;
	m_has_vector &= m_latch->q2_r();
	m_timed_out &= m_latch->q3_r();
	update_interrupt();
	m_cpu->control_w(mode);
}
