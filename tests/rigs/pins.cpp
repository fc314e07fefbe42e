// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Test rigs for the chips as pin-level devices. Standard input has lines of "nanoseconds pin state", and each change of
// an output is printed in the same form.

#include "emu.h"

#include "machine/clock.h"
#include "machine/i8289.h"
#include "machine/input_merger.h"
#include "machine/mc68452.h"
#include "machine/sn74ls2001.h"

#include <functional>
#include <iostream>
#include <map>


namespace {

class pins_state : public driver_device
{
public:
	using driver_device::driver_device;

	// BR is wired to BG.
	void mc68452(machine_config &config)
	{
		mc68452_device &chip(MC68452(config, "arbiter"));
		output(chip.br_cb(), "BR");
		chip.br_cb().append(chip, FUNC(mc68452_device::bg_w));
		output(chip.bclr_cb(), "BCLR");
		output(chip.dbg_cb<0>(), "DBG0");
		output(chip.dbg_cb<7>(), "DBG7");
		inputs(chip,
			{{"DBR0", &mc68452_device::dbr_w<0>}, {"DBR7", &mc68452_device::dbr_w<7>},
				{"BGACK", &mc68452_device::bgack_w}, {"LEI", &mc68452_device::lei_w}});
	}

	// BCLK rises at odd multiples of 50 ns, and LCLK at those of 125 ns.
	void sn74ls2001(machine_config &config)
	{
		using chip_type = sn74ls2001_device;
		chip_type &chip(SN74LS2001(config, "arbiter"));
		CLOCK(config, "bclk", 10'000'000).signal_handler().set(chip, FUNC(chip_type::bclk_w));
		CLOCK(config, "lclk", 4'000'000).signal_handler().set(chip, FUNC(chip_type::lclk_w));
		output(chip.grantout_cb(), "GRANTOUT");
		output(chip.pbrq_cb(), "PBRQ");
		output(chip.ben_cb(), "BEN");
		output(chip.inte_cb(), "INTE");
		output(chip.ready_cb(), "READY");
		output(chip.to_cb(), "TO");
		inputs(chip,
			{{"RESET", &chip_type::reset_w}, {"BRQ", &chip_type::brq_w}, {"CYEND", &chip_type::cyend_w},
				{"LOCK", &chip_type::lock_w}, {"IRQI", &chip_type::irqi_w}, {"TOEN", &chip_type::toen_w},
				{"TRACK", &chip_type::track_w}, {"GRANTIN", &chip_type::grantin_w}, {"BRQIN", &chip_type::brqin_w},
				{"BUSYN", &chip_type::busyn_w}, {"LCLK", &chip_type::lclk_w}, {"BCLK", &chip_type::bclk_w}});
	}

	// A chain of two, A and B. BCLK falls at multiples of 100 ns, and CLK at those of 250 ns.
	void i8289(machine_config &config)
	{
		CLOCK(config, "bclk", 10'000'000);
		CLOCK(config, "clk", 4'000'000);
		output(INPUT_MERGER_ANY_HIGH(config, "busy").output_handler(), "BUSY");
		output(INPUT_MERGER_ANY_HIGH(config, "cbrq").output_handler(), "CBRQ");
		add_i8289<0>(config, "a").bpro_cb().set("b", FUNC(i8289_device::bprn_w));
		add_i8289<1>(config, "b");
	}

protected:
	virtual void machine_start() override
	{
		m_inputs["end"] = [this](int) { machine().schedule_exit(); };
		m_timer = timer_alloc(FUNC(pins_state::play), this);
		m_timer->adjust(attotime::zero);
	}

private:
	void output(auto callback, const std::string &pin)
	{
		callback.append([this, pin](int state)
			{ std::cout << machine().time().as_ticks(1'000'000'000) << ' ' << pin << ' ' << state << '\n'; });
	}

	template <typename Chip>
	void inputs(Chip &chip, std::initializer_list<std::pair<const char *, void (Chip::*)(int)>> pins,
		const std::string &prefix = "")
	{
		for (const auto &[name, setter] : pins)
			m_inputs[prefix + name] = std::bind_front(setter, &chip);
	}

	template <unsigned N> i8289_device &add_i8289(machine_config &config, const char *tag)
	{
		using chip_type = i8289_device;
		chip_type &chip(I8289(config, tag));
		subdevice<clock_device>("bclk")->signal_handler().append(chip, FUNC(chip_type::bclk_w));
		subdevice<clock_device>("clk")->signal_handler().append(chip, FUNC(chip_type::clk_w));
		subdevice<input_merger_device>("busy")->output_handler().append(chip, FUNC(chip_type::busy_w));
		subdevice<input_merger_device>("cbrq")->output_handler().append(chip, FUNC(chip_type::cbrq_w));
		chip.busy_cb().set("busy", FUNC(input_merger_device::in_w<N>));
		chip.cbrq_cb().set("cbrq", FUNC(input_merger_device::in_w<N>));

		const std::string prefix = N ? "B." : "A.";
		output(chip.breq_cb(), prefix + "BREQ");
		output(chip.aen_cb(), prefix + "AEN");
		inputs(chip,
			{{"S", &chip_type::status_w}, {"SYSB", &chip_type::sysb_w}, {"LOCK", &chip_type::lock_w},
				{"CRQLCK", &chip_type::crqlck_w}, {"IOB", &chip_type::iob_w}, {"RESB", &chip_type::resb_w},
				{"ANYRQST", &chip_type::anyrqst_w}, {"INIT", &chip_type::init_w}, {"BPRN", &chip_type::bprn_w}},
			prefix);
		return chip;
	}

	TIMER_CALLBACK_MEMBER(play)
	{
		if (!m_pin.empty())
			m_inputs.at(m_pin)(param);

		s64 nanoseconds = 0;
		if (std::cin >> nanoseconds >> m_pin >> param)
			m_timer->adjust(attotime::from_nsec(nanoseconds) - machine().time(), param);
	}

	std::map<std::string, std::function<void(int)>> m_inputs;
	emu_timer *m_timer = nullptr;
	std::string m_pin;
};

ROM_START(rig_mc68452)
ROM_END

ROM_START(rig_i8289)
ROM_END

ROM_START(rig_sn74ls2001)
ROM_END

} // anonymous namespace


// clang-format off
COMP( 2026, rig_mc68452,    0, 0, mc68452,    0, pins_state, empty_init, "multimaster", "MC68452 pin rig",    MACHINE_NO_SOUND_HW )
COMP( 2026, rig_i8289,      0, 0, i8289,      0, pins_state, empty_init, "multimaster", "8289 pin rig",       MACHINE_NO_SOUND_HW )
COMP( 2026, rig_sn74ls2001, 0, 0, sn74ls2001, 0, pins_state, empty_init, "multimaster", "SN74LS2001 pin rig", MACHINE_NO_SOUND_HW )
// clang-format on
