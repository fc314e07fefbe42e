// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The run loop. The core has no hook for a coprocessor or a fault, so this loop replaces its own.

#include "emu.h"
#include "m68020paged.h"

#include "m68851dasm.h"

#include <algorithm>
#include <cstring>


namespace {

// SoftFloat keeps its modes in globals, which other devices share.
class softfloat_guard
{
public:
	softfloat_guard() = default;
	softfloat_guard(const softfloat_guard &) = delete;
	~softfloat_guard()
	{
		softfloat_roundingMode = m_rounding;
		extF80_roundingPrecision = m_precision;
	}

private:
	const uint_fast8_t m_rounding = softfloat_roundingMode;
	const uint_fast8_t m_precision = extF80_roundingPrecision;
};

} // anonymous namespace


DEFINE_DEVICE_TYPE(M68020_PAGED, m68020_paged_device, "m68020_paged", "Motorola MC68020 with MC68851 and MC68881")

m68020_paged_device::m68020_paged_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: m68000_musashi_device(mconfig, tag, owner, clock, M68020_PAGED, 32, 32)
	, m_pmmu(*this, "pmmu")
{
}

void m68020_paged_device::device_add_mconfig(machine_config &config)
{
	MC68851(config, m_pmmu, DERIVED_CLOCK(1, 1)).set_space(DEVICE_SELF, AS_PROGRAM);
}

void m68020_paged_device::device_start()
{
	m68000_musashi_device::device_start();
	init_cpu_m68020fpu();
	install_accessors();
	build_dispatch();

	// The core leaves its instruction cache out of a state, although a guest can see stale code in it.
	save_item(NAME(m_ic_address));
	save_item(NAME(m_ic_data));
	save_item(NAME(m_ic_valid));

	save_item(NAME(m_log));
	save_item(NAME(m_resuming));
	save_item(NAME(m_replayed));
	save_item(NAME(m_remembered));
	save_item(NAME(m_finished));
}

void m68020_paged_device::device_reset()
{
	m68000_musashi_device::device_reset();
	m_resuming = false;
}

std::unique_ptr<util::disasm_interface> m68020_paged_device::create_disassembler()
{
	return std::make_unique<m68851_disassembler>();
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

void m68020_paged_device::build_dispatch()
{
	m_dispatch.assign(m_state_table, m_state_table + 0x10000);
	m_handlers.assign(m68k_handler_table, m68k_handler_table + 1 + *std::ranges::max_element(m_dispatch));

	const auto take = [this](u16 first, u16 last, void (m68020_paged_device::*handler)(), bool only_if_legal)
	{
		for (unsigned opcode = first; opcode <= last; opcode++)
		{
			if (!only_if_legal || m_state_table[opcode] != m68k_state_illegal)
				m_dispatch[opcode] = m_handlers.size();
		}
		m_handlers.push_back(static_cast<opcode_handler_ptr>(handler));
	};
	take(0x06c0, 0x06cf, &m68020_paged_device::rtm, false);
	take(0x06d0, 0x06ff, &m68020_paged_device::callm, true);
	for (const u16 tas_or_cas : {0x4ad0, 0x0ad0, 0x0cd0, 0x0ed0})
		take(tas_or_cas, tas_or_cas + (tas_or_cas == 0x4ad0 ? 0x29 : 0x2c), &m68020_paged_device::locked_instruction,
			true);
	take(0x4848, 0x484f, &m68020_paged_device::bkpt, false);
	take(0x4e73, 0x4e73, &m68020_paged_device::rte, false);
	take(0xf000, 0xf03f, &m68020_paged_device::pmmu_general, false);
	take(0xf040, 0xf07f, &m68020_paged_device::pmmu_conditional, false);
	take(0xf080, 0xf0ff, &m68020_paged_device::pmmu_branch, false);
	take(0xf100, 0xf13f, &m68020_paged_device::pmmu_save, false);
	take(0xf140, 0xf17f, &m68020_paged_device::pmmu_restore, false);
	take(0xf180, 0xf1ff, &m68020_paged_device::pmmu_undefined, false);
}

void m68020_paged_device::execute_run()
{
	const softfloat_guard guard;
	apply_fpcr_rounding();
	m_initial_cycles = m_icount;

	while (m_icount > 0)
	{
		try
		{
			run();
		}
		catch (const bus_fault &fault)
		{
			take_fault(fault, EXCEPTION_BUS_ERROR);
		}
		catch (int) // how the core reports an odd PC
		{
			take_fault(fetch_fault(m_aerr_address), EXCEPTION_ADDRESS_ERROR);
		}
		catch (const emu_fatalerror &)
		{
			// The core's FPU ends the emulator on a form that it does not know. Make that an F-line instruction.
			if ((m_ir & 0xfe00) != 0xf200)
				throw;
			roll_back();
			m_pref_addr = m_pc;
			m_pref_data = 0xffff;
		}
	}
}

void m68020_paged_device::run()
{
	if (m_reset_cycles && !m_stopped)
	{
		take_checkpoint();
		REG_SP() = m68ki_read_program_32(0);
		m68ki_jump(m68ki_read_program_32(4));
		m_icount -= std::exchange(m_reset_cycles, 0);
	}
	if (!m_resuming)
	{
		take_checkpoint();
		m68ki_check_interrupts();
	}

	while (m_icount > 0 && !m_stopped)
		step();

	if (m_stopped)
	{
		debugger_wait_hook();
		m_icount = std::min(m_icount, 0);
	}
}

inline void m68020_paged_device::take_checkpoint()
{
	std::memcpy(m_checkpoint.registers, m_dar, sizeof(m_dar));
	std::memcpy(m_checkpoint.stack_pointers, m_sp, sizeof(m_sp));
	m_checkpoint.t1 = m_t1_flag;
	m_checkpoint.t0 = m_t0_flag;
	m_checkpoint.s = m_s_flag;
	m_checkpoint.m = m_m_flag;
	m_checkpoint.x = m_x_flag;
	m_checkpoint.n = m_n_flag;
	m_checkpoint.not_z = m_not_z_flag;
	m_checkpoint.v = m_v_flag;
	m_checkpoint.c = m_c_flag;
	m_checkpoint.mask = m_int_mask;
	m_checkpoint.pc = m_pc;

	m_done = m_slow_until = 0;
	m_locked_from = NONE;
	m_mmu_tmp_buserror_occurred = false;
}

void m68020_paged_device::roll_back()
{
	std::ranges::copy(m_checkpoint.registers, m_dar);
	std::ranges::copy(m_checkpoint.stack_pointers, m_sp);
	m_t1_flag = m_checkpoint.t1;
	m_t0_flag = m_checkpoint.t0;
	m_s_flag = m_checkpoint.s;
	m_m_flag = m_checkpoint.m;
	m_x_flag = m_checkpoint.x;
	m_n_flag = m_checkpoint.n;
	m_not_z_flag = m_checkpoint.not_z;
	m_v_flag = m_checkpoint.v;
	m_c_flag = m_checkpoint.c;
	m_int_mask = m_checkpoint.mask;
	m_pc = m_checkpoint.pc;

	m_pref_addr = NONE;
	m_resuming = false;
	m_replayed = 0;
}

inline u16 m68020_paged_device::fetch_word()
{
	return m_cacr & M68K_CACR_EI ? m68ki_ic_readimm16(m_pc) : fetch<2>(m_pc);
}

// The core's m68ki_read_imm_16 would do, but it reaches memory through a std::function.
inline void m68020_paged_device::fetch_opcode()
{
	m_mmu_tmp_fc = m_s_flag | FUNCTION_CODE_USER_PROGRAM;
	m68ki_check_address_error(m_pc, MODE_READ, m_mmu_tmp_fc);
	m_ir = std::exchange(m_pref_addr, m_pc) == m_pc ? m_pref_data : fetch_word();
	m_pc += 2;
	m_pref_data = fetch_word();
	m_pref_addr = m_mmu_tmp_buserror_occurred ? NONE : m_pc;
	m_mmu_tmp_buserror_occurred = false;
}

inline void m68020_paged_device::step()
{
	m68ki_trace_t1();
	m_ppc = m_pc;
	debugger_instruction_hook(m_pc);
	take_checkpoint();

	const bool resumed = m_resuming;
	if (resumed)
	{
		m_resuming = false;
		m_slow_until = m_replayed;
	}

	fetch_opcode();
	(this->*m_handlers[m_dispatch[m_ir]])();
	m_icount -= m_cyc_instruction[m_ir];

	// Nothing comes between RTE and the instruction that it resumes.
	if ((resumed || m_tracing) && !m_resuming)
	{
		m_replayed = 0;
		take_checkpoint();
		m68ki_exception_if_trace();
		m68ki_check_interrupts();
	}
}

void m68020_paged_device::dispatch()
{
	(this->*m_handlers[m_dispatch[m_ir]])();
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
		const u16 extension = m68ki_read_imm_16();
		m_locked_from += BIT(extension, 8) && (extension & 7);
		m_pc = operands;
		m_pref_addr = NONE;
	}
	m_slow_until = NONE;
	(this->*m68k_handler_table[m_state_table[m_ir]])();
}
