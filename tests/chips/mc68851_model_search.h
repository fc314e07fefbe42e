// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The table search of the second MC68851 model. mc68851_model.h says what it was written from.

#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace mc68851_model {

constexpr uint32_t field(uint64_t value, unsigned high, unsigned low)
{
	return uint32_t((value >> low) & ((uint64_t(2) << (high - low)) - 1));
}

constexpr bool flag(uint64_t value, unsigned position)
{
	return (value >> position) & 1;
}

// Physical memory. An empty or false result is a bus error.
class memory
{
public:
	virtual ~memory() = default;
	virtual std::optional<uint32_t> read_long(uint32_t address) = 0;
	virtual std::optional<uint8_t> read_byte_locked(uint32_t address) = 0;
	virtual bool write_byte(uint32_t address, uint8_t data, bool locked) = 0;
};

struct translation_control
{
	uint32_t bits = 0;

	bool enabled() const { return flag(bits, 31); }
	bool supervisor_root() const { return flag(bits, 25); }
	bool function_code_lookup() const { return flag(bits, 24); }
	unsigned page_bits() const { return field(bits, 23, 20); }
	unsigned initial_shift() const { return field(bits, 19, 16); }
	unsigned index_bits(unsigned level) const { return field(bits, 15 - 4 * level, 12 - 4 * level); }
	uint32_t offset_mask() const { return (uint32_t(1) << page_bits()) - 1; }
};

enum descriptor_type : unsigned
{
	INVALID,
	PAGE,
	SHORT,
	LONG
};

// A root pointer is laid out as a long descriptor. A short one has its only word in both halves.
struct descriptor
{
	uint32_t status;
	uint32_t address;
	bool is_long;

	unsigned type() const { return status & 3; }

	bool admits(uint32_t index) const
	{
		uint32_t const limit = field(status, 30, 16);
		return !is_long || (flag(status, 31) ? index >= limit : index <= limit);
	}
};

struct search_request
{
	translation_control tc;
	uint64_t root;
	unsigned fc;
	uint32_t address;
	unsigned level_bits; // how many top address bits hold an access level that binds this cycle
	bool write;
	bool marks; // whether U and M are updated
	unsigned most_descriptors;
};

struct search_result
{
	bool bus_error = false, beyond_limit = false, invalid = false;
	bool supervisor_only = false, unreadable = false, unwritable = false, write_protected = false;
	bool shared = false, gate = false, cache_inhibit = false, lock = false, modified = false;
	unsigned fetched = 0;
	uint32_t last_descriptor = 0;
	uint32_t frame = 0;

	bool failed() const { return bus_error || beyond_limit || invalid; }
	bool denies_all() const { return failed() || supervisor_only || unreadable; }
	bool denies_writes() const { return write_protected || unwritable; }
};

class table_search
{
public:
	table_search(memory &tables, search_request const &request)
		: m_memory(tables)
		, m_request(request)
	{
	}

	search_result run()
	{
		descriptor const root{uint32_t(m_request.root >> 32), uint32_t(m_request.root), true};
		m_result.shared = flag(root.status, 9);
		std::vector<step> const steps = plan();
		if (root.type() == INVALID)
			m_result.invalid = true;
		else if (root.type() == PAGE)
			map_without_tables(root, steps[steps[0].by_function_code ? 1 : 0]);
		else
			descend(root, steps);
		return m_result;
	}

private:
	static constexpr uint8_t USED = 0x08, MODIFIED = 0x10;

	struct step
	{
		uint32_t index;
		uint32_t remaining; // the address bits that no earlier step has skipped or used
		bool by_function_code;
	};

	std::vector<step> plan() const
	{
		std::vector<step> steps;
		translation_control const tc = m_request.tc;
		unsigned used = tc.initial_shift();
		if (tc.function_code_lookup() || flag(m_request.fc, 3))
			steps.push_back({m_request.fc & 7, 0, true});
		for (unsigned level = 0; level < 4; level++)
		{
			unsigned const width = tc.index_bits(level);
			if (width || !level)
			{
				uint32_t const remaining = m_request.address & uint32_t(uint64_t(0xffffffff) >> used);
				steps.push_back({uint32_t((uint64_t(remaining) << used << width) >> 32), remaining, false});
			}
			if (!width)
				break;
			used += width;
		}
		return steps;
	}

	bool within_limit(descriptor const &parent, step const &next)
	{
		m_result.beyond_limit = !next.by_function_code && !parent.admits(next.index);
		return !m_result.beyond_limit;
	}

	void map(uint32_t base, uint32_t remaining)
	{
		uint32_t const page_mask = ~m_request.tc.offset_mask();
		m_result.frame = (base & page_mask) + (remaining & page_mask);
	}

	void map_without_tables(descriptor const &root, step const &first)
	{
		if (!within_limit(root, first))
			return;
		map(root.address & ~0xfU, first.remaining);
		m_result.modified = true; // there is no descriptor to mark, and a write must get through
	}

	void descend(descriptor parent, std::vector<step> const &steps)
	{
		for (size_t n = 0; n < steps.size(); n++)
		{
			if (out_of_levels() || !within_limit(parent, steps[n]))
				return;
			bool const is_long = parent.type() == LONG;
			auto const child = fetch((parent.address & ~0xfU) + steps[n].index * (is_long ? 8 : 4), is_long);
			if (!child)
				return;
			bool const last = n + 1 == steps.size();
			if (child->type() == INVALID)
				m_result.invalid = true;
			else if (child->type() == PAGE)
				take_page(*child, last ? nullptr : &steps[n + 1]);
			else if (last)
				follow_indirect(*child);
			else if (take_table(*child))
			{
				parent = *child;
				continue;
			}
			return;
		}
	}

	bool out_of_levels() const { return m_result.fetched == m_request.most_descriptors; }

	std::optional<descriptor> fetch(uint32_t address, bool is_long)
	{
		auto const first = m_memory.read_long(address);
		auto const second = first && is_long ? m_memory.read_long(address + 4) : first;
		if (!first || !second)
		{
			m_result.bus_error = true;
			return std::nullopt;
		}
		m_result.fetched++;
		m_result.last_descriptor = address;
		return descriptor{*first, *second, is_long};
	}

	void follow_indirect(descriptor const &indirect)
	{
		if (out_of_levels())
			return;
		auto const target = fetch(indirect.address & ~3U, indirect.type() == LONG);
		if (target && target->type() == PAGE)
			take_page(*target, nullptr);
		else if (target)
			m_result.invalid = true;
	}

	bool less_privileged_than(unsigned level) const
	{
		unsigned const bits = m_request.level_bits;
		return bits && (m_request.address >> (32 - bits)) > (level >> (3 - bits));
	}

	void accrue(descriptor const &found)
	{
		m_result.write_protected |= flag(found.status, 2);
		if (!found.is_long)
			return;
		m_result.supervisor_only |= flag(found.status, 8) && !flag(m_request.fc, 2);
		m_result.shared |= flag(found.status, 9);
		m_result.unwritable |= less_privileged_than(field(found.status, 12, 10));
		m_result.unreadable |= less_privileged_than(field(found.status, 15, 13));
	}

	bool marks() const { return m_request.marks && !m_result.supervisor_only; }

	void store_status(uint8_t status, bool locked)
	{
		m_result.bus_error = !m_memory.write_byte(m_result.last_descriptor + 3, status, locked);
	}

	bool take_table(descriptor const &table)
	{
		accrue(table);
		if (marks() && !(table.status & USED))
			store_status(uint8_t(table.status) | USED, false);
		return !m_result.bus_error;
	}

	// With an index still to come, the page ends the search early and stands for a run of pages.
	void take_page(descriptor const &page, step const *next)
	{
		accrue(page);
		m_result.gate = flag(page.status, 7);
		m_result.cache_inhibit = flag(page.status, 6);
		m_result.lock = flag(page.status, 5);
		m_result.modified = page.status & MODIFIED;
		if (next && !within_limit(page, *next))
			return;
		map(page.address & ~0xffU, next ? next->remaining : 0);
		if (marks())
			mark_page(uint8_t(page.status));
	}

	void mark_page(uint8_t status)
	{
		if (m_request.write && !m_result.denies_all() && !m_result.denies_writes() && !m_result.modified)
		{
			store_status(status | USED | MODIFIED, false);
			m_result.modified = true;
		}
		else if (!(status & USED))
		{
			if (auto const fresh = m_memory.read_byte_locked(m_result.last_descriptor + 3))
				store_status(*fresh | USED, true);
			else
				m_result.bus_error = true;
		}
	}

	memory &m_memory;
	search_request const m_request;
	search_result m_result;
};

}
