// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Rounding, and the formats of operands.

#include "emu.h"
#include "m68881.h"

#include "m68881math.h"

#include <algorithm>


namespace {

constexpr int BIAS = 0x3fff;
constexpr u16 SPECIAL = 0x7fff; // the exponent of infinities and NaNs
constexpr u64 QUIET = u64(1) << 62;
constexpr int MOST_DIGITS = 17;

extFloat80_t extended(bool negative, int exponent, u64 mantissa)
{
	extFloat80_t value;
	value.signExp = negative << 15 | exponent;
	value.signif = mantissa;
	return value;
}

// A digit above 9 counts as what it is.
s64 from_digits(s64 leading, u64 digits, int count)
{
	while (count--)
		leading = 10 * leading + s64(BIT(digits, 4 * count, 4));
	return leading;
}

// The lowest 16
u64 to_digits(u64 value)
{
	u64 digits = 0;
	for (int shift = 0; shift < 64; shift += 4, value /= 10)
		digits |= value % 10 << shift;
	return digits;
}

m68881_number times_ten_to(const m68881_number &x, int exponent)
{
	const m68881_number power = m68881_math::power_of_ten(std::abs(exponent));
	return exponent < 0 ? x / power : x * power;
}

// The power of ten that a number's first digit stands for
int decimal_exponent(const m68881_number &x)
{
	// log10(2) is close to 1233 / 4096.
	int exponent = (x.exponent() * 1233 >> 12) + 2;
	while (times_ten_to(x.magnitude(), -exponent) < 1)
		exponent--;
	return exponent;
}

} // anonymous namespace


extFloat80_t m68881_operation::from_memory(const longs &data)
{
	return extended(false, int(data[0] >> 16), u64(data[1]) << 32 | data[2]);
}

m68881_operation::longs m68881_operation::to_memory(extFloat80_t value)
{
	return {u32(value.signExp) << 16, u32(value.signif >> 32), u32(value.signif)};
}

bool m68881_operation::is_nan(extFloat80_t value)
{
	return (value.signExp & SPECIAL) == SPECIAL && value.signif << 1;
}

// Unlike an x87's, an exponent of zero is one like any other, and the integer bit may be clear with all of them.
m68881_number m68881_operation::unpack(extFloat80_t value)
{
	const int exponent = value.signExp & SPECIAL;
	const bool negative = BIT(value.signExp, 15);
	if (exponent == SPECIAL)
		return (is_nan(value) ? number::nan() : number::infinity()).with_sign(negative);
	return number(exponent - BIAS, value.signif).with_sign(negative);
}

// Of a number that has been rounded
extFloat80_t m68881_operation::pack(const number &x)
{
	if (x.is_nan())
		return extended(false, SPECIAL, ~u64(0));
	if (!x.is_ordinary())
		return extended(x.is_negative(), x.is_zero() ? 0 : SPECIAL, 0);
	const int exponent = x.exponent() + BIAS;
	return extended(x.is_negative(), std::max(exponent, 0), x.mantissa() >> std::max(-exponent, 0));
}

extFloat80_t m68881_operation::quieten(extFloat80_t value)
{
	if (is_nan(value) && !(value.signif & QUIET))
	{
		m_exceptions |= SNAN_OPERAND;
		value.signif |= QUIET;
	}
	return value;
}

m68881_number m68881_operation::round_at(const number &x, int unit, u8 mode)
{
	const number result = x.rounded(unit, mode);
	if (x.is_inexact() || result != x)
		m_exceptions |= INEX2;
	return result;
}

// `wrap` moves the exponent of the exceptional operand.
m68881_number m68881_operation::round(const number &x, const precision &range, int bits, int wrap)
{
	if (!x.is_ordinary())
		return x;
	const number result = round_at(x, std::max(x.exponent(), range.lowest) + 1 - bits, m_mode);
	const bool underflows = x.exponent() < range.lowest;
	if (!underflows && result.exponent() <= range.highest)
		return result;

	m_exceptions |= underflows ? UNFL : OVFL;
	const number unlimited = x.rounded(x.exponent() + 1 - bits, m_mode);
	const int exponent = unlimited.exponent() + BIAS + (underflows ? wrap : -wrap);
	const bool is_catastrophic = underflows ? exponent < 0 : exponent > SPECIAL;
	m_exceptional = extended(x.is_negative(), is_catastrophic ? 0 : exponent & SPECIAL, unlimited.mantissa());
	if (underflows)
		return result;

	const bool outwards =
		m_mode == softfloat_round_near_even || m_mode == (x.is_negative() ? softfloat_round_min : softfloat_round_max);
	const number largest(range.highest, ~u64(0) << (64 - range.bits));
	return (outwards ? number::infinity() : largest).with_sign(x.is_negative());
}

extFloat80_t m68881_operation::load(format from, const longs &data)
{
	switch (from)
	{
	case SINGLE: return load_real(data[0], SINGLE_PRECISION, 32);
	case DOUBLE: return load_real(u64(data[0]) << 32 | data[1], DOUBLE_PRECISION, 64);
	case EXTENDED: return from_memory(data);
	case PACKED: return load_packed(data);
	default: return pack(util::sext(data[0], 8 * BYTES_OF[from]));
	}
}

m68881_operation::longs m68881_operation::store(format to, extFloat80_t value, int k_factor)
{
	m_exceptional = value;
	switch (to)
	{
	case SINGLE: return {u32(store_real(value, SINGLE_PRECISION, 32))};
	case DOUBLE:
	{
		const u64 data = store_real(value, DOUBLE_PRECISION, 64);
		return {u32(data >> 32), u32(data)};
	}
	case EXTENDED:
		if ((value.signExp & SPECIAL) == SPECIAL)
			return to_memory(quieten(value));
		return to_memory(pack(round(unpack(value), EXTENDED_PRECISION, EXTENDED_PRECISION.bits, 0)));
	case PACKED:
	case PACKED_DYNAMIC: return store_packed(value, k_factor);
	default: return {store_integer(value, 8 * BYTES_OF[to])};
	}
}

extFloat80_t m68881_operation::load_real(u64 data, const precision &kind, int width)
{
	const bool negative = BIT(data, width - 1);
	const int exponent = int(BIT(data, kind.bits - 1, width - kind.bits)) - kind.highest;
	const u64 fraction = data << (65 - kind.bits) >> 1;
	if (exponent > kind.highest)
		return extended(negative, SPECIAL, fraction);
	return extended(negative, std::max(exponent, kind.lowest) + BIAS, u64(exponent >= kind.lowest) << 63 | fraction);
}

u64 m68881_operation::store_real(extFloat80_t value, const precision &kind, int width)
{
	const int fraction_bits = kind.bits - 1;
	const u64 sign = u64(BIT(value.signExp, 15)) << (width - 1);
	const u64 infinity = make_bitmask<u64>(width - kind.bits) << fraction_bits;
	if (is_nan(value))
		return sign | infinity | quieten(value).signif << 1 >> (64 - fraction_bits);

	const number x = round(unpack(value), kind, kind.bits, 0);
	if (!x.is_ordinary())
		return sign | (x.is_zero() ? 0 : infinity);

	// The integer bit of a normalised number adds the last 1 to its exponent.
	const int exponent = std::max(x.exponent(), kind.lowest);
	return sign + (u64(exponent - kind.lowest) << fraction_bits) +
		x.magnitude().scaled(fraction_bits - exponent).to_integer();
}

u32 m68881_operation::store_integer(extFloat80_t value, int width)
{
	if (is_nan(value))
	{
		m_exceptions |= value.signif & QUIET ? OPERR : 0;
		return quieten(value).signif >> (64 - width);
	}

	const number x = unpack(value);
	const number limit = s64(1) << (width - 1);
	const number whole = x.rounded(0, m_mode);
	const number limited = std::clamp(whole, -limit, limit - 1);
	if (limited != whole)
		m_exceptions |= OPERR;
	else if (whole != x)
		m_exceptions |= INEX2;
	return limited.to_integer() & make_bitmask<u32>(width);
}

extFloat80_t m68881_operation::load_packed(const longs &data)
{
	const extFloat80_t special = from_memory(data);
	if ((special.signExp & SPECIAL) == SPECIAL)
		return special;

	const number digits = number(from_digits(data[0] & 0xf, special.signif, 16)).with_sign(BIT(data[0], 31));
	const int exponent = int(from_digits(0, data[0] >> 16, 3));
	const number x = times_ten_to(digits, (BIT(data[0], 30) ? -exponent : exponent) - 16);
	const number result = x.rounded(x.exponent() - 63, m_mode);
	m_exceptions |= result.is_inexact() ? INEX1 : 0;
	return pack(result);
}

// A positive k-factor is the number of digits. Any other says that the last stands for 10^k.
m68881_operation::longs m68881_operation::store_packed(extFloat80_t value, int k_factor)
{
	const number x = unpack(value);
	if (!x.is_ordinary())
		return to_memory(x.is_zero() ? pack(x) : quieten(value));

	int exponent = k_factor > 0 ? decimal_exponent(x) : std::max(decimal_exponent(x), k_factor);
	const int count = std::min(k_factor > 0 ? k_factor : exponent + 1 - k_factor, MOST_DIGITS);
	const number leading = round_at(times_ten_to(x, count - 1 - exponent), 0, m_mode);
	u64 digits = times_ten_to(leading.magnitude(), MOST_DIGITS - count).to_integer();
	constexpr u64 FIRST_DIGIT = 10'000'000'000'000'000;
	if (digits == 10 * FIRST_DIGIT)
	{
		digits = FIRST_DIGIT;
		exponent++;
	}
	if (k_factor > MOST_DIGITS || std::abs(exponent) > 999)
		m_exceptions |= OPERR;

	const u64 fraction = to_digits(digits);
	const u32 power = to_digits(std::abs(exponent));
	const u32 signs = u32(x.is_negative()) << 31 | (exponent < 0) << 30;
	return {signs | (power & 0xfff) << 16 | (power & 0xf000) | u32(digits / FIRST_DIGIT), u32(fraction >> 32),
		u32(fraction)};
}
