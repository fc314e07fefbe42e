// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Cases for the SN74LS2001. A phase's length is in rounds: LCLK rises, BCLK rises, and LCLK falls.

#include "set.h"

#include "chips/sn74ls2001.h"

enum
{
	BRQ = SN74LS2001_BRQ,
	CYEND = SN74LS2001_CYEND,
	LOCK = SN74LS2001_LOCK,
	IRQI = SN74LS2001_IRQI,
	TOEN = SN74LS2001_TOEN,
	TRACK = SN74LS2001_TRACK,
	GRANTIN = SN74LS2001_GRANTIN,
	BRQIN = SN74LS2001_BRQIN,
	BUSYN = SN74LS2001_BUSYN,
	BEN = SN74LS2001_BEN,

	BOARDS = 3,
	BCLK_TICKS = 2,
	CASE_TICKS = 400 // enough for a time-out of 128 BCLK
};

static const struct named_bit INPUTS[] = {{"RESET-", SN74LS2001_RESET}, {"BRQ-", BRQ}, {"CYEND-", CYEND},
	{"LOCK-", LOCK}, {"IRQI-", IRQI}, {"TOEN", TOEN}, {"TRACK-", TRACK}, {"GRANTIN", GRANTIN}, {"BRQIN-", BRQIN},
	{"BUSYN-", BUSYN}, {0}};
static const struct named_bit OUTPUTS[] = {{"GRANTOUT", SN74LS2001_GRANTOUT}, {"PBRQ-", SN74LS2001_PBRQ}, {"BEN", BEN},
	{"INTE-", SN74LS2001_INTE}, {"READY-", SN74LS2001_READY}, {"TO-", SN74LS2001_TO}, {0}};
static const struct named_bit EDGES[] = {{"LCLK rises", SN74LS2001_LCLK_RISES}, {"LCLK falls", SN74LS2001_LCLK_FALLS},
	{"BCLK rises", SN74LS2001_BCLK_RISES}, {0}};

static const struct scenario SCENARIOS[] = {
	{"a cycle takes a free bus, and keeps it",
		.phases = {{BRQ | GRANTIN, 2}, {BRQ | GRANTIN | TRACK, 1}, {BRQ | GRANTIN | CYEND, 1}, {GRANTIN, 3}}},
	{"a request waits for GRANTIN and for BUSYN", .phases = {{BRQ, 3}, {BRQ | GRANTIN | BUSYN, 3}, {BRQ | GRANTIN, 2}}},
	{"a higher priority gets the bus at CYEND",
		.phases = {{BRQ | GRANTIN, 2}, {BRQ | BRQIN | TRACK, 2}, {BRQ | BRQIN | CYEND, 1}}},
	{"BRQIN gets the bus only between cycles",
		.phases = {{BRQ | GRANTIN, 2}, {BRQ | GRANTIN | BRQIN | TRACK, 1}, {BRQ | GRANTIN | BRQIN | CYEND, 1},
			{GRANTIN | BRQIN, 1}}},
	{"LOCK keeps the bus from a higher priority", .phases = {{LOCK | BRQ | GRANTIN, 2}, {LOCK | BRQIN, 3}, {BRQIN, 1}}},
	{"128 BCLK with no grant time out", .phases = {{TOEN | BRQ, 130}, {TOEN | BRQ | CYEND, 1}, {TOEN, 1}, {0, 1}}},
	{"16 LCLK with no answer time out",
		.phases = {{TOEN | BRQ | GRANTIN, 19}, {TOEN | BRQ | GRANTIN | CYEND, 1}, {GRANTIN, 1}}},
	{"without TOEN, a cycle waits on", .phases = {{BRQ | GRANTIN, 24}}},
	{"a vector goes before a cycle", .phases = {{IRQI | BRQ | GRANTIN, 2}, {BRQ | GRANTIN, 3}}},
	{"a vector repeats every 128 BCLK until IRQI goes", .phases = {{IRQI | GRANTIN, 132}, {GRANTIN, 2}}},
	{"an owner drops BEN for its vector, but not under LOCK",
		.phases = {{BRQ | GRANTIN, 2}, {LOCK | IRQI | GRANTIN, 3}, {IRQI | GRANTIN, 3}}},
	{"RESET frees the bus", .phases = {{BRQ | GRANTIN, 2}, {SN74LS2001_RESET | BRQ | GRANTIN, 2}, {BRQ | GRANTIN, 2}}},
	{0}};

struct board
{
	struct sn74ls2001 chip;
	unsigned half_lclk_ticks;
	bool times_out; // it sets TOEN
	bool hogs;      // it keeps LOCK once it has the bus

	unsigned cpu;         // BRQ, CYEND, LOCK, IRQI and TOEN
	unsigned clocks_left; // until its next cycle, or until the slave's answer
};

static struct bench
{
	struct board boards[BOARDS]; // in a serial chain
	unsigned watched;
	unsigned now;
} bench;

static void power_on(void)
{
	bench = (struct bench){.watched = 0};
	for (unsigned i = 0; i < BOARDS; i++)
		sn74ls2001_reset(&bench.boards[i].chip);
}

static struct sn74ls2001 *watched_chip(void)
{
	return &bench.boards[bench.watched].chip;
}

static void write_state(struct json *json)
{
	const struct sn74ls2001 *const chip = watched_chip();
	json_names(json, "in", INPUTS, chip->pins);
	json_names(json, "out", OUTPUTS, chip->pins);
	json_number(json, "ungranted", chip->ungranted);
	json_number(json, "unanswered", chip->unanswered);
	json_number(json, "vector_wait", chip->vector_wait);
	json_flag(json, "resuming", chip->resuming);
}

static void write_step(struct json *json, unsigned edges)
{
	set_open_step(json);
	json_names(json, "in", INPUTS, watched_chip()->pins);
	json_names(json, "edges", EDGES, edges);
	json_names(json, "out", OUTPUTS, watched_chip()->pins);
	json_close(json, '}');
}

static unsigned pulled_lines(const struct sn74ls2001 *chip)
{
	return (chip->pins & BEN ? BUSYN : 0U) | (chip->pins & SN74LS2001_GRANTOUT ? 0U : BRQIN);
}

static void step_alone(struct json *json, unsigned inputs, unsigned edges)
{
	sn74ls2001_drive(watched_chip(), inputs | pulled_lines(watched_chip()));
	sn74ls2001_clock(watched_chip(), edges);
	write_step(json, edges);
}

static void hold(struct json *json, struct phase phase)
{
	step_alone(json, phase.inputs, 0);
	for (unsigned round = 0; round < phase.length; round++)
	{
		step_alone(json, phase.inputs, SN74LS2001_LCLK_RISES);
		step_alone(json, phase.inputs, SN74LS2001_BCLK_RISES);
		step_alone(json, phase.inputs, SN74LS2001_LCLK_FALLS);
	}
}

static void choose_system(struct dice *dice, char summary[SUMMARY_SIZE])
{
	bench.watched = dice_below(dice, BOARDS);
	for (struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
	{
		board->half_lclk_ticks = 1 + dice_below(dice, 3);
		board->times_out = !dice_one_in(dice, 4);
	}
	const bool hogged = dice_one_in(dice, 5);
	bench.boards[(bench.watched + 1) % BOARDS].hogs = hogged;
	snprintf(summary, SUMMARY_SIZE, "arbiter %u of %d in a chain%s%s", bench.watched + 1, BOARDS,
		bench.boards[bench.watched].times_out ? ", TOEN" : "", hogged ? ", another locks the bus for good" : "");
}

static bool is_in_cycle(const struct board *board)
{
	return (board->cpu & (BRQ | CYEND)) == BRQ;
}

static void begin_cycle(struct board *board, struct dice *dice)
{
	const bool finds_no_slave = board->times_out && dice_one_in(dice, 12);
	board->cpu |= BRQ | dice_maybe(dice, 8, LOCK);
	board->clocks_left = finds_no_slave ? 2 * SN74LS2001_ANSWER_TIMEOUT : dice_below(dice, 3);
}

static void end_cycle(struct board *board, struct dice *dice)
{
	const bool goes_on = dice_one_in(dice, 3);
	board->cpu &= IRQI | (goes_on ? LOCK : 0U);
	board->clocks_left = dice_below(dice, 16);
	if (goes_on)
		begin_cycle(board, dice);
}

static void clock_cpu(struct board *board, struct dice *dice)
{
	const unsigned pins = board->chip.pins;
	if (board->cpu & CYEND)
		end_cycle(board, dice);
	else if (is_in_cycle(board) && (pins & SN74LS2001_READY))
		board->cpu |= CYEND;
	else if (board->clocks_left)
		board->clocks_left -= !is_in_cycle(board) || (pins & BEN);
	else if (!is_in_cycle(board))
		begin_cycle(board, dice);

	// After a time-out's cycle, it clears TO.
	const bool clears = (pins & SN74LS2001_TO) && !(board->cpu & BRQ);
	board->cpu = (board->cpu & ~(unsigned)TOEN) | (board->times_out && !clears ? TOEN : 0);
}

// A vector that nobody takes leaves IRQI asserted, and is sent again.
static void clock_interrupt(struct board *board, struct dice *dice)
{
	if (!(board->chip.pins & SN74LS2001_INTE))
		board->cpu |= dice_maybe(dice, 100, IRQI);
	else if (!dice_one_in(dice, 3))
		board->cpu &= ~(unsigned)IRQI;
}

static void drive_boards(unsigned lines)
{
	for (const struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
	{
		const bool answered = (board->chip.pins & BEN) && is_in_cycle(board) && !board->clocks_left;
		lines |= pulled_lines(&board->chip) | (answered ? TRACK : 0);
	}

	unsigned priority = GRANTIN;
	for (struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
	{
		const bool locks = board->hogs && (board->chip.pins & BEN);
		sn74ls2001_drive(&board->chip, lines | priority | board->cpu | (locks ? LOCK : 0));
		if (!(board->chip.pins & SN74LS2001_GRANTOUT))
			priority = 0;
	}
}

static unsigned edges_of(const struct board *board)
{
	const unsigned lclk = bench.now / board->half_lclk_ticks % 2 ? SN74LS2001_LCLK_FALLS : SN74LS2001_LCLK_RISES;
	return (bench.now % board->half_lclk_ticks ? 0 : lclk) | (bench.now % BCLK_TICKS ? 0U : SN74LS2001_BCLK_RISES);
}

static void run_system(struct json *json, struct dice *dice)
{
	for (unsigned tick = 0; tick < CASE_TICKS; tick++, bench.now++)
	{
		const uint16_t before = watched_chip()->pins;
		drive_boards(dice_maybe(dice, 8 * CASE_TICKS, SN74LS2001_RESET));
		for (struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
		{
			sn74ls2001_clock(&board->chip, edges_of(board));
			if (edges_of(board) & SN74LS2001_LCLK_RISES)
				clock_cpu(board, dice);
			if (edges_of(board) & SN74LS2001_BCLK_RISES)
				clock_interrupt(board, dice);
		}
		const unsigned edges = edges_of(&bench.boards[bench.watched]);
		if (edges || watched_chip()->pins != before)
			write_step(json, edges);
	}
}

const struct set SN74LS2001_SET = {.name = "sn74ls2001",
	.left_out = "Propagation delays, set-up times, the falling edge of BCLK, and the vector's value, which is not the "
				"chip's.",
	.inputs = INPUTS,
	.outputs = OUTPUTS,
	.scenarios = SCENARIOS,
	.power_on = power_on,
	.write_state = write_state,
	.hold = hold,
	.choose_system = choose_system,
	.run_system = run_system};
