// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	pmmu020: a 68020 with a 68851 and a 68881. See docs/running/pmmu020.md.

	pmmu020ref has the same map on MAME's own M68020PMMU.

***************************************************************************/

#include "emu.h"

#include "boards/pmmu020/goldfish.h"
#include "boards/pmmu020/linuxboot.h"
#include "cpu/m68000/m68020.h"
#include "cpu/m68000/m68020paged.h"
#include "host/console/hostport.h"
#include "host/dma/dmachannel.h"
#include "host/options/hostenv.h"
#include "host/options/hostreport.h"
#include "host/panel/hostpanel.h"
#include "host/program/progfile.h"

#include <bit>


namespace {

constexpr u32 CLOCK = (16_MHz_XTAL).value();
constexpr offs_t RAM_LAST = 0x03ffffff;

constexpr unsigned DMA_FUNCTION_CODE = MC68851_FC_DMA | 1;

constexpr u32 CONTROL_RESET = 1;
constexpr u32 CONTROL_HALT = 2;
constexpr u32 CONTROL_PANIC = 3;

constexpr u8 DEMONSTRATION[] = {
#include "firmware/pmmu020/demo.inc"
};

class pmmu020_state : public driver_device
{
public:
	pmmu020_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_cpu(*this, "cpu")
		, m_pmmu(*this, "cpu:pmmu")
		, m_logical_dma(*this, "logical_dma")
		, m_physical_dma(*this, "physical_dma")
		, m_pic(*this, "pic%u", 0U)
		, m_timer(*this, "timer%u", 0U)
		, m_tty(*this, "tty")
		, m_port(*this, "port")
		, m_program(*this, "program")
	{
	}

	void pmmu020(machine_config &config) ATTR_COLD;
	void pmmu020ref(machine_config &config) ATTR_COLD;

protected:
	virtual void device_resolve_objects() override ATTR_COLD;

private:
	void common(machine_config &config) ATTR_COLD;
	void add_dma(machine_config &config, mc68851_device &pmmu) ATTR_COLD;
	void memory_map(address_map &map) ATTR_COLD;
	void dma_map(address_map &map) ATTR_COLD;
	dma_answer logical_transfer(offs_t address, bool write, u16 &word);
	dma_answer physical_transfer(offs_t address, bool write, u16 &word);
	void control_w(u32 command);
	void no_answer(offs_t offset, u32 mem_mask, bool write);
	u32 no_answer_r(offs_t offset, u32 mem_mask);
	void no_answer_w(offs_t offset, u32, u32 mem_mask) { no_answer(offset, mem_mask, true); }

	required_device<m68000_musashi_device> m_cpu;
	optional_device<mc68851_device> m_pmmu;
	optional_device<dma_channel_device> m_logical_dma;
	optional_device<dma_channel_device> m_physical_dma;
	required_device_array<goldfish_pic_device, 6> m_pic;
	required_device_array<goldfish_timer_device, 2> m_timer;
	required_device<goldfish_tty_device> m_tty;
	required_device<host_port_device> m_port;
	required_device<program_file_device> m_program;
};

void pmmu020_state::device_resolve_objects()
{
	m_program->add_local_ram(0, m_cpu->space(AS_PROGRAM), 0, RAM_LAST);
}

void pmmu020_state::control_w(u32 command)
{
	if (command == CONTROL_RESET)
		machine().schedule_soft_reset();
	else if (command == CONTROL_HALT || command == CONTROL_PANIC)
		m_port->exit_w(command == CONTROL_PANIC);
}

void pmmu020_state::no_answer(offs_t offset, u32 mem_mask, bool write)
{
	m_port->unmapped_access(4 * offset + std::countl_zero(mem_mask) / 8, write);
	if (m_pmmu)
		m_pmmu->bus_error();
}

u32 pmmu020_state::no_answer_r(offs_t offset, u32 mem_mask)
{
	no_answer(offset, mem_mask, false);
	return 0;
}

dma_answer pmmu020_state::logical_transfer(offs_t address, bool write, u16 &word)
{
	u32 data = word;
	const mc68851_cycle outcome = m_pmmu->logical_cycle(address, DMA_FUNCTION_CODE, 2, write, data);
	word = data;
	switch (outcome)
	{
	case MC68851_CYCLE_RUNS: return DMA_ANSWERED;
	case MC68851_CYCLE_WAITS: return DMA_WAIT;
	case MC68851_CYCLE_RETRY: return DMA_RETRY;
	default: return DMA_BUS_ERROR;
	}
}

dma_answer pmmu020_state::physical_transfer(offs_t address, bool write, u16 &word)
{
	u32 data = word;
	const bool answered = write ? m_pmmu->write(address, 2, data) : m_pmmu->read(address, 2, data);
	word = data;
	return answered ? DMA_ANSWERED : DMA_BUS_ERROR;
}

void pmmu020_state::memory_map(address_map &map)
{
	map(0x00000000, 0xffffffff).rw(FUNC(pmmu020_state::no_answer_r), FUNC(pmmu020_state::no_answer_w));
	map(0x00000000, RAM_LAST).ram().share("ram");

	map(0xff000000, 0xff01ffff).noprw();
	for (offs_t n = 0; n < m_pic.size(); n++)
		map(0xff000000 + 0x1000 * n, 0xff0000ff + 0x1000 * n).m(m_pic[n], FUNC(goldfish_pic_device::map));
	for (offs_t n = 0; n < m_timer.size(); n++)
		map(0xff006000 + 0x1000 * n, 0xff0060ff + 0x1000 * n).m(m_timer[n], FUNC(goldfish_timer_device::map));
	map(0xff008000, 0xff0080ff).m(m_tty, FUNC(goldfish_tty_device::map));
	map(0xff009004, 0xff009007).w(FUNC(pmmu020_state::control_w));

	// Linux complains of each of its 128 virtio slots that does not say that it is empty.
	map(0xff010000, 0xff010003).mirror(0xfe00).lr32([] { return 0x76697274U; }, "virtio magic");
	map(0xff010004, 0xff010007).mirror(0xfe00).lr32([] { return 0x02000000U; }, "virtio version");

	map(0xffff0000, 0xffff00ff).noprw();
	map(0xffff0000, 0xffff000f).m(m_port, FUNC(host_port_device::map));
}

void pmmu020_state::dma_map(address_map &map)
{
	memory_map(map);
	map(0xff00a000, 0xff00a00f).rw(m_logical_dma, FUNC(dma_channel_device::read), FUNC(dma_channel_device::write));
	map(0xff00a010, 0xff00a01f).rw(m_physical_dma, FUNC(dma_channel_device::read), FUNC(dma_channel_device::write));
}

void pmmu020_state::add_dma(machine_config &config, mc68851_device &pmmu)
{
	m_cpu->set_addrmap(AS_PROGRAM, &pmmu020_state::dma_map);

	DMA_CHANNEL(config, m_logical_dma, CLOCK).set_transfer(FUNC(pmmu020_state::logical_transfer));
	m_logical_dma->as_cb().set(pmmu, FUNC(mc68851_device::las_r));
	m_logical_dma->br_cb().set(pmmu, FUNC(mc68851_device::lbri_w));
	m_logical_dma->bgack_cb().set(pmmu, FUNC(mc68851_device::lbgack_w));
	m_logical_dma->irq_cb().set(m_pic[0], FUNC(goldfish_pic_device::in_w<0>));
	pmmu.lbgo_cb().set(m_logical_dma, FUNC(dma_channel_device::bg_w));
	pmmu.lbgack_cb().append(m_logical_dma, FUNC(dma_channel_device::bgack_w));
	pmmu.halt_cb().set(m_logical_dma, FUNC(dma_channel_device::halt_w));

	DMA_CHANNEL(config, m_physical_dma, CLOCK).set_transfer(FUNC(pmmu020_state::physical_transfer));
	m_physical_dma->as_cb().set(pmmu, FUNC(mc68851_device::pas_r));
	m_physical_dma->br_cb().set(pmmu, FUNC(mc68851_device::pbr_w));
	m_physical_dma->bgack_cb().set(pmmu, FUNC(mc68851_device::pbgack_w));
	m_physical_dma->irq_cb().set(m_pic[0], FUNC(goldfish_pic_device::in_w<1>));
	pmmu.pbg_cb().set(m_physical_dma, FUNC(dma_channel_device::bg_w));
}

void pmmu020_state::common(machine_config &config)
{
	m_cpu->set_addrmap(AS_PROGRAM, &pmmu020_state::memory_map);

	for (unsigned n = 0; n < m_pic.size(); n++)
		GOLDFISH_PIC(config, m_pic[n]).irq_cb().set_inputline(m_cpu, M68K_IRQ_1 + n);
	GOLDFISH_TIMER(config, m_timer[0]).irq_cb().set(m_pic[5], FUNC(goldfish_pic_device::in_w<0>));
	GOLDFISH_TIMER(config, m_timer[1]).irq_cb().set(m_pic[5], FUNC(goldfish_pic_device::in_w<1>));
	GOLDFISH_TTY(config, m_tty).set_space(m_cpu, AS_PROGRAM);
	m_tty->irq_cb().set(m_pic[0], FUNC(goldfish_pic_device::in_w<31>));
	m_tty->input_cb().set(m_port, FUNC(host_port_device::take_input));
	m_tty->output_cb().set(m_port, FUNC(host_port_device::console_w));

	EXAMPLE_HOST(config, "host", CLOCK);
	EXAMPLE_PANEL(config, "panel");
	EXAMPLE_HOST_PORT(config, m_port).set_host("host");
	host_environment::apply_quantum(config, CLOCK);

	PROGRAM_FILE(config, m_program);
	m_program->set_cpu_kind(RESET_68000);
	m_program->set_elf_machine(PROGRAM_ELF_68000);
	m_program->set_demonstration(DEMONSTRATION);

	linux_boot_device &boot = LINUX_BOOT(config, "boot");
	boot.set_program(m_program);
	boot.set_memory(m_cpu, AS_PROGRAM, RAM_LAST + 1);
}

void pmmu020_state::pmmu020(machine_config &config)
{
	mc68851_device &pmmu = M68020_PAGED(config, m_cpu, CLOCK).pmmu();
	pmmu.set_page_cache(!host_environment::step_pins());
	common(config);
	add_dma(config, pmmu);
	EXAMPLE_REPORT(config, "report");
}

void pmmu020_state::pmmu020ref(machine_config &config)
{
	M68020PMMU(config, m_cpu, CLOCK);
	common(config);
}

ROM_START(pmmu020)
ROM_END

ROM_START(pmmu020ref)
ROM_END

} // anonymous namespace


// clang-format off
//    YEAR  NAME        PARENT   COMPAT  MACHINE     INPUT  CLASS          INIT        COMPANY        FULLNAME                        FLAGS
COMP( 2026, pmmu020,    0,       0,      pmmu020,    0,     pmmu020_state, empty_init, "multimaster", "68020 with an MC68851",        MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
COMP( 2026, pmmu020ref, pmmu020, 0,      pmmu020ref, 0,     pmmu020_state, empty_init, "multimaster", "68020 with MAME's own PMMU",   MACHINE_SUPPORTS_SAVE | MACHINE_NO_SOUND_HW )
// clang-format on
