// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Our MC68851 and the second model behind one interface, each with its own copy of the same random memory.

#pragma once

#include "mc68851_model_commands.h"
#include "mc68851_model_stimulus.h"

#include "chips/mc68851_cpu_space.h"
#include "chips/mc68851_instruction.h"

#include <map>
#include <ostream>
#include <string_view>
#include <utility>

namespace mc68851_pair {

namespace model = mc68851_model;

struct fact
{
	std::string_view name;
	uint64_t value;

	bool operator==(const fact &) const = default;
	friend void PrintTo(const fact &it, std::ostream *out)
	{
		*out << it.name << ' ' << std::hex << it.value << std::dec;
	}
};

// All that one side did in a step, in order
using record = std::vector<fact>;

struct cell
{
	uint32_t value;
	bool unreadable, unwritable;

	bool operator==(const cell &) const = default;
};

// Memory is made up when either side first looks at it.
class original_memory
{
public:
	explicit original_memory(mc68851_stimulus &random)
		: m_random(random)
	{
	}

	cell at(uint32_t address)
	{
		if (!m_cells.contains(address))
		{
			const uint64_t both = m_random.descriptors_at(address);
			m_cells[address & ~4U] = {uint32_t(both >> 32), broken(), broken()};
			m_cells[address | 4U] = {uint32_t(both), broken(), broken()};
		}
		return m_cells[address];
	}

private:
	bool broken() { return m_random.trouble() && m_random.one_in(2); }

	mc68851_stimulus &m_random;
	std::map<uint32_t, cell> m_cells;
};

class side : public model::host
{
public:
	explicit side(original_memory &original)
		: m_original(original)
	{
	}

	cell &at(uint32_t address) { return cells.try_emplace(address & ~3U, m_original.at(address & ~3U)).first->second; }
	void note(std::string_view name, uint64_t value) { facts.push_back({name, value}); }

	void reached(std::string_view event) override { events.push_back(event); }

	// The clocks are the estimates in docs/chips/mc68851.md.
	void begin_search() override { m_clocks += 7; }

	std::optional<uint32_t> read_long(uint32_t address) override
	{
		m_clocks += 3;
		last_read = address;
		const cell &found = at(address);
		note(found.unreadable ? "failed read" : "read", uint64_t(address) << 32 | found.value);
		return found.unreadable ? std::nullopt : std::optional(found.value);
	}

	bool write_byte(uint32_t address, uint8_t data) override
	{
		m_clocks += 3;
		cell &found = at(address);
		note(found.unwritable ? "failed write" : "write", uint64_t(address) << 32 | data);
		if (!found.unwritable)
			found.value = (found.value & ~0xffU) | data;
		return !found.unwritable;
	}

	record facts;
	std::vector<std::string_view> events;
	uint32_t last_read = 0;
	std::map<uint32_t, cell> cells;

protected:
	unsigned take_clocks() { return std::exchange(m_clocks, 0); }

	void note_cycle(const mc68851_translation &result)
	{
		note(result.denied ? "denied" : "physical", result.denied ? 0 : result.physical);
		note("CLI", !result.denied && result.cli);
		note("writable", !result.denied && result.writable);
		note("clocks", result.clocks);
	}

	void note_entry(uint64_t number, uint32_t tag, bool locked, bool recent)
	{
		note("entry", (number << 8 | locked << 4 | recent) << 32 | tag);
	}

	void note_instruction(unsigned vector, const model::operands &cpu, unsigned clocks)
	{
		note("vector", vector);
		note("clocks", clocks);
		note("data", cpu.data);
		for (const uint32_t each : cpu.a)
			note("An", each);
	}

private:
	original_memory &m_original;
	unsigned m_clocks = 0;
};

class ours : public side
{
public:
	explicit ours(original_memory &original)
		: side(original)
	{
		mc68851_host bus{};
		bus.context = this;
		bus.read = [](void *self, uint32_t address, uint32_t *value)
		{
			const auto found = static_cast<ours *>(self)->read_long(address);
			*value = found.value_or(0);
			return found.has_value();
		};
		bus.write_byte = [](void *self, uint32_t address, uint8_t value)
		{ return static_cast<ours *>(self)->write_byte(address, value); };
		mc68851_init(&m_chip, bus);
	}

	void reset() { mc68851_reset(&m_chip); }

	void cycle(unsigned fc, uint32_t address, mc68851_access access)
	{
		note_cycle(mc68851_translate(&m_chip, address, fc, access));
	}

	void execute(uint16_t command, model::operands cpu)
	{
		// Those with an operand take it from (A0).
		const bool has_operand = command != 0x2400 && (command & 0xf800) != 0x3000;
		const mc68851_instruction decoded = mc68851_decode(has_operand ? 020 : 0, command);
		const std::array<unsigned, 5> fc = {0, cpu.sfc, cpu.dfc, cpu.d[decoded.fc & 7] & 15, decoded.fc};
		mc68851_operands operands{cpu.data, cpu.address, cpu.a[decoded.an], uint8_t(fc[decoded.fc_source]), 0};
		const unsigned vector = mc68851_execute(&m_chip, &decoded, &operands);
		cpu.data = operands.data;
		if (decoded.uses_an)
			cpu.a[decoded.an] = operands.an;
		note_instruction(vector, cpu, operands.clocks);
	}

	void breakpoint(unsigned number)
	{
		const mc68851_answer answer = mc68851_cpu_read(&m_chip, MC68851_BREAKPOINT + 4 * number);
		note(answer.bus_error ? "illegal" : "opcode", answer.bus_error ? 0 : answer.data);
	}

	uint64_t read(unsigned number) const { return mc68851_read_register(&m_chip, mc68851_register(number)); }
	bool condition(unsigned code) const { return mc68851_condition(&m_chip, code); }

	void note_cache()
	{
		for (unsigned entry = 0; entry < MC68851_ATC_ENTRIES; entry++)
			if (model::flag(m_chip.valid, entry))
				note_entry(
					entry, m_chip.tags[entry], model::flag(m_chip.locked, entry), model::flag(m_chip.history, entry));
	}

private:
	mc68851 m_chip{};
};

class second : public side
{
public:
	using side::side;

	void reset() { m_chip.reset(); }

	void cycle(unsigned fc, uint32_t address, mc68851_access access)
	{
		const auto attempt = [&] { return m_chip.cycle(fc, address, access == MC68851_WRITE, access == MC68851_RMC); };
		model::answer answer = attempt();
		if (answer.end == model::ending::RETRY)
			answer = attempt();
		if (answer.end == model::ending::RETRY)
			note("endless retries", 0);
		const bool translates = model::flag(read(model::TC), 31) && fc != 7;
		note_cycle({.physical = answer.physical,
			.clocks = uint8_t(translates + take_clocks()),
			.denied = answer.end == model::ending::BUS_ERROR,
			.writable = answer.writable,
			.cli = answer.cache_inhibit});
	}

	void execute(uint16_t command, model::operands cpu)
	{
		const unsigned vector = model::execute(m_chip, command, cpu);
		note_instruction(vector, cpu, take_clocks());
	}

	void breakpoint(unsigned number)
	{
		const auto opcode = m_chip.acknowledge_breakpoint(number);
		note(opcode ? "opcode" : "illegal", opcode.value_or(0));
	}

	uint64_t read(unsigned number) const { return m_chip.read(number); }
	bool condition(unsigned code) const { return m_chip.condition(code); }

	void note_cache()
	{
		for (unsigned entry = 0; entry < MC68851_ATC_ENTRIES; entry++)
			if (const auto &slot = m_chip.cache().slots()[entry])
				note_entry(entry, slot->page | slot->fc, slot->locked, slot->recent);
	}

private:
	model::pmmu m_chip{*this};
};

}
