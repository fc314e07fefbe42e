// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	dma68k: one 68000 and four DMA channels on its own bus, after the MC68452 data sheet's local central
	arbiter. See docs/running/dma68k.md.

***************************************************************************/

#include "emu.h"

#include "cpu/m68000/m68000master.h"
#include "machine/busprobe.h"
#include "host/console/hostport.h"
#include "host/dma/dmachannel.h"
#include "host/options/hostenv.h"
#include "host/options/hostreport.h"
#include "host/options/ramsize.h"
#include "host/panel/hostpanel.h"
#include "host/program/progfile.h"
#include "machine/input_merger.h"
#include "machine/mc68452.h"


namespace {

constexpr u32 CLOCK = (8_MHz_XTAL).value();

constexpr u8 DEMONSTRATION[] = {
#include "firmware/dma68k/demo.inc"
};

class dma68k_state : public driver_device
{
public:
	dma68k_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_cpu(*this, "cpu")
		, m_arbiter(*this, "arbiter")
		, m_probe(*this, "bus")
		, m_dma(*this, "dma%u", 0U)
		, m_bgack(*this, "bgack")
		, m_irq(*this, "irq")
		, m_port(*this, "port")
		, m_program(*this, "program")
	{
	}

	void dma68k(machine_config &config) ATTR_COLD;

protected:
	virtual void device_resolve_objects() override ATTR_COLD;

private:
	template <unsigned N> void add_channel(machine_config &config) ATTR_COLD;
	void memory_map(address_map &map) ATTR_COLD;
	dma_answer dma_transfer(offs_t address, bool write, u16 &word);

	required_device<m68000_master_device> m_cpu;
	required_device<mc68452_device> m_arbiter;
	required_device<bus_probe_device> m_probe;
	required_device_array<dma_channel_device, 4> m_dma;
	required_device<input_merger_device> m_bgack;
	required_device<input_merger_device> m_irq;
	required_device<host_port_device> m_port;
	required_device<program_file_device> m_program;
};

void dma68k_state::device_resolve_objects()
{
	m_program->add_sized_ram(0, m_cpu->space(AS_PROGRAM));
}

void dma68k_state::memory_map(address_map &map)
{
	m_port.lookup()->map_unmapped(map, 0x000000, 0xfeffff);
	m_port.lookup()->map_unmapped(map, 0xff0200, 0xffffff);
	map(0x000000, local_ram_last(*this)).ram().share("ram");
	map(0xff0000, 0xff000f).m(m_port, FUNC(host_port_device::map));
	for (offs_t n = 0; n < m_dma.size(); n++)
	{
		map(0xff0100 + 0x10 * n, 0xff010f + 0x10 * n)
			.rw(m_dma[n], FUNC(dma_channel_device::read), FUNC(dma_channel_device::write));
	}
}

dma_answer dma68k_state::dma_transfer(offs_t address, bool write, u16 &word)
{
	if (write)
		m_cpu->space(AS_PROGRAM).write_word(address, word);
	else
		word = m_cpu->space(AS_PROGRAM).read_word(address);
	return DMA_ANSWERED;
}

template <unsigned N> void dma68k_state::add_channel(machine_config &config)
{
	DMA_CHANNEL(config, m_dma[N], CLOCK).set_transfer(FUNC(dma68k_state::dma_transfer));
	m_dma[N]->as_cb().set(m_cpu, FUNC(m68000_master_device::as_r));
	m_dma[N]->br_cb().set(m_arbiter, FUNC(mc68452_device::dbr_w<N>));
	m_dma[N]->bgack_cb().set(m_bgack, FUNC(input_merger_device::in_w<N>));
	m_dma[N]->irq_cb().set(m_irq, FUNC(input_merger_device::in_w<N>));

	m_arbiter->dbg_cb<N>().set(m_dma[N], FUNC(dma_channel_device::bg_w));
	m_arbiter->bclr_cb().append(m_dma[N], FUNC(dma_channel_device::bclr_w));
	m_bgack->output_handler().append(m_dma[N], FUNC(dma_channel_device::bgack_w));

	const unsigned master = m_probe->add_master(m_dma[N].finder_tag());
	m_dma[N]->br_cb().append(m_probe->request(master));
	m_dma[N]->bgack_cb().append(m_probe->acknowledge(master));
	m_arbiter->dbg_cb<N>().append(m_probe->line(util::string_format("DBG%u", N)));
}

void dma68k_state::dma68k(machine_config &config)
{
	M68000_MASTER(config, m_cpu, CLOCK).set_addrmap(AS_PROGRAM, &dma68k_state::memory_map);
	m_cpu->bg_cb().set(m_arbiter, FUNC(mc68452_device::bg_w));

	MC68452(config, m_arbiter).br_cb().set(m_cpu, FUNC(m68000_master_device::br_w));

	INPUT_MERGER_ANY_HIGH(config, m_irq).output_handler().set_inputline(m_cpu, M68K_IRQ_4);
	INPUT_MERGER_ANY_HIGH(config, m_bgack).output_handler().set(m_cpu, FUNC(m68000_master_device::bgack_w));
	m_bgack->output_handler().append(m_arbiter, FUNC(mc68452_device::bgack_w));

	BUS_PROBE(config, m_probe, CLOCK).set_cpu(m_cpu).tap_program_space();
	m_arbiter->br_cb().append(m_probe->line("BR"));
	m_cpu->bg_cb().append(m_probe->line("BG"));
	m_bgack->output_handler().append(m_probe->line("BGACK"));
	m_arbiter->bclr_cb().append(m_probe->line("BCLR"));

	add_channel<0>(config);
	add_channel<1>(config);
	add_channel<2>(config);
	add_channel<3>(config);

	EXAMPLE_HOST(config, "host", CLOCK);
	EXAMPLE_PANEL(config, "panel");
	EXAMPLE_HOST_PORT(config, m_port).set_host("host");
	EXAMPLE_REPORT(config, "report");
	host_environment::apply_quantum(config, CLOCK);

	PROGRAM_FILE(config, m_program);
	m_program->set_cpu_kind(RESET_68000);
	m_program->set_elf_machine(PROGRAM_ELF_68000);
	m_program->set_demonstration(DEMONSTRATION);
}

ROM_START(dma68k)
ROM_END

} // anonymous namespace


// clang-format off
//    YEAR  NAME    PARENT  COMPAT  MACHINE  INPUT  CLASS         INIT        COMPANY        FULLNAME                           FLAGS
COMP( 2026, dma68k, 0,      0,      dma68k,  0,     dma68k_state, empty_init, "multimaster", "68000 with DMA and an MC68452",   MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
// clang-format on
