// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A test rig: an MC68452 device with BR wired to BG. Standard input has lines of "nanoseconds pin state",
// and each change of an output is printed in the same form.

#include "emu.h"

#include "machine/mc68452.h"

#include <iostream>


namespace {

class pins_state : public driver_device
{
public:
	pins_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_arbiter(*this, "arbiter")
	{
	}

	void pins(machine_config &config)
	{
		MC68452(config, m_arbiter);
		m_arbiter->br_cb().set([this](int state) { show("BR", state); });
		m_arbiter->br_cb().append(m_arbiter, FUNC(mc68452_device::bg_w));
		m_arbiter->bclr_cb().set([this](int state) { show("BCLR", state); });
		m_arbiter->dbg_cb<0>().set([this](int state) { show("DBG0", state); });
		m_arbiter->dbg_cb<7>().set([this](int state) { show("DBG7", state); });
	}

protected:
	virtual void machine_start() override
	{
		m_timer = timer_alloc(FUNC(pins_state::play), this);
		m_timer->adjust(attotime::zero);
	}

private:
	void show(const char *pin, int state) const
	{
		std::cout << machine().time().as_ticks(1'000'000'000) << ' ' << pin << ' ' << state << '\n';
	}

	TIMER_CALLBACK_MEMBER(play)
	{
		if (m_pin == "DBR0")
			m_arbiter->dbr_w<0>(param);
		else if (m_pin == "DBR7")
			m_arbiter->dbr_w<7>(param);
		else if (m_pin == "BGACK")
			m_arbiter->bgack_w(param);
		else if (m_pin == "LEI")
			m_arbiter->lei_w(param);
		else if (m_pin == "end")
			machine().schedule_exit();

		s64 nanoseconds = 0;
		if (std::cin >> nanoseconds >> m_pin >> param)
			m_timer->adjust(attotime::from_nsec(nanoseconds) - machine().time(), param);
	}

	required_device<mc68452_device> m_arbiter;
	emu_timer *m_timer = nullptr;
	std::string m_pin;
};

ROM_START(rig_pins)
ROM_END

} // anonymous namespace


// clang-format off
COMP( 2026, rig_pins, 0, 0, pins, 0, pins_state, empty_init, "multimaster", "MC68452 pin rig", MACHINE_NO_SOUND_HW )
// clang-format on
