// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Players for our MC68851.

#ifndef TESTS_TOOLS_MC68851_PLAYERS_H
#define TESTS_TOOLS_MC68851_PLAYERS_H

#include "vector_player.h"

#include "chips/mc68851_arbiter.h"
#include "chips/mc68851_instruction.h"

#include <tuple>

const names MC68851_REGISTER_NAMES{{"TC", MC68851_TC}, {"DRP", MC68851_DRP}, {"SRP", MC68851_SRP}, {"CRP", MC68851_CRP},
	{"CAL", MC68851_CAL}, {"VAL", MC68851_VAL}, {"SCC", MC68851_SCC}, {"AC", MC68851_AC}, {"PSR", MC68851_PSR},
	{"PCSR", MC68851_PCSR}};
const names MC68851_ENTRY_FLAGS{{"B", MC68851_ATC_B}, {"W", MC68851_ATC_W}, {"M", MC68851_ATC_M}, {"G", MC68851_ATC_G},
	{"CI", MC68851_ATC_CI}, {"L", MC68851_ATC_L}, {"SG", MC68851_ATC_SG}, {"SRP", MC68851_ATC_FROM_SRP}};
const names MC68851_ACCESSES{{"read", MC68851_READ}, {"write", MC68851_WRITE}, {"rmc", MC68851_RMC}};

class mc68851_player : public player
{
public:
	mc68851_player() { mc68851_init(&m_chip, {read_long, write_byte, nullptr, nullptr, nullptr, this, nullptr}); }

	void step(const json &step) override
	{
		const std::string_view op = step["op"].text;
		if (op == "reset")
			mc68851_reset(&m_chip);
		else if (op == "store")
			m_memory[step["address"].hex()] = step["data"].hex();
		else if (step.find("command"))
			execute(step);
		else
			access(step, mc68851_access(MC68851_ACCESSES.at(op)));
		expect_bus(step);
	}

	void load_memory(const json &state) override { m_memory = memory_of(state); }

protected:
	void visit(const json &state) override
	{
		for (const auto &[name, number] : MC68851_REGISTER_NAMES)
			field(name, m_chip.registers[number], state["registers"][name].hex());
		for (unsigned task = 0; task < MC68851_TASK_ALIASES; task++)
		{
			field("root", m_chip.roots[task], state["tasks"].items.at(task)["root"].hex());
			count(state["tasks"].items.at(task)["age"], m_chip.root_ages[task]);
		}
		visit_atc(state["atc"]);
		expect("memory", m_memory == memory_of(state));
	}

	virtual void access(const json &step, mc68851_access kind)
	{
		const auto result = mc68851_translate(&m_chip, step["address"].hex(), step["fc"].number(), kind);
		expect("result", step["result"].text == (result.denied ? "BERR" : "runs"));
		expect("physical", result.denied || result.physical == step["physical"].hex());
		expect("cli", result.denied || result.cli == step["cli"].flag());
		expect("clocks", result.clocks == step["clocks"].number());
	}

	void expect_bus(const json &step)
	{
		std::vector<bus_cycle> listed;
		for (size_t i = 0; step.find("bus") && i < step["bus"].items.size(); i++)
		{
			const std::vector<json> &cycle = step["bus"].items[i].items;
			listed.emplace_back(
				cycle.at(0).text, cycle.at(1).hex(), cycle.at(2).text == "BERR" ? BERR : cycle[2].hex());
		}
		expect("bus", m_bus == listed);
		m_bus.clear();
	}

	mc68851 m_chip{};

private:
	using bus_cycle = std::tuple<std::string_view, uint64_t, uint64_t>;
	using memory = std::map<uint32_t, uint32_t>;

	static constexpr uint64_t BERR = UINT64_MAX;

	static memory memory_of(const json &state)
	{
		memory words;
		for (const json &word : state["memory"].items)
			words[word.items.at(0).hex()] = word.items.at(1).hex();
		return words;
	}

	static bool read_long(void *context, uint32_t address, uint32_t *value)
	{
		mc68851_player &self = *static_cast<mc68851_player *>(context);
		const bool answered = address < 0xf0000000;
		*value = self.m_memory.contains(address) ? self.m_memory[address] : 0;
		self.m_bus.emplace_back("read", address, answered ? *value : BERR);
		return answered;
	}

	static bool write_byte(void *context, uint32_t address, uint8_t value)
	{
		mc68851_player &self = *static_cast<mc68851_player *>(context);
		const bool answered = address < 0xe0000000;
		expect("the byte's place", address % 4 == 3);
		if (answered)
			self.m_memory[address - 3] = (self.m_memory[address - 3] & ~0xffU) | value;
		self.m_bus.emplace_back("write", address, answered ? value : BERR);
		return answered;
	}

	void visit_atc(const json &atc)
	{
		uint64_t valid = 0;
		uint64_t locked = 0;
		uint64_t used = 0;
		for (const json &entry : atc.items)
		{
			const uint64_t slot = entry["slot"].number() % MC68851_ATC_ENTRIES;
			field("logical", m_chip.tags[slot], entry["logical"].hex() | entry["fc"].number());
			field("physical", m_chip.frames[slot], entry["physical"].hex());
			field("flags", m_chip.flags[slot], bits(entry["flags"], MC68851_ENTRY_FLAGS));
			count(entry["task"], m_chip.aliases[slot]);
			valid |= uint64_t(1) << slot;
			locked |= uint64_t(entry["locked"].flag()) << slot;
			used |= uint64_t(entry["used"].flag()) << slot;
		}
		field("slot", m_chip.valid, valid);
		field("locked", m_chip.locked, locked);
		field("used", m_chip.history, used);
	}

	void execute(const json &step)
	{
		const auto hex = [&](const char *name) { return step.find(name) ? step[name].hex() : 0; };
		const auto number = [&](const char *name) { return step.find(name) ? step[name].number() : 0; };
		const mc68851_instruction instruction = mc68851_decode(0xf010 & 0x3f, hex("command"));
		expect("command", instruction.operation != MC68851_UNDEFINED);

		mc68851_operands operands{hex("data"), uint32_t(hex("address")), 0, instruction.fc, 0};
		expect("exception", mc68851_execute(&m_chip, &instruction, &operands) == number("exception"));
		if (step.find("exception"))
			return;
		expect("stored", instruction.operation != MC68851_PMOVE_STORE || operands.data == step["stored"].hex());
		expect("psr", instruction.operation != MC68851_PTEST || m_chip.registers[MC68851_PSR] == step["psr"].hex());
		expect("a1", !instruction.uses_an || (instruction.an == 1 && operands.an == step["a1"].hex()));
		expect("clocks", operands.clocks == number("clocks"));
	}

	memory m_memory;
	std::vector<bus_cycle> m_bus;
};

const names MC68851_IN{{"LBRI-", MC68851_LBRI}, {"LBGI-", MC68851_LBGI}, {"LBGACK-", MC68851_LBGACK},
	{"PBR-", MC68851_PBR}, {"PBGACK-", MC68851_PBGACK}, {"LAS-", MC68851_LAS}, {"RMC-", MC68851_RMC_PIN}};
const names MC68851_OUT{{"LBRO-", MC68851_LBRO}, {"LBGO-", MC68851_LBGO}, {"LBGACK-", MC68851_PULLS_LBGACK},
	{"HALT-", MC68851_HALT}, {"PBG-", MC68851_PBG}, {"PAS-", MC68851_PAS}};
const names MC68851_PHYSICAL_IN{{"PBR-", M68000_BR}, {"PBGACK-", M68000_BGACK}};
const names MC68851_RESULTS{{"runs", MC68851_CYCLE_RUNS}, {"waits", MC68851_CYCLE_WAITS},
	{"retry", MC68851_CYCLE_RETRY}, {"BERR", MC68851_CYCLE_BUS_ERROR}};

class mc68851_arbiter_player : public mc68851_player
{
public:
	mc68851_arbiter_player() { mc68851_arbiter_reset(&m_arbiter); }

	void step(const json &step) override
	{
		if (step.find("op"))
		{
			mc68851_player::step(step);
			return;
		}
		mc68851_arbiter_drive(&m_arbiter, bits(step["in"], MC68851_IN));
		mc68851_arbiter_clock(&m_arbiter, &m_chip);
		expect_bus(step);
		expect_outputs(step);
	}

protected:
	void visit(const json &state) override
	{
		mc68851_player::visit(state);
		field("pins", m_arbiter.pins, bits(state["in"], MC68851_IN) | bits(state["out"], MC68851_OUT));
		field("logical_sampled", m_arbiter.sampled, bits(state["logical_sampled"], MC68851_IN));
		field("logical_valid", m_arbiter.valid, bits(state["logical_valid"], MC68851_IN));

		m68000_arbiter &unit = m_arbiter.physical;
		const unsigned grant = state["out"].lists("PBG-") ? M68000_BG : 0;
		field("physical_held", unit.pins, bits(state["physical_held"], MC68851_PHYSICAL_IN) | grant);
		for (const auto &[name, stage] : {std::pair("physical_sampled", &unit.sampled), {"physical_valid", &unit.valid},
				 {"physical_acted_on", &unit.acted_on}})
			field(name, *stage, bits(state[name], MC68851_PHYSICAL_IN));
		count(state["grant_rest"], unit.grant_rest);
		flag(state["grant_is_new"], unit.grant_is_new);
		flag(state["taken"], unit.taken);

		const json &search = state["search"];
		field("op", m_arbiter.write, search["op"].text == "write");
		field("address", m_arbiter.address, search["address"].hex());
		count(search["fc"], m_arbiter.fc);
		count(search["clocks_left"], m_arbiter.clocks_left);
	}

	void access(const json &step, mc68851_access kind) override
	{
		uint32_t physical = 0;
		const mc68851_cycle result = mc68851_arbiter_begin_cycle(
			&m_arbiter, &m_chip, step["address"].hex(), step["fc"].number(), kind, &physical);
		expect("result", result == MC68851_RESULTS.at(step["result"].text));
		expect("physical", result != MC68851_CYCLE_RUNS || physical == step["physical"].hex());
		expect_outputs(step);
	}

private:
	void expect_outputs(const json &step) const
	{
		expect("out", (m_arbiter.pins & MC68851_ARBITER_OUTPUTS) == bits(step["out"], MC68851_OUT));
	}

	mc68851_arbiter m_arbiter{};
};

#endif // TESTS_TOOLS_MC68851_PLAYERS_H
