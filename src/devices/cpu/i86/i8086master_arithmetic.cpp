// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Arithmetic whose results, flags or clocks on a real chip are not the core's. Undefined flags are the chip's too.

#include "emu.h"
#include "i8086master.h"

#include "cpu/i86/i86inline.h"

#include <bit>


namespace {

constexpr int width(bool word)
{
	return word ? 16 : 8;
}

constexpr u16 all_bits(bool word)
{
	return word ? 0xffff : 0xff;
}

constexpr bool top_bit(bool word, u32 value)
{
	return BIT(value, width(word) - 1);
}

} // anonymous namespace


u16 i8086_master_device::add(bool word, u16 left, u16 right)
{
	m_dst = left;
	m_src = right;
	m_CarryVal = BIT(word ? ADDX() : ADDB(), width(word));
	return u16(m_dst);
}

u16 i8086_master_device::subtract(bool word, u16 from, u16 amount)
{
	m_dst = from;
	m_src = amount;
	m_CarryVal = BIT(word ? SUBX() : SUBB(), width(word));
	return u16(m_dst);
}

void i8086_master_device::set_logic_flags(bool word, u16 result)
{
	add(word, result, 0);
}

void i8086_master_device::adjust_decimal(bool subtracting)
{
	const u8 before = m_regs.b[AL];
	const bool low = AF || (before & 0xf) > 9;
	const bool high = CF || before > (AF ? 0x9f : 0x99);
	const u8 correction = (low ? 6 : 0) | (high ? 0x60 : 0);
	m_regs.b[AL] = u8(subtracting ? subtract(false, before, correction) : add(false, before, correction));
	m_AuxVal = low;
	m_CarryVal = high;
}

// Unlike later chips, this one never carries from AL's correction into AH.
void i8086_master_device::adjust_ascii(bool subtracting)
{
	const u8 before = m_regs.b[AL];
	const bool adjusts = AF || (before & 0xf) > 9;
	const u8 correction = adjusts ? 6 : 0;
	m_regs.b[AL] = (subtracting ? subtract(false, before, correction) : add(false, before, correction)) & 0xf;
	m_regs.b[AH] += subtracting ? -adjusts : +adjusts;
	m_AuxVal = m_CarryVal = adjusts;
	spend(!adjusts);
}

void i8086_master_device::adjust_after_multiply()
{
	u16 high = 0;
	u16 low = m_regs.b[AL];
	if (!divide_unsigned(false, high, low, fetch()))
	{
		fault(0);
		return;
	}
	m_regs.w[AX] = low << 8 | high;
	set_logic_flags(false, high);
	spend(2);
}

void i8086_master_device::adjust_before_divide()
{
	const u8 base = fetch();
	m_regs.w[AX] = add(false, m_regs.b[AL], u8(m_regs.b[AH] * base));
	spend(std::popcount(base));
}

u16 i8086_master_device::shift_once(bool word, u16 value)
{
	enum
	{
		ROL,
		ROR,
		RCL,
		RCR,
		SHL,
		SHR,
		SET_ALL,
		SAR
	};
	const unsigned operation = BIT(m_modrm, 3, 3);
	if (operation == SHL)
		return add(word, value, value);
	if (operation == SET_ALL)
	{
		set_logic_flags(word, all_bits(word));
		return all_bits(word);
	}

	const bool left = operation == ROL || operation == RCL;
	const bool out = left ? top_bit(word, value) : BIT(value, 0);
	const bool rotated = operation <= ROR ? out : CF;
	const bool in = operation <= RCR ? rotated : operation == SAR && top_bit(word, value);
	const u16 result = (left ? value << 1 | int(in) : value >> 1 | in << (width(word) - 1)) & all_bits(word);
	if (operation > RCR)
		set_logic_flags(word, result);
	m_CarryVal = out;
	m_OverVal = top_bit(word, value ^ result);
	return result;
}

// A count of 0 still writes.
void i8086_master_device::shift(bool word, bool by_cl)
{
	u16 value = operand(word);
	const int count = by_cl ? m_regs.b[CL] : 1;
	for (int done = 0; done < count; done++)
		value = shift_once(word, value);
	spend(4 * count);
	put_back(word, value);
}

void i8086_master_device::run_group_f6(bool word)
{
	const u16 value = operand(word);
	switch (BIT(m_modrm, 3, 3))
	{
	case 2: put_back(word, ~value); break;
	case 3: put_back(word, subtract(word, 0, value)); break;
	case 4:
	case 5: multiply(word, BIT(m_modrm, 3), value); break;
	case 6:
	case 7: divide(word, BIT(m_modrm, 3), value); break;
	default: set_logic_flags(word, value & (word ? fetch_word() : fetch())); break;
	}
}

// The chip works on magnitudes, and keeps the sign where it keeps a REP prefix, which therefore inverts it.
void i8086_master_device::multiply(bool word, bool is_signed, u16 factor)
{
	u16 multiplier = m_regs.w[AX] & all_bits(word);
	bool negative = is_signed && m_repeat_prefix;
	if (is_signed)
	{
		spend(10);
		if (top_bit(word, multiplier))
		{
			multiplier = -multiplier & all_bits(word);
			negative = !negative;
			spend(2);
		}
		if (top_bit(word, factor))
		{
			factor = -factor & all_bits(word);
			negative = !negative;
			spend(-1);
		}
	}
	const u32 magnitude = u32(multiplier) * factor;
	const u32 product = negative ? -magnitude : magnitude;
	const u16 high = product >> width(word) & all_bits(word);
	m_regs.w[AX] = u16(product);
	if (word)
		m_regs.w[DX] = high;

	const bool fits = !add(word, high, is_signed && top_bit(word, product));
	m_CarryVal = m_OverVal = !fits;
	spend(6 * width(word) + std::popcount(multiplier) + fits + (negative ? 12 : 0));
}

// Leaves the remainder in `high` and the quotient in `low`, or returns false if that would not fit. The flags are
// those of the last trial subtraction, and a fault pushes them.
bool i8086_master_device::divide_unsigned(bool word, u16 &high, u16 &low, u16 divisor)
{
	subtract(word, high, divisor);
	if (!CF)
		return false;
	for (int bit = 0; bit < width(word); bit++)
	{
		const bool overflows = top_bit(word, high);
		high = (high << 1 | int(top_bit(word, low))) & all_bits(word);
		low = low << 1 & all_bits(word);
		if (!overflows)
			subtract(word, high, divisor);
		if (overflows || !CF)
		{
			high = (high - divisor) & all_bits(word);
			low |= 1;
			spend(!overflows);
		}
	}
	m_CarryVal = !top_bit(word, low);
	spend(8 * width(word) + 2 * (low & 1));
	return true;
}

void i8086_master_device::divide(bool word, bool is_signed, u16 divisor)
{
	u32 dividend = word ? u32(m_regs.w[DX]) << 16 | m_regs.w[AX] : m_regs.w[AX];
	const bool negative_dividend = is_signed && top_bit(word, dividend >> width(word));
	const bool negative_divisor = is_signed && top_bit(word, divisor);
	if (negative_dividend)
		dividend = -dividend;
	if (negative_divisor)
		divisor = -divisor & all_bits(word);
	if (is_signed)
		spend(10 + 4 * negative_dividend - negative_divisor);

	u16 high = dividend >> width(word) & all_bits(word);
	u16 low = dividend & all_bits(word);
	if (!divide_unsigned(word, high, low, divisor))
	{
		fault(0);
		return;
	}
	spend(7);
	if (is_signed)
	{
		if (top_bit(word, low))
		{
			fault(0);
			return;
		}
		if (negative_dividend)
			high = -high;
		if ((negative_dividend != negative_divisor) != bool(m_repeat_prefix))
			low = -low;
		m_CarryVal = m_OverVal = 0;
		spend(11);
	}
	m_regs.w[AX] = word ? low : u16(high << 8 | u8(low));
	if (word)
		m_regs.w[DX] = high;
}
