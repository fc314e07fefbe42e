// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Two 68000s with plain shared RAM. docs/drivers/tutorial.md gives them an arbitrated bus.

#include "emu.h"

#include "cpu/m68000/m68000.h"


namespace {

// Each CPU adds 1,000 to a counter, under a lock, and then reports it.
// clang-format off
constexpr u16 PROGRAM[] = {
	0x0000, 0x0000, 0x0000, 0x0008, // the reset vector
	0x41f9, 0x0080, 0x0000,         //       lea     $800000,a0
	0x3e3c, 0x03e7,                 //       move.w  #999,d7
	0x4ad0,                         // loop: tas     (a0)
	0x66fc,                         //       bne     loop
	0x5268, 0x0002,                 //       addq.w  #1,2(a0)
	0x4210,                         //       clr.b   (a0)
	0x51cf, 0xfff4,                 //       dbf     d7,loop
	0x31e8, 0x0002, 0x1000,         //       move.w  2(a0),$1000
	0x4e72, 0x2700, 0x0000,         //       stop    #$2700
};
// clang-format on

class duo_state : public driver_device
{
public:
	duo_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_cpu(*this, "cpu%u", 0U)
	{
	}

	void duo(machine_config &config)
	{
		config.set_perfect_quantum(m_cpu[0]);
		for (unsigned n = 0; n < 2; n++)
		{
			M68000(config, m_cpu[n], 8_MHz_XTAL);
			m_cpu[n]->set_addrmap(AS_PROGRAM, &duo_state::local_map);
		}
	}

private:
	void local_map(address_map &map)
	{
		map(0x000000, sizeof(PROGRAM) - 1).lr16(NAME([](offs_t offset) { return PROGRAM[offset]; }));
		map(0x001000, 0x001001).w(FUNC(duo_state::report_w));
		map(0x800000, 0x80ffff).ram().share("shared");
	}

	void report_w(u16 counter)
	{
		const device_execute_interface &cpu = *machine().scheduler().currently_executing();
		osd_printf_info(
			"%s ends at clock %u, with the counter at %u\n", cpu.device().tag(), cpu.total_cycles(), counter);
	}

	required_device_array<m68000_device, 2> m_cpu;
};

ROM_START(duo)
ROM_END

} // anonymous namespace


// clang-format off
SYST( 2026, duo, 0, 0, duo, 0, duo_state, empty_init, "multimaster", "Two 68000s", MACHINE_NO_SOUND_HW | MACHINE_SUPPORTS_SAVE )
// clang-format on
