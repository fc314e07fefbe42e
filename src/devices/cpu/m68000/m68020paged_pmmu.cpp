// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The CPU's share of the 68851's instructions: fetching them, and moving their operands.

#include "emu.h"
#include "m68020paged.h"

#include "multibyte.h"


namespace {

// An estimate, for what mc68851_instruction_clocks does not cover. Both add to the core's count for an F-line word.
constexpr int INTERFACE_CLOCKS = 11;
constexpr int CYCLE_CLOCKS = 3;

// Each long passes through both memory and the chip's operand register.
constexpr int frame_clocks(unsigned size)
{
	return int(size / 4) * 2 * CYCLE_CLOCKS;
}

u64 joined(const m68881_operation::longs &data, unsigned size)
{
	return size == 8 ? u64(data[0]) << 32 | data[1] : data[0];
}

m68881_operation::longs split(u64 data, unsigned size)
{
	return {u32(size == 8 ? data >> 32 : data), u32(data)};
}

} // anonymous namespace


u8 m68020_paged_device::function_code(const mc68851_instruction &instruction) const
{
	switch (instruction.fc_source)
	{
	case MC68851_FC_FROM_SFC: return m_sfc;
	case MC68851_FC_FROM_DFC: return m_dfc;
	case MC68851_FC_FROM_DN: return m_dar[instruction.fc];
	default: return instruction.fc;
	}
}

// Takes the exception, if the instruction may not run.
bool m68020_paged_device::permit(bool legal, bool privileged)
{
	m_icount -= INTERFACE_CLOCKS;
	if (legal && (m_s_flag || !privileged))
		return true;
	if (legal)
		m68ki_exception_privilege_violation();
	else
		m68ki_exception_1111();
	return false;
}

void m68020_paged_device::pmmu_general()
{
	const mc68851_instruction instruction = mc68851_decode(ea(), m68ki_read_imm_16());
	if (!permit(instruction.operation != MC68851_UNDEFINED, instruction.operation != MC68851_PVALID))
		return;

	const bool stores = instruction.operation == MC68851_PMOVE_STORE;
	mc68851_operands operands{};
	operands.fc = function_code(instruction);
	if (instruction.takes_address)
		operands.address = effective_address(0);
	else if (instruction.size && !stores)
		operands.data = joined(read_operand(instruction.size), instruction.size);
	operands.an = REG_A()[instruction.an];

	const unsigned vector = attempt(0, true, [&] { return mc68851_execute(&m_pmmu->chip(), &instruction, &operands); });
	m_icount -= operands.clocks;
	m_pmmu_enabled = mc68851_is_enabled(&m_pmmu->chip());
	if (vector)
		m68ki_exception_trap(vector);
	else if (stores)
		write_operand(instruction.size, split(operands.data, instruction.size));
	else if (instruction.uses_an)
		REG_A()[instruction.an] = operands.an;

	const int cycles = ea() < 0x10 ? 0 : (instruction.size + 3) / 4;
	m_icount -= int(mc68851_instruction_clocks(&instruction)) - INTERFACE_CLOCKS + cycles * CYCLE_CLOCKS;
}

// PDBcc, PTRAPcc and PScc
void m68020_paged_device::pmmu_conditional()
{
	const u16 condition = m68ki_read_imm_16() & MC68851_CONDITION_FIELD;
	if (permit(condition < MC68851_CONDITIONS && is_conditional()))
		finish_conditional(mc68851_condition(&m_pmmu->chip(), condition));
}

void m68020_paged_device::pmmu_branch()
{
	if (permit(ea() < MC68851_CONDITIONS))
		finish_branch(mc68851_condition(&m_pmmu->chip(), ea()));
}

void m68020_paged_device::pmmu_save()
{
	if (!permit(mc68851_ea_is(ea(), MC68851_EA_OF_PSAVE)))
		return;
	u8 frame[MC68851_LARGEST_FRAME];
	const unsigned size = mc68851_save(&m_pmmu->chip(), frame);
	const offs_t address = effective_address(size);
	for (unsigned offset = size; offset >= 4; offset -= 4)
		m68ki_write_32(address + offset - 4, get_u32be(frame + offset - 4));
	m_icount -= frame_clocks(size);
	mc68851_abort(&m_pmmu->chip());
}

void m68020_paged_device::pmmu_restore()
{
	if (!permit(mc68851_ea_is(ea(), MC68851_EA_OF_PRESTORE)))
		return;
	const offs_t address = effective_address(0);
	u8 frame[MC68851_LARGEST_FRAME];
	put_u32be(frame, m68ki_read_32_fc(address, ea_fc()));
	const unsigned size = mc68851_frame_size(get_u16be(frame));
	if (!size)
	{
		mc68851_abort(&m_pmmu->chip());
		format_error();
		return;
	}

	for (unsigned offset = 4; offset < size; offset += 4)
		put_u32be(frame + offset, m68ki_read_32_fc(address + offset, ea_fc()));
	if (mc68851_ea_is(ea(), MC68851_EA_POSTINCREMENT))
		AY() += size;
	m_icount -= frame_clocks(size);
	mc68851_restore(&m_pmmu->chip(), frame);
}
