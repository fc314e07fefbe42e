// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// A second model of the MC68851, to compare with the one in src/chips. It was first written without sight of that one,
// from Motorola's technical summary and from the digest of manuals and other projects' models that
// docs/chips/mc68851.md describes. The chip's user's manual was not seen. Where those sources are silent it has since
// adopted the choices on that page, so agreement there shows only that the page is true of the code.

#pragma once

#include "mc68851_model_caches.h"
#include "mc68851_model_search.h"

namespace mc68851_model {

enum exception : unsigned
{
	NONE = 0,
	F_LINE = 11,
	CONFIGURATION_ERROR = 56,
	ILLEGAL_OPERATION = 57,
	ACCESS_LEVEL_VIOLATION = 58
};

// The first eight are in the order of PMOVE's register field.
enum register_name : unsigned
{
	TC,
	DRP,
	SRP,
	CRP,
	CAL,
	VAL,
	SCC,
	AC,
	PSR,
	PCSR,
	BAD0,
	BAC0 = BAD0 + 8,
	REGISTERS = BAC0 + 8
};

enum class ending
{
	TRANSLATED,
	BUS_ERROR,
	RETRY // the tables have been searched
};

struct answer
{
	ending end;
	uint32_t physical = 0;
	bool cache_inhibit = false;
	bool writable = false;
};

class pmmu
{
public:
	explicit pmmu(host &bus)
		: m_host(bus)
	{
	}

	void reset()
	{
		m_registers[TC] &= 0x7fffffff;
		m_registers[AC] &= 0xffcf;
		for (unsigned n = 0; n < 8; n++)
			m_registers[BAC0 + n] &= 0x7fff;
	}

	translation_cache const &cache() const { return m_cache; }

	uint64_t read(unsigned name) const
	{
		if (name == PCSR)
			return (m_alias_was_flushed ? 0x8000 : 0) | (m_cache.lock_warning() ? 0x4000 : 0) | m_alias;
		return m_registers[name];
	}

	exception write(unsigned name, uint64_t value)
	{
		value &= implemented_bits(name);
		if (name == TC)
			return write_translation_control({uint32_t(value)});
		if (name == CRP || name == SRP || name == DRP)
			return write_root(name, value);
		m_registers[name] = value;
		return NONE;
	}

	answer cycle(unsigned fc, uint32_t address, bool write, bool rmc)
	{
		if (fc == 7 || !tc().enabled())
			return {ending::TRANSLATED, address, fc == 7, true};
		if (fc < 4 && level_of(address) < level_of(uint32_t(m_registers[CAL] << 24)))
			return refuse("refused by CAL");
		translation *const entry = m_cache.find(matching(fc, address));
		bool const changes = write || rmc;
		bool const denied = entry && (entry->bus_error || (changes && entry->write_protected));
		if (denied || (entry && (entry->modified || !changes)))
		{
			entry->recent = true;
			return denied ? refuse(entry->bus_error ? "refused by B" : "refused by W") : pass(*entry, address);
		}
		if (rmc)
			return refuse(entry ? "RMC refused for M" : "RMC refused for a miss");
		m_host.reached(entry ? "search to set M" : "search on a miss");
		pload(fc, address, write);
		return {ending::RETRY};
	}

	exception pload(unsigned fc, uint32_t address, bool write)
	{
		if (!tc().enabled())
			return ILLEGAL_OPERATION;
		m_cache.flush(matching(fc, address));
		if (m_cache.is_full())
			m_host.reached("entry replaced");
		m_cache.add(look_up(fc, address, write));
		return NONE;
	}

	exception ptest(unsigned fc, uint32_t address, bool write, unsigned level, uint32_t &last_descriptor)
	{
		if (!tc().enabled())
			return ILLEGAL_OPERATION;
		if (!level)
		{
			m_registers[PSR] = cache_status(m_cache.find(matching(fc, address)));
			return NONE;
		}
		search_result const found = search(fc, address, write, false, level);
		m_registers[PSR] = found.bus_error << 15 | found.beyond_limit << 14 | found.supervisor_only << 13 |
			(found.unreadable || (write && found.unwritable)) << 12 | found.denies_writes() << 11 |
			found.failed() << 10 | found.modified << 9 | found.gate << 8 | found.shared << 7 | found.fetched;
		last_descriptor = found.last_descriptor;
		return NONE;
	}

	void pflusha() { m_cache.flush_all(); }

	void pflush(unsigned fc, unsigned mask, std::optional<uint32_t> address, bool shared_too)
	{
		m_cache.flush(
			[&](translation const &entry)
			{
				return (entry.shared ? shared_too : entry.alias == m_alias) && !((entry.fc ^ fc) & mask) &&
					(!address || page_of(entry.page) == page_of(*address));
			});
	}

	void pflushr(uint64_t root)
	{
		if (auto const alias = m_roots.forget(root))
			flush_alias(*alias);
	}

	// The level to compare with is in the top bits of the reference.
	exception pvalid(uint32_t address, uint32_t reference) const
	{
		return !flag(m_registers[AC], 7) || level_of(address) < level_of(reference) ? ACCESS_LEVEL_VIOLATION : NONE;
	}

	bool condition(unsigned code) const
	{
		constexpr std::array<unsigned, 8> STATUS_BIT = {15, 14, 13, 12, 11, 10, 8, 7};
		return flag(m_registers[PSR], STATUS_BIT[code / 2]) != flag(code, 0);
	}

	// The replacement opcode, or empty for a bus error.
	std::optional<uint16_t> acknowledge_breakpoint(unsigned number)
	{
		uint64_t &control = m_registers[BAC0 + number];
		if (!flag(control, 15) || !field(control, 7, 0))
			return std::nullopt;
		control--;
		return uint16_t(m_registers[BAD0 + number]);
	}

private:
	struct match
	{
		pmmu const &chip;
		unsigned fc;
		uint32_t address;

		bool operator()(translation const &entry) const
		{
			return entry.fc == fc && entry.serves(chip.m_alias) && entry.page == chip.page_of(address);
		}
	};

	static uint64_t implemented_bits(unsigned name)
	{
		constexpr uint64_t ROOT = 0xffff0203'ffffffff;
		constexpr std::array<uint64_t, BAD0> MASK = {0x83ffffff, ROOT, ROOT, ROOT, 0xe0, 0xe0, 0xff, 0xb3, 0xff87, 0};
		if (name < BAD0)
			return MASK[name];
		return name < BAC0 ? 0xffff : 0x80ff;
	}

	static unsigned cache_status(translation const *entry)
	{
		if (!entry)
			return 1 << 10;
		return entry->bus_error << 15 | entry->write_protected << 11 | entry->bus_error << 10 | entry->modified << 9 |
			entry->gate << 8 | entry->shared << 7;
	}

	translation_control tc() const { return {uint32_t(m_registers[TC])}; }
	unsigned level_bits() const { return field(m_registers[AC], 5, 4); }
	unsigned level_of(uint32_t address) const { return uint64_t(address) >> (32 - level_bits()); }
	uint32_t page_of(uint32_t address) const { return address & ~tc().offset_mask(); }
	match matching(unsigned fc, uint32_t address) const { return {*this, fc, address}; }

	answer refuse(std::string_view reason)
	{
		m_host.reached(reason);
		return {ending::BUS_ERROR};
	}

	answer pass(translation const &entry, uint32_t address)
	{
		if (entry.alias != m_alias)
			m_host.reached("another task's entry");
		return {ending::TRANSLATED, page_of(entry.frame) | (address & tc().offset_mask()), entry.cache_inhibit,
			entry.modified && !entry.write_protected};
	}

	root_name root_for(unsigned fc) const
	{
		if (flag(fc, 3))
			return root_name::DMA;
		return flag(fc, 2) && tc().supervisor_root() ? root_name::SUPERVISOR : root_name::CPU;
	}

	search_result search(unsigned fc, uint32_t address, bool write, bool marks, unsigned most_descriptors)
	{
		uint64_t const root = m_registers[CRP - unsigned(root_for(fc))];
		unsigned const binding_bits = flag(fc, 2) ? 0 : level_bits();
		return table_search(m_host, {tc(), root, fc, address, binding_bits, write, marks, most_descriptors}).run();
	}

	translation look_up(unsigned fc, uint32_t address, bool write)
	{
		search_result const found = search(fc, address, write, true, 7);
		return {.page = page_of(address),
			.fc = fc,
			.alias = m_alias,
			.root = root_for(fc),
			.frame = found.frame,
			.shared = found.shared,
			.bus_error = found.denies_all(),
			.write_protected = found.denies_writes(),
			.modified = found.modified,
			.gate = found.gate,
			.cache_inhibit = found.cache_inhibit,
			.locked = found.lock};
	}

	exception write_translation_control(translation_control next)
	{
		unsigned total = next.page_bits() + next.initial_shift();
		for (unsigned level = 0; level < 4; level++)
			total += next.index_bits(level);
		bool const refused = next.enabled() && !tc().enabled() && (next.page_bits() < 8 || total != 32);
		if (refused)
			next.bits &= 0x7fffffff;
		if (!next.enabled() || (tc().enabled() && next.bits != tc().bits))
			m_cache.flush_all();
		m_registers[TC] = next.bits;
		return refused ? CONFIGURATION_ERROR : NONE;
	}

	exception write_root(unsigned name, uint64_t value)
	{
		if (field(value, 33, 32) == INVALID)
			return CONFIGURATION_ERROR;
		m_registers[name] = value;
		if (name != CRP)
		{
			root_name const root = name == SRP ? root_name::SUPERVISOR : root_name::DMA;
			m_cache.flush([root](translation const &entry) { return entry.root == root; });
			return NONE;
		}
		bool const was_full = m_roots.is_full();
		auto const [alias, is_new] = m_roots.assign(value);
		if (is_new && was_full)
			m_host.reached("root replaced");
		m_alias = alias;
		m_alias_was_flushed = is_new;
		if (is_new)
			flush_alias(alias);
		return NONE;
	}

	void flush_alias(unsigned alias)
	{
		m_cache.flush([alias](translation const &entry) { return entry.alias == alias && !entry.shared; });
	}

	host &m_host;
	std::array<uint64_t, REGISTERS> m_registers{};
	translation_cache m_cache;
	root_pointer_table m_roots;
	unsigned m_alias = 0;
	bool m_alias_was_flushed = false;
};

}
