// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Lines between CPUs, such as interrupts, RESET and HALT, whose timing does not depend on MAME's scheduler

		SHARED_LINES(config, m_lines, 8_MHz_XTAL).set_latency(100);
		m_lines->out_cb<0>().set_inputline(m_other_cpu, INPUT_LINE_RESET);
		...
		m_lines->in_w<0>(CLEAR_LINE); // from any handler or timer

	Say that CPU A changes a line at clock 130. MAME may already have run CPU B past that moment, so the change
	cannot arrive at once. With a latency of 100 it arrives at 230. A timer stops every CPU at least once in 100
	clocks, so B cannot have got further than 200 yet. The shorter the latency, the slower the machine runs: see
	docs/internals/performance.md. All times are in this device's clocks.

***************************************************************************/

#ifndef MAME_BUS_SHARED_LINES_H
#define MAME_BUS_SHARED_LINES_H

#pragma once

#include <optional>
#include <vector>


class shared_bus_device;
class shared_lines_device : public device_t
{
public:
	static constexpr unsigned MAX_LINES = 64;
	static constexpr u32 MAX_LATENCY = 65536;

	shared_lines_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// A change arrives so many clocks later. Unless every CPU's clock is a multiple of ours, that must be longer than a
	// clock of the slowest.
	shared_lines_device &set_latency(u32 clocks)
	{
		m_delay = clocks;
		m_periodic = false;
		return *this;
	}

	// In place of a latency: a change arrives at the next multiple of so many clocks since reset. With the default,
	// a period of 1,024, a change at 130 arrives at 1,024.
	shared_lines_device &set_period(u32 clocks)
	{
		m_delay = clocks;
		m_periodic = true;
		return *this;
	}

	// Makes CLEAR_LINE arrive at once, and cancel earlier changes that are still on their way. Use it for an interrupt
	// that only the interrupted CPU clears, or a short handler would return to find the line still asserted.
	shared_lines_device &set_prompt_clear(unsigned line)
	{
		m_prompt |= u64(1) << line;
		return *this;
	}

	auto out_cb(unsigned line)
	{
		use_lines(line + 1);
		return m_out_cb[line].bind();
	}
	template <unsigned Line> auto out_cb() { return out_cb(Line); }

	// Changes of a line that arrive together are merged, but a pulse is not lost. If they differ, the receiver gets the
	// opposite of the last level, and then the last level.
	void write(unsigned line, int state);
	template <unsigned Line> void in_w(int state) { write(Line, state); }

protected:
	shared_lines_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock);

	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	// For a subclass
	void use_lines(unsigned count) { m_line_count = std::max(m_line_count, count); }
	virtual emu_timer *make_timer() ATTR_COLD { return timer_alloc(FUNC(shared_lines_device::deliver), this); }
	virtual void arrive(unsigned line, int state) { m_out_cb[line](state); }

	// The number of the only bus master that a line reaches, if that is known
	virtual std::optional<unsigned> receiver_of(unsigned /*line*/) const { return std::nullopt; }

	// Whether the timer runs all the time. If it runs only while a change is on its way, the receiver may be past the
	// arrival of the first change, whose timing then depends on the scheduler.
	virtual bool is_watchful() const { return true; }

	u64 clocks() const;
	void send(u64 arrival, unsigned line, int state, u64 stamp = 0);
	void start_timer();
	bool is_overdue() const { return m_timer->enabled() && clocks() >= m_due; }
	TIMER_CALLBACK_MEMBER(deliver);

	attotime m_origin; // the time from which clocks() counts
	u64 m_due = 0;     // when the timer stops the CPUs next

private:
	struct change
	{
		u64 arrival;
		u64 stamp; // orders changes by when they were made
		u8 line;
		u8 state;
		bool pulsed; // it was merged with a change to the opposite level
	};

	u64 stamp_now() const;
	void tell_buses(unsigned line, u64 arrival) const;
	void pass_on_first();
	void set_timer(u64 due);

	devcb_write_line::array<MAX_LINES> m_out_cb;
	unsigned m_line_count = 0;
	u32 m_delay = 1024;
	bool m_periodic = true;
	u64 m_prompt = 0;

	std::vector<const device_execute_interface *> m_senders; // in order of their tags
	std::vector<const shared_bus_device *> m_buses;
	attotime m_margin;
	u32 m_stride = 0; // clocks between stops
	emu_timer *m_timer = nullptr;
	bool m_delivering = false;

	std::vector<change> m_changes; // in order of arrival, and then of line
	u32 m_count = 0;
	u64 m_cleared[MAX_LINES]{}; // the stamp of each line's latest prompt clear
};

DECLARE_DEVICE_TYPE(SHARED_LINES, shared_lines_device)

#endif // MAME_BUS_SHARED_LINES_H
