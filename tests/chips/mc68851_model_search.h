// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The table search of the second MC68851 model. mc68851_model.h says what it was written from.

#pragma once

#include "mc68851_model_formats.h"

#include <optional>
#include <string_view>
#include <vector>

namespace mc68851_model {

// The physical bus. An empty or false result is a bus error.
class host
{
public:
	virtual ~host() = default;
	virtual void begin_search() = 0;
	virtual std::optional<uint32_t> read_long(uint32_t address) = 0;
	virtual bool write_byte(uint32_t address, uint8_t data) = 0;

	// So that a test can tell what its stimulus reaches
	virtual void reached(std::string_view event) = 0;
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
	table_search(host &bus, search_request const &request)
		: m_host(bus)
		, m_request(request)
	{
	}

	search_result run()
	{
		descriptor const root{uint32_t(m_request.root >> 32), uint32_t(m_request.root), true};
		m_result.shared = flag(root.status, 9);
		m_host.begin_search();
		if (root.type() == INVALID)
			m_result.invalid = true;
		else if (root.type() == PAGE)
			map_without_tables(root);
		else
			descend(root, plan());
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

	step by_address(unsigned used, unsigned width) const
	{
		uint32_t const remaining = m_request.address & uint32_t(uint64_t(0xffffffff) >> used);
		return {uint32_t((uint64_t(remaining) << used << width) >> 32), remaining, false};
	}

	std::vector<step> plan() const
	{
		std::vector<step> steps;
		translation_control const tc = m_request.tc;
		unsigned used = tc.initial_shift();
		if (tc.function_code_lookup() || flag(m_request.fc, 3))
			steps.push_back({m_request.fc & 7, 0, true});
		for (unsigned level = 0; level < 4 && tc.index_bits(level); level++)
		{
			steps.push_back(by_address(used, tc.index_bits(level)));
			used += tc.index_bits(level);
		}
		if (steps.empty())
			steps.push_back(by_address(used, 0));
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

	void map_without_tables(descriptor const &root)
	{
		step const first = by_address(m_request.tc.initial_shift(), m_request.tc.index_bits(0));
		if (!within_limit(root, first))
			return;
		m_host.reached("root as page");
		map(root.address, first.remaining);
		m_result.modified = true; // no descriptor has M, yet a write must get through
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
			if (child->type() < SHORT || last || !take_table(*child))
				return;
			parent = *child;
		}
	}

	bool out_of_levels() const { return m_result.fetched == m_request.most_descriptors; }

	std::optional<descriptor> fetch(uint32_t address, bool is_long)
	{
		m_result.fetched++;
		auto const first = m_host.read_long(address);
		auto const second = first && is_long ? m_host.read_long(address + 4) : first;
		if (!first || !second)
		{
			m_result.bus_error = true;
			return std::nullopt;
		}
		m_result.last_descriptor = address;
		return descriptor{*first, *second, is_long};
	}

	void follow_indirect(descriptor const &indirect)
	{
		if (out_of_levels())
			return;
		auto const target = fetch(indirect.address & ~3U, indirect.type() == LONG);
		if (!target)
			return;
		m_result.invalid = target->type() != PAGE;
		m_host.reached(m_result.invalid ? "indirect to no page" : "indirect");
		if (!m_result.invalid)
			take_page(*target, nullptr);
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

	bool store_status(uint8_t status)
	{
		m_result.bus_error = !m_host.write_byte(m_result.last_descriptor + 3, status);
		return !m_result.bus_error;
	}

	bool take_table(descriptor const &table)
	{
		accrue(table);
		return !marks() || (table.status & USED) || store_status(table.status | USED);
	}

	// With an index still to come, the page ends the search early and stands for a run of pages.
	void take_page(descriptor const &page, step const *next)
	{
		accrue(page);
		if (next && !within_limit(page, *next))
			return;
		uint8_t status = page.status;
		if (marks() && !mark_page(status))
			return;
		m_host.reached(page.is_long ? "long page" : "short page");
		if (next)
			m_host.reached("early termination");
		map(page.address, next ? next->remaining : 0);
		m_result.gate = flag(status, 7);
		m_result.cache_inhibit = flag(status, 6);
		m_result.lock = flag(status, 5);
		m_result.modified = status & MODIFIED;
	}

	bool mark_page(uint8_t &status)
	{
		if (m_request.write && !m_result.denies_all() && !m_result.denies_writes() && !(status & MODIFIED))
		{
			m_host.reached("M set");
			status |= USED | MODIFIED;
			return store_status(status);
		}
		if (status & USED)
			return true;
		m_host.reached("U set by read-modify-write");
		auto const fresh = m_host.read_long(m_result.last_descriptor);
		m_result.bus_error = !fresh;
		return fresh && store_status(*fresh | USED);
	}

	host &m_host;
	search_request const m_request;
	search_result m_result;
};

}
