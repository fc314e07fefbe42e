// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "m68881number.h"

#include <algorithm>


namespace {

// Exponents that differ by less than this fit together in SoftFloat's format.
constexpr int REACH = 16000;

// SoftFloat keeps its mode and its flags in globals, which other devices share.
class softfloat_loan
{
public:
	softfloat_loan() = default;
	softfloat_loan(const softfloat_loan &) = delete;
	~softfloat_loan()
	{
		softfloat_roundingMode = m_mode;
		softfloat_exceptionFlags = m_flags;
	}

private:
	const uint_fast8_t m_mode = std::exchange(softfloat_roundingMode, softfloat_round_odd);
	const uint_fast8_t m_flags = std::exchange(softfloat_exceptionFlags, 0);
};

} // anonymous namespace


m68881_number::m68881_number(s64 integer)
	: m68881_number(i64_to_f128(integer), 0)
{
}

m68881_number::m68881_number(int exponent, u64 high, u64 low)
	: m68881_number(ui64_to_f128(high), exponent - 63)
{
	m_significand.v[1 - HIGH] |= low >> 15;
}

m68881_number::m68881_number(float128_t value, int exponent)
	: m_significand(value)
{
	if (field() == 0 || field() == SPECIAL)
		return;
	m_exponent = exponent + field() - BIAS;
	m_significand.v[HIGH] += u64(BIAS - field()) << 48;
}

m68881_number m68881_number::infinity()
{
	return m68881_number(1) / 0;
}

m68881_number m68881_number::nan()
{
	return m68881_number(0) / 0;
}

u64 m68881_number::mantissa() const
{
	return is_ordinary() ? u64(1) << 63 | high() << 15 | m_significand.v[1 - HIGH] >> 49 : 0;
}

s64 m68881_number::to_integer() const
{
	return f128_to_i64(in_units_of(0), softfloat_round_minMag, false);
}

m68881_number m68881_number::with_sign(bool negative) const
{
	m68881_number result = *this;
	result.m_significand.v[HIGH] ^= u64(negative != is_negative()) << 63;
	return result;
}

m68881_number m68881_number::scaled(int exponent) const
{
	m68881_number result = *this;
	result.m_exponent += is_ordinary() ? exponent : 0;
	return result;
}

// A number beyond reach only has to be far enough away to round the same.
float128_t m68881_number::in_units_of(int exponent) const
{
	float128_t value = m_significand;
	if (is_ordinary())
		value.v[HIGH] += u64(std::clamp(m_exponent - exponent, -REACH, REACH)) << 48;
	return value;
}

template <typename F>
m68881_number m68881_number::compute(const m68881_number &a, const m68881_number &b, int exponent, F &&operation)
{
	const softfloat_loan loan;
	m68881_number result(operation(), exponent);
	result.m_inexact =
		result.is_ordinary() && (a.m_inexact || b.m_inexact || (softfloat_exceptionFlags & softfloat_flag_inexact));
	return result;
}

m68881_number m68881_number::rounded(int unit, u8 mode) const
{
	if (m_exponent - unit > 112)
		return *this;
	return compute(*this, *this, unit, [&] { return f128_roundToInt(in_units_of(unit), mode, true); });
}

m68881_number operator+(const m68881_number &a, const m68881_number &b)
{
	const int unit = !a.is_ordinary() || (b.is_ordinary() && b.m_exponent > a.m_exponent) ? b.m_exponent : a.m_exponent;
	return m68881_number::compute(a, b, unit, [&] { return f128_add(a.in_units_of(unit), b.in_units_of(unit)); });
}

m68881_number operator*(const m68881_number &a, const m68881_number &b)
{
	return m68881_number::compute(
		a, b, a.m_exponent + b.m_exponent, [&] { return f128_mul(a.m_significand, b.m_significand); });
}

m68881_number operator/(const m68881_number &a, const m68881_number &b)
{
	return m68881_number::compute(
		a, b, a.m_exponent - b.m_exponent, [&] { return f128_div(a.m_significand, b.m_significand); });
}

bool operator==(const m68881_number &a, const m68881_number &b)
{
	return a.m_exponent == b.m_exponent && f128_eq(a.m_significand, b.m_significand);
}

bool operator<(const m68881_number &a, const m68881_number &b)
{
	return f128_lt_quiet(a.in_units_of(b.m_exponent), b.m_significand);
}

m68881_number sqrt(const m68881_number &x)
{
	const int half = x.m_exponent / 2;
	return m68881_number::compute(x, x, half, [&] { return f128_sqrt(x.in_units_of(2 * half)); });
}

m68881_number remainder(m68881_number a, const m68881_number &b)
{
	if (!a.is_ordinary() || !b.is_ordinary())
		return a.is_infinite() || b.is_zero() ? m68881_number::nan() : a;

	while (a.is_ordinary() && b.magnitude() < a.magnitude().scaled(1))
	{
		const int unit = std::max(b.m_exponent, a.m_exponent - REACH);
		a = m68881_number::compute(a, b, unit, [&] { return f128_rem(a.in_units_of(unit), b.m_significand); });
	}
	return a;
}
