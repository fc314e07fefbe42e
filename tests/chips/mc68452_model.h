// license:BSD-3-Clause
// copyright-holders:multimaster contributors

// A second MC68452, written from the datasheet alone. It steps through every nanosecond, and true means active.
// "Silent" marks what the datasheet leaves open.

#pragma once

#include <array>
#include <bit>
#include <cstdint>

class mc68452_model
{
public:
	struct inputs
	{
		uint8_t dbr = 0;
		bool bg = false;
		bool bgack = false;
		bool lei = false;
	};

	// The two restrictions on releasing a request
	unsigned released_before_bgack = 0;
	unsigned held_past_bgack = 0;

	bool br() const { return m_br.level; }
	bool bclr() const { return m_bclr.level; }
	uint8_t dbg() const
	{
		unsigned lines = 0;
		for (int n = 0; n < 8; n++)
			lines |= unsigned(m_dbg[n].level) << n;
		return uint8_t(lines);
	}

	void apply(const inputs &in)
	{
		const inputs was = m_in;
		m_in = in;
		if (in.bg != was.bg)
			m_bg_age = 0;
		if (in.bgack != was.bgack)
			m_bgack_age = 0;

		for (int n = 0; n < 8; n++)
			if (has(was.dbr, n) && !has(in.dbr, n) && !(in.bgack && n == m_user && m_bgack_age >= DBR_HOLD))
				released_before_bgack++;
		if (was.bgack && !in.bgack)
		{
			held_past_bgack += has(in.dbr, m_user);
			m_closed = false;
		}

		// Silent: a withdrawn request starts another arbitration, and the latch opens when nobody asks
		if (!in.bgack && !has(in.dbr, m_user) && (m_user != NOBODY || !in.lei))
			m_closed = false;
		if (!m_closed && !in.bgack)
		{
			m_user = highest(in.dbr);
			m_closed = in.dbr || in.lei;
			m_latch_age = 0;
		}

		// Silent: every delay is the maximum, and a change undone within its delay never shows
		m_br.aim(in.dbr != 0, in.dbr ? 24 : 31);
		// Silent: with no user any request is higher; the edges that the table omits take the time of their like
		const bool outranked = in.bgack && highest(in.dbr) > m_user;
		m_bclr.aim(outranked, outranked ? 28 : 24);
		for (int n = 0; n < 8; n++)
		{
			if (n == m_user && in.bg && !in.bgack)
				m_dbg[n].aim(true, 52 - m_latch_age > 28 - m_bg_age ? 52 - m_latch_age : 28 - m_bg_age);
			else
				m_dbg[n].aim(false, in.bg ? 52 : 28);
		}
	}

	void pass_nanosecond()
	{
		m_bg_age++;
		m_bgack_age++;
		m_latch_age++;
		m_br.pass();
		m_bclr.pass();
		for (output &line : m_dbg)
			line.pass();
	}

private:
	static constexpr int NOBODY = -1;
	static constexpr int DBR_HOLD = 2;

	struct output
	{
		bool level = false;
		int wait = 0;

		void aim(bool target, int delay)
		{
			if (target == level)
				wait = 0;
			else if (!wait || delay < wait)
				wait = delay;
		}
		void pass()
		{
			if (wait && !--wait)
				level = !level;
		}
	};

	static bool has(uint8_t lines, int n) { return n != NOBODY && (lines >> n & 1); }
	static int highest(uint8_t lines) { return int(std::bit_width(lines)) - 1; }

	inputs m_in;
	bool m_closed = false;
	int m_user = NOBODY;
	int m_bg_age = 0, m_bgack_age = 0, m_latch_age = 0;
	output m_br, m_bclr;
	std::array<output, 8> m_dbg;
};
