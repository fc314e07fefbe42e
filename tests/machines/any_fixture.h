// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The addresses of rig_any as its 68000s and 68020s see them. See tests/rigs/any_slaves.h.

#ifndef TESTS_MACHINES_ANY_FIXTURE_H
#define TESTS_MACHINES_ANY_FIXTURE_H

#include "emulator.h"

#include "support/filled.h"

class RigAny : public emulator_test
{
protected:
	void assemble(const std::string &text) const override
	{
		emulator_test::assemble(R"(
			PIT = 0x890000; LATCH = PIT + 16; LATE_TICKS = PIT + 20; NOW = PIT + 24; ACKNOWLEDGED = PIT + 28
			RETRIED = PIT + 32; DMA = PIT + 36; LINES = PIT + 40
			OWN_PIT = 0x40000; OWN_LINES = 0x40004; PLAIN_RESET = 0x40008; PLAIN_HALT = 0x40009; OWN_BERR = 0x4000a
			OWN_CLOCK = 0x4000b; BUS_CLOCK = 0x8e0000; BANK = BUS_CLOCK + 2; VIEW = BANK + 1
			RESET_LINE = 1; HALT_LINE = 2; IRQ_LINE = 3
			.macro report_byte from; moveq #0, %d0; move.b \from, %d0; report %d0; .endm
		)" + text,
			m_options);
	}

	// Runs the guest under every schedule, with these settings of the rig.
	reports exactly(const std::string &settings, const std::string &text)
	{
		SCOPED_TRACE(settings);
		set_rig(settings);
		m_options = settings.find("68020") == std::string::npos ? "" : "-m68020";
		return reports_under_any_schedule("rig_any", text);
	}

private:
	std::string m_options;
};

// Each family, each arbiter, each width and both kinds of clocks come up.
inline const std::vector<std::string> ASSORTED_RIGS{"RIG_ARBITER=452", "RIG_ARBITER=8289 RIG_CLOCKS=odd",
	"RIG_ARBITER=2001 RIG_WIDTH=8", "RIG_CPU=68020 RIG_WIDTH=32 RIG_CLOCKS=odd"};

#endif // TESTS_MACHINES_ANY_FIXTURE_H
