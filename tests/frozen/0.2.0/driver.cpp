// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An author's driver for multimaster 0.2.0, with the public devices that 0.1.0 lacked. Every later release must build
// and run it unchanged.

#include "emu.h"

#include "bus/shared/dma.h"
#include "bus/shared/lines.h"
#include "bus/shared/master.h"
#include "bus/shared/plainbus.h"
#include "bus/shared/stack.h"
#include "bus/shared/vmebus.h"
#include "cpu/i86/i86.h"
#include "cpu/m68000/m68000lent.h"
#include "cpu/m68000/m68000master.h"
#include "cpu/z80/z80.h"
#include "machine/workerthreads.h"


namespace {

// 100 times: take a TAS lock at 800000, and add to the word after it.
constexpr u16 M68000_CODE[] = {
	0, 0, 0, 8, 0x41f9, 0x0080, 0x0000, 0x7e63, 0x4ad0, 0x66fc, 0x5268, 0x0002, 0x4210, 0x51cf, 0xfff4, 0x60fe};

// 100 times: INC the byte at 8004.
constexpr u8 Z80_CODE[] = {0x21, 0x04, 0x80, 0x06, 100, 0x34, 0x10, 0xfd, 0x76};

// 100 times: INC the byte at 80005.
constexpr u8 I8088_CODE[] = {0xb8, 0x00, 0x80, 0x8e, 0xd8, 0xb9, 100, 0, 0xfe, 0x06, 5, 0, 0xe2, 0xfa, 0xf4, 0xf4};

class frozen_state : public driver_device
{
public:
	frozen_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_m68000(*this, "m68000_%u", 0U)
		, m_z80(*this, "z80_%u", 0U)
		, m_i8088(*this, "i8088")
		, m_plain(*this, "plain")
		, m_dma(*this, "dma")
		, m_lines(*this, "lines")
		, m_dual_port(*this, "dual_port")
	{
	}

	void frozen(machine_config &config)
	{
		VME(config, "backplane");
		VME_SHARED_BUS(config, "vme", 16'000'000)
			.set_vme("backplane")
			.set_arbitration(VME_BUS_RRS)
			.set_requester(1, 2, VME_BUS_FAIR)
			.set_timeout(64)
			.set_map(&frozen_state::ram_map<0x800000>);
		for (unsigned n = 0; n < 2; n++)
		{
			M68000_MASTER(config, m_m68000[n], 8'000'000)
				.set_bus("vme", n)
				.add_window(0x800000, 0x8fffff, 0x800000, vme_shared_bus_device::A24)
				.set_own_ram(0x1000, 0x1fff);
			m_m68000[n]->set_addrmap(AS_PROGRAM, &frozen_state::m68000_map);
		}
		WORKER_THREADS(config, "workers").set_use(worker_threads_device::use::ALWAYS);

		M68000_MASTER(config, m_m68000[2], 8'000'000).set_addrmap(AS_PROGRAM, &frozen_state::lender_map);
		M68000_LENT_BUS(config, "lent", 8'000'000).set_lender(m_m68000[2]).set_free_when_stopped();
		BUS_MASTER(Z80, config, m_z80[0], 4'000'000).set_bus("lent", 0).add_window(0x8000, 0x80ff, 0x800000);

		DUAL_PORT_RAM(config, "dual_port", 4'000'000).set_size(0x100);
		BUS_MASTER(Z80, config, m_z80[1], 4'000'000).set_bus("dual_port", 0).add_window(0x8000, 0x80ff, 0);
		BUS_MASTER(I8088, config, m_i8088, 4'000'000).set_bus("dual_port", 1).add_window(0x80000, 0x800ff, 0);
		m_i8088->set_addrmap(AS_PROGRAM, &frozen_state::i8088_map);
		for (auto &z80 : m_z80)
			z80->set_addrmap(AS_PROGRAM, &frozen_state::z80_map);

		PLAIN_BUS(config, m_plain, 1'000'000).set_cycle(3).set_rule(PLAIN_BUS_PRIORITY).set_timeout(16);
		m_plain->set_width(16, 16).set_map(&frozen_state::ram_map<0>).add_wait_states(0, 0xff, 2);
		SHARED_BUS_DMA(config, m_dma, 1'000'000).set_bus(m_plain, 0).set_width(16);
		m_dma->done_cb().set([this](u32) { m_dma_ended = microseconds(); });

		SHARED_LINES(config, m_lines, 1'000'000).set_latency(100).set_prompt_clear(0);
		m_lines->out_cb<0>().set([this](int) { m_line_arrived = microseconds(); });
	}

protected:
	virtual void machine_start() override
	{
		timer_alloc(FUNC(frozen_state::start), this)->adjust(attotime::from_usec(1000));
		timer_alloc(FUNC(frozen_state::report), this)->adjust(attotime::from_msec(20));
	}

private:
	template <offs_t First> void ram_map(address_map &map) { map(First, First + 0xff).ram(); }

	void m68000_map(address_map &map)
	{
		map(0, sizeof(M68000_CODE) - 1).lr16(NAME([](offs_t offset) { return M68000_CODE[offset]; }));
		map(0x1000, 0x1fff).ram();
	}

	void lender_map(address_map &map)
	{
		m68000_map(map);
		ram_map<0x800000>(map);
	}

	void z80_map(address_map &map)
	{
		map(0, sizeof(Z80_CODE) - 1).lr8(NAME([](offs_t offset) { return Z80_CODE[offset]; }));
	}

	void i8088_map(address_map &map)
	{
		map(0xffff0, 0xfffff).lr8(NAME([](offs_t offset) { return I8088_CODE[offset]; }));
	}

	u64 microseconds() const { return (machine().time() + attotime::from_nsec(1)).as_ticks(1'000'000); }

	void start(s32)
	{
		m_dma->write(0x10, 1234);
		m_lines->in_w<0>(ASSERT_LINE);
	}

	void report(s32)
	{
		address_space &lender = m_m68000[2]->space(AS_PROGRAM);
		osd_printf_info("VME %u, lender %u, borrower %u, dual port %u and %u\n",
			subdevice("vme")->memory().space().read_word(0x800002), lender.read_word(0x800002),
			lender.read_byte(0x800004), m_dual_port[4], m_dual_port[5]);
		osd_printf_info("DMA wrote %u by %u, the line arrived at %u\n", m_plain->space().read_word(0x10), m_dma_ended,
			m_line_arrived);
		machine().schedule_exit();
	}

	required_device_array<m68000_master_device, 3> m_m68000;
	required_device_array<z80_device, 2> m_z80;
	required_device<i8088_cpu_device> m_i8088;
	required_device<plain_bus_device> m_plain;
	required_device<shared_bus_dma_device> m_dma;
	required_device<shared_lines_device> m_lines;
	required_shared_ptr<u8> m_dual_port;
	u64 m_dma_ended = 0;
	u64 m_line_arrived = 0;
};

ROM_START(frozen)
ROM_END

} // anonymous namespace


// clang-format off
SYST( 2026, frozen, 0, 0, frozen, 0, frozen_state, empty_init, "multimaster", "The devices of 0.2.0", MACHINE_NO_SOUND_HW )
// clang-format on
