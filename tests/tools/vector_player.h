// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A player replays cases by what docs/drivers/vectors.md says. It shares no code with their writer.

#ifndef TESTS_TOOLS_VECTOR_PLAYER_H
#define TESTS_TOOLS_VECTOR_PLAYER_H

#include "json_reader.h"

#include <map>

using names = std::map<std::string_view, uint32_t>;

inline uint32_t bits(const json &list, const names &known)
{
	uint32_t all = 0;
	for (const json &item : list.items)
		all |= known.at(item.text);
	return all;
}

// Each call throws at the first difference.
class player
{
public:
	virtual ~player() = default;

	virtual void step(const json &step) = 0;

	// A new player is at power-on, with no memory.
	virtual void load_memory(const json &) {}

	void load(const json &state)
	{
		m_loading = true;
		load_memory(state);
		visit(state);
	}

	void compare(const json &state)
	{
		m_loading = false;
		visit(state);
	}

protected:
	// Calls `field` for each part of the state.
	virtual void visit(const json &state) = 0;

	template <typename T> void field(std::string_view name, T &ours, uint64_t theirs) const
	{
		if (m_loading)
			ours = T(theirs);
		expect(name, ours == theirs);
	}

	template <typename T> void count(const json &value, T &ours) const { field(value.key, ours, value.number()); }
	void flag(const json &value, bool &ours) const { field(value.key, ours, value.flag()); }

	static void expect(std::string_view name, bool agrees)
	{
		if (!agrees)
			throw std::runtime_error(std::string(name) + " differs");
	}

private:
	bool m_loading = false;
};

#endif // TESTS_TOOLS_VECTOR_PLAYER_H
