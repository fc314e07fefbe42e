// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Players for our four arbiters.

#ifndef TESTS_TOOLS_ARBITER_PLAYERS_H
#define TESTS_TOOLS_ARBITER_PLAYERS_H

#include "vector_player.h"

#include "chips/i8289.h"
#include "chips/m68000_arbiter.h"
#include "chips/mc68452.h"
#include "chips/sn74ls2001.h"

inline uint64_t time_of(const json &value)
{
	return value.text == "null" ? TIME_NEVER : value.number();
}

const names MC68452_PINS{{"DBR0-", 1}, {"DBR1-", 2}, {"DBR2-", 4}, {"DBR3-", 8}, {"DBR4-", 0x10}, {"DBR5-", 0x20},
	{"DBR6-", 0x40}, {"DBR7-", 0x80}, {"DBG0-", 0x100}, {"DBG1-", 0x200}, {"DBG2-", 0x400}, {"DBG3-", 0x800},
	{"DBG4-", 0x1000}, {"DBG5-", 0x2000}, {"DBG6-", 0x4000}, {"DBG7-", 0x8000}, {"BR-", MC68452_BR},
	{"BG-", MC68452_BG}, {"BGACK-", MC68452_BGACK}, {"BCLR-", MC68452_BCLR}, {"LEI-", MC68452_LEI}};

class mc68452_player : public player
{
public:
	mc68452_player() { mc68452_reset(&m_chip); }

	void step(const json &step) override
	{
		m_time = step["time"].number();
		expect("time", mc68452_next_event(&m_chip) >= m_time);
		const mc68452_faults faults = mc68452_drive(&m_chip, m_time, pins(step["in"]));
		expect("out", (m_chip.pins & ~MC68452_INPUTS) == pins(step["out"]));
		for (const auto &[name, users] :
			{std::pair("released_early", faults.released_early), {"released_late", faults.released_late}})
			expect(name, users == (step.find(name) ? pins(step[name]) : 0));
	}

protected:
	void visit(const json &state) override
	{
		count(state["time"], m_time);
		field("pins", m_chip.pins, pins(state["in"]) | pins(state["out"]));
		for (const auto &[name, users] : {std::pair("latch", &m_chip.latch), {"winner", &m_chip.winner},
				 {"user", &m_chip.user}, {"serving", &m_chip.serving}})
			field(name, *users, pins(state[name]));
		for (const auto &[name, time] :
			{std::pair("latch_open_at", &m_chip.latch_open_at), {"acknowledged_at", &m_chip.acknowledged_at},
				{"next_round_at", &m_chip.next_round_at}, {"br_at", &m_chip.br_at}, {"bclr_at", &m_chip.bclr_at},
				{"grant_ends_at", &m_chip.grant_ends_at}, {"grant_begins_at", &m_chip.grant_begins_at}})
			field(name, *time, time_of(state[name]));
	}

private:
	static uint32_t pins(const json &list) { return bits(list, MC68452_PINS); }

	mc68452 m_chip{};
	uint64_t m_time = 0;
};

const names M68000_PINS{{"BR-", M68000_BR}, {"BGACK-", M68000_BGACK}, {"BG-", M68000_BG}, {"AS-", M68000_AS}};

class m68000_player : public player
{
public:
	m68000_player() { m68000_arbiter_reset(&m_unit); }

	void step(const json &step) override
	{
		m68000_arbiter_drive(&m_unit, m_unit.now, pins(step["in"]));
		m68000_arbiter_advance(&m_unit, m_unit.now + 1);
		expect("edges", step["edges"].lists(m_unit.now % 2 ? "CLK falls" : "CLK rises"));
		if (const json *const clocks = step.find("wants_cycle"))
			expect(
				"begins", m68000_arbiter_begin_cycle(&m_unit, m_unit.now, clocks->number()) == step["begins"].flag());
		expect_outputs(step);
	}

protected:
	void visit(const json &state) override
	{
		count(state["time"], m_unit.now);
		field("pins", m_unit.pins, (pins(state["in"]) | pins(state["out"])) & ~M68000_AS);
		field("sampled", m_unit.sampled, pins(state["sampled"]));
		field("valid", m_unit.valid, pins(state["valid"]));
		field("acted_on", m_unit.acted_on, pins(state["acted_on"]));
		count(state["grant_rest"], m_unit.grant_rest);
		flag(state["grant_is_new"], m_unit.grant_is_new);
		flag(state["taken"], m_unit.taken);
		field("cycle_began", m_unit.cycle_began, time_of(state["cycle_began"]));
		count(state["cycle_ends"], m_unit.cycle_ends);
		expect_outputs(state);
	}

private:
	static uint32_t pins(const json &list) { return bits(list, M68000_PINS); }

	void expect_outputs(const json &record) const
	{
		const unsigned as = m68000_arbiter_as(&m_unit, m_unit.now) ? M68000_AS : 0;
		expect("out", ((m_unit.pins & M68000_BG) | as) == pins(record["out"]));
	}

	m68000_arbiter m_unit{};
};

const names I8289_IN{{"S0-", 1}, {"S1-", 2}, {"S2-", 4}, {"SYSB", I8289_SYSB}, {"LOCK-", I8289_LOCK},
	{"CRQLCK-", I8289_CRQLCK}, {"IOB-", I8289_IOB}, {"RESB", I8289_RESB}, {"ANYRQST", I8289_ANYRQST},
	{"INIT-", I8289_INIT}, {"BPRN-", I8289_BPRN}, {"BUSY-", I8289_BUSY}, {"CBRQ-", I8289_CBRQ}};
const names I8289_OUT{{"BREQ-", I8289_BREQ}, {"BPRO-", I8289_BPRO}, {"BUSY-", I8289_PULLS_BUSY},
	{"CBRQ-", I8289_PULLS_CBRQ}, {"AEN-", I8289_AEN}};
const names I8289_EDGES{
	{"CLK rises", I8289_CLK_GOES_HIGH}, {"CLK falls", I8289_CLK_GOES_LOW}, {"BCLK falls", I8289_BCLK_FALLS}};

class i8289_player : public player
{
public:
	i8289_player() { i8289_reset(&m_chip); }

	void step(const json &step) override
	{
		i8289_drive(&m_chip, pins(step));
		i8289_clock(&m_chip, bits(step["edges"], I8289_EDGES));
		expect("out", m_chip.pins == pins(step));
	}

protected:
	void visit(const json &state) override
	{
		field("pins", m_chip.pins, pins(state));
		flag(state["needs_bus"], m_chip.needs_bus);
		flag(state["outranked"], m_chip.outranked);
		flag(state["asked"], m_chip.asked);
	}

private:
	static uint32_t pins(const json &record)
	{
		return (bits(record["in"], I8289_IN) ^ I8289_STATUS) | bits(record["out"], I8289_OUT);
	}

	i8289 m_chip{};
};

const names SN74LS2001_PINS{{"RESET-", SN74LS2001_RESET}, {"BRQ-", SN74LS2001_BRQ}, {"CYEND-", SN74LS2001_CYEND},
	{"LOCK-", SN74LS2001_LOCK}, {"IRQI-", SN74LS2001_IRQI}, {"TOEN", SN74LS2001_TOEN}, {"TRACK-", SN74LS2001_TRACK},
	{"GRANTIN", SN74LS2001_GRANTIN}, {"BRQIN-", SN74LS2001_BRQIN}, {"BUSYN-", SN74LS2001_BUSYN},
	{"GRANTOUT", SN74LS2001_GRANTOUT}, {"PBRQ-", SN74LS2001_PBRQ}, {"BEN", SN74LS2001_BEN}, {"INTE-", SN74LS2001_INTE},
	{"READY-", SN74LS2001_READY}, {"TO-", SN74LS2001_TO}};
const names SN74LS2001_EDGES{{"LCLK rises", SN74LS2001_LCLK_RISES}, {"LCLK falls", SN74LS2001_LCLK_FALLS},
	{"BCLK rises", SN74LS2001_BCLK_RISES}};

class sn74ls2001_player : public player
{
public:
	sn74ls2001_player() { sn74ls2001_reset(&m_chip); }

	void step(const json &step) override
	{
		const uint32_t all = pins(step);
		sn74ls2001_drive(&m_chip, all);
		sn74ls2001_clock(&m_chip, bits(step["edges"], SN74LS2001_EDGES));
		expect("out", m_chip.pins == all);
	}

protected:
	void visit(const json &state) override
	{
		field("pins", m_chip.pins, pins(state));
		count(state["ungranted"], m_chip.ungranted);
		count(state["unanswered"], m_chip.unanswered);
		count(state["vector_wait"], m_chip.vector_wait);
		flag(state["resuming"], m_chip.resuming);
	}

private:
	static uint32_t pins(const json &record)
	{
		return bits(record["in"], SN74LS2001_PINS) | bits(record["out"], SN74LS2001_PINS);
	}

	sn74ls2001 m_chip{};
};

#endif // TESTS_TOOLS_ARBITER_PLAYERS_H
