// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Each function brings its argument near zero, and sums a Taylor series there.

#include "emu.h"
#include "m68881math.h"

#include <algorithm>


namespace m68881_math {

namespace {

const number HALF_PI(0, 0xc90fdaa22168c234, 0xc4c6628b80dc0000);
const number REST_OF_HALF_PI(-115, 0xe68948127044533e, 0x63a0105df5310000);
const number LN_2(-1, 0xb17217f7d1cf79ab, 0xc9e3b39803f20000);
const number LN_10(1, 0x935d8dddaaa8ac16, 0xea56d62b82d30000);

// Any exponential of more than this is far out of range.
const number HUGE_POWER = 0x10000;

number nearest_integer(const number &x)
{
	return x.rounded(0, softfloat_round_near_even);
}

// `next` gives the second term, the third, and so on. The last, which is too small to count, makes the sum inexact.
template <typename F> number series(const number &first, F &&next)
{
	number sum = first;
	for (number term = first; term.is_ordinary() && term.exponent() > first.exponent() - 112;)
	{
		term = next();
		sum = sum + term;
	}
	return sum;
}

// first * (1 + ratio / (n + 1) + ratio^2 / (n + 1)(n + 2) + ...), with `step` factors of the factorial to a term
number factorial_series(const number &first, const number &ratio, s64 n, int step)
{
	return series(first,
		[&, term = first]() mutable
		{
			n += step;
			return term = term * ratio / (step == 1 ? n : n * (n - 1));
		});
}

// x * (1 + ratio / 3 + ratio^2 / 5 + ...)
number odd_series(const number &x, const number &ratio)
{
	return series(x,
		[&, power = x, n = 1]() mutable
		{
			power = power * ratio;
			return power / (n += 2);
		});
}

number small_expm1(const number &x)
{
	return factorial_series(x, x, 1, 1);
}

number small_log1p(const number &x)
{
	const number ratio = x / (x + 2);
	return odd_series(ratio, ratio * ratio).scaled(1);
}

// base^x, given the logarithm of the base
number power(const number &x, const number &logarithm)
{
	if (x.is_infinite())
		return x.is_negative() ? 0 : x;
	const number limited = std::clamp(x, -HUGE_POWER, HUGE_POWER);
	const number twos = nearest_integer(limited * logarithm / LN_2);
	const number rest = logarithm == LN_2 ? (limited - twos.to_integer()) * LN_2 : limited * logarithm - twos * LN_2;
	return (small_expm1(rest) + 1).scaled(int(twos.to_integer()));
}

// sin(x + quarters * pi / 2)
number sine(const number &x, s64 quarters)
{
	if (x.is_infinite())
		return number::nan();

	// The chip's own result means nothing long before the number of quarter turns outgrows our significand.
	const number angle = x.exponent() < 100 ? x : remainder(x, HALF_PI.scaled(2));
	number rest = remainder(angle, HALF_PI);
	if (rest != angle)
	{
		const number turns = nearest_integer((angle - rest) / HALF_PI);
		rest = rest - turns * REST_OF_HALF_PI;
		quarters += remainder(turns, 4).to_integer();
	}
	const number ratio = -(rest * rest);
	const number result = quarters & 1 ? factorial_series(1, ratio, 0, 2) : factorial_series(rest, ratio, 1, 2);
	return quarters & 2 ? -result : result;
}

// log(x) / unit
number logarithm(const number &x, const number &unit)
{
	if (x.is_zero())
		return -number::infinity();
	if (x.is_negative() || !x.is_ordinary())
		return x.is_negative() ? number::nan() : x;
	const int twos = x.exponent() + BIT(x.mantissa(), 62);
	return LN_2 / unit * twos + small_log1p(x.scaled(-twos) - 1) / unit;
}

} // anonymous namespace


number pi()
{
	return HALF_PI.scaled(1);
}

// Exact up to 10^48
number power_of_ten(unsigned exponent)
{
	number result = 1;
	for (number square = 10; exponent; exponent /= 2, square = square * square)
	{
		if (exponent % 2)
			result = result * square;
	}
	return result;
}

number exp(const number &x)
{
	return power(x, 1);
}

number exp2(const number &x)
{
	return power(x, LN_2);
}

number exp10(const number &x)
{
	return power(x, LN_10);
}

number expm1(const number &x)
{
	return x.magnitude() < 1 ? small_expm1(x) : exp(x) - 1;
}

number sinh(const number &x)
{
	return x.magnitude() < 1 ? factorial_series(x, x * x, 1, 2) : (exp(x) - exp(-x)).scaled(-1);
}

number cosh(const number &x)
{
	return (exp(x) + exp(-x)).scaled(-1);
}

number tanh(const number &x)
{
	const number less = expm1(-x.magnitude().scaled(1));
	return (less / (less + 2)).with_sign(x.is_negative());
}

number log(const number &x)
{
	return logarithm(x, 1);
}

number log2(const number &x)
{
	return logarithm(x, LN_2);
}

number log10(const number &x)
{
	return logarithm(x, LN_10);
}

number log1p(const number &x)
{
	return x.magnitude().scaled(2) < 1 ? small_log1p(x) : log(x + 1);
}

number atanh(const number &x)
{
	const number size = x.magnitude();
	if (1 < size)
		return number::nan();
	return log1p(size.scaled(1) / (1 - size)).scaled(-1).with_sign(x.is_negative());
}

number sin(const number &x)
{
	return sine(x, 0);
}

number cos(const number &x)
{
	return sine(x, 1);
}

number tan(const number &x)
{
	return sin(x) / cos(x);
}

number asin(const number &x)
{
	return atan(x / sqrt((1 - x) * (1 + x)));
}

number acos(const number &x)
{
	return atan(sqrt((1 - x) / (1 + x))).scaled(1);
}

number atan(const number &x)
{
	const bool steep = 1 < x.magnitude();
	number slope = steep ? 1 / x : x;
	constexpr int HALVINGS = 2;
	for (int halving = 0; halving < HALVINGS; halving++)
		slope = slope / (1 + sqrt(1 + slope * slope));
	const number angle = odd_series(slope, -(slope * slope)).scaled(HALVINGS);
	return steep ? HALF_PI.with_sign(x.is_negative()) - angle : angle;
}

} // namespace m68881_math
