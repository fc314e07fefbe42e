// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Counts the situations that random input reaches, so that a test can insist on them.

#ifndef TESTS_SUPPORT_TALLY_H
#define TESTS_SUPPORT_TALLY_H

#include <gtest/gtest.h>

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

class tally
{
public:
	void count(std::string_view situation, bool reached)
	{
		if (reached)
			m_counts[std::string(situation)]++;
	}

	unsigned of(const std::string &situation) const
	{
		return m_counts.contains(situation) ? m_counts.at(situation) : 0;
	}

	void expect_at_least(unsigned times, std::initializer_list<const char *> situations) const
	{
		for (const char *situation : situations)
			EXPECT_GE(of(situation), times) << situation;
	}

private:
	std::map<std::string, unsigned> m_counts;
};

#endif // TESTS_SUPPORT_TALLY_H
