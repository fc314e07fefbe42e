// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The two caches of the second MC68851 model. mc68851_model.h says what it was written from.

#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace mc68851_model {

enum class root_name
{
	CPU,
	SUPERVISOR,
	DMA
};

struct translation
{
	uint32_t page;
	unsigned fc;
	unsigned alias;
	root_name root;
	uint32_t frame;
	bool shared, bus_error, write_protected, modified, gate, cache_inhibit, locked;
	bool recent = true;

	bool serves(unsigned task) const { return shared || alias == task; }
};

class translation_cache
{
public:
	template <typename Predicate> translation *find(Predicate wanted)
	{
		for (auto &slot : m_slots)
			if (slot && wanted(*slot))
				return &*slot;
		return nullptr;
	}

	template <typename Predicate> void flush(Predicate doomed)
	{
		for (auto &slot : m_slots)
			if (slot && doomed(*slot))
				slot.reset();
	}

	void flush_all() { m_slots = {}; }
	auto const &slots() const { return m_slots; }

	bool lock_warning() const
	{
		return std::ranges::count_if(m_slots, [](auto const &slot) { return slot && slot->locked; }) == 63;
	}

	bool is_full() const
	{
		return std::ranges::all_of(m_slots, [](auto const &slot) { return slot.has_value(); });
	}

	void add(translation entry)
	{
		entry.locked = entry.locked && !lock_warning();
		victim() = entry;
	}

private:
	std::optional<translation> &victim()
	{
		for (auto &slot : m_slots)
			if (!slot)
				return slot;
		for (;;)
		{
			for (auto &slot : m_slots)
				if (slot && !slot->locked && !slot->recent)
					return slot;
			for (auto &slot : m_slots)
				if (slot)
					slot->recent = false;
		}
	}

	std::array<std::optional<translation>, 64> m_slots;
};

class root_pointer_table
{
public:
	struct assignment
	{
		unsigned alias;
		bool is_new;
	};

	assignment assign(uint64_t root)
	{
		bool const is_new = !find(root, SIGNIFICANT);
		unsigned const alias = find(root, ADDRESS_AND_DIRECTION).value_or(spare());
		m_roots[alias] = root;
		std::erase(m_least_recent_first, alias);
		m_least_recent_first.push_back(alias);
		return {alias, is_new};
	}

	bool is_full() const { return m_roots[spare()].has_value(); }

	std::optional<unsigned> forget(uint64_t root)
	{
		auto const alias = find(root, SIGNIFICANT);
		if (alias)
			m_roots[*alias].reset();
		return alias;
	}

private:
	static constexpr uint64_t SIGNIFICANT = 0xffff0203'fffffff0, ADDRESS_AND_DIRECTION = 0x80000000'fffffff0;

	std::optional<unsigned> find(uint64_t root, uint64_t mask) const
	{
		for (unsigned alias = 0; alias < m_roots.size(); alias++)
			if (auto const &held = m_roots[alias]; held && !((*held ^ root) & mask))
				return alias;
		return std::nullopt;
	}

	unsigned spare() const
	{
		for (unsigned alias = 0; alias < m_roots.size(); alias++)
			if (!m_roots[alias])
				return alias;
		return m_least_recent_first.front();
	}

	std::array<std::optional<uint64_t>, 8> m_roots;
	std::vector<unsigned> m_least_recent_first;
};

}
