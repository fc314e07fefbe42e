// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The part of a BUS_MASTER that does not depend on the CPU core: its configuration, and the handlers that turn an
// access into a bus cycle and wait for it. Read master.h first.

#ifndef MAME_BUS_SHARED_MASTERINTF_H
#define MAME_BUS_SHARED_MASTERINTF_H

#pragma once

#include "link.h"

#include <functional>
#include <memory>
#include <vector>


// How long an instruction keeps the bus
enum class bus_lock : u8
{
	NONE,
	UNTIL_WRITE,
	WHOLE_INSTRUCTION // only for a core on a stack of its own
};

// A separate host stack for a core, so that it can be suspended in the middle of an access
class core_stack
{
public:
	virtual ~core_stack() = default;

	virtual void enter() = 0;
	virtual void leave() = 0;
};

// In stack.h. It is a template so that only the cores that use it need its definition.
template <typename Core> class fiber_stack;


class device_bus_master_interface : public device_interface, private shared_bus_master
{
	friend class shared_bus_link;

public:
	using self = device_bus_master_interface;

	// Give this to execute_set_input during an access, in place of ASSERT_LINE, to assert the line only once the
	// instruction has ended.
	static constexpr int AFTER_INSTRUCTION = -1;

	// configuration
	template <typename T> self &set_bus(T &&tag, unsigned number)
	{
		m_link.port().set_bus(std::forward<T>(tag), number);
		return *this;
	}

	// A window is a range of the CPU's addresses whose accesses become cycles on the bus. `base` is the bus's address
	// for `first`, and by default is the same.
	self &add_window(offs_t first, offs_t last) { return add_window(first, last, first); }
	self &add_window(offs_t first, offs_t last, offs_t base, u8 modifier = 0)
	{
		return add({first, last, base, modifier}, AS_PROGRAM);
	}

	// The function gives `base` anew for each access. It may depend only on state that this CPU itself sets, such as
	// its own bank register.
	self &add_banked_window(offs_t first, offs_t last, std::function<offs_t()> base)
	{
		return add({first, last, 0}, AS_PROGRAM, std::move(base));
	}

	// A window in the CPU's I/O or data space. It still leads to the bus's memory.
	self &add_window_in(int space, offs_t first, offs_t last, offs_t base) { return add({first, last, base}, space); }

	// Address bits that the window added last ignores
	self &mirror(offs_t bits)
	{
		m_link.mirror_last_window(bits);
		return *this;
	}

	// Clocks that the core itself counts for an access. If this is 3 and a cycle takes 8, the CPU waits for 5 more.
	self &set_access_clocks(int clocks)
	{
		m_access_clocks = clocks;
		return *this;
	}

	// Called with the bus's address when a cycle times out
	auto timeout_cb() { return m_timeout_cb.bind(); }

	// A master that has no address space, such as a DMA controller, binds its memory callbacks to these. While it
	// asserts bus_lock_w, it keeps the bus from one cycle to the next.
	u8 bus_r(offs_t address) { return u8(access(address, {address, 0, 0xff, 0, 0})); }
	void bus_w(offs_t address, u8 data) { access(address, {address, data, 0xff, BUS_WRITE, 0}); }
	void bus_lock_w(int state);

	virtual void interface_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void interface_post_start() override ATTR_COLD;
	virtual void interface_pre_reset() override ATTR_COLD;
	virtual void interface_post_load() override;
	virtual void interface_pre_stop() override ATTR_COLD { m_stack.reset(); }
	virtual void interface_clock_changed(bool) override { m_link.rebase(); }

protected:
	device_bus_master_interface(device_execute_interface &core, int access_clocks);

	// For bus_master
	void resolve_bus() ATTR_COLD { m_link.resolve_objects("m_posted"); }
	void run_master(int &count);
	void run_instructions();
	void set_master_input(int line, int state);
	bool is_inside_access() const { return m_parked || !m_inputs.empty(); }

private:
	struct input
	{
		int line;
		int state;
	};

	// What bus_master supplies. make_stack returns null for a core that can repeat an access.
	virtual std::unique_ptr<core_stack> make_stack() = 0;
	virtual void run_stock_core() = 0;
	virtual void resume_stock_core() = 0;
	virtual void set_stock_input(int line, int state) = 0;
	virtual bus_lock describe_cycle(bus_cycle &cycle) = 0;
	virtual void stock_bus_error(offs_t address, const bus_cycle &cycle) = 0;

	self &add(bus_window window, int space, std::function<offs_t()> bank = nullptr) ATTR_COLD;
	template <typename T> void install(address_space &space, size_t index) ATTR_COLD;

	bool is_own_access() const;
	u32 access(offs_t address, const bus_cycle &cycle);
	bool post(bus_cycle cycle);
	bool wait_in_access();
	void mute_watchpoints(bool mute);
	void pass_on_inputs();
	void leave_access();

	// For the link
	void run_core();
	int lead() const { return m_lead; }
	void collected();

	device_execute_interface &m_core;
	shared_bus_link m_link;
	std::vector<std::function<offs_t()>> m_banks; // one for each window
	devcb_write32 m_timeout_cb;
	int m_access_clocks;
	bool m_debugged = false;

	std::unique_ptr<core_stack> m_stack;
	bool m_parked = false;       // the core is suspended inside an access, on its stack
	std::vector<input> m_inputs; // changes of input lines, held back until this instruction ends
	bool m_must_return = false;  // the core is to stop after this instruction
	bool m_must_unlock = false;
	bool m_running = false;
	bool m_muted = false; // watchpoints are off, so that a repeated access does not hit one twice

	// saved
	s32 m_lead = 0;           // clocks before the cycle's end that the core has yet to count by itself
	s64 m_last_end = 0;       // of its latest cycle
	bool m_will_redo = false; // the core has abandoned an access, and will repeat it
	bool m_locked_until_write = false;
	bool m_locked_by_line = false;
};

#endif // MAME_BUS_SHARED_MASTERINTF_H
