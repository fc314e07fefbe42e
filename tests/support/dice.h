// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Seeded random numbers that are the same with every standard library, as its distributions are not.

#ifndef TESTS_SUPPORT_DICE_H
#define TESTS_SUPPORT_DICE_H

#include <random>

class dice
{
public:
	explicit dice(unsigned seed)
		: m_engine(seed)
	{
	}

	unsigned below(size_t limit) { return unsigned(m_engine() % limit); }
	bool one_in(unsigned odds) { return below(odds) == 0; }

private:
	std::mt19937 m_engine;
};

#endif // TESTS_SUPPORT_DICE_H
