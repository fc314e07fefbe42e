// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Reads as much of JSON as the vectors use. The values point into the text.

#ifndef TESTS_TOOLS_JSON_READER_H
#define TESTS_TOOLS_JSON_READER_H

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

struct json
{
	std::string_view key;
	std::string_view text; // of a string, a number or a word
	std::vector<json> items;

	const json *find(std::string_view name) const
	{
		for (const json &item : items)
		{
			if (item.key == name)
				return &item;
		}
		return nullptr;
	}

	const json &operator[](std::string_view name) const
	{
		if (const json *const item = find(name))
			return *item;
		throw std::runtime_error("no " + std::string(name));
	}

	bool lists(std::string_view name) const
	{
		bool found = false;
		for (const json &item : items)
			found = found || item.text == name;
		return found;
	}

	bool flag() const { return text == "true"; }
	uint64_t number() const { return std::stoull(std::string(text)); }
	uint64_t hex() const { return std::stoull(std::string(text), nullptr, 16); }
};

inline std::string_view read_json_word(const char *&next)
{
	const bool quoted = *next == '"';
	const std::string_view word(next + quoted, std::strcspn(next + quoted, quoted ? "\"" : ",]}"));
	next += word.size() + quoted;
	if (!*next || (word.empty() && !quoted))
		throw std::runtime_error("malformed JSON");
	next += quoted;
	return word;
}

// NOLINTNEXTLINE(misc-no-recursion): values nest
inline void read_json(const char *&next, json &value)
{
	next += *next == '\n';
	if (*next != '{' && *next != '[')
	{
		value.text = read_json_word(next);
		if (*next == ':')
		{
			value.key = value.text;
			read_json(++next, value);
		}
		return;
	}
	for (next++; *next != '}' && *next != ']'; next += *next == ',')
		read_json(next, value.items.emplace_back());
	next++;
}

#endif // TESTS_TOOLS_JSON_READER_H
