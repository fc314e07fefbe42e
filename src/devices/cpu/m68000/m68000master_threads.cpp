// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A head start on a worker thread. See machine/workerthreads.h.

	The core hands the rest of its clocks back when it comes to an access outside its own RAM, or to an instruction or
	exception that calls out of the core. It goes on from there in its usual turn.
*/

#include "emu.h"
#include "m68000master_direct.h"

#include <algorithm>


const m68000_device::handler *m68000_master_device::handlers_for_head_start() const
{
	const auto make = [this]
	{
		constexpr u16 RESET_OPCODE = 0x4e70;
		constexpr u16 FIRST_TAS_OF_MEMORY = 0x4ad0;
		constexpr u16 LAST_TAS_OF_MEMORY = 0x4af9;
		const auto hand_back = static_cast<handler>(&m68000_master_device::state_hand_back);

		std::vector<handler> table = copy_with_ours(s_handlers_if);
		std::fill(&table[S_RESET], &table[S_INTERRUPT] + 1, hand_back);
		table[m_decode_table[RESET_OPCODE]] = hand_back;
		for (unsigned opcode = FIRST_TAS_OF_MEMORY; opcode <= LAST_TAS_OF_MEMORY; opcode++)
			table[m_decode_table[opcode]] = hand_back;
		return table;
	};
	static const std::vector<handler> table = make();
	return table.data();
}

void m68000_master_device::state_hand_back()
{
	m_clocks_handed_back = std::exchange(m_icount, 0);
}

u16 m68000_master_device::cancel_access()
{
	m_access_is_overdue = m_icount <= 0;
	state_hand_back();
	defer_access();
	return 0xffff;
}

// The other conditions are left to the worker thread, as they are in cache lines that it writes.
bool m68000_master_device::can_take_head_start()
{
	return m_direct && m_link.is_at_rest();
}

int m68000_master_device::take_head_start(int clocks)
{
	const handler *const handlers = handlers_for_head_start();
	if (!m_direct->reaches_ram() || m_will_redo || m_access_is_overdue || !m_rte_instr_callback.isnull() ||
		!m_cmpild_instr_callback.isnull() || handlers[m_inst_state] == handlers[S_INTERRUPT])
		return 0;

	const handler *const usual = std::exchange(m_handlers_f, handlers);
	m_direct->set_in_head_start(true);
	m_icount = clocks;
	m_clocks_handed_back = 0;
	m68000_device::execute_run();
	m_direct->set_in_head_start(false);
	m_handlers_f = usual;

	// The core makes an access without checking that it has clocks left, and so before the timers that end the slice.
	// One clock kept back gets the CPU a turn before those, in which run_core makes the access.
	if (m_access_is_overdue)
		m_count_before_instruction_step = 1 - std::exchange(m_clocks_handed_back, 1);
	return clocks - m_clocks_handed_back;
}

void m68000_master_device::make_overdue_access()
{
	m_access_is_overdue = false;
	pay_debt();
	if (m_icount <= 0 && m_inst_substate)
		(this->*m_handlers_p[m_inst_state])();
}
