// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The run loop. The core has no hook for a coprocessor or a fault, so this loop replaces its own.

#include "emu.h"
#include "m68020paged.h"

#include "m68851dasm.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(M68020_PAGED, m68020_paged_device, "m68020_paged", "Motorola MC68020 with MC68851 and MC68881")

m68020_paged_device::m68020_paged_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: m68000_musashi_device(mconfig, tag, owner, clock, M68020_PAGED, 32, 32)
	, m_pmmu(*this, "pmmu")
	, m_link(*this, m_icount)
{
}

void m68020_paged_device::device_add_mconfig(machine_config &config)
{
	MC68851(config, m_pmmu, DERIVED_CLOCK(1, 1)).set_space(DEVICE_SELF, AS_PROGRAM);
	wire_pins();
}

void m68020_paged_device::device_start()
{
	m68000_musashi_device::device_start();
	init_cpu_m68020fpu();
	install_accessors();
	build_dispatch();
	start_pins();
	start_windows();
	start_logical_space();
	m_pmmu->attach_cpu(*this);

	// The core leaves its instruction cache out of a state, although a guest can see stale code in it.
	save_item(NAME(m_ic_address));
	save_item(NAME(m_ic_data));
	save_item(NAME(m_ic_valid));

	save_item(NAME(m_ir));
	save_item(NAME(m_log));
	save_item(NAME(m_resuming));
	save_item(NAME(m_replay_count));
	save_item(NAME(m_finished));
	save_item(NAME(m_step));
	save_item(NAME(m_level));
	save_item(NAME(m_vector));
	save_item(NAME(m_frame));
	save_item(NAME(m_line_fault));
	save_item(NAME(m_line_cycle));
	save_item(NAME(m_fpu_pending));
	save_item(NAME(m_fpu_operand));
}

void m68020_paged_device::device_reset()
{
	m68000_musashi_device::device_reset();
	drop_replay();
	m_step = STEP_INSTRUCTION;
	m_line_fault = false;
	m_fpu_pending = 0;
	m_overlap = 0;
	m_link.rebase();
	m_link.abandon();
}

// GDB writes every register at once, so only a PC that moves leaves an instruction that is to be resumed.
void m68020_paged_device::state_import(const device_state_entry &entry)
{
	if ((entry.index() == STATE_GENPC || entry.index() == STATE_GENPCBASE) && m_pc != m_ppc)
	{
		if (m_waited)
			m_link.abandon();
		drop_replay();
	}
	m68000_musashi_device::state_import(entry);
}

std::unique_ptr<util::disasm_interface> m68020_paged_device::create_disassembler()
{
	return std::make_unique<m68851_disassembler>(
		[this](offs_t address)
		{
			address_space *target = nullptr;
			return memory_translate(AS_PROGRAM, TR_FETCH, address, target);
		});
}

bool m68020_paged_device::memory_translate(int spacenum, int intention, offs_t &address, address_space *&target_space)
{
	target_space = &space(spacenum);
	if (spacenum != AS_PROGRAM)
		return true;
	const auto quiet = machine().disable_side_effects();
	const unsigned fc = m_s_flag | (intention == TR_FETCH ? FUNCTION_CODE_USER_PROGRAM : FUNCTION_CODE_USER_DATA);
	return mc68851_peek(&m_pmmu->chip(), address, fc, &address);
}

void m68020_paged_device::run_core()
{
	m_initial_cycles = m_icount;
	if (setjmp(m_way_out))
		suspend_step();
	else
		run_and_catch();
}

// An exception that a step causes follows it at once.
void m68020_paged_device::run_and_catch()
{
	for (bool faulted = false; m_icount > 0 || faulted;)
	{
		faulted = false;
		try
		{
			run();
		}
		catch (const bus_fault &fault)
		{
			reveal_interrupts();
			begin_fault(fault, EXCEPTION_BUS_ERROR);
			faulted = end_bus_use();
		}
		catch (int) // how the core reports an odd PC
		{
			reveal_interrupts();
			begin_fault(odd_pc_fault(m_aerr_address), EXCEPTION_ADDRESS_ERROR);
			faulted = end_bus_use();
		}
	}
}

void m68020_paged_device::run()
{
	// Either bus changes hands only at a timer, which ends the slice.
	if (!has_buses())
	{
		debugger_wait_hook();
		m_icount = std::min(m_icount, 0);
		return;
	}
	m_count_on_resuming = m_icount;
	if (!take_exceptions() || m_icount <= 0)
		return;
	if (!m_waited)
		choose_exception();
	if (!take_exceptions())
		return;

	while (m_icount > 0 && !m_stopped)
		step();

	if (m_stopped)
	{
		debugger_wait_hook();
		m_icount = std::min(m_icount, 0);
	}
}

void m68020_paged_device::forget_accesses()
{
	m_done = 0;
	m_slow_until = m_always_slow_until;
	m_locked_from = NONE;
	m_mmu_tmp_buserror_occurred = false;
}

void m68020_paged_device::take_checkpoint()
{
	m_checkpoint.pc = m_pc;
	keep_registers();
	forget_accesses();
}

void m68020_paged_device::keep_registers()
{
	m_checkpoint.kept = checkpoint::extent::ALL;
	m_checkpoint.sr = m68ki_get_sr();
	m_checkpoint.opcode = m_ir;
	std::ranges::copy(m_dar, m_checkpoint.registers);
	std::ranges::copy(m_sp, m_checkpoint.stack_pointers);
}

void m68020_paged_device::restore_registers()
{
	if (m_checkpoint.kept == checkpoint::extent::ALL)
	{
		m68ki_set_sr_noint_nosp(m_checkpoint.sr);
		std::ranges::copy(m_checkpoint.registers, m_dar);
		std::ranges::copy(m_checkpoint.stack_pointers, m_sp);
	}
	else if (m_checkpoint.kept == checkpoint::extent::PAIR)
	{
		m68ki_set_ccr(m_checkpoint.sr);
		AY() = m_checkpoint.registers[0];
		m_dar[m_decoded[m_ir].partner] = m_checkpoint.registers[1];
	}
	m_pc = m_checkpoint.pc;
}

void m68020_paged_device::roll_back()
{
	restore_registers();
	m_pref_addr = NONE;
	drop_replay();
}

void m68020_paged_device::drop_replay()
{
	m_resuming = m_resumed = m_waited = false;
	m_replay_count = 0;
}

// Whether a word is in the core's instruction cache, after any fill that the page cache can serve
ATTR_FORCE_INLINE inline bool m68020_paged_device::load_cache(offs_t address)
{
	const unsigned line = BIT(address, 2, 6);
	const u32 tag = address >> 8 | (m_s_flag ? 0x1000000 : 0);
	if (m_ic_address[line] == tag && m_ic_valid[line])
		return true;

	const offs_t first = address & ~3U;
	const page_cache &pages = m_pmmu->pages();
	const u8 *const page = pages.find_code<2>(m_s_flag | FUNCTION_CODE_USER_PROGRAM, first);
	if (!page || (m_cacr & M68K_CACR_FI))
		return false;
	m_icount -= m_pmmu->translation_clocks();
	m_ic_data[line] = note_code<4>(first, pages.load<4>(page, first));
	m_ic_address[line] = tag;
	return m_ic_valid[line] = true;
}

inline u16 m68020_paged_device::cached_word(offs_t address) const
{
	return m_ic_data[BIT(address, 2, 6)] >> (address & 2 ? 0 : 16);
}

inline u16 m68020_paged_device::fetch_word()
{
	return m_cacr & M68K_CACR_EI ? m68ki_ic_readimm16(m_pc) : fetch<2>(m_pc);
}

ATTR_FORCE_INLINE inline void m68020_paged_device::fetch_opcode_from_cache()
{
	const offs_t pc = m_pc;
	const bool prefetched = m_pref_addr == pc;
	if ((pc & 1) || !(prefetched || load_cache(pc)) || !load_cache(pc + 2))
	{
		fetch_opcode_by_words();
		return;
	}
	m_ir = prefetched ? m_pref_data : cached_word(pc);
	m_pref_data = cached_word(pc + 2);
	m_pref_addr = m_pc = pc + 2;
}

// The core's m68ki_read_imm_16 would do, but it reaches memory through a std::function.
ATTR_FORCE_INLINE inline void m68020_paged_device::fetch_opcode()
{
	if (m_cacr & M68K_CACR_EI)
	{
		fetch_opcode_from_cache();
		return;
	}

	const offs_t pc = m_pc;
	const page_cache &pages = m_pmmu->pages();
	const u8 *const page = pages.find_code<4>(m_s_flag | FUNCTION_CODE_USER_PROGRAM, pc);
	if (!page)
	{
		fetch_opcode_by_words();
		return;
	}

	const bool prefetched = m_pref_addr == pc;
	m_ir = prefetched ? m_pref_data : pages.load<2>(page, pc);
	m_pref_data = note_code<2>(pc + 2, pages.load<2>(page, pc + 2));
	m_pref_addr = m_pc = pc + 2;
	m_icount -= (pc & 2) || !prefetched ? m_pmmu->translation_clocks() : 0;
}

void m68020_paged_device::fetch_opcode_by_words()
{
	m_checkpoint.kept = checkpoint::extent::PC;
	m_mmu_tmp_fc = m_s_flag | FUNCTION_CODE_USER_PROGRAM;
	m68ki_check_address_error(m_pc, MODE_READ, m_mmu_tmp_fc);
	m_ir = std::exchange(m_pref_addr, m_pc) == m_pc ? m_pref_data : fetch_word();
	m_pc += 2;
	m_pref_data = fetch_word();
	m_pref_addr = m_mmu_tmp_buserror_occurred ? NONE : m_pc;
	m_mmu_tmp_buserror_occurred = false;
}

ATTR_FORCE_INLINE inline void m68020_paged_device::step()
{
	m68ki_trace_t1();
	m_ppc = m_pc;
	if (debugger_enabled() && !m_waited) [[unlikely]]
		debugger_instruction_hook(m_pc);
	m_checkpoint.pc = m_pc;
	forget_accesses();

	if (m_resuming)
	{
		m_resuming = false;
		m_resumed = m_eventful = true;
		m_slow_until = std::max(m_slow_until, m_replay_count);
	}

	fetch_opcode();
	const decoded instruction = m_decoded[m_ir];
	if (instruction.partner == ANY_REGISTER)
	{
		keep_registers();
	}
	else if (!instruction.confined || m_pref_addr != m_pc)
	{
		m_checkpoint.registers[0] = AY();
		m_checkpoint.registers[1] = m_dar[instruction.partner];
		m_checkpoint.sr = m68ki_get_ccr();
		m_checkpoint.kept = checkpoint::extent::PAIR;
	}
	(this->*m_handlers[instruction.handler])();
	m_icount -= instruction.clocks;

	if (m_eventful || m_tracing)
		end_eventful_instruction();
}

void m68020_paged_device::end_eventful_instruction()
{
	m_eventful = m_resumed = m_waited = false;

	// Nothing comes between RTE and the instruction that it resumes.
	if (!m_resuming)
	{
		m_replay_count = 0;
		if (m_tracing)
			m_step = STEP_TRACE;
	}
	if (!end_bus_use())
		return;
	if (m_step == STEP_INSTRUCTION)
		choose_exception();
	take_exceptions();
}
