// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Test rig: any two CPUs of a kind on any arbiter, with every kind of slave. The environment chooses:

		RIG_CPU      68000, 68020, 8086 or 9995        RIG_CLOCKS   odd, for clocks that share no edges
		RIG_ARBITER  452, 8289, 2001, or 0 for none    RIG_LATENCY  of the lines; or RIG_PERIOD
		RIG_WIDTH    8, 16 or 32                       RIG_HELD     starts CPU 1 in reset
		RIG_LENT     1: CPU 1 borrows CPU 0's bus      RIG_FLOAT    makes the bus float
					 2: and freely during STOP         RIG_RETIME   keeps changing the clocks

	Each CPU's guests find the bus's RAM where they expect it, so every window has an offset. any_slaves.h has the map.
*/

#include "emu.h"
#include "any_slaves.h"

#include "bus/shared/i8289bus.h"
#include "bus/shared/mc68452bus.h"
#include "bus/shared/plainbus.h"
#include "bus/shared/sn74ls2001bus.h"
#include "cpu/i86/i8086master.h"
#include "cpu/m68000/m68000lent.h"
#include "cpu/m68000/m68020paged.h"
#include "cpu/tms9900/tms9995master.h"
#include "host/console/hostport.h"
#include "host/options/hostenv.h"
#include "host/program/progfile.h"
#include "machine/pic8259.h"


DEFINE_DEVICE_TYPE(RIG_SLAVES, rig_slaves_device, "rig_slaves", "Slaves of a test rig")


namespace {

unsigned setting(const char *name, unsigned usual)
{
	const char *const text = osd_getenv(name);
	return text ? std::stoul(text) : usual;
}

class any_state : public driver_device
{
public:
	any_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_bus(*this, "bus")
		, m_slaves(*this, "slaves")
		, m_lines(*this, "lines")
		, m_cpu(*this, "cpu%u", 0U)
		, m_port(*this, "port%u", 0U)
		, m_pit(*this, "pit%u", 0U)
		, m_pic(*this, "pic%u", 0U)
		, m_program(*this, "program")
		, m_bank(*this, "bank")
		, m_view(*this, "view")
	{
	}

	void any(machine_config &config)
	{
		add_bus(config);
		RIG_SLAVES(config, m_slaves, m_odd ? 1'843'200 : 2'000'000);
		SHARED_LINES(config, m_lines, CLOCK).set_prompt_clear(rig_slaves_device::LATCH_LINE);
		if (const unsigned period = setting("RIG_PERIOD", 0))
			m_lines->set_period(period);
		else
			m_lines->set_latency(setting("RIG_LATENCY", 500));

		if (host_environment::reverse_order())
			add_cpus<1, 0>(config);
		else
			add_cpus<0, 1>(config);
		m_lines->out_cb<0>().set_inputline(m_cpu[1], M68K_IRQ_4);
		m_lines->out_cb<1>().set_inputline(m_cpu[1], INPUT_LINE_RESET);
		m_lines->out_cb<2>().set_inputline(m_cpu[1], INPUT_LINE_HALT);
		m_lines->out_cb<3>().set_inputline(m_cpu[1], M68K_IRQ_4);

		EXAMPLE_HOST(config, "host", CLOCK);
		PROGRAM_FILE(config, m_program).set_elf_machine(PROGRAM_ELF_68000);
		if (m_kind == 8086)
			m_program->set_raw_at_top();
		host_environment::apply_quantum(config, CLOCK);
	}

protected:
	virtual void device_resolve_objects() override
	{
		for (const auto &cpu : m_cpu)
		{
			if (m_kind == 8086)
				m_program->add_ram(cpu->space(AS_PROGRAM), 0xf0000, 0xfffff);
			else
				m_program->add_ram(cpu->space(AS_PROGRAM), 0, m_kind == 9995 ? 0xbfff : 0x3ffff);
		}
	}

	virtual void machine_start() override
	{
		if (m_bank)
			m_bank->configure_entries(0, 2, m_banked, sizeof(m_banked[0]));
		save_item(NAME(m_banked));
		if (osd_getenv("RIG_RETIME"))
			timer_alloc(FUNC(any_state::retime), this)->adjust(RETIME_PERIOD, 0, RETIME_PERIOD);
	}

	virtual void machine_reset() override
	{
		if (osd_getenv("RIG_HELD"))
			m_cpu[1]->set_input_line(INPUT_LINE_RESET, ASSERT_LINE);
	}

private:
	static constexpr u32 CLOCK = 8'000'000;

	static constexpr attotime RETIME_PERIOD = attotime::from_nsec(171'003);

	void retime(s32)
	{
		const u64 count = machine().time().as_ticks(1'000'000) / 171;
		(count % 2 ? static_cast<device_t &>(*m_bus) : *m_cpu[1]).set_clock(500'000 * (10 + count * 7 % 11));
	}

	void add_bus(machine_config &config)
	{
		const u32 clock = m_odd ? 9'830'400 : CLOCK;
		if (m_lent)
		{
			m68000_lent_bus_device &bus(
				M68000_LENT_BUS(config, m_bus, m_odd ? 10'000'000 : CLOCK).set_lender(m_cpu[0]));
			if (m_lent == 2)
				bus.set_free_when_stopped();
			return;
		}

		switch (setting("RIG_ARBITER", 452))
		{
		case 0: PLAIN_BUS(config, m_bus, clock).set_cycle(4).set_timeout(64); break;
		case 452: MC68452_BUS(config, m_bus, clock); break;
		case 8289: I8289_BUS(config, m_bus, clock).set_priority(PRIORITY_ROTATING); break;
		default: SN74LS2001_BUS(config, m_bus, clock).set_straps(SN74LS2001_BUS_TOEN).set_priority(PRIORITY_ROTATING);
		}
		m_bus->set_width(setting("RIG_WIDTH", 16), 20);

		// At a change of clock, stepped 8289s may be an edge apart from those that skip.
		m_bus->set_step_pins(
			host_environment::step_pins() && !(osd_getenv("RIG_RETIME") && m_bus->type() == I8289_BUS));
		m_bus->set_map(&any_state::bus_map).set_floating(osd_getenv("RIG_FLOAT"));
		m_bus->add_wait_states(0x70000, 0x72fff, 5).add_wait_states(0x72000, 0x72fff, 1000);
		m_bus->add_wait_states(0x71000, 0x71fff, [](const bus_cycle &cycle) { return cycle.address / 4 % 16; });
		m_bus->add_wait_states(0x90100, 0x901ff, 7);
	}

	template <unsigned... N> void add_cpus(machine_config &config) { (add_cpu<N>(config), ...); }

	template <unsigned N> void add_cpu(machine_config &config)
	{
		EXAMPLE_HOST_PORT(config, m_port[N]).set_host("host");
		m_port[N]->set_number(N);
		PIT8253(config, m_pit[N]).template set_clk<0>(1'228'800);

		constexpr u32 ODD_CLOCKS[] = {10'000'000, 7'159'090};
		const u32 clock = m_odd ? ODD_CLOCKS[N] : CLOCK;
		if (m_kind == 8086)
		{
			i8086_master_device &cpu(I8086_MASTER(config, m_cpu[N], clock).set_bus(m_bus, N));
			cpu.add_window(AS_PROGRAM, 0x80000, 0xbffff, 0, 0).add_window(AS_PROGRAM, 0x40000, 0x7ffff, 0, 0x70000);
			cpu.set_addrmap(AS_PROGRAM, &any_state::i8086_map);
			cpu.set_addrmap(AS_IO, &any_state::i8086_io_map<N>);
			cpu.set_irq_acknowledge_callback(m_pic[N], FUNC(pic8259_device::inta_cb));
			PIC8259(config, m_pic[N]).out_int_callback().set_inputline(m_cpu[N], INPUT_LINE_IRQ0);
			m_pit[N]->template out_handler<0>().set(m_pic[N], FUNC(pic8259_device::ir0_w));
		}
		else if (m_kind == 9995)
		{
			TMS9995_MASTER(config, m_cpu[N], 4 * clock).set_bus(m_bus, N);
			m_cpu[N]->set_addrmap(AS_PROGRAM, &any_state::tms9995_map<N>);
			m_cpu[N]->set_addrmap(tms9995_device::AS_SETADDRESS, &any_state::tms9995_address_map<N>);
		}
		else
		{
			if (m_lent && N == 0)
				M68000_MASTER(config, m_cpu[N], clock);
			else if (m_lent)
				M68000_MASTER(config, m_cpu[N], clock).set_bus(m_bus, 0).add_window(0x800000, 0x8fffff);
			else if (m_kind == 68000)
				M68000_MASTER(config, m_cpu[N], clock).set_bus(m_bus, N).add_window(0x800000, 0x8fffff, 0);
			else
				M68020_PAGED(config, m_cpu[N], clock).set_bus(m_bus, N).add_window(0x800000, 0x8fffff, 0);
			m_cpu[N]->set_addrmap(AS_PROGRAM, &any_state::m68000_map<N>);
			m_pit[N]->template out_handler<0>().set_inputline(m_cpu[N], M68K_IRQ_4);
		}
	}

	void bus_map(address_map &map)
	{
		map(0x00000, 0x7ffff).ram();
		map(0x90000, 0x900ff).mirror(0x100).rw(m_slaves, FUNC(rig_slaves_device::read), FUNC(rig_slaves_device::write));
		map(0xf0000, 0xfffff).ram();

		// Bytes that set the bus's clock, in units of 500 kHz, and choose the bank and the view
		map(0xe0000, 0xe0003).lw8(NAME([this](offs_t offset, u8 data) { control(offset, data); }));
		map(0xe1000, 0xe1fff).bankrw(m_bank);
		map(0xe2000, 0xe2fff).view(m_view);
		m_view[0](0xe2000, 0xe2fff).ram();
		m_view[1](0xe2000, 0xe2fff).ram().share("shown");
		map(0xe3000, 0xe30ff).mirror(0xf00).ram();
		map(0xe4000, 0xe4fff).ram().share("shown");
	}

	void control(offs_t offset, u8 data)
	{
		if (offset == 0)
			m_bus->set_clock(data * 500'000);
		else if (offset == 2)
			m_bank->set_entry(data & 1);
		else if (offset == 3)
			m_view.select(data & 1);
	}

	// Its own 8253 is at 40000, the lines at 40004, and then MAME's plain ways to the other's RESET and HALT,
	// to its own BERR, and to its own clock.
	template <unsigned N> void m68000_map(address_map &map)
	{
		map(0x000000, 0x03ffff).ram();
		map(0x040000, 0x040003).rw(m_pit[N], FUNC(pit8253_device::read), FUNC(pit8253_device::write));
		map(0x040004, 0x040007).lw8(NAME([this](offs_t line, u8 state) { m_lines->write(line, state); }));
		map(0x040008, 0x040008).lw8(NAME([this](u8 state) { m_cpu[!N]->set_input_line(INPUT_LINE_RESET, state); }));
		map(0x040009, 0x040009).lw8(NAME([this](u8 state) { m_cpu[!N]->set_input_line(INPUT_LINE_HALT, state); }));
		map(0x04000a, 0x04000a)
			.lw8(NAME([this](u8) { m_cpu[N]->pulse_input_line(M68K_LINE_BUSERROR, attotime::zero); }));
		map(0x04000b, 0x04000b).lw8(NAME([this](u8 data) { m_cpu[N]->set_clock(data * 500'000); }));
		if (m_lent && N == 0)
			lender_map(map);
		map(0xff0000, 0xff000f).m(m_port[N], FUNC(host_port_device::map));
		if (m_kind == 68020)
			map(0xffff0000, 0xffff000f).m(m_port[N], FUNC(host_port_device::map));
	}

	// Besides what it lends, it has RAM with a delay of nothing, and RAM that a write installs.
	void lender_map(address_map &map)
	{
		map(0x04000c, 0x04000c)
			.lw8(NAME([this](u8) { m_cpu[0]->space(AS_PROGRAM).install_ram(0x60000, 0x60fff, m_banked[0]); }));
		map(0x050000, 0x050fff).ram().before_delay(NAME([](offs_t) { return 0; }));
		map(0x800000, 0x8fffff).ram();
	}

	void i8086_map(address_map &map)
	{
		map(0x00000, 0x3ffff).ram();
		map(0xf0000, 0xfffff).ram();
	}

	template <unsigned N> void i8086_io_map(address_map &map)
	{
		map(0x00c0, 0x00c3).rw(m_pic[N], FUNC(pic8259_device::read), FUNC(pic8259_device::write)).umask16(0x00ff);
		map(0x00d0, 0x00d7).rw(m_pit[N], FUNC(pit8253_device::read), FUNC(pit8253_device::write)).umask16(0x00ff);
		map(0xff00, 0xff0f).m(m_port[N], FUNC(host_port_device::little_endian_map));
	}

	template <unsigned N> tms9995_master_device &tms9995() const
	{
		return downcast<tms9995_master_device &>(*m_cpu[N]);
	}

	template <unsigned N> void tms9995_map(address_map &map)
	{
		map(0x0000, 0xbfff).ram();
		map(0xc000, 0xcfff)
			.lr8(NAME([this](offs_t offset) { return tms9995<N>().bus_r(offset); }))
			.lw8(NAME([this](offs_t offset, u8 data) { tms9995<N>().bus_w(offset, data); }));
		map(0xf160, 0xf16f).m(m_port[N], FUNC(host_port_device::byte_map));
	}

	template <unsigned N> void tms9995_address_map(address_map &map)
	{
		map(0x0000, 0xffff).nopw();
		map(0xc000, 0xcfff).lw8(NAME([this](offs_t offset, u8 status) { tms9995<N>().announce(offset, status); }));
	}

	const unsigned m_kind = setting("RIG_CPU", 68000);
	const unsigned m_lent = setting("RIG_LENT", 0);
	const bool m_odd = osd_getenv("RIG_CLOCKS");
	required_device<shared_bus_device> m_bus;
	required_device<rig_slaves_device> m_slaves;
	required_device<shared_lines_device> m_lines;
	required_device_array<cpu_device, 2> m_cpu;
	required_device_array<host_port_device, 2> m_port;
	required_device_array<pit8253_device, 2> m_pit;
	optional_device_array<pic8259_device, 2> m_pic;
	required_device<program_file_device> m_program;
	optional_memory_bank m_bank;
	memory_view m_view;
	u32 m_banked[2][0x400]{};
};

ROM_START(rig_any)
ROM_END

} // anonymous namespace


// clang-format off
COMP( 2026, rig_any, 0, 0, any, 0, any_state, empty_init, "multimaster", "Any CPU on any arbiter", MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
// clang-format on
