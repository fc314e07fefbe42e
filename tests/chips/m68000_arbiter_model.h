// license:BSD-3-Clause
// copyright-holders:multimaster contributors

// A second arbitration unit of the MC68000, written from sections 5.2.2 to 5.3 of the user's manual alone, and the
// MC68452 datasheet's 1.5 clocks from BR to BG. True means asserted. "Silent" marks what they leave open.

#pragma once

class m68000_arbiter_model
{
public:
	enum class cycle
	{
		NONE,
		DECIDED, // the processor will run a cycle, but has not asserted AS yet
		STROBING
	};

	bool br = false;
	bool bgack = false;
	cycle own_cycle = cycle::NONE;

	bool bg() const { return m_bg; }

	// Silent: a request that has no grant yet does not stop the processor
	bool may_start_cycle() const { return !m_bg && !m_valid.bgack && !m_stood_aside; }

	void falling_edge()
	{
		m_valid = m_sampled;
		m_sampled = {br, bgack};
	}

	// Silent: BG moves on rising edges
	void rising_edge()
	{
		const bool acknowledged = m_valid.bgack && !m_was_acknowledged;
		m_was_acknowledged = m_valid.bgack;

		// Silent: BG ends with the acknowledge, and "a few clocks" until the next grant are two
		if (m_pause)
			m_pause--;
		if (m_bg && acknowledged)
			m_pause = 2;

		if (m_pause || !m_valid.br)
			m_bg = false;
		else if (own_cycle != cycle::DECIDED)
			m_bg = true;

		// No cycles between an acknowledge and the next grant
		m_stood_aside = m_bg || m_valid.bgack || (m_stood_aside && m_valid.br);
	}

private:
	struct pins
	{
		bool br = false;
		bool bgack = false;
	};

	pins m_sampled, m_valid;
	bool m_bg = false;
	bool m_was_acknowledged = false;
	bool m_stood_aside = false;
	int m_pause = 0;
};
