// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The operations between registers, and the status that they leave.

#include "emu.h"
#include "m68881.h"

#include "m68881math.h"

#include <algorithm>
#include <bit>


namespace {

namespace math = m68881_math;

// FPSR's condition codes
constexpr u8 CC_N = 8;
constexpr u8 CC_Z = 4;
constexpr u8 CC_I = 2;
constexpr u8 CC_NAN = 1;

// and its accrued exceptions
constexpr u32 ACCRUED_IOP = 0x80;
constexpr u32 ACCRUED_OVFL = 0x40;
constexpr u32 ACCRUED_UNFL = 0x20;
constexpr u32 ACCRUED_DZ = 0x10;
constexpr u32 ACCRUED_INEX = 0x08;

// The exceptional operand of an overflow or underflow has its exponent moved back into range by this much.
constexpr int WRAP = 0x6000;

enum : unsigned
{
	FMOVE = 0x00,
	FINT = 0x01,
	FINTRZ = 0x03,
	FSQRT = 0x04,
	FABS = 0x18,
	FNEG = 0x1a,
	FGETEXP = 0x1e,
	FGETMAN = 0x1f,
	FDIV = 0x20,
	FMOD = 0x21,
	FADD = 0x22,
	FMUL = 0x23,
	FSGLDIV = 0x24,
	FREM = 0x25,
	FSCALE = 0x26,
	FSGLMUL = 0x27,
	FSUB = 0x28,
	FSINCOS = 0x30,
	FCMP = 0x38,
	FTST = 0x3a
};

struct description
{
	unsigned code;
	unsigned clocks; // MAME's counts
	m68881_number (*function)(const m68881_number &) = nullptr;
};

constexpr description DESCRIPTIONS[] = {{FMOVE, 56}, {FINT, 78}, {0x02, 687, math::sinh}, {FINTRZ, 78}, {FSQRT, 109},
	{0x06, 594, math::log1p}, {0x08, 568, math::expm1}, {0x09, 661, math::tanh}, {0x0a, 426, math::atan},
	{0x0c, 581, math::asin}, {0x0d, 693, math::atanh}, {0x0e, 414, math::sin}, {0x0f, 496, math::tan},
	{0x10, 520, math::exp}, {0x11, 590, math::exp2}, {0x12, 590, math::exp10}, {0x14, 548, math::log},
	{0x15, 604, math::log10}, {0x16, 604, math::log2}, {FABS, 58}, {0x19, 607, math::cosh}, {FNEG, 58},
	{0x1c, 604, math::acos}, {0x1d, 414, math::cos}, {FGETEXP, 68}, {FGETMAN, 54}, {FDIV, 128}, {FMOD, 95}, {FADD, 76},
	{FMUL, 96}, {FSGLDIV, 94}, {FREM, 125}, {FSCALE, 66}, {FSGLMUL, 94}, {FSUB, 76}, {FSINCOS, 474, math::sin},
	{FCMP, 58}, {FTST, 56}};

// A code that the manual leaves out acts as the one before it, but 3C and 3D are FCMP again.
const description &describe(unsigned operation)
{
	const unsigned code = operation >= FCMP ? operation & ~4U : operation;
	return *std::prev(std::ranges::upper_bound(DESCRIPTIONS, code, {}, &description::code));
}

bool is_dyadic(unsigned code)
{
	return (code >= FDIV && code <= FSUB) || code == FCMP;
}

m68881_number compare(const m68881_number &destination, const m68881_number &source)
{
	if (destination == source)
		return m68881_number().with_sign(destination.is_negative() && !destination.is_ordinary());
	return destination < source ? -1 : 1;
}

m68881_number scale(const m68881_number &destination, const m68881_number &source)
{
	if (source.is_infinite())
		return m68881_number::nan();
	const m68881_number limit = 0x20000;
	return destination.scaled(int(std::clamp(source, -limit, limit).rounded(0, softfloat_round_minMag).to_integer()));
}

m68881_number chopped_to_single(const m68881_number &x)
{
	const m68881_number chopped(x.exponent(), x.mantissa() & ~make_bitmask<u64>(40));
	return x.is_ordinary() ? chopped.with_sign(x.is_negative()) : x;
}

// Some of the ROM's values are a little less than the true ones. All but one have a bit beyond the 64.
m68881_number rom(unsigned offset)
{
	constexpr u64 LITTLE = u64(1) << 62;
	switch (offset)
	{
	case 0x00: return math::pi();
	case 0x0b: return {-2, 0x9a209a84fbcff798, LITTLE}; // log10(2)
	case 0x0c: return {1, 0xadf85458a2bb4a9a, LITTLE};  // e
	case 0x0d: return 1 / math::log(2);
	case 0x0e: return {-2, 0xde5bd8a937287195}; // log10(e)
	case 0x30: return math::log(2);
	case 0x31: return math::log(10);
	case 0x32: return 1;
	default: return offset > 0x32 ? math::power_of_ten(1U << (offset - 0x33)) : 0;
	}
}

} // anonymous namespace


m68881_operation::m68881_operation(u32 fpcr)
	: m_enabled(fpcr)
	, m_mode(std::to_array<u8>({softfloat_round_near_even, softfloat_round_minMag, softfloat_round_min,
		  softfloat_round_max})[BIT(fpcr, 4, 2)])
	, m_precision(std::array{EXTENDED_PRECISION, SINGLE_PRECISION, DOUBLE_PRECISION, DOUBLE_PRECISION}[BIT(fpcr, 6, 2)])
{
}

unsigned m68881_operation::clocks_of(unsigned operation)
{
	return describe(operation).clocks;
}

// A condition's four low bits stand for unordered, less, greater and equal.
bool m68881_operation::holds(unsigned condition, u32 fpsr)
{
	const u8 codes = fpsr >> 24;
	const bool unordered = codes & CC_NAN;
	const bool equal = codes & CC_Z;
	const unsigned order = codes & CC_N ? 4 : 2;
	return condition & (unordered << 3 | (unordered || equal ? 0 : order) | equal);
}

std::optional<u32> m68881_operation::status_if_unordered(unsigned condition, u32 fpsr)
{
	return BIT(condition, 4) && (fpsr >> 24 & CC_NAN) ? std::optional(fpsr | BSUN | ACCRUED_IOP) : std::nullopt;
}

u8 m68881_operation::vector_for(u32 fpsr, u32 fpcr)
{
	constexpr u8 VECTORS[] = {0, 49, 49, 50, 51, 53, 52, 54, 48};
	const u32 flagged = fpsr | (fpsr & OVFL ? INEX2 : 0);
	return VECTORS[std::bit_width(BIT(flagged & fpcr, 8, 8))];
}

u32 m68881_operation::status_after(u32 fpsr) const
{
	const u32 accrued = (m_exceptions & (SNAN_OPERAND | OPERR) ? ACCRUED_IOP : 0) |
		(m_exceptions & OVFL ? ACCRUED_OVFL : 0) | (m_exceptions & UNFL && m_exceptions & INEX2 ? ACCRUED_UNFL : 0) |
		(m_exceptions & DZ ? ACCRUED_DZ : 0) | (m_exceptions & (OVFL | INEX2 | INEX1) ? ACCRUED_INEX : 0);
	return m_conditions.value_or(fpsr >> 24) << 24 | m_quotient.value_or(fpsr >> 16) << 16 | m_exceptions | u8(fpsr) |
		accrued;
}

extFloat80_t m68881_operation::set_conditions(extFloat80_t result)
{
	const number x = unpack(result);
	m_conditions = (x.is_negative() ? CC_N : 0) | (x.is_zero() ? CC_Z : 0) | (x.is_infinite() ? CC_I : 0) |
		(x.is_nan() ? CC_NAN : 0);
	return result;
}

extFloat80_t m68881_operation::constant(unsigned offset)
{
	const number exact = rom(offset);
	const number extended = round_at(exact, exact.exponent() - 63, m_mode);
	return set_conditions(pack(round(extended, EXTENDED_PRECISION, m_precision.bits, 0)));
}

extFloat80_t m68881_operation::compute(unsigned operation, extFloat80_t destination, extFloat80_t source)
{
	const unsigned code = describe(operation).code;
	const bool dyadic = is_dyadic(code);
	const number a = unpack(dyadic ? destination : source);
	const number b = unpack(source);
	m_exceptional = b.is_ordinary() || b.is_zero() ? pack(b) : source;
	if (code == FMOD || code == FREM)
		m_quotient = 0;

	if (a.is_nan() || b.is_nan())
	{
		const extFloat80_t quiet_source = quieten(source);
		extFloat80_t result = dyadic && a.is_nan() ? quieten(destination) : quiet_source;
		result.signExp &= code == FCMP ? 0x7fff : 0xffff;
		return set_conditions(result);
	}

	number result = evaluate(code, a, b);
	if (result.is_nan())
		m_exceptions |= OPERR;
	else if (result.is_infinite() && !a.is_infinite() && !b.is_infinite())
		m_exceptions |= DZ;
	else if (code == FSGLDIV || code == FSGLMUL)
		result = round(result, EXTENDED_PRECISION, SINGLE_PRECISION.bits, WRAP);
	else if (code != FINT && code != FINTRZ && code != FGETMAN && !only_tests(code))
		result = round(result, m_precision, m_precision.bits, WRAP);

	// An infinity keeps its integer bit, which means nothing.
	extFloat80_t packed = pack(result);
	if (result.is_infinite() && !(m_exceptions & (DZ | OVFL)))
		packed.signif = dyadic && a.is_infinite() ? destination.signif : source.signif;
	return set_conditions(packed);
}

m68881_number m68881_operation::evaluate(unsigned operation, const number &destination, const number &source)
{
	switch (operation)
	{
	case FMOVE:
	case FTST: return source;
	case FINT: return round_at(source, 0, m_mode);
	case FINTRZ: return round_at(source, 0, softfloat_round_minMag);
	case FSQRT: return sqrt(source);
	case FABS: return source.magnitude();
	case FNEG: return -source;
	case FGETEXP:
	case FGETMAN:
		if (!source.is_ordinary())
			return source.is_zero() ? source : number::nan();
		return operation == FGETEXP ? source.exponent() : source.scaled(-source.exponent());
	case FDIV:
	case FSGLDIV: return destination / source;
	case FMOD: return divide_with_remainder(destination, source, softfloat_round_min);
	case FREM: return divide_with_remainder(destination, source, softfloat_round_near_even);
	case FADD: return add(destination, source);
	case FSUB: return add(destination, -source);
	case FMUL: return destination * source;
	case FSGLMUL: return chopped_to_single(destination) * chopped_to_single(source);
	case FSCALE: return scale(destination, source);
	case FCMP: return compare(destination, source);
	default:
		// Dropping the doubtful bits makes such results as 10^2 come out whole in every rounding mode.
		const number result = describe(operation).function(source);
		return result.rounded(result.exponent() - 88, softfloat_round_near_even);
	}
}

m68881_number m68881_operation::add(const number &a, const number &b) const
{
	const number sum = a + b;
	return sum.is_zero() && a.is_negative() != b.is_negative() ? sum.with_sign(m_mode == softfloat_round_min) : sum;
}

m68881_number m68881_operation::divide_with_remainder(const number &dividend, const number &divisor, u8 mode)
{
	// Multiples of 128 do not show in FPSR's seven bits of the quotient.
	number rest = remainder(dividend.magnitude(), divisor.magnitude().scaled(7));
	if (rest.is_nan())
		return rest;
	const s64 quotient = (rest / divisor.magnitude()).rounded(0, mode).to_integer();
	if (quotient)
		rest = rest - quotient * divisor.magnitude();
	m_quotient = (dividend.is_negative() != divisor.is_negative()) << 7 | (quotient & 0x7f);
	return rest.with_sign(dividend.is_negative() != (rest < 0));
}
