// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Gives our MC68851 and the second model the same random steps, and fails the test at the first difference.

#pragma once

#include "mc68851_model_pair.h"

#include <gtest/gtest.h>

namespace mc68851_pair {

constexpr unsigned PLOAD = 0x2000, PFLUSHA = 0x2400, PVALID = 0x2800, PFLUSH = 0x3000, PTEST = 0x8000, PFLUSHR = 0xa000;

// How often each kind of outcome came about, with each value
using tally = std::map<std::pair<std::string_view, uint64_t>, unsigned>;

class comparison
{
public:
	comparison(unsigned seed, tally &outcomes)
		: m_seed(seed)
		, m_outcomes(outcomes)
		, m_random(seed)
		, m_calm(m_random.one_in(2))
	{
	}

	void run(unsigned steps)
	{
		for (const unsigned root : {model::CRP, model::SRP, model::DRP})
			if (!m_random.one_in(20))
				load(root);
		while (m_step < steps && m_agreed)
			step();
		EXPECT_TRUE(m_ours.cells == m_second.cells) << "memory, seed " << m_seed;
	}

	void run_every_command()
	{
		for (unsigned command = 0; command < 0x10000 && m_agreed; command++)
			execute_word(command, m_random.root());
	}

private:
	void count(std::string_view outcome, uint64_t value = 0) { m_outcomes[{outcome, value}]++; }

	template <typename Action> void both(const record &what, Action action)
	{
		const auto perform = [&](auto &chip)
		{
			chip.facts.clear();
			chip.events.clear();
			action(chip);
			for (unsigned number = 0; number < model::REGISTERS; number++)
				chip.note("register", chip.read(number));
			if (m_step % 8 == 0) // this is the slow part, and a difference here lasts
				chip.note_cache();
		};
		perform(m_ours);
		perform(m_second);
		if (m_agreed && m_ours.facts != m_second.facts)
			report(what);
		for (const std::string_view event : m_second.events)
			count(event);
		m_step++;
	}

	void report(const record &what)
	{
		m_agreed = false;
		const auto [our_fact, other_fact] = std::ranges::mismatch(m_ours.facts, m_second.facts);
		const auto text = [](auto first, auto last) { return testing::PrintToString(record(first, last)); };
		ADD_FAILURE() << "seed " << m_seed << ", step " << m_step << ": " << testing::PrintToString(what)
					  << "\nwith TC " << std::hex << m_second.read(model::TC)
					  << "\nboth:   " << text(m_ours.facts.begin(), our_fact)
					  << "\nours:   " << text(our_fact, m_ours.facts.end())
					  << "\nsecond: " << text(other_fact, m_second.facts.end());
	}

	std::optional<uint64_t> noted(std::string_view name) const
	{
		const auto found = std::ranges::find(m_second.facts, name, &fact::name);
		return found == m_second.facts.end() ? std::nullopt : std::optional(found->value);
	}

	void step()
	{
		const unsigned roll = m_random.below(100);
		if (!model::flag(m_second.read(model::TC), 31) && roll < 40)
			load(model::TC);
		else if (roll < 55)
			cycle(m_random.next_target(), roll < 9 ? MC68851_RMC : mc68851_access(roll % 2));
		else if (roll < 70)
			ptest();
		else if (roll < 75)
			execute_with_function_code(PLOAD | m_random.below(2) << 9);
		else if (roll < 80)
			edit_tables();
		else if (!m_calm || m_random.one_in(20))
			disturb();
	}

	// The rarer things. A calm seed has so few of them that the ATC fills.
	void disturb()
	{
		const unsigned roll = m_random.below(100);
		if (roll < 25)
			load(model::CRP);
		else if (roll < 35)
			load(m_random.below(model::PSR + 1));
		else if (roll < 40)
			load(model::AC);
		else if (roll < 46)
			load(model::BAD0 + m_random.below(16));
		else if (roll < 58)
			breakpoint(m_random.below(8));
		else if (roll < 63)
			execute_word(move_command(m_random.below(model::REGISTERS)) | 0x200, m_random.two_words());
		else if (roll < 78)
			execute_with_function_code(PFLUSH | roll % 4 << 10 | (m_random.one_in(2) ? 15 : m_random.below(16)) << 5);
		else if (roll < 83)
			execute_word(PFLUSHR, m_random.root());
		else if (roll < 90)
			execute_word(m_random.one_in(2) ? PVALID : PVALID | 0x400 | m_random.below(8), 0);
		else if (roll < 94)
			load(m_random.one_in(2) ? unsigned(model::CAL) : m_random.below(model::CRP));
		else if (roll < 98)
			execute_word(m_random.below(0x10000), m_random.two_words());
		else if (roll < 99)
			execute_word(PFLUSHA, 0);
		else
			both({{"reset", 0}}, [](auto &chip) { chip.reset(); });
	}

	void breakpoint(unsigned number)
	{
		both({{"BKPT", number}}, [number](auto &chip) { chip.breakpoint(number); });
		count(m_second.facts.front().name);
	}

	void cycle(mc68851_stimulus::target target, mc68851_access access)
	{
		both({{"access", access}, {"fc", target.fc}, {"address", target.address}},
			[&](auto &chip) { chip.cycle(target.fc, target.address, access); });
		for (const std::string_view name : {"failed read", "failed write"})
			if (noted(name))
				count(name);
		const model::translation_control tc{uint32_t(m_second.read(model::TC))};
		if (noted("denied") || !tc.enabled())
			return;
		count("access passed", access);
		count("function code", target.fc);
		count("page bits", tc.page_bits());
		count("initial shift", tc.initial_shift());
		count("CLI", noted("CLI").value_or(0));
		count("lock warning", model::flag(m_second.read(model::PCSR), 14));
	}

	// Changes a descriptor that a search has just used, with no flush.
	void edit_tables()
	{
		const auto target = m_random.next_target();
		cycle(target, MC68851_READ);
		const bool was_translated = noted("read") && noted("physical");
		const uint32_t address = m_second.last_read & (m_random.one_in(2) ? ~0U : ~4U);
		uint32_t &value = m_second.at(address).value;
		value = m_random.one_in(2) ? value & ~0x18U : value ^ 1U << m_random.below(32);
		m_ours.at(address).value = value;
		cycle(target, mc68851_access(m_random.below(2)));
		if (was_translated && noted("physical") && !noted("read"))
			count("stale entry");
	}

	void ptest()
	{
		const unsigned level = m_random.one_in(3) ? m_random.below(8) : 7 * m_random.below(2);
		const unsigned an = level || m_random.one_in(20) ? m_random.below(16) : 0;
		execute_with_function_code(PTEST | level << 10 | m_random.below(2) << 9 | an << 5);
		if (noted("vector") != 0U)
			return;
		const uint64_t status = m_second.read(model::PSR);
		count("descriptors", status & 7);
		for (unsigned bit = 7; bit < 16; bit++)
			if (model::flag(status, bit))
				count(level ? "PSR bit from tables" : "PSR bit from ATC", bit);
		both({{"conditions", status}},
			[](auto &chip)
			{
				for (unsigned code = 0; code < MC68851_CONDITIONS; code++)
					chip.note("condition", chip.condition(code));
			});
	}

	static uint16_t move_command(unsigned name)
	{
		if (name < model::BAD0)
			return 0x4000 + (name << 10);
		return (name < model::BAC0 ? 0x7000 : 0x7400) | (name - model::BAD0) % 8 << 2;
	}

	void load(unsigned name)
	{
		uint64_t value = m_random.below(name >= model::CAL && name <= model::SCC ? 0x100 : 0x10000);
		if (name == model::TC)
			value = m_random.translation_control();
		else if (name <= model::CRP)
			value = m_random.root();
		else if (name == model::CAL && m_random.one_in(2))
			value &= 0x3f;
		else if (name >= model::BAC0 && !m_random.one_in(4))
			value &= 0xff03;
		execute_word(move_command(name), value);
		const uint64_t cache_status = m_second.read(model::PCSR);
		if (noted("vector") != 0U)
			count("value refused by register", name);
		else if (name == model::CRP)
			count(model::flag(cache_status, 15) ? "new alias" : "known alias", cache_status & 7);
	}

	model::operands random_operands(uint32_t address, uint64_t data)
	{
		model::operands cpu{{}, {}, m_random.below(8), m_random.below(8), address, data};
		std::ranges::generate(cpu.d, [this] { return m_random.word(); });
		std::ranges::generate(cpu.a, [this] { return m_random.word(); });
		return cpu;
	}

	// The code is immediate, or in Dn, SFC or DFC.
	void execute_with_function_code(uint16_t command)
	{
		const auto [fc, address] = m_random.next_target();
		model::operands cpu = random_operands(address, 0);
		const unsigned n = m_random.below(8);
		if (m_random.one_in(3))
		{
			command |= 0x10 | fc;
		}
		else if (fc > 7 || m_random.one_in(2))
		{
			command |= 8 | n;
			cpu.d[n] = (cpu.d[n] & ~15U) | fc;
		}
		else
		{
			command |= n & 1;
			(n & 1 ? cpu.dfc : cpu.sfc) = fc;
		}
		execute(command, cpu);
	}

	void execute_word(uint16_t command, uint64_t data)
	{
		execute(command, random_operands(m_random.next_target().address, data));
	}

	void execute(uint16_t command, const model::operands &cpu)
	{
		both({{"command", command}, {"address", cpu.address}, {"data", cpu.data}},
			[&](auto &chip) { chip.execute(command, cpu); });
		count((command & 0xf800) == PVALID ? "PVALID's vector" : "vector", noted("vector").value_or(0));
	}

	unsigned m_seed;
	tally &m_outcomes;
	unsigned m_step = 0;
	mc68851_stimulus m_random;
	bool m_calm;
	bool m_agreed = true;
	original_memory m_original{m_random};
	ours m_ours{m_original};
	second m_second{m_original};
};

}
