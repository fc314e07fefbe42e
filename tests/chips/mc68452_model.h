// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second MC68452, which steps through every nanosecond. True, or a set bit, means asserted.
//
// It was first written from the data sheet alone. What is marked "choice" is not in the sheet: it follows
// docs/chips/mc68452.md, or was learnt by comparing outputs and then listed there. The rule that an acknowledged grant
// always ends came out of the comparison too: both models had missed it in the sheet.

#ifndef TESTS_CHIPS_MC68452_MODEL_H
#define TESTS_CHIPS_MC68452_MODEL_H

#include <algorithm>
#include <array>
#include <bit>

class mc68452_model
{
public:
	struct inputs
	{
		unsigned dbr = 0;
		bool bg = false;
		bool bgack = false;
		bool lei = false;
	};

	// The users that broke each restriction on releasing a request
	struct breaches
	{
		unsigned early = 0;
		unsigned late = 0;
	};

	bool br() const { return m_br.level; }
	bool bclr() const { return m_bclr.level; }
	unsigned dbg() const
	{
		unsigned lines = 0;
		for (unsigned n = 0; n < m_dbg.size(); n++)
			lines |= unsigned(m_dbg[n].level) << n;
		return lines;
	}

	breaches apply(const inputs &in)
	{
		const inputs was = m_in;
		m_in = in;
		const breaches found = follow_handshake(was);
		follow_requests();
		aim_outputs();
		return found;
	}

	// Returns whether the delay of some output ran out.
	bool pass_nanosecond()
	{
		m_open_this_instant = latch_is_open();
		m_since_acknowledge++;
		m_since_release++;
		bool moved = m_br.pass();
		moved |= m_bclr.pass();
		for (output &line : m_dbg)
			moved |= line.pass();
		return moved;
	}

private:
	static constexpr int LONG_AGO = 1000;

	// Choice: every delay is the maximum and counts from the first cause, and one that goes meanwhile never shows
	struct output
	{
		bool level = false;
		bool must_fall = false;
		int rise = 0, fall = 0;

		void aim(bool target, int delay)
		{
			const bool stays_up = level && !must_fall;
			if (!target)
				rise = 0;
			else if (stays_up)
				fall = 0;
			else if (!rise)
				rise = delay;
			if (!target && level && !fall)
				fall = delay;
		}

		bool pass()
		{
			const bool falls = fall == 1;
			const bool rises = rise == 1;
			fall = std::max(fall - 1, 0);
			rise = std::max(rise - 1, 0);
			if (falls)
				level = must_fall = false;
			level |= rises;
			return falls || rises;
		}
	};

	breaches follow_handshake(const inputs &was)
	{
		breaches found;
		if (m_in.bgack && !was.bgack)
		{
			// Choice: the user is whoever has DBG now
			m_user = m_answered = dbg();
			m_since_acknowledge = 0;
			for (output &line : m_dbg)
				line.must_fall = line.level;
		}
		found.early = was.dbr & ~m_in.dbr & ~(m_since_acknowledge >= 2 ? m_answered : 0);
		m_answered &= m_in.dbr;
		if (was.bgack && !m_in.bgack)
		{
			found.late = m_answered;
			m_user = m_answered = 0;
			m_since_release = 0;
		}
		return found;
	}

	// Choice: BGACK opens the latch, a request closes it even without LEI, and BG opens an empty one
	bool latch_is_open() const { return m_in.bgack || (!m_latch && (!m_in.lei || m_in.bg)); }

	// Choice: a withdrawn request leaves the latch, and all that come at the instant it closes get in
	void follow_requests()
	{
		m_latch &= m_in.dbr;
		m_open_this_instant |= latch_is_open();
		if (m_open_this_instant)
			m_latch = m_in.dbr;
	}

	// Choice: an edge that the sheet's table omits takes the time of the nearest that it has
	void aim_outputs()
	{
		m_br.aim(m_in.dbr != 0, m_in.dbr ? 24 : 31);

		const bool outranked = m_user && std::bit_floor(m_in.dbr) > m_user;
		m_bclr.aim(outranked, outranked ? 28 : 24);

		const unsigned winner = m_in.bg && !m_in.bgack ? std::bit_floor(m_latch) : 0;
		for (unsigned n = 0; n < m_dbg.size(); n++)
		{
			if (winner >> n & 1)
				m_dbg[n].aim(true, std::max(28, 52 - m_since_release));
			else
				m_dbg[n].aim(false, m_in.bgack ? 52 : 28);
		}
	}

	inputs m_in;
	unsigned m_latch = 0;
	unsigned m_user = 0;
	unsigned m_answered = 0; // the user, until it drops the request that was granted
	bool m_open_this_instant = true;
	int m_since_acknowledge = LONG_AGO, m_since_release = LONG_AGO;
	output m_br, m_bclr;
	std::array<output, 8> m_dbg;
};

#endif // TESTS_CHIPS_MC68452_MODEL_H
