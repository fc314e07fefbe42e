// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The CPU's share of the 68881's instructions: fetching them, moving their operands and taking their exceptions.

	The registers are the core's. Any access may end an instruction, which then starts again, so none changes a register
	that it needs as an input until it has made its last.
*/

#include "emu.h"
#include "m68020paged.h"

#include <bit>


namespace {

using fpu = m68881_operation;

// MAME's counts
constexpr int CONSTANT_CLOCKS = 4;
constexpr int STORE_CLOCKS = 12;
constexpr int CONTROL_CLOCKS = 30;
constexpr int REGISTER_CLOCKS = 2;
constexpr int BRANCH_CLOCKS = 7;

constexpr unsigned EA_MEMORY = MC68851_EA_ANY & ~(MC68851_EA_DN | MC68851_EA_AN);

constexpr u8 INEXACT_VECTOR = 49; // the one exception with no exceptional operand

// State frames
constexpr u32 VERSION = 0x1f;
constexpr u32 IDLE_LENGTH = 0x18;
constexpr u32 BIU_FLAGS = 0x540effff;
constexpr u32 BIU_NOTHING_PENDING = 0x08000000;

// A data register can stand for four bytes at most.
unsigned modes_for(unsigned size)
{
	return EA_MEMORY | (size <= 4 ? MC68851_EA_DN : 0);
}

} // anonymous namespace


// Takes the F-line exception, if the instruction is undefined. Otherwise the FPU leaves its null state.
bool m68020_paged_device::fpu_accepts(bool legal)
{
	if (legal && m_has_fpu)
		m_fpu_just_reset = false;
	else
		m68ki_exception_1111();
	return legal && m_has_fpu;
}

// An exception that an earlier instruction left pending comes before this one, even if that is undefined.
bool m68020_paged_device::fpu_starts(bool legal)
{
	if (!m_fpu_pending)
		return fpu_accepts(legal);
	take_fpu_exception(m_fpu_pending);
	m_fpu_pending = 0;
	return false;
}

// The FPU has cleared its exception byte by the time that the CPU looks at the addressing mode.
bool m68020_paged_device::fpu_reaches_operand(unsigned modes)
{
	m_fpsr &= ~0xff00;
	return fpu_accepts(mc68851_ea_is(ea(), modes));
}

void m68020_paged_device::take_fpu_exception(u8 vector)
{
	m68ki_stack_frame_0000(m_ppc, m68ki_init_exception(vector), vector);
	m68ki_jump_vector(vector);
	m_icount -= m_cyc_exception[EXCEPTION_1111];
}

// Returns the vector of the exception that is due, or zero.
u8 m68020_paged_device::fpu_finish(const m68881_operation &operation)
{
	m_fpsr = operation.status_after(m_fpsr);
	if (m_fpcr & 0xff00 & ~fpu::BSUN)
		m_fpiar = m_ppc;
	const u8 vector = fpu::vector_for(m_fpsr, m_fpcr);
	if (vector && vector != INEXACT_VECTOR)
		m_fpu_operand = fpu::to_memory(operation.exceptional_operand());
	return vector;
}

void m68020_paged_device::fpu_general()
{
	const u16 command = m68ki_read_imm_16();
	switch (command >> 13)
	{
	case 0:
	case 2: fpu_compute(command); break;
	case 1: fpu_starts(false); break;
	case 3: fpu_store(command); break;
	case 4:
	case 5: fpu_move_controls(command); break;
	default: fpu_move_registers(command); break;
	}
}

void m68020_paged_device::fpu_compute(u16 command)
{
	const unsigned code = command & 0x7f;
	const auto format = fpu::format(BIT(command, 10, 3));
	const unsigned size = fpu::BYTES_OF[format];
	const bool is_constant = BIT(command, 14) && format == fpu::PACKED_DYNAMIC;
	const bool has_operand = BIT(command, 14) && !is_constant;
	if (!fpu_starts(code < fpu::OPERATIONS) || (has_operand && !fpu_reaches_operand(modes_for(size))))
		return;

	fpu operation(m_fpcr);
	extFloat80_t &destination = m_fpr[BIT(command, 7, 3)];
	if (is_constant)
	{
		destination = operation.constant(code);
		m_icount -= CONSTANT_CLOCKS;
	}
	else
	{
		const extFloat80_t source = has_operand ? operation.load(format, read_operand(size)) : m_fpr[format];
		const extFloat80_t cosine = fpu::is_sincos(code) ? operation.compute(fpu::FCOS, source, source) : source;
		const extFloat80_t result = operation.compute(code, destination, source);
		if (!operation.keeps_destination() && !fpu::only_tests(code))
		{
			if (fpu::is_sincos(code))
				m_fpr[code % 8] = cosine;
			destination = result;
		}
		m_icount -= int(fpu::clocks_of(code));
	}
	m_fpu_pending = fpu_finish(operation);
}

// Its exception is taken at once, with a mid-instruction frame.
void m68020_paged_device::fpu_store(u16 command)
{
	const auto format = fpu::format(BIT(command, 10, 3));
	const unsigned size = fpu::BYTES_OF[format];
	if (!fpu_starts(true) || !fpu_reaches_operand(modes_for(size) & MC68851_EA_ALTERABLE))
		return;

	fpu operation(m_fpcr);
	const u32 k_factor = format == fpu::PACKED_DYNAMIC ? m_dar[BIT(command, 4, 3)] : command;
	const longs data = operation.store(format, m_fpr[BIT(command, 7, 3)], util::sext(k_factor, 7));
	const offs_t address = write_operand(size, data);
	m_icount -= STORE_CLOCKS;
	if (const u8 vector = fpu_finish(operation))
		take_mid_instruction_exception(vector, address);
}

void m68020_paged_device::fpu_move_controls(u16 command)
{
	constexpr unsigned FPIAR = 1;
	const unsigned list = BIT(command, 10, 3) ? BIT(command, 10, 3) : FPIAR;
	const unsigned size = 4 * std::popcount(list);
	const bool stores = BIT(command, 13);
	const unsigned modes = modes_for(size) | (list == FPIAR ? MC68851_EA_AN : 0);
	if (!fpu_accepts(mc68851_ea_is(ea(), modes & (stores ? MC68851_EA_ALTERABLE : MC68851_EA_ANY))))
		return;

	const std::pair<u32 &, u32> registers[] = {{m_fpcr, 0x0000fff0}, {m_fpsr, 0x0ffffff8}, {m_fpiar, 0xffffffff}};
	longs data = stores ? longs() : read_operand(size);
	for (unsigned index = 0, moved = 0; index < 3; index++)
	{
		const auto &[value, mask] = registers[index];
		if (BIT(list, 2 - index) && stores)
			data[moved++] = value;
		else if (BIT(list, 2 - index))
			value = data[moved++] & mask;
	}
	if (stores)
		write_operand(size, data);
	m_icount -= CONTROL_CLOCKS;
}

// The command says in which order the list is, and the addressing mode which way the addresses go.
void m68020_paged_device::fpu_move_registers(u16 command)
{
	const bool stores = BIT(command, 13);
	if (!fpu_accepts(mc68851_ea_is(ea(), stores ? MC68851_EA_OF_PSAVE : MC68851_EA_OF_PRESTORE)))
		return;

	const u8 list = BIT(command, 11) ? m_dar[BIT(command, 4, 3)] : command;
	const unsigned size = 12 * std::popcount(list);
	const bool descends = mc68851_ea_is(ea(), MC68851_EA_PREDECREMENT);
	offs_t address = effective_address(size) + (descends ? size - 12 : 0);
	for (unsigned position = 0; position < 8; position++)
	{
		if (!BIT(list, 7 - position))
			continue;
		extFloat80_t &value = m_fpr[BIT(command, 12) ? position : 7 - position];
		if (stores)
			write_longs_at(address, fpu::to_memory(value), 3);
		else
			value = fpu::from_memory(read_longs_at(address, 3));
		address += descends ? -12 : 12;
		m_icount -= REGISTER_CLOCKS;
	}
}

// Returns nothing if it has taken an exception instead.
std::optional<bool> m68020_paged_device::fpu_test(unsigned condition, bool legal)
{
	if (!fpu_starts(legal))
		return std::nullopt;
	const std::optional<u32> status = fpu::status_if_unordered(condition, m_fpsr);
	m_fpsr = status.value_or(m_fpsr);
	if (!status || !(m_fpcr & fpu::BSUN))
		return fpu::holds(condition, m_fpsr);
	m_fpiar = m_ppc;
	take_fpu_exception(fpu::vector_for(fpu::BSUN, m_fpcr));
	return std::nullopt;
}

// FDBcc, FTRAPcc and FScc
void m68020_paged_device::fpu_conditional()
{
	if (const std::optional<bool> holds = fpu_test(m68ki_read_imm_16(), is_conditional()))
	{
		m_icount -= mc68851_ea_is(ea(), MC68851_EA_AN) ? BRANCH_CLOCKS : 0;
		finish_conditional(*holds);
	}
}

void m68020_paged_device::fpu_branch()
{
	if (const std::optional<bool> holds = fpu_test(m_ir, true))
	{
		finish_branch(*holds);
		m_icount -= BRANCH_CLOCKS;
	}
}

// FSAVE and FRESTORE are privileged.
bool m68020_paged_device::fpu_permits(bool legal)
{
	if (!m_s_flag && legal)
		m68ki_exception_privilege_violation();
	else if (!m_has_fpu || !legal)
		m68ki_exception_1111();
	else
		return true;
	return false;
}

// The frame is null until the FPU has been used, and then idle, as every instruction has finished when the next starts.
void m68020_paged_device::fpu_save()
{
	if (!fpu_permits(mc68851_ea_is(ea(), MC68851_EA_OF_PSAVE)))
		return;

	const u32 frame[] = {(m_fpu_just_reset ? 0 : VERSION << 24) | IDLE_LENGTH << 16, 0, m_fpu_operand[0],
		m_fpu_operand[1], m_fpu_operand[2], 0, BIU_FLAGS | (m_fpu_pending ? 0 : BIU_NOTHING_PENDING)};
	const unsigned size = m_fpu_just_reset ? 4 : sizeof(frame);
	const offs_t address = effective_address(size);
	for (unsigned index = size / 4; index--;)
		m68ki_write_32(address + 4 * index, frame[index]);
	m_fpu_pending = 0;
}

void m68020_paged_device::fpu_restore()
{
	if (!fpu_permits(mc68851_ea_is(ea(), MC68851_EA_OF_PRESTORE)))
		return;

	const offs_t address = effective_address(0);
	const u32 format = m68ki_read_32_fc(address, ea_fc()) >> 16;
	const bool is_null = !(format >> 8);
	if (is_null)
	{
		do_frestore_null();
		m_fpu_pending = 0;
	}
	else if (format == (VERSION << 8 | IDLE_LENGTH))
	{
		const longs first = read_longs_at(address + 4, 3);
		const longs second = read_longs_at(address + 16, 3);
		m_fpu_operand = {first[1], first[2], second[0]};
		m_fpu_pending = second[2] & BIU_NOTHING_PENDING ? 0 : fpu::vector_for(m_fpsr, m_fpcr);
		m_fpu_just_reset = false;
	}
	else
	{
		format_error();
		return;
	}
	if (mc68851_ea_is(ea(), MC68851_EA_POSTINCREMENT))
		AY() += is_null ? 4 : 4 + IDLE_LENGTH;
}
