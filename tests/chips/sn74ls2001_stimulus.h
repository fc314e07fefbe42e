// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Seeded inputs and clock edges for one SN74LS2001.

#ifndef TESTS_CHIPS_SN74LS2001_STIMULUS_H
#define TESTS_CHIPS_SN74LS2001_STIMULUS_H

#include "chips/sn74ls2001.h"
#include "support/dice.h"

// Even odds would never leave a pin alone for 128 clocks. So time passes in spells, in each of which most pins are
// held, and the rest change at a pace of the spell's own.
class sn74ls2001_stimulus
{
public:
	explicit sn74ls2001_stimulus(unsigned seed)
		: m_dice(seed)
	{
	}

	unsigned inputs()
	{
		if (!m_steps_left--)
			begin_spell();
		if (m_dice.one_in(m_calm))
			m_inputs ^= any_pins() & m_restless;
		return m_inputs | (m_dice.one_in(2000) ? SN74LS2001_RESET : 0);
	}

	unsigned edges() { return m_dice.below(8); }

private:
	unsigned any_pins() { return m_dice.below(SN74LS2001_INPUTS + 1) & ~SN74LS2001_RESET; }

	unsigned few_pins()
	{
		const unsigned half = any_pins();
		return half & any_pins();
	}

	void begin_spell()
	{
		constexpr unsigned USUAL = SN74LS2001_BRQ | SN74LS2001_TOEN | SN74LS2001_IRQI | SN74LS2001_GRANTIN;
		m_steps_left = m_dice.below(m_dice.one_in(2) ? 600 : 40);
		m_calm = 1U << m_dice.below(6);
		m_restless = m_dice.one_in(4) ? any_pins() : few_pins();
		m_inputs = USUAL ^ few_pins();
	}

	dice m_dice;
	unsigned m_steps_left = 0;
	unsigned m_calm = 1;
	unsigned m_restless = 0;
	unsigned m_inputs = 0;
};

#endif // TESTS_CHIPS_SN74LS2001_STIMULUS_H
