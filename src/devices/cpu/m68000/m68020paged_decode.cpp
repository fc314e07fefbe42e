// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Which opcodes we take from the core, and how much each of the others may change before it faults.

#include "emu.h"
#include "m68020paged.h"

#include "machine/clockedge.h"

#include <algorithm>


// Any opcode that can raise an exception of its own, or loads registers between its accesses, gets ANY_REGISTER.
u8 m68020_paged_device::partner_of(u16 opcode)
{
	constexpr u8 A7 = 15;
	const u8 ax = 8 + BIT(opcode, 9, 3);
	const bool sized = (opcode & 0x00c0) != 0x00c0;
	const auto is = [opcode](u16 pattern, u16 mask) { return (opcode & mask) == pattern; };

	switch (opcode >> 12)
	{
	case 0x0:
	{
		const bool is_bit_operation = is(0x0100, 0x0100) || is(0x0800, 0x0f00);
		const bool is_immediate = sized && !is(0x0e00, 0x0f00) && !is(0x003c, 0x003f);
		return is_bit_operation || is_immediate ? ax : ANY_REGISTER;
	}
	case 0x4:
	{
		const bool is_unary = sized && (is(0x0000, 0x0900) || is(0x0a00, 0x0f00));
		const bool takes_address = is(0x01c0, 0x01c0) || is(0x0840, 0x0fc0) || is(0x0e80, 0x0f80); // LEA, PEA, JSR, JMP
		const bool uses_stack = is(0x0e50, 0x0ff0) || opcode == 0x4e75;                            // LINK, UNLK, RTS
		return is_unary || takes_address || uses_stack ? A7 : ANY_REGISTER;
	}
	case 0x5: return is(0x00f8, 0x00f8) ? ANY_REGISTER : opcode % 8; // not TRAPcc; DBcc counts first
	case 0x6: return A7;
	case 0x8: return sized ? ax : ANY_REGISTER;              // not DIVU or DIVS
	case 0xe: return is(0x08c0, 0x08c0) ? ANY_REGISTER : ax; // not bit fields
	case 0xa:
	case 0xf: return ANY_REGISTER;
	default: return ax;
	}
}

// Such an instruction cannot fault once its second word has been prefetched, unless it raises an exception of its own.
bool m68020_paged_device::is_confined(u16 opcode)
{
	switch (opcode >> 12)
	{
	case 0x1:
	case 0x2:
	case 0x3: return !(opcode & 0x01b0);
	case 0x4: return (opcode & 0x01f8) == 0x01e8; // LEA (d16,An)
	case 0x5: return !(opcode & 0x0030);
	case 0x6: return u8(opcode >> 8) != 0x61 && u8(opcode) != 0xff; // not BSR, nor a long branch
	case 0x7: return true;
	case 0xe: return (opcode & 0x00c0) != 0x00c0;
	default: return opcode >= 0x8000 && !(opcode & 0x0038);
	}
}

void m68020_paged_device::build_dispatch()
{
	for (unsigned opcode = 0; opcode <= 0xffff; opcode++)
	{
		const u16 handler = m_state_table[opcode];
		const u8 partner = handler == m68k_state_illegal ? ANY_REGISTER : partner_of(opcode);

		// With a shared bus, even looking ahead to the next word may have to wait.
		const bool confined = partner != ANY_REGISTER && is_confined(opcode) && !m_link.connected();
		m_decoded.push_back({handler, m_cyc_instruction[opcode], partner, confined});
	}
	m_handlers.assign(
		m68k_handler_table, m68k_handler_table + 1 + *std::max_element(m_state_table, m_state_table + 0x10000));

	const auto take = [this](u16 first, u16 last, void (m68020_paged_device::*handler)(), bool only_if_legal = false)
	{
		for (unsigned opcode = first; opcode <= last; opcode++)
		{
			if (!only_if_legal || m_state_table[opcode] != m68k_state_illegal)
				m_decoded[opcode] = {u16(m_handlers.size()), m_cyc_instruction[opcode], ANY_REGISTER, false};
		}
		m_handlers.push_back(static_cast<opcode_handler_ptr>(handler));
	};
	for (const u16 opcode : {0x007c, 0x027c, 0x0a7c})
		take(opcode, opcode, &m68020_paged_device::sr_instruction);
	take(0x46c0, 0x46ff, &m68020_paged_device::sr_instruction, true);
	take(0x06c0, 0x06cf, &m68020_paged_device::rtm);
	take(0x06d0, 0x06ff, &m68020_paged_device::callm, true);
	take(0x0ad0, 0x0afc, &m68020_paged_device::locked_instruction, true); // CAS and CAS2
	take(0x0cd0, 0x0cfc, &m68020_paged_device::locked_instruction, true);
	take(0x0ed0, 0x0efc, &m68020_paged_device::locked_instruction, true);
	take(0x4848, 0x484f, &m68020_paged_device::bkpt);
	take(0x4ad0, 0x4af9, &m68020_paged_device::locked_instruction, true); // TAS
	take(0x4e72, 0x4e72, &m68020_paged_device::stop);
	take(0x4e73, 0x4e73, &m68020_paged_device::rte);
	take(0xf000, 0xf03f, &m68020_paged_device::pmmu_general);
	take(0xf040, 0xf07f, &m68020_paged_device::pmmu_conditional);
	take(0xf080, 0xf0ff, &m68020_paged_device::pmmu_branch);
	take(0xf100, 0xf13f, &m68020_paged_device::pmmu_save);
	take(0xf140, 0xf17f, &m68020_paged_device::pmmu_restore);
	take(0xf180, 0xf1ff, &m68020_paged_device::pmmu_undefined);
	take(0xf200, 0xf23f, &m68020_paged_device::fpu_general);
	take(0xf240, 0xf27f, &m68020_paged_device::fpu_conditional);
	take(0xf280, 0xf2ff, &m68020_paged_device::fpu_branch);
	take(0xf300, 0xf33f, &m68020_paged_device::fpu_save);
	take(0xf340, 0xf37f, &m68020_paged_device::fpu_restore);
}

// TAS, CAS and CAS2 lock their operands, but not the pointer that a memory indirect mode reads first.
void m68020_paged_device::locked_instruction()
{
	m_locked_from = m_done;
	if ((m_ir & 0x38) == 0x30)
	{
		const offs_t operands = m_pc;
		m_pc += BIT(m_ir, 14) ? 0 : 2;
		m_pref_addr = NONE;
		m_peeking = true;
		const u16 extension = m68ki_read_imm_16();
		m_peeking = false;
		m_locked_from += BIT(extension, 8) && (extension & 7);
		m_pc = operands;
		m_pref_addr = NONE;
	}
	if (m_resumed && m_finished != NONE && m_finished >= m_locked_from)
	{
		skip_locked_instruction();
		return;
	}
	m_slow_until = NONE;
	run_stock_handler();
	m_rmc_ends = half_clocks_now(*this) + 2 * u64(m_cyc_instruction[m_ir]);
}

// A bus error's handler has done all of it, bar the addressing mode's effect on its register.
void m68020_paged_device::skip_locked_instruction()
{
	const bool is_tas = BIT(m_ir, 14);
	const bool is_cas2 = ea() == 0x3c;
	m_pc += is_tas ? 0 : 2;
	if (is_cas2)
		m_pc += 2;
	else
		effective_address(is_tas ? 1 : 1 << (BIT(m_ir, 9, 2) - 1));
}

// Hides any interrupt from the core, so that it becomes a step of its own.
void m68020_paged_device::sr_instruction()
{
	m_hidden_interrupts.emplace(std::exchange(m_int_level, 0), std::exchange(m_nmi_pending, 0));
	m_eventful = true;
	run_stock_handler();
	reveal_interrupts();
}

// However that instruction ends
void m68020_paged_device::reveal_interrupts()
{
	if (const auto hidden = std::exchange(m_hidden_interrupts, std::nullopt))
		std::tie(m_int_level, m_nmi_pending) = *hidden;
}

// The core's STOP takes the rest of the slice and then its own clocks, which would let a guest see the quantum.
void m68020_paged_device::stop()
{
	if (!m_s_flag)
	{
		m68ki_exception_privilege_violation();
		return;
	}
	const u16 sr = m68ki_read_imm_16();
	m68ki_trace_t0();
	m_stopped |= STOP_LEVEL_STOP;
	m68ki_set_sr_noint(sr);
	m_eventful = true;
}
