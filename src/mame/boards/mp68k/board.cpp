// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "board.h"

#include "cpu/m68000/m68000master.h"
#include "host/options/hostoption.h"
#include "host/options/ramsize.h"


mp68k_board_base::mp68k_board_base(
	const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
	: backplane_board_device(mconfig, type, tag, owner, clock)
	, m_cpu(*this, "cpu")
	, m_port(*this, "port")
	, m_tick(*this, "tick")
	, m_acias(*this, "acia%u", 1U)
	, m_program(*this, mp68k::PROGRAM_TAG)
	, m_doorbell(*this, mp68k::DOORBELL_TAG)
{
}

void mp68k_board_base::set_number(unsigned number)
{
	m_number = number;
	m_port.lookup()->set_number(number);
	if (m_acias[0].lookup())
	{
		m_acias[0].lookup()->set_slot(mp68k::SERIAL_SLOTS, number);
		m_acias[1].lookup()->set_slot(mp68k::AUXILIARY_SLOTS, number);
	}
}

void mp68k_board_base::device_add_mconfig(machine_config &config)
{
	EXAMPLE_HOST_PORT(config, m_port).set_host(mp68k::HOST_TAG);
	MP68K_TICK(config, m_tick).set_host(mp68k::HOST_TAG);
	m_tick->set_cpu(m_cpu);
	if (subdevice(util::string_format(":%s0", mp68k::SERIAL_SLOTS)))
		add_acias(config);
}

void mp68k_board_base::add_acias(machine_config &config)
{
	for (auto &acia : m_acias)
		MP68K_ACIA(config, acia).set_host_port(m_port);
	m_acias[0]->irq_cb().set([this](int state) { m_cpu->execute_set_input(M68K_IRQ_5, state); });
	m_acias[1]->irq_cb().set(m_tick, FUNC(tick_device::other_request_w));
}

void mp68k_board_base::device_start()
{
	// The line is set directly, because set_input_line would wait for the end of the slice.
	m_doorbell->attach(m_number, [this](int state) { m_cpu->execute_set_input(M68K_IRQ_4, state); });
	if (const std::optional<u8> key = host_option::key(machine(), "abort"))
		m_port->set_button(*key, [this] { abort(); });
	m_program->add_sized_ram(m_number, m_cpu->space(AS_PROGRAM));
	m_program->add_ram(global_space(), mp68k::GLOBAL_FIRST, mp68k::GLOBAL_RAM_LAST);
}

void mp68k_board_base::local_map(address_map &map)
{
	m_port.lookup()->map_unmapped(map, 0x000000, mp68k::GLOBAL_FIRST - 1);
	m_port.lookup()->map_unmapped(map, 0xff0100, 0xffffff);
	map(0x000000, local_ram_last(*this)).ram().share("ram");
	if (m_acias[0].lookup())
	{
		map(mp68k::ACIAS, mp68k::ACIAS + 3)
			.rw(m_acias[0], FUNC(mp68k_acia_device::read), FUNC(mp68k_acia_device::write))
			.umask16(0xff00);
		map(mp68k::ACIAS, mp68k::ACIAS + 3)
			.rw(m_acias[1], FUNC(mp68k_acia_device::read), FUNC(mp68k_acia_device::write))
			.umask16(0x00ff);
	}
	map(0xff0000, 0xff000f).m(m_port, FUNC(host_port_device::map));
	map(0xff0010, 0xff0011).w(m_doorbell, FUNC(doorbell_device::ring_w));
	map(0xff0012, 0xff0013).lw16(NAME([this](u16) { m_doorbell->clear(m_number); }));
	map(0xff0014, 0xff0017).w(m_tick, FUNC(tick_device::period_w));
	map(0xff0018, 0xff0019).w(m_tick, FUNC(tick_device::acknowledge_w));
}


namespace {

class mp68k_board_device : public mp68k_board_base
{
public:
	mp68k_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
		: mp68k_board_base(mconfig, MP68K_BOARD, tag, owner, clock)
	{
	}

	virtual void set_number(unsigned number) override
	{
		mp68k_board_base::set_number(number);
		downcast<m68000_master_device &>(*m_cpu.lookup()).set_bus(mp68k::GLOBAL_BUS_TAG, number);
	}

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD
	{
		mp68k_board_base::device_add_mconfig(config);
		M68000_MASTER(config, m_cpu, DERIVED_CLOCK(1, 1))
			.add_window(mp68k::GLOBAL_FIRST, mp68k::GLOBAL_LAST)
			.set_control_address(mp68k::BUS_MODE);
		m_cpu->set_addrmap(AS_PROGRAM, &mp68k_board_device::local_map);
	}

	virtual void device_resolve_objects() override ATTR_COLD
	{
		downcast<m68000_master_device &>(*m_cpu).set_own_ram(0, local_ram_last(*this));
	}

	virtual address_space &global_space() const override
	{
		return subdevice<shared_bus_device>(mp68k::GLOBAL_BUS_TAG)->space();
	}
};


class mp68k_reference_board_device : public mp68k_board_base
{
public:
	mp68k_reference_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
		: mp68k_board_base(mconfig, MP68K_REFERENCE_BOARD, tag, owner, clock)
	{
	}

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD
	{
		mp68k_board_base::device_add_mconfig(config);
		M68000(config, m_cpu, DERIVED_CLOCK(1, 1));
		m_cpu->set_addrmap(AS_PROGRAM, &mp68k_reference_board_device::whole_map);
	}

	virtual address_space &global_space() const override { return m_cpu->space(AS_PROGRAM); }

private:
	void whole_map(address_map &map) ATTR_COLD
	{
		local_map(map);
		map(mp68k::GLOBAL_FIRST, mp68k::GLOBAL_LAST)
			.rw(m_cpu, FUNC(m68000_device::berr_r), FUNC(m68000_device::berr_w));
		map(mp68k::GLOBAL_FIRST, mp68k::GLOBAL_RAM_LAST).ram().share(mp68k::GLOBAL_RAM_TAG);
	}
};

} // anonymous namespace


DEFINE_DEVICE_TYPE_PRIVATE(MP68K_BOARD, mp68k_board_base, mp68k_board_device, "mp68k_board", "mp68k processor board")
DEFINE_DEVICE_TYPE_PRIVATE(
	MP68K_REFERENCE_BOARD, mp68k_board_base, mp68k_reference_board_device, "mp68kref_board", "mp68kref processor board")
