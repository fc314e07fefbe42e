// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68881's transcendental functions, good to about 96 bits. Outside its domain a function gives a NaN.

#ifndef MAME_CPU_M68000_M68881MATH_H
#define MAME_CPU_M68000_M68881MATH_H

#pragma once

#include "m68881number.h"


namespace m68881_math {

using number = m68881_number;

number pi();
number power_of_ten(unsigned exponent);

number exp(const number &x);
number exp2(const number &x);
number exp10(const number &x);
number expm1(const number &x);
number sinh(const number &x);
number cosh(const number &x);
number tanh(const number &x);

number log(const number &x);
number log2(const number &x);
number log10(const number &x);
number log1p(const number &x);
number atanh(const number &x);

number sin(const number &x);
number cos(const number &x);
number tan(const number &x);
number asin(const number &x);
number acos(const number &x);
number atan(const number &x);

} // namespace m68881_math

#endif // MAME_CPU_M68000_M68881MATH_H
