// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An author's driver for multimaster 0.1.0, with every public device. Every later release must build and run it
// unchanged.

#include "emu.h"

#include "bus/shared/i8289bus.h"
#include "bus/shared/i8289multibus.h"
#include "bus/shared/mc68452bus.h"
#include "bus/shared/sn74ls2001bus.h"
#include "cpu/i86/i8086master.h"
#include "cpu/m68000/m68000master.h"
#include "cpu/m68000/m68020paged.h"
#include "cpu/tms9900/tms9995master.h"
#include "machine/i8289.h"
#include "machine/mc68452.h"
#include "machine/sn74ls2001.h"


namespace {

// 100 times: take a TAS lock at 800000, and add to the word after it.
constexpr u16 M68000_CODE[] = {
	0, 0, 0, 8, 0x41f9, 0x0080, 0x0000, 0x7e63, 0x4ad0, 0x66fc, 0x5268, 0x0002, 0x4210, 0x51cf, 0xfff4, 0x60fe};

// 100 times: LOCK INC the word at 80000.
constexpr u8 I8086_CODE[] = {0xb8, 0x00, 0x80, 0x8e, 0xd8, 0xb9, 100, 0, 0xf0, 0xff, 0x06, 0, 0, 0xe2, 0xf9, 0xf4};

// 100 times: INC the word at >8000.
constexpr u16 TMS9995_CODE[] = {0xf000, 0x0004, 0x0201, 100, 0x05a0, 0x8000, 0x0601, 0x16fc, 0x10ff, 0x10ff};

// Load a CRP that adds 10000 to every address, load TC, and write 851 to 4000.
constexpr u16 M68020_CODE[] = {0, 0, 0, 8, 0xf038, 0x4c00, 0x001c, 0xf038, 0x4000, 0x0024, 0x31fc, 851, 0x4000, 0x60fe,
	0x7fff, 0x0001, 0x0001, 0x0000, 0x80c0, 0xaa00};

class frozen_state : public driver_device
{
public:
	frozen_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_m68000(*this, "m68000_%u", 0U)
		, m_tms9995(*this, "tms9995")
		, m_m68020(*this, "m68020")
		, m_mc68452(*this, "mc68452")
		, m_i8289(*this, "i8289")
		, m_ls2001(*this, "ls2001")
	{
	}

	void frozen(machine_config &config)
	{
		add_68000s(config);
		add_8086s(config);

		SN74LS2001_BUS(config, "ebus", 3'000'000)
			.set_priority(PRIORITY_PARALLEL)
			.set_map(&frozen_state::ram_map<0x8000>);
		TMS9995_MASTER(config, m_tms9995, 12'000'000)
			.set_bus("ebus", 0)
			.timeout_cb()
			.set(FUNC(frozen_state::timeout_w));
		m_tms9995->set_addrmap(AS_PROGRAM, &frozen_state::tms9995_map);
		m_tms9995->set_addrmap(tms9995_device::AS_SETADDRESS, &frozen_state::tms9995_address_map);

		M68020_PAGED(config, m_m68020, 16'000'000).set_addrmap(AS_PROGRAM, &frozen_state::m68020_map);
		m_m68020->pmmu().set_page_cache(false);
		m_m68020->pmmu().pbg_cb().set([this](int state) { m_pbg = state; });

		MC68452(config, m_mc68452).br_cb().set(m_mc68452, FUNC(mc68452_device::bg_w));
		m_mc68452->dbg_cb<5>().set([this](int state) { m_dbg = state; });
		I8289(config, m_i8289).aen_cb().set([this](int state) { m_aen = state; });
		SN74LS2001(config, m_ls2001).ben_cb().set([this](int state) { m_ben = state; });
	}

protected:
	virtual void machine_start() override
	{
		subdevice<multibus_device>("backplane")->space().install_ram(0x80000, 0x80001, &m_card);
		m_timer = timer_alloc(FUNC(frozen_state::tick), this);
		m_timer->adjust(attotime::from_msec(20));
	}

private:
	void add_68000s(machine_config &config)
	{
		MC68452_BUS(config, "global", 8'000'000)
			.set_timeout(32)
			.set_step_pins(true)
			.set_map(&frozen_state::ram_map<0x800000>);
		for (unsigned n = 0; n < 2; n++)
		{
			M68000_MASTER(config, m_m68000[n], 8'000'000)
				.set_bus("global", n)
				.add_window(0x800000, 0x8fffff)
				.set_control_address(0xff0000);
			m_m68000[n]->set_addrmap(AS_PROGRAM, &frozen_state::m68000_map);
		}
		m_m68000[0]->bg_cb().set([this](int state) { m_bg = state; });
	}

	void add_8086s(machine_config &config)
	{
		I8289_BUS(config, "multibus", 10'000'000)
			.set_straps(I8289_RESB | I8289_ANYRQST)
			.set_timeout(32)
			.set_priority(PRIORITY_ROTATING)
			.set_map(&frozen_state::ram_map<0x80000>);
		MULTIBUS(config, "backplane", 10'000'000);
		I8289_MULTIBUS(config, "arbiters", 10'000'000).set_multibus("backplane");
		for (unsigned n = 0; n < 5; n++)
		{
			i8086_master_device &cpu(I8086_MASTER(config, util::string_format("i8086_%u", n).c_str(), 5'000'000));
			cpu.set_bus(n < 3 ? "multibus" : "arbiters", n).add_window(AS_PROGRAM, 0x80000, 0x8ffff);
			cpu.set_addrmap(AS_PROGRAM, &frozen_state::i8086_map);
			cpu.timeout_cb().set(FUNC(frozen_state::timeout_w));
		}
	}

	template <offs_t First> void ram_map(address_map &map) { map(First, First + 0xff).ram(); }

	void m68000_map(address_map &map)
	{
		map(0, sizeof(M68000_CODE) - 1).lr16(NAME([](offs_t offset) { return M68000_CODE[offset]; }));
	}

	void i8086_map(address_map &map)
	{
		map(0xffff0, 0xfffff).lr8(NAME([](offs_t offset) { return I8086_CODE[offset]; }));
	}

	void tms9995_map(address_map &map)
	{
		map(0, sizeof(TMS9995_CODE) - 1)
			.lr8(NAME([](offs_t offset) { return u8(TMS9995_CODE[offset / 2] >> (offset & 1 ? 0 : 8)); }));
		map(0x8000, 0x80ff)
			.lr8(NAME([this](offs_t offset) { return m_tms9995->bus_r(0x8000 + offset); }))
			.lw8(NAME([this](offs_t offset, u8 data) { m_tms9995->bus_w(0x8000 + offset, data); }));
	}

	void tms9995_address_map(address_map &map)
	{
		map(0x0000, 0xffff).nopw();
		map(0x8000, 0x80ff)
			.lw8(NAME([this](offs_t offset, u8 status) { m_tms9995->announce(0x8000 + offset, status); }));
	}

	void m68020_map(address_map &map)
	{
		map(0, sizeof(M68020_CODE) - 1).mirror(0x10000).lr16(NAME([](offs_t offset) { return M68020_CODE[offset]; }));
		map(0x14000, 0x140ff).ram();
	}

	void timeout_w(int) { osd_printf_info("time-out\n"); }

	u16 word_at(const char *tag, offs_t address) const { return subdevice(tag)->memory().space().read_word(address); }

	TIMER_CALLBACK_MEMBER(tick)
	{
		m_m68000[0]->br_w(ASSERT_LINE);
		m_m68020->pmmu().pbr_w(ASSERT_LINE);
		m_mc68452->dbr_w<2>(ASSERT_LINE);
		m_mc68452->dbr_w<5>(ASSERT_LINE);

		m_i8289->status_w(I8289_READ_MEMORY);
		m_i8289->bprn_w(ASSERT_LINE);
		m_i8289->clk_w(param & 1);
		m_i8289->bclk_w(param & 1);

		m_ls2001->brq_w(ASSERT_LINE);
		m_ls2001->grantin_w(1);
		m_ls2001->lclk_w(param & 1);
		m_ls2001->bclk_w(param & 1);

		if (param < 16)
		{
			m_timer->adjust(attotime::from_usec(1), param + 1);
			return;
		}
		osd_printf_info("68000s %u, 8086s %u and %u, TMS9995 %u, 68020 %u\n", word_at("global", 0x800002),
			word_at("multibus", 0x80000), m_card, word_at("ebus", 0x8000), word_at("m68020", 0x14000));
		osd_printf_info("BG %d, PBG %d, DBG5 %d, AEN %d, BEN %d\n", m_bg, m_pbg, m_dbg, m_aen, m_ben);
		machine().schedule_exit();
	}

	required_device_array<m68000_master_device, 2> m_m68000;
	required_device<tms9995_master_device> m_tms9995;
	required_device<m68020_paged_device> m_m68020;
	required_device<mc68452_device> m_mc68452;
	required_device<i8289_device> m_i8289;
	required_device<sn74ls2001_device> m_ls2001;
	emu_timer *m_timer = nullptr;
	u16 m_card = 0;
	int m_bg = 0, m_pbg = 0, m_dbg = 0, m_aen = 0, m_ben = 0;
};

ROM_START(frozen)
ROM_END

} // anonymous namespace


// clang-format off
SYST( 2026, frozen, 0, 0, frozen, 0, frozen_state, empty_init, "multimaster", "Every public device", MACHINE_NO_SOUND_HW )
// clang-format on
