// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "peer_differences.h"

#include <algorithm>
#include <cmath>

namespace {

constexpr uint32_t CCR_N = 8;
constexpr uint32_t CCR_Z = 4;
constexpr uint32_t CCR_V = 2;
constexpr uint32_t CCR_C = 1;
constexpr uint32_t SNAN_OPERAND = 0x4000;
constexpr uint32_t OVFL = 0x1000;
constexpr uint32_t UNFL = 0x0800;
constexpr uint32_t INEXACT_BITS = 0x0228; // of FPSR: INEX2, and the accrued bits that follow from it

struct results
{
	const peer_case &each;
	const arena &ours;
	arena &theirs;

	unsigned vector() const { return (ours[PEER_VECTOR] & 0xfff) / 4; }
	bool is(std::string_view name) const { return each.name.starts_with(name); }
	bool computes(unsigned operation) const { return is("FPU on") && (each.command & 0x3f) == operation; }
	unsigned format() const { return each.command >> 10 & 7; }
	unsigned destination() const { return PEER_FP + 3 * (each.command >> 7 & 7); } // or what a store stores
	unsigned exponent(unsigned index) const { return each.start[index] >> 16 & 0x7fff; }
	bool flags(uint32_t exception) const { return ours[PEER_FPSR] & exception; }

	void ignore(unsigned first, unsigned count = 1) const { std::copy_n(&ours.at(first), count, &theirs.at(first)); }
	void ignore_bits(unsigned index, uint32_t bits) const { theirs[index] ^= (ours[index] ^ theirs[index]) & bits; }
	void ignore_frames() const { ignore(PEER_STACKS, PEER_LONGS - PEER_STACKS); }
	void ignore_memory() const { ignore(PEER_DATA, PEER_LONGS - PEER_DATA); }

	void ignore_flags(uint32_t flags) const
	{
		ignore_bits(PEER_SR, flags << 16 | flags);
		ignore_frames();
	}

	// A result, and the exception that it may cause
	void ignore_result() const
	{
		ignore(destination(), 3);
		ignore_bits(PEER_FPSR, 0x0f001a68);
		ignore_trap();
	}

	void ignore_trap() const
	{
		ignore(PEER_FPU_FRAME + 2, 3);
		ignore(PEER_ISP, 2);
		ignore(PEER_PC, 2);
		ignore_frames();
	}
};

void normalise(uint32_t *value)
{
	uint64_t mantissa = uint64_t(value[1]) << 32 | value[2];
	while ((value[0] & 0x7fff0000) % 0x7fff0000 && !(mantissa >> 63))
	{
		mantissa <<= 1;
		value[0] -= 0x10000;
	}
	value[1] = mantissa >> 32;
	value[2] = mantissa;
}

// Within the manual's bound, or one unit of a shorter precision or of a denormalised number
bool are_close(const uint32_t *a, const uint32_t *b, uint32_t fpcr)
{
	const auto exponent = [](const uint32_t *x) { return int(x[0] >> 16 & 0x7fff); };
	const int larger = std::max(exponent(a), exponent(b));
	const auto units = [&](const uint32_t *x) { return std::ldexp(0x1p32L * x[1] + x[2], exponent(x) - larger); };
	const unsigned precision = fpcr >> 6 & 3;
	const int least = std::array{0, 0x3f81, 0x3c01, 0x3c01}[precision];
	const int bound = (precision == 1 ? 40 : 12) + std::max(0, least - larger);
	return a[0] >> 31 == b[0] >> 31 && larger != 0x7fff && std::abs(units(a) - units(b)) <= std::ldexp(1.0L, bound);
}

struct difference
{
	std::string_view name;
	void (*settle)(const results &);
};

constexpr difference DIFFERENCES[] = {{"internal bits of an FSAVE frame",
										  [](const results &r)
										  {
											  r.ignore(PEER_FPU_FRAME + 1);
											  if (r.vector() == 51 || r.vector() == 53)
												  r.ignore_bits(PEER_FPU_FRAME + 2, 0x80000000);
										  }},
	{"an address error's frame",
		[](const results &r)
		{
			if (r.vector() != 3)
				return;
			r.ignore(PEER_PC);
			r.ignore(PEER_USP);
			r.ignore_memory();
		}},
	{"the PC after BKPT or a bad FRESTORE",
		[](const results &r)
		{
			const bool refused = (r.each.opcode & 0xfff8) == 0x4848 || (r.is("FRESTORE") && r.vector() == 14);
			if (!refused || r.ours[PEER_PC] != r.each.start[PEER_PC])
				return;
			r.ignore(PEER_PC);
			r.ignore_memory();
		}},
	{"trace bits in a throwaway frame",
		[](const results &r)
		{
			const bool is_traced = r.each.start[PEER_SR] & 0xc000;
			if (!r.is("RTE") || is_traced || r.theirs[PEER_VECTOR] != 0x2024 || r.vector() != 4)
				return;
			r.ignore_trap();
			r.ignore_memory();
		}},
	{"flags after DIVU.W or DIVS.W overflows",
		[](const results &r)
		{
			if ((r.each.opcode & 0xf0c0) == 0x80c0 && (r.ours[PEER_SR] & (CCR_V | CCR_C)) == CCR_V)
				r.ignore_flags(CCR_N | CCR_Z | CCR_C);
		}},
	{"N and V after CMP2 or CHK2 overflows",
		[](const results &r)
		{
			if (r.is("CMP2") && ((r.ours[PEER_SR] | r.theirs[PEER_SR]) & CCR_V))
				r.ignore_flags(CCR_N | CCR_V);
		}},
	{"an unnormalised tiny result",
		[](const results &r)
		{
			for (unsigned index = PEER_FP; index < PEER_FPCR; index += 3)
			{
				if (!std::equal(&r.ours[index], &r.ours[index + 3], &r.theirs[index]))
					normalise(&r.theirs[index]);
			}
		}},
	{"FPIAR after BSUN",
		[](const results &r)
		{
			if (r.vector() == 48 && r.ours[PEER_FPIAR] == r.each.start[PEER_PC])
				r.ignore(PEER_FPIAR);
		}},
	{"the frames of a store that traps",
		[](const results &r)
		{
			if (!r.is("FMOVE out") || r.ours[PEER_VECTOR] >> 12 != 9)
				return;
			r.ignore_bits(PEER_VECTOR, 0xf000);
			r.ignore(PEER_ISP, 2);
			r.ignore(PEER_FPU_FRAME + 2, 3);
			r.ignore_frames();
		}},
	{"an overflow that traps as inexact",
		[](const results &r)
		{
			if (r.vector() == 49 && r.flags(OVFL))
				r.ignore_trap();
		}},
	{"an unlisted constant",
		[](const results &r)
		{
			const unsigned offset = r.each.command & 0x3f;
			if (r.is("FMOVECR") && offset > 0 && offset < 0x30 && (offset < 0x0b || offset > 0x0f))
				r.ignore_result();
		}},
	{"FMOD or FREM with nothing to do, or nothing left",
		[](const results &r)
		{
			const unsigned at = r.destination();
			arena before = r.each.start;
			normalise(&before[at]);
			const bool untouched = r.computes(0x25) && std::equal(&before[at], &before[at + 3], &r.theirs[at]);
			const bool is_zero = (r.computes(0x21) || r.computes(0x25)) && r.flags(0x04000000);
			if (untouched || (is_zero && (r.theirs[PEER_FPSR] & (OVFL | UNFL))))
				r.ignore_result();
		}},
	{"an unlisted code for FCMP, on an unnormalised number",
		[](const results &r)
		{
			const bool unlisted = r.computes(0x39) || r.computes(0x3c) || r.computes(0x3d);
			if (unlisted && !(r.each.start[r.destination() + 1] >> 31))
				r.ignore_bits(PEER_FPSR, 0x0c000000);
		}},
	{"a signalling NaN stored as a byte or word",
		[](const results &r)
		{
			if (!r.is("FMOVE out") || (r.format() != 4 && r.format() != 6) || !r.flags(SNAN_OPERAND))
				return;
			r.ignore_bits(PEER_FPSR, 0x2000);
			r.ignore_trap();
		}},
	{"a tiny number stored as extended, in a shorter precision",
		[](const results &r)
		{
			arena before = r.each.start;
			normalise(&before[r.destination()]);
			if (r.is("FMOVE out") && r.format() == 2 && !(before[r.destination()] << 1) && (before[PEER_FPCR] & 0xc0))
			{
				r.ignore_result();
				r.ignore_memory();
			}
		}},
	{"a packed store",
		[](const results &r)
		{
			if (!r.is("FMOVE out") || r.format() % 4 != 3)
				return;
			const bool is_plain = r.format() == 3 && (r.each.command & 0x7f) - 2U < 11 &&
				r.exponent(r.destination()) - 0x3ff0 < 0x20 && r.each.start[r.destination() + 1] >> 31;
			if (r.vector() == 11)
			{
				r.ignore_bits(PEER_FPSR, 0xff00);
			}
			else if (!is_plain && r.exponent(r.destination()) != 0x7fff)
			{
				r.ignore_bits(PEER_FPSR, INEXACT_BITS);
				r.ignore_trap();
				r.ignore_memory();
			}
			if (r.format() == 7 && (r.each.opcode >> 3 & 7) - 3U < 2)
			{
				r.ignore(std::min(8 + (r.each.opcode & 7), PEER_USP));
				r.ignore_memory();
			}
		}},
	{"the last bits of a transcendental function",
		[](const results &r)
		{
			if (!r.is("FPU on") || !is_transcendental(r.each.command))
				return;
			r.ignore_bits(PEER_FPSR, INEXACT_BITS);
			if (r.vector() == 51 || r.vector() == 53)
				r.ignore(PEER_FPU_FRAME + 2, 3);
			for (unsigned index = PEER_FP; index < PEER_FPCR; index += 3)
			{
				if (are_close(&r.ours[index], &r.theirs[index], r.each.start[PEER_FPCR]))
					r.ignore(index, 3);
			}
		}},
	{"the cosine of an FSINCOS that traps",
		[](const results &r)
		{
			const unsigned at = PEER_FP + 3 * (r.each.command & 7);
			const bool kept = std::equal(&r.ours[at], &r.ours[at + 3], &r.each.start[at]);
			if (r.is("FPU on") && (r.each.command & 0x38) == 0x30 && (r.vector() == 52 || r.vector() == 54) && kept)
				r.ignore(at, 3);
		}},
	{"the reduction of an angle", [](const results &r)
		{
			const bool both = r.is("FPU on") && (r.each.command & 0x38) == 0x30;
			const bool is_small = r.is("FPU on registers") && r.exponent(PEER_FP + 3 * r.format()) < 0x3fff;
			const bool are_finite = !((r.ours[PEER_FPSR] | r.theirs[PEER_FPSR]) & 0x03000000);
			if (!(both || r.computes(0x0e) || r.computes(0x0f) || r.computes(0x1d)) || is_small || !are_finite)
				return;
			r.ignore(r.destination(), 3);
			r.ignore(PEER_FP + 3 * (r.each.command & 7), both ? 3 : 0);
			r.ignore_bits(PEER_FPSR, 0x0c000000);
		}}};

} // anonymous namespace

std::string_view settle_differences(const peer_case &each, const arena &ours, arena &theirs)
{
	std::string_view last = "the same";
	for (const difference &known : DIFFERENCES)
	{
		const arena before = theirs;
		known.settle({each, ours, theirs});
		if (theirs != before)
			last = known.name;
	}
	return last;
}
