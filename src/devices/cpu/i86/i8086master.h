// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 8086, able to wait for one or two shared buses. See docs/chips/i8086.md.

		I8086_MASTER(config, m_cpu, 5_MHz_XTAL).set_bus(m_bus, 3).add_window(AS_PROGRAM, 0x80000, 0xbffff);

	A window is what drives the arbiter's SYSB: an access within it is a cycle on that bus, at the same
	address or from `base` on. An 8289's straps decide which other cycles wait for it.

	The core cannot stop inside an instruction. So we run it a step at a time, and log every access. When
	a cycle has to wait, we drop the rest of the step and roll the registers back. Later we run the step
	again, taking from the log what it has already done.

	The core says what an instruction does, and an i8086_timer says when. The timer is never rolled back.
	It catches up with the core before each cycle that may concern an arbiter, and at the end of the step.

***************************************************************************/

#ifndef MAME_CPU_I86_I8086MASTER_H
#define MAME_CPU_I86_I8086MASTER_H

#pragma once

#include "i8086timer.h"
#include "memo.h"
#include "plainpages.h"

#include "bus/shared/i8289bus.h"
#include "bus/shared/link.h"
#include "cpu/i86/i86.h"

#include <algorithm>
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

	bool is_within_instruction() const { return m_resuming || m_repeated || m_prefixed; }

protected:
	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_resolve_objects() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override;
	virtual void device_clock_changed() override;
	virtual void execute_run() override;
	virtual void state_import(const device_state_entry &entry) override;

	virtual void interrupt(int number, int trap = 1) override;
	virtual u32 calc_addr(int segment, u16 offset, int size, int operation, bool overridable) final;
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
	static constexpr u32 NO_BLOCK = ~u32(0);
	static constexpr u32 NO_ADDRESS = ~u32(0);
	static constexpr u8 OP_NOP = 0x90;
	static constexpr u8 OP_REPE = 0xf3;

	// No step fetches further than this beyond its first byte.
	static constexpr unsigned FETCH_REACH = 16;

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

	// Running the timer through every step would halve our speed. So we keep what it found for resident code.
	struct whole_step
	{
		i8086_timer::carry after;
		int clocks;
	};

	struct registers;
	static const plain_pages NO_PAGES;

	s64 present() const { return m_link.present(); }

	// The core's count holds no clocks, but what a script needs to know: whether it branches, and its variable clocks.
	int outcome() const { return 1 - m_icount; }
	void branch() { m_icount -= 1; }
	void spend(int clocks) { m_icount -= 2 * clocks; }
	i8086_timer::step timed_step() const { return {m_form, m_modrm, bool(outcome() & 1), u16(outcome() >> 1)}; }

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
	void drop_old_cycle();

	// i8086master_step.cpp
	step_kind begin_step();
	step_kind begin_interrupt(step_kind kind);
	void step();
	void run_instruction();
	void run_other_step();
	void take_interrupt(u16 form, int number);
	bool is_far_from_buses();
	void end_plain_step();
	whole_step time_whole_step() const;
	void start_timer(unsigned access);
	u64 step_key() const;
	void end_eventful_step();
	void run_core();

	// i8086master_opcodes.cpp
	void run_opcode(u8 opcode);
	void run_string(u8 opcode);
	void run_element(u8 opcode);
	void repeat(u16 round);
	void pop_operand();
	void wait_for_test();
	void escape();
	void call(u16 offset);
	void call_far(u16 segment, u16 offset);
	void fault(int number);
	void run_group_ff();
	u16 operand(bool word);
	void put_back(bool word, u16 value);

	// i8086master_arithmetic.cpp
	u16 add(bool word, u16 left, u16 right);
	u16 subtract(bool word, u16 from, u16 amount);
	void set_logic_flags(bool word, u16 result);
	void adjust_decimal(bool subtracting);
	void adjust_ascii(bool subtracting);
	void adjust_after_multiply();
	void adjust_before_divide();
	u16 shift_once(bool word, u16 value);
	void shift(bool word, bool by_cl);
	void run_group_f6(bool word);
	void multiply(bool word, bool is_signed, u16 factor);
	bool divide_unsigned(bool word, u16 &high, u16 &low, u16 divisor);
	void divide(bool word, bool is_signed, u16 divisor);

	// i8086master_bus.cpp
	template <typename F> u16 once(F &&make);
	u8 fetch_slowly(offs_t address);
	bool catch_up(unsigned access);
	bool catch_up() { return catch_up(m_accesses - m_split_words); }
	bool prefetch();
	u16 transfer(u8 status, offs_t address, u16 data, u16 lanes, bool lock, bool whole = true);
	u16 access_byte(u8 status, offs_t address, u8 data, bool whole = true);
	u16 access_word(u8 status, offs_t address, u16 data);
	int acknowledge_interrupt();
	const bus_window *window_at(u8 status, offs_t address) const;
	u16 cycle(s64 start, u8 status, offs_t address, u16 data, u16 lanes, bool lock);
	u16 resident_cycle(u8 status, offs_t address, u16 data, u16 lanes);
	bool wait_for_bus(s64 start, unsigned arbiter, const bus_cycle &cycle);
	s64 end_of_cycle(s64 start) const { return std::max(start + i8086_timer::CYCLE_CLOCKS, present()); }
	void show_to_taps(offs_t address, const bus_cycle &cycle);
	void set_lock(bool lock);
	bool signal_arbiters(s64 clock, bool halting);

	// i8086master_poll.cpp
	using poll_state = std::optional<std::array<u32, 21>>;
	void look_for_poll(s64 clock, unsigned arbiter, const bus_cycle &cycle);
	void forget_poll() { m_poll_address = NO_ADDRESS; }

	shared_bus_link m_link;
	std::vector<bus_window> m_windows;            // those that the arbiters let it use
	std::array<std::optional<u8>, 2> m_claimants; // of memory and of I/O: an arbiter that all cycles wait for
	std::array<bool, 2> m_has_8289{};
	devcb_write8 m_status_cb;
	devcb_write_line m_timeout_cb;
	plain_pages m_resident; // where an access concerns neither an arbiter nor a handler
	util::notifier_subscription m_remapping;
	u32 m_far_block = NO_BLOCK; // of code, as is_far_from_buses last found one
	bool m_remapped = true;
	bool m_may_have_taps = false;
	bool m_old_cycle = false; // the posted one comes from a state of release 0.1.0

	memo<whole_step, 10> m_whole_steps;
	memo<i8086_timer, 8> m_beginnings; // up to the first access that may concern an arbiter
	int m_budget = 0;

	// Of the instruction that posted the latest cycle, and the CPU's state then if it also posted the one before
	u32 m_poll_address = NO_ADDRESS;
	poll_state m_poll_state;

	// within one run of a step
	const plain_pages *m_direct = &m_resident; // NO_PAGES while replaying or dropping
	unsigned m_accesses = 0;
	bool m_dropping = false;
	unsigned m_split_words = 0; // each is two accesses in the log, and one in a script
	u16 m_form = OP_NOP;
	u16 m_first_cs = 0;
	u16 m_first_ip = 0;
	std::optional<u16> m_tapped_data;

	// saved: the step under way
	u8 m_step = STEP_INSTRUCTION;
	bool m_resuming = false;
	bool m_eventful = false; // it takes more to end it than looking up its clocks
	bool m_posted = false;   // its next access is a cycle that the bus has been given
	bool m_timer_runs = false;
	i8086_timer m_timer{};
	u16 m_fetch_segment = 0;
	u32 m_logged = 0;
	u16 m_log[LOG_SIZE]{};

	// saved: between steps
	bool m_must_signal = false;
	bool m_locked = false;
	u8 m_repeated = 0; // a string instruction with rounds to go
	bool m_repeat_while_equal = false;
	bool m_prefixed = false; // by LOCK or REP
	u8 m_repeat_prefix = 0;
	u32 m_segment_base = 0; // of the latest operand
	i8086_timer::carry m_carry{};
	u8 m_code_from_bus[8]{}; // the queue, by the low bits of each byte's offset
};


DECLARE_DEVICE_TYPE(I8086_MASTER, i8086_master_device)

#endif // MAME_CPU_I86_I8086MASTER_H
