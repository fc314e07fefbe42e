// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_SUPPORT_FILLED_H
#define TESTS_SUPPORT_FILLED_H

#include <sstream>
#include <string>
#include <vector>

// As std::format with {} and {0} to {9}, which GCC 12 lacks
template <typename... Values> std::string filled(std::string text, const Values &...values)
{
	const std::vector<std::string> words = {(std::ostringstream() << values).str()...};
	size_t next = 0;
	for (size_t at = text.find('{'); at != std::string::npos; at = text.find('{', at))
	{
		const bool numbered = text.at(at + 1) != '}';
		const std::string &word = words.at(numbered ? text[at + 1] - '0' : next++);
		text.replace(at, numbered ? 3 : 2, word);
		at += word.size();
	}
	return text;
}

#endif // TESTS_SUPPORT_FILLED_H
