// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Players for the second models, which stand for another emulator: they know pins, and nothing of our state.

#ifndef TESTS_TOOLS_MODEL_PLAYERS_H
#define TESTS_TOOLS_MODEL_PLAYERS_H

#include "vector_player.h"

#include "chips/i8289_model.h"
#include "chips/sn74ls2001_model.h"

class model_player : public player
{
protected:
	void visit(const json &) override {}

	static void expect_outputs(const json &step, std::initializer_list<std::pair<const char *, bool>> outputs)
	{
		const json &out = step["out"];
		for (const auto &[pin, active] : outputs)
			expect(pin, out.lists(pin) == active);
	}
};

class i8289_model_player : public model_player
{
public:
	void step(const json &step) override
	{
		const json &in = step["in"];
		m_model.drive({.status = !in.lists("S2-") * 4U + !in.lists("S1-") * 2U + !in.lists("S0-"),
			.sysb = in.lists("SYSB"),
			.lock = in.lists("LOCK-"),
			.crqlck = in.lists("CRQLCK-"),
			.iob = in.lists("IOB-"),
			.resb = in.lists("RESB"),
			.anyrqst = in.lists("ANYRQST"),
			.init = in.lists("INIT-"),
			.bprn = in.lists("BPRN-"),
			.busy = in.lists("BUSY-"),
			.cbrq = in.lists("CBRQ-")});
		const json &edges = step["edges"];
		m_model.clock(edges.lists("CLK rises"), edges.lists("CLK falls"), edges.lists("BCLK falls"));
		expect_outputs(step,
			{{"BREQ-", m_model.breq()}, {"BPRO-", m_model.bpro()}, {"BUSY-", m_model.pulls_busy()},
				{"CBRQ-", m_model.pulls_cbrq()}, {"AEN-", m_model.aen()}});
	}

private:
	i8289_model m_model;
};

class sn74ls2001_model_player : public model_player
{
public:
	void step(const json &step) override
	{
		const json &in = step["in"];
		m_model.drive({.reset = in.lists("RESET-"),
			.brq = in.lists("BRQ-"),
			.cyend = in.lists("CYEND-"),
			.lock = in.lists("LOCK-"),
			.irqi = in.lists("IRQI-"),
			.toen = in.lists("TOEN"),
			.track = in.lists("TRACK-"),
			.grantin = in.lists("GRANTIN"),
			.brqin = in.lists("BRQIN-"),
			.busy = in.lists("BUSYN-")});
		for (const json &edge : step["edges"].items)
		{
			if (edge.text == "LCLK rises")
				m_model.lclk_rises();
			else if (edge.text == "LCLK falls")
				m_model.lclk_falls();
			else
				m_model.bclk_rises();
		}
		expect_outputs(step,
			{{"GRANTOUT", m_model.grantout()}, {"PBRQ-", m_model.pbrq()}, {"BEN", m_model.ben()},
				{"INTE-", m_model.inte()}, {"READY-", m_model.ready()}, {"TO-", m_model.to()}});
	}

private:
	sn74ls2001_model m_model;
};

#endif // TESTS_TOOLS_MODEL_PLAYERS_H
