// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68881's functions and decimal conversions against MPFR, whose results are correctly rounded.

#include "peer_fixture.h"

#include <mpfr.h>

#include <algorithm>

namespace {

constexpr unsigned FP0 = PEER_FP;
constexpr unsigned FP1 = PEER_FP + 3;
constexpr int BIAS = 0x3fff;

// Of FPSR
constexpr uint32_t OPERR = 0x2000;
constexpr uint32_t OVFL = 0x1000;
constexpr uint32_t DZ = 0x0400;
constexpr uint32_t INEX2 = 0x0200;
constexpr uint32_t INEX1 = 0x0100;

class real
{
public:
	explicit real(mpfr_prec_t bits = 200) { mpfr_init2(m_value, bits); }
	real(const real &) = delete;
	~real() { mpfr_clear(m_value); }

	// From the extended format
	real(const arena &state, unsigned at)
		: real()
	{
		const int exponent = int(state[at] >> 16 & 0x7fff);
		mpfr_set_ui_2exp(m_value, state[at + 1], 32, MPFR_RNDN);
		mpfr_add_ui(m_value, m_value, state[at + 2], MPFR_RNDN);
		mpfr_mul_2si(m_value, m_value, exponent - BIAS - 63, MPFR_RNDN);
		if (exponent == 0x7fff && (state[at + 1] << 1 | state[at + 2]))
			mpfr_set_nan(m_value);
		else if (exponent == 0x7fff)
			mpfr_set_inf(m_value, 1);
		mpfr_setsign(m_value, m_value, state[at] >> 31, MPFR_RNDN);
	}

	operator mpfr_ptr() { return m_value; }
	mpfr_ptr operator->() { return m_value; }

private:
	mpfr_t m_value;
};

mpfr_rnd_t rounding_of(const arena &state)
{
	return std::array{MPFR_RNDN, MPFR_RNDZ, MPFR_RNDD, MPFR_RNDU}[state[PEER_FPCR] >> 4 & 3];
}

using function = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

constexpr std::pair<unsigned, function> FUNCTIONS[] = {{0x02, mpfr_sinh}, {0x06, mpfr_log1p}, {0x08, mpfr_expm1},
	{0x09, mpfr_tanh}, {0x0a, mpfr_atan}, {0x0c, mpfr_asin}, {0x0d, mpfr_atanh}, {0x0e, mpfr_sin}, {0x0f, mpfr_tan},
	{0x10, mpfr_exp}, {0x11, mpfr_exp2}, {0x12, mpfr_exp10}, {0x14, mpfr_log}, {0x15, mpfr_log10}, {0x16, mpfr_log2},
	{0x19, mpfr_cosh}, {0x1c, mpfr_acos}, {0x1d, mpfr_cos}, {0x32, mpfr_sin}};

// Within half a unit in the last place, or a whole one if the rounding has a direction
bool is_accurate(const arena &start, const arena &result, function expected)
{
	const unsigned precision = std::min(start[PEER_FPCR] >> 6 & 3, 2U);
	const long bits = std::array{64, 24, 53}[precision];
	const long lowest = std::array{-16383, -126, -1022}[precision];
	const long highest = std::array{16383, 127, 1023}[precision];
	const uint32_t status = result[PEER_FPSR];
	real x(start, FP1);
	real got(result, FP0);
	real exact;

	const bool is_periodic = expected == mpfr_sin || expected == mpfr_cos || expected == mpfr_tan;
	if (is_periodic && mpfr_regular_p(x) && mpfr_get_exp(x) > 100)
		return mpfr_number_p(got);
	mpfr_clear_flags();
	const bool inexact = expected(exact, x, MPFR_RNDA);
	if (mpfr_nan_p(exact))
		return mpfr_nan_p(got) && bool(status & OPERR) == !mpfr_nan_p(x);
	if (mpfr_signbit(got) != mpfr_signbit(exact) || bool(status & DZ) != bool(mpfr_divby0_p()))
		return false;
	if (mpfr_overflow_p() || (mpfr_regular_p(exact) && mpfr_get_exp(exact) > highest + 1))
		return status & OVFL;
	if (!mpfr_regular_p(exact))
		return mpfr_equal_p(got, exact) && !(status & INEX2);

	const long unit = std::max(mpfr_get_exp(exact) - 1, lowest) + 1 - bits;
	mpfr_sub(got, got, exact, MPFR_RNDN);
	mpfr_mul_2si(got, got, -unit, MPFR_RNDN);
	const double bound = rounding_of(start) == MPFR_RNDN ? 0.501 : 1.001;
	const bool rounded_out_of_range = (status & OVFL) && mpfr_get_exp(exact) > highest;
	return (std::abs(mpfr_get_d(got, MPFR_RNDN)) <= bound || rounded_out_of_range) && (!inexact || (status & INEX2));
}

TEST_F(Peer, TheTranscendentalFunctionsAgreeWithMpfr)
{
	for (unsigned seed = 0; seed < rounds(); seed++)
	{
		dice random(seed);
		std::vector<peer_case> cases;
		cases.reserve(300 * std::size(FUNCTIONS));
		while (cases.size() < cases.capacity())
			cases.push_back(fpu_case(random, 0x0400 | FUNCTIONS[cases.size() % std::size(FUNCTIONS)].first));
		const std::vector<arena> results = run_ours(cases);
		for (size_t index = 0; index < cases.size(); index++)
		{
			ASSERT_TRUE(is_accurate(cases[index].start, results[index], FUNCTIONS[index % std::size(FUNCTIONS)].second))
				<< describe(cases[index], results[index], cases[index].start);
		}
	}
}

// As -1.2345678901234567e-0123
std::string text_of_packed(const arena &state)
{
	const uint32_t *const data = &state[PEER_DATA];
	std::array<char, 32> text{};
	std::snprintf(text.data(), text.size(), "%c%x.%08x%08xe%c%x%03x", "+-"[data[0] >> 31], data[0] & 15, data[1],
		data[2], "+-"[data[0] >> 30 & 1], data[0] >> 12 & 15, data[0] >> 16 & 0xfff);
	return text.data();
}

bool loads_correctly(const arena &start, const arena &result)
{
	real expected(64);
	const bool inexact = mpfr_strtofr(expected, text_of_packed(start).c_str(), nullptr, 10, rounding_of(start));
	return (start[PEER_DATA] & 0x7fff0000) == 0x7fff0000 ||
		(mpfr_equal_p(real(result, FP0), expected) && inexact == bool(result[PEER_FPSR] & INEX1));
}

bool stores_correctly(const arena &start, const arena &result, int k_factor)
{
	real x(start, FP0);
	if (!mpfr_regular_p(x))
		return true;
	std::array<char, 128> text{};
	mpfr_snprintf(text.data(), text.size(), "%.R*e", MPFR_RNDZ, mpfr_ptr(x));
	const int exponent = std::stoi(std::string(std::ranges::find(text, 'e') + 1));
	const int digits = std::min(17, k_factor > 0 ? k_factor : exponent + 1 - k_factor);
	if (digits > 0)
		mpfr_snprintf(text.data(), text.size(), "%.*R*e", digits - 1, rounding_of(start), mpfr_ptr(x));
	else
		mpfr_snprintf(text.data(), text.size(), "%.*R*f", -k_factor, rounding_of(start), mpfr_ptr(x));

	real expected;
	real got;
	const bool inexact = mpfr_strtofr(expected, text.data(), nullptr, 10, MPFR_RNDN) || !mpfr_equal_p(expected, x);
	mpfr_strtofr(got, text_of_packed(result).c_str(), nullptr, 10, MPFR_RNDN);
	return mpfr_equal_p(got, expected) && inexact == bool(result[PEER_FPSR] & INEX2);
}

TEST_F(Peer, PackedNumbersAgreeWithMpfr)
{
	constexpr unsigned LOAD = 0x4c00;
	constexpr unsigned STORE = 0x6c00;
	for (unsigned seed = 0; seed < rounds(); seed++)
	{
		dice random(seed);
		std::vector<peer_case> cases;
		for (unsigned count = 0; count < 2000; count++)
		{
			cases.push_back(fpu_case(random, count % 2 ? LOAD : STORE | ((random.below(44) - 24) & 0x7f)));
			cases.back().start[PEER_FPCR] &= 0x30;
		}
		const std::vector<arena> results = run_ours(cases);
		for (size_t index = 0; index < cases.size(); index++)
		{
			const peer_case &each = cases[index];
			ASSERT_TRUE(each.command == LOAD
					? loads_correctly(each.start, results[index])
					: stores_correctly(each.start, results[index], int8_t(each.command << 1) / 2))
				<< describe(each, results[index], each.start);
		}
	}
}

} // anonymous namespace
