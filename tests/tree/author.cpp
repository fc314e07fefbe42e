// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The least that an author's driver needs: two 68000s that each add 100 to a counter, under a TAS lock.

#include "emu.h"

#include "bus/shared/mc68452bus.h"
#include "cpu/m68000/m68000master.h"


namespace {

constexpr u16 PROGRAM[] = {
	0x0000,
	0x0000,
	0x0000,
	0x0008, // the reset vector
	0x41f9,
	0x0080,
	0x0000, //    lea 0x800000, a0
	0x7063, //    moveq #99, d0
	0x4ad0, // 1: tas (a0)
	0x66fc, //    bne 1b
	0x5268,
	0x0002, //    addq.w #1, 2(a0)
	0x4210, //    clr.b (a0)
	0x51c8,
	0xfff4, //    dbf d0, 1b
	0x4e72,
	0x2700, //    stop #0x2700
};

class author_state : public driver_device
{
public:
	author_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_bus(*this, "global")
		, m_cpu(*this, "cpu%u", 0U)
		, m_ram(*this, "ram")
	{
	}

	void author(machine_config &config)
	{
		MC68452_BUS(config, m_bus, 8_MHz_XTAL).set_map(&author_state::global_map);
		for (unsigned n = 0; n < m_cpu.size(); n++)
		{
			M68000_MASTER(config, m_cpu[n], 8_MHz_XTAL).set_bus(m_bus, n).add_window(0x800000, 0x8fffff);
			m_cpu[n]->set_addrmap(AS_PROGRAM, &author_state::local_map);
		}
	}

protected:
	virtual void device_stop() override { osd_printf_info("counted to %u\n", m_ram[1]); }

private:
	void global_map(address_map &map) { map(0x800000, 0x8000ff).ram().share(m_ram); }

	void local_map(address_map &map)
	{
		map(0, sizeof(PROGRAM) - 1).lr16(NAME([](offs_t offset) { return PROGRAM[offset]; }));
	}

	required_device<mc68452_bus_device> m_bus;
	required_device_array<m68000_master_device, 2> m_cpu;
	required_shared_ptr<u16> m_ram;
};

ROM_START(author)
ROM_END

} // anonymous namespace


// clang-format off
COMP( 2026, author, 0, 0, author, 0, author_state, empty_init, "multimaster", "An author's driver", MACHINE_NO_SOUND_HW )
// clang-format on
