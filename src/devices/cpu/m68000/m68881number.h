// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The 68881's intermediate results: SoftFloat's 113 bits, with an exponent that has no limit.

	Every operation rounds to odd: if it drops any bits, it sets the lowest. Rounding that result again, to a format of
	the chip, then gives the same as rounding the true one.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68881NUMBER_H
#define MAME_CPU_M68000_M68881NUMBER_H

#pragma once

#include "softfloat3/source/include/softfloat.h"

#include <bit>


class m68881_number
{
public:
	m68881_number(s64 integer = 0);

	// high * 2^(exponent - 63). If its top bit is set, `low` may give more bits.
	m68881_number(int exponent, u64 high, u64 low = 0);

	static m68881_number infinity();
	static m68881_number nan();

	bool is_zero() const { return !field(); }
	bool is_infinite() const { return field() == SPECIAL && !is_nan(); }
	bool is_nan() const { return field() == SPECIAL && (high() << 16); }
	bool is_ordinary() const { return field() == BIAS; } // none of those
	bool is_negative() const { return BIT(high(), 63); }

	// Whether any operation that led here dropped bits. Zero and infinity count as exact.
	bool is_inexact() const { return m_inexact; }

	// An ordinary number is mantissa() * 2^(exponent() - 63), and more bits.
	int exponent() const { return m_exponent; }
	u64 mantissa() const;

	s64 to_integer() const; // of a whole number that fits

	m68881_number with_sign(bool negative) const;
	m68881_number magnitude() const { return with_sign(false); }
	m68881_number scaled(int exponent) const;

	// To a multiple of 2^unit, in one of SoftFloat's modes
	m68881_number rounded(int unit, u8 mode) const;

	m68881_number operator-() const { return with_sign(!is_negative()); }
	friend m68881_number operator+(const m68881_number &a, const m68881_number &b);
	friend m68881_number operator-(const m68881_number &a, const m68881_number &b) { return a + -b; }
	friend m68881_number operator*(const m68881_number &a, const m68881_number &b);
	friend m68881_number operator/(const m68881_number &a, const m68881_number &b);
	friend bool operator==(const m68881_number &a, const m68881_number &b);
	friend bool operator<(const m68881_number &a, const m68881_number &b);
	friend m68881_number sqrt(const m68881_number &x);

	// a less the nearest multiple of b, exactly
	friend m68881_number remainder(m68881_number a, const m68881_number &b);

private:
	static constexpr int BIAS = 0x3fff;
	static constexpr int SPECIAL = 0x7fff;
	static constexpr int HIGH = std::endian::native == std::endian::little;

	m68881_number(float128_t value, int exponent);

	template <typename F>
	static m68881_number compute(const m68881_number &a, const m68881_number &b, int exponent, F &&operation);

	u64 high() const { return m_significand.v[HIGH]; }
	int field() const { return BIT(high(), 48, 15); }
	float128_t in_units_of(int exponent) const;

	float128_t m_significand; // of an ordinary number: at least 1 and below 2, with a sign
	int m_exponent = 0;
	bool m_inexact = false;
};

#endif // MAME_CPU_M68000_M68881NUMBER_H
