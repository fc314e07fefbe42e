// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Noticing that the CPU is polling, so that its port can repeat the read without it. See shared_bus_port::note_read.

		wait:	cmp	[flag], ax
				je	wait

	Here the CPU is in exactly the same state at each read, and does nothing in between that anyone can see. Whatever
	can be seen, such as a write or a pin's callback, calls forget_poll.
*/

#include "emu.h"
#include "i8086master.h"

#include "cpu/i86/i86inline.h"


void i8086_master_device::look_for_poll(s64 clock, unsigned arbiter, const bus_cycle &cycle)
{
	// Another arbiter may end a cycle in less than the CPU's four clocks, so that the gap to the next would vary.
	shared_bus_port &port = m_link.port(arbiter);
	if (cycle.flags || m_may_have_taps || !m_link.may_skip_polls() || !m_has_8289[arbiter])
	{
		forget_poll();
		return;
	}

	// After a wait, the queue's contents are all that the timer keeps of the past.
	const poll_state now{{cycle.address, m_regs.w[0], m_regs.w[1], m_regs.w[2], m_regs.w[3], m_regs.w[4], m_regs.w[5],
		m_regs.w[6], m_regs.w[7], m_sregs[0], m_sregs[1], m_sregs[2], m_sregs[3], CompressFlags(), m_pending_irq,
		m_no_interrupt, m_fire_trap, m_repeated, m_accesses, m_timer.offset, m_timer.queued}};
	port.note_read(clock, present() + m_budget, std::exchange(m_poll_state, now) == now);
}
