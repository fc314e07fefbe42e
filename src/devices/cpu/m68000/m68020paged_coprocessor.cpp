// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the 68020 does alike for the 68851 and the 68881: operands, conditional instructions and exception frames.

#include "emu.h"
#include "m68020paged.h"


namespace {

constexpr unsigned EA_IMMEDIATE = 0x3c;

bool is_trap(unsigned ea)
{
	return ea >= 0x3a && ea <= 0x3c;
}

} // anonymous namespace


unsigned m68020_paged_device::ea_fc() const
{
	return m_s_flag | (ea() >= 0x3a ? FUNCTION_CODE_USER_PROGRAM : FUNCTION_CODE_USER_DATA);
}

// For a memory mode
offs_t m68020_paged_device::effective_address(unsigned size)
{
	const unsigned step = size == 1 && ea() % 8 == 7 ? 2 : size;
	switch (ea() < 0x38 ? ea() & 0x38 : ea())
	{
	case 0x10: return AY();
	case 0x18: return std::exchange(AY(), AY() + step);
	case 0x20: return AY() -= step;
	case 0x28: return EA_AY_DI_32();
	case 0x30: return EA_AY_IX_32();
	case 0x38: return EA_AW_32();
	case 0x39: return EA_AL_32();
	case 0x3a: return EA_PCDI_32();
	default: return EA_PCIX_32();
	}
}

m68020_paged_device::longs m68020_paged_device::read_longs_at(offs_t address, unsigned count)
{
	longs data{};
	for (unsigned index = 0; index < count; index++)
		data[index] = m68ki_read_32_fc(address + 4 * index, ea_fc());
	return data;
}

void m68020_paged_device::write_longs_at(offs_t address, const longs &data, unsigned count)
{
	for (unsigned index = 0; index < count; index++)
		m68ki_write_32(address + 4 * index, data[index]);
}

m68020_paged_device::longs m68020_paged_device::read_operand(unsigned size)
{
	if (ea() < 0x10)
		return {REG_DA()[ea()]};
	if (ea() == EA_IMMEDIATE)
	{
		longs data{size < 4 ? m68ki_read_imm_16() : 0};
		for (unsigned index = 0; index < size / 4; index++)
			data[index] = m68ki_read_imm_32();
		return data;
	}

	const offs_t address = effective_address(size);
	if (size < 4)
		return {size == 1 ? m68ki_read_8_fc(address, ea_fc()) : m68ki_read_16_fc(address, ea_fc())};
	return read_longs_at(address, size / 4);
}

// Returns the address, or zero for a register.
offs_t m68020_paged_device::write_operand(unsigned size, const longs &data)
{
	if (ea() < 0x10)
	{
		REG_DA()[ea()] = ea() < 8 ? (DY() & ~make_bitmask<u32>(8 * size)) | data[0] : util::sext(data[0], 8 * size);
		return 0;
	}

	const offs_t address = effective_address(size);
	if (size == 1)
		m68ki_write_8(address, data[0]);
	else if (size == 2)
		m68ki_write_16(address, data[0]);
	write_longs_at(address, data, size / 4);
	return address;
}

// cpDBcc, cpTRAPcc and cpScc share their opcodes.
bool m68020_paged_device::is_conditional() const
{
	return is_trap(ea()) || mc68851_ea_is(ea(), MC68851_EA_ALTERABLE);
}

void m68020_paged_device::finish_conditional(bool holds)
{
	if (mc68851_ea_is(ea(), MC68851_EA_AN))
	{
		const offs_t target = EA_PCDI_32();
		if (holds)
			return;
		DY() = (DY() & 0xffff0000) | u16(DY() - 1);
		if (u16(DY()) != 0xffff)
		{
			m68ki_trace_t0();
			m68ki_jump(target);
		}
	}
	else if (is_trap(ea()))
	{
		m_pc += ea() == 0x3c ? 0 : 2 * (ea() - 0x39);
		if (holds)
			m68ki_exception_trap(EXCEPTION_TRAPV);
	}
	else
	{
		write_operand(1, {holds ? 0xffU : 0});
	}
}

void m68020_paged_device::finish_branch(bool holds)
{
	const offs_t base = m_pc;
	const offs_t displacement = BIT(m_ir, 6) ? m68ki_read_imm_32() : MAKE_INT_16(m68ki_read_imm_16());
	if (holds)
	{
		m68ki_trace_t0();
		m68ki_jump(base + displacement);
	}
}

// Format 9, for an instruction that has nothing left to do but to be traced
void m68020_paged_device::take_mid_instruction_exception(u8 vector, offs_t address)
{
	const u32 sr = m68ki_init_exception(vector);
	m68ki_push_32(address);
	m68ki_push_32(m_ir);
	m68ki_push_32(m_ppc);
	m68ki_push_16(0x9000 | vector << 2);
	m68ki_push_32(m_pc);
	m68ki_push_16(sr);
	m68ki_jump_vector(vector);
	m_icount -= m_cyc_exception[EXCEPTION_1111];
}
