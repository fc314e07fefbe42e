// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 8086, able to wait for one or two shared buses. See docs/i8289.md.

		I8086_MASTER(config, m_cpu, 5_MHz_XTAL).set_bus(m_bus, 3).add_window(AS_PROGRAM, 0x80000, 0xbffff);

	A window is what drives the arbiter's SYSB: an access within it is a cycle on that bus, at the same
	address or from `base` on. An 8289's straps decide which other cycles wait for it.

	The core cannot stop inside an instruction. So we run it a step at a time, and log every access. When
	a cycle has to wait, we drop the rest of the step and roll the registers back. Later we run the step
	again, taking from the log what it has already done.

***************************************************************************/

#ifndef MAME_CPU_I86_I8086MASTER_H
#define MAME_CPU_I86_I8086MASTER_H

#pragma once

#include "plainpages.h"

#include "bus/shared/i8289bus.h"
#include "bus/shared/link.h"
#include "cpu/i86/i86.h"

#include <array>
#include <optional>
#include <vector>


class i8086_master_device : public i8086_cpu_device, private shared_bus_master
{
	friend class shared_bus_link;

public:
	i8086_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration; `arbiter` is 0 or 1
	template <typename T> i8086_master_device &set_bus(T &&tag, unsigned number, unsigned arbiter = 0)
	{
		m_link.port(arbiter).set_bus(std::forward<T>(tag), number);
		return *this;
	}
	i8086_master_device &add_window(int space, offs_t first, offs_t last, unsigned arbiter = 0)
	{
		return add_window(space, first, last, arbiter, first);
	}

	i8086_master_device &add_window(
		int space, offs_t first, offs_t last, unsigned arbiter, offs_t base, u8 modifier = 0)
	{
		m_link.add_window({first, last, base, modifier, u8(space == AS_IO ? BUS_IO : 0), u8(arbiter)});
		return *this;
	}

	// S2 to S0, as in chips/i8289.h: once as each cycle begins, and again as it ends. Binding this slows the CPU.
	// The core's lock_handler is the LOCK pin.
	auto status_cb() { return m_status_cb.bind(); }

	// Pulsed after a cycle that nobody answered
	auto timeout_cb() { return m_timeout_cb.bind(); }

	bool is_within_instruction() const { return m_resuming || m_repeated; }

protected:
	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_resolve_objects() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_clock_changed() override;
	virtual void execute_run() override;
	virtual void state_import(const device_state_entry &entry) override;

	virtual void interrupt(int number, int trap = 1) override;
	virtual u8 fetch() final;
	virtual u8 read_byte(u32 address) final;
	virtual u16 read_word(u32 address) final;
	virtual void write_byte(u32 address, u8 data) final;
	virtual void write_word(u32 address, u16 data) final;
	virtual u8 read_port_byte(u16 port) final { return u8(access_byte(I8289_READ_IO, port, 0)); }
	virtual u16 read_port_word(u16 port) final { return access_word(I8289_READ_IO, port, 0); }
	virtual void write_port_byte(u16 port, u8 data) final { access_byte(I8289_WRITE_IO, port, data); }
	virtual void write_port_byte_al(u16 port) final { access_byte(I8289_WRITE_IO, port, m_regs.b[AL]); }
	virtual void write_port_word(u16 port, u16 data) final { access_word(I8289_WRITE_IO, port, data); }

private:
	static constexpr offs_t ADDRESS_MASK = plain_pages::ADDRESS_MASK;
	static constexpr int CYCLE_CLOCKS = 4;
	static constexpr u32 NO_ADDRESS = ~u32(0);

	// What a dropped access reads. As an instruction's second byte it names registers, so no address is worked out.
	static constexpr u16 DROPPED = 0xc0c0;

	// The most is a division that faults: four fetches, and six words that may be at odd addresses.
	static constexpr unsigned LOG_SIZE = 32;

	enum step_kind : u8
	{
		STEP_INSTRUCTION, // or a prefix
		STEP_REPEAT,
		STEP_INTR,
		STEP_NMI,
		STEP_TRAP,
		STEP_HALTED
	};

	struct registers;
	static const plain_pages NO_PAGES;

	s64 present() const { return m_link.present(); }
	int core_clocks() const { return 1 - m_icount; }
	bool is_live() const { return !m_dropping && !m_posted && m_accesses >= m_logged; }
	void show_status(u8 status)
	{
		if (!m_status_cb.isunset())
			m_status_cb(status);
	}
	template <typename T> T log(T data) { return T(m_log[m_accesses++] = data); }

	// i8086master.cpp
	void start_windows() ATTR_COLD;
	void install(const bus_window &window) ATTR_COLD;
	void find_resident_pages() ATTR_COLD;
	void cancel_step();

	// i8086master_step.cpp
	step_kind begin_step();
	step_kind begin_interrupt(step_kind kind);
	void step();
	void run_instruction();
	void run_other_step();
	void run_in_core();
	void begin_repeat(u8 prefix);
	void repeat();
	void unfetch();
	void end_eventful_step();
	void run_core();

	// i8086master_bus.cpp
	template <typename F> u16 once(F &&make);
	u8 fetch_slowly(offs_t address);
	u8 fetch_from_queue(offs_t address);
	u16 access_byte(u8 status, offs_t address, u8 data);
	u16 access_word(u8 status, offs_t address, u16 data);
	int acknowledge_interrupt();
	const bus_window *window_at(u8 status, offs_t address) const;
	u16 cycle(u8 status, offs_t address, u16 data, u16 lanes, bool lock);
	u16 resident_cycle(u8 status, offs_t address, u16 data, u16 lanes);
	bool wait_for_bus(unsigned arbiter, const bus_cycle &cycle);
	void show_to_taps(offs_t address, const bus_cycle &cycle);
	void set_lock(bool lock);
	void signal_arbiters(s64 clock, bool halting);

	shared_bus_link m_link;
	std::vector<bus_window> m_windows;            // those that the arbiters let it use
	std::array<std::optional<u8>, 2> m_claimants; // of memory and of I/O: an arbiter that all cycles wait for
	devcb_write8 m_status_cb;
	devcb_write_line m_timeout_cb;
	plain_pages m_resident; // where an access concerns neither an arbiter nor a handler
	util::notifier_subscription m_remapping;
	bool m_remapped = true;
	bool m_may_have_taps = false;

	// The core's m_icount only counts one step's clocks.
	int m_budget = 0;

	// within one run of a step
	const plain_pages *m_direct = &m_resident; // NO_PAGES while replaying or dropping
	unsigned m_accesses = 0;
	bool m_dropping = false;
	bool m_prefixed = false; // it was a REP with nothing to repeat
	std::optional<bool> m_true_seg_prefix;
	std::optional<u16> m_tapped_data;

	// saved: the step under way
	u8 m_step = STEP_INSTRUCTION;
	bool m_resuming = false;
	bool m_eventful = false; // it takes more to end it than charging the core's clocks
	bool m_posted = false;   // its next access is a cycle that the bus has been given
	bool m_timed = false;    // it has had a cycle, so the next two are valid
	s64 m_origin = 0;        // its start, plus its waits so far
	s64 m_cycle_start = 0;
	u32 m_logged = 0;
	u16 m_log[LOG_SIZE]{};

	// saved: between steps
	bool m_must_signal = false;
	bool m_locked = false;
	u8 m_repeated = 0; // a string instruction with rounds to go
	bool m_repeat_while_equal = false;
	u32 m_queue_address = NO_ADDRESS; // the second byte of a word of code from the bus
	u8 m_queue = 0;
};


DECLARE_DEVICE_TYPE(I8086_MASTER, i8086_master_device)

#endif // MAME_CPU_I86_I8086MASTER_H
