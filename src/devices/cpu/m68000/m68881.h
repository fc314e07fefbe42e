// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The arithmetic of one MC68881 instruction. See docs/chips/m68881.md.

	It changes no register, so that the CPU can give up in mid-instruction and start again:

		m68881_operation operation(fpcr);
		const extFloat80_t sum = operation.compute(FADD, fp0, operation.load(format, words));
		fpsr = operation.status_after(fpsr);

	This is C++ because MAME compiles SoftFloat as C++.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68881_H
#define MAME_CPU_M68000_M68881_H

#pragma once

#include "m68881number.h"

#include <array>
#include <optional>


class m68881_operation
{
public:
	// An operand as in memory. One of fewer than four bytes is in the low bits of the first.
	using longs = std::array<u32, 3>;

	enum format : u8
	{
		LONG,
		SINGLE,
		EXTENDED,
		PACKED,
		WORD,
		DOUBLE,
		BYTE,
		PACKED_DYNAMIC
	};
	static constexpr u8 BYTES_OF[] = {4, 4, 12, 12, 2, 8, 1, 12};

	// Exceptions, as in FPSR and FPCR
	static constexpr u32 BSUN = 0x8000;
	static constexpr u32 SNAN_OPERAND = 0x4000; // <cmath> has a macro named SNAN
	static constexpr u32 OPERR = 0x2000;
	static constexpr u32 OVFL = 0x1000;
	static constexpr u32 UNFL = 0x0800;
	static constexpr u32 DZ = 0x0400;
	static constexpr u32 INEX2 = 0x0200;
	static constexpr u32 INEX1 = 0x0100;

	// The operations of a command word that need the CPU's attention
	static constexpr unsigned FCOS = 0x1d;
	static constexpr unsigned OPERATIONS = 0x40;
	static bool is_sincos(unsigned operation) { return (operation & 0x38) == 0x30; }
	static bool only_tests(unsigned operation) { return operation >= 0x38; } // FCMP and FTST
	static unsigned clocks_of(unsigned operation);

	// Whether a condition from 0 to 31 holds; and FPSR after the test, which may set BSUN
	static bool holds(unsigned condition, u32 fpsr);
	static std::optional<u32> status_if_unordered(unsigned condition, u32 fpsr);

	// The vector of the most urgent exception that is both flagged and enabled, or zero
	static u8 vector_for(u32 fpsr, u32 fpcr);

	// As FMOVEM moves them
	static extFloat80_t from_memory(const longs &data);
	static longs to_memory(extFloat80_t value);

	explicit m68881_operation(u32 fpcr);

	// m68881_formats.cpp
	extFloat80_t load(format from, const longs &data);
	longs store(format to, extFloat80_t value, int k_factor);

	// m68881.cpp
	extFloat80_t compute(unsigned operation, extFloat80_t destination, extFloat80_t source);
	extFloat80_t constant(unsigned offset);

	u32 status_after(u32 fpsr) const;
	bool keeps_destination() const { return m_exceptions & m_enabled & (SNAN_OPERAND | OPERR | DZ); }

	// What a trap handler finds in the FSAVE frame
	extFloat80_t exceptional_operand() const { return m_exceptional; }

private:
	using number = m68881_number;

	// The exponents are those of normalised numbers.
	struct precision
	{
		int bits;
		int lowest;
		int highest;
	};
	static constexpr precision EXTENDED_PRECISION{64, -16383, 16383};
	static constexpr precision DOUBLE_PRECISION{53, -1022, 1023};
	static constexpr precision SINGLE_PRECISION{24, -126, 127};

	static bool is_nan(extFloat80_t value);
	static number unpack(extFloat80_t value);
	static extFloat80_t pack(const number &x);
	extFloat80_t quieten(extFloat80_t value);
	number round_at(const number &x, int unit, u8 mode);
	number round(const number &x, const precision &range, int bits, int wrap);

	static extFloat80_t load_real(u64 data, const precision &kind, int width);
	extFloat80_t load_packed(const longs &data);
	u32 store_integer(extFloat80_t value, int width);
	u64 store_real(extFloat80_t value, const precision &kind, int width);
	longs store_packed(extFloat80_t value, int k_factor);

	number evaluate(unsigned operation, const number &destination, const number &source);
	number add(const number &a, const number &b) const;
	number divide_with_remainder(const number &dividend, const number &divisor, u8 mode);
	extFloat80_t set_conditions(extFloat80_t result);

	u32 m_enabled;
	u8 m_mode;
	precision m_precision;

	u32 m_exceptions = 0;
	std::optional<u8> m_conditions;
	std::optional<u8> m_quotient;
	extFloat80_t m_exceptional{};
};

#endif // MAME_CPU_M68000_M68881_H
