// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Cases for the 8289. A phase's length is in rounds: a rise and a fall of CLK, and then a fall of BCLK.

#include "set.h"

#include "chips/i8289.h"

enum
{
	IDLE = I8289_PASSIVE,
	READ = I8289_READ_MEMORY,
	BPRN = I8289_BPRN,
	BUSY = I8289_BUSY,
	CBRQ = I8289_CBRQ,
	LOCK = I8289_LOCK,
	CRQLCK = I8289_CRQLCK,
	ANYRQST = I8289_ANYRQST,
	IOB = I8289_IOB,
	RESB = I8289_RESB,

	BOARDS = 3,
	CASE_TICKS = 240
};

static const struct named_bit INPUTS[] = {{"S2-", 4}, {"S1-", 2}, {"S0-", 1}, {"SYSB", I8289_SYSB}, {"LOCK-", LOCK},
	{"CRQLCK-", CRQLCK}, {"IOB-", IOB}, {"RESB", RESB}, {"ANYRQST", ANYRQST}, {"INIT-", I8289_INIT}, {"BPRN-", BPRN},
	{"BUSY-", BUSY}, {"CBRQ-", CBRQ}, {0}};
static const struct named_bit OUTPUTS[] = {{"BREQ-", I8289_BREQ}, {"BPRO-", I8289_BPRO}, {"BUSY-", I8289_PULLS_BUSY},
	{"CBRQ-", I8289_PULLS_CBRQ}, {"AEN-", I8289_AEN}, {0}};
static const struct named_bit EDGES[] = {
	{"CLK rises", I8289_CLK_GOES_HIGH}, {"CLK falls", I8289_CLK_GOES_LOW}, {"BCLK falls", I8289_BCLK_FALLS}, {0}};

static const struct scenario SCENARIOS[] = {{"a read takes a free bus", .phases = {{READ | BPRN, 2}}},
	{"an idle owner keeps the bus until a halt",
		.phases = {{READ | BPRN, 3}, {IDLE | BPRN, 4}, {I8289_HALT | BPRN, 2}}},
	{"a request waits for BPRN and for BUSY", .phases = {{READ, 3}, {READ | BPRN | BUSY, 3}, {READ | BPRN, 2}}},
	{"a higher priority gets the bus at the end of the cycle", .phases = {{READ | BPRN, 2}, {READ, 3}, {IDLE, 2}}},
	{"CBRQ gets the bus only from an idle owner",
		.phases = {{READ | BPRN, 2}, {READ | BPRN | CBRQ, 2}, {IDLE | BPRN | CBRQ, 1}, {READ | BPRN | CBRQ, 2},
			{IDLE | BPRN | CBRQ, 3}}},
	{"with ANYRQST, CBRQ gets the bus at the end of the cycle",
		.phases = {{ANYRQST | READ | BPRN, 2}, {ANYRQST | READ | BPRN | CBRQ, 2}, {ANYRQST | IDLE | BPRN | CBRQ, 1}}},
	{"LOCK keeps the bus from a higher priority", .phases = {{LOCK | READ | BPRN, 2}, {LOCK | IDLE, 4}, {IDLE, 2}}},
	{"CRQLCK keeps the bus from CBRQ, but not from a higher priority",
		.phases = {{CRQLCK | READ | BPRN, 2}, {CRQLCK | IDLE | BPRN | CBRQ, 4}, {CRQLCK | IDLE | CBRQ, 2}}},
	{"with IOB, input and output need no bus",
		.phases = {{IOB | I8289_READ_IO | BPRN, 3}, {IOB | READ | BPRN, 2}, {IOB | I8289_WRITE_IO | BPRN | CBRQ, 3}}},
	{"with RESB, only SYSB asks for the bus",
		.phases = {{RESB | READ | BPRN, 3}, {RESB | I8289_SYSB | READ | BPRN, 2}, {RESB | READ | BPRN | CBRQ, 3}}},
	{"INIT frees the bus", .phases = {{READ | BPRN, 2}, {I8289_INIT | READ | BPRN, 2}, {READ | BPRN, 2}}}, {0}};

struct board
{
	struct i8289 chip;
	unsigned straps;
	unsigned clk_ticks;

	// Its CPU
	unsigned status; // with SYSB
	unsigned clocks_left;
	unsigned locked_cycles;
};

static struct bench
{
	struct board boards[BOARDS]; // in a serial chain
	unsigned watched;
	unsigned bclk_ticks;
	unsigned now;
} bench;

static void power_on(void)
{
	bench = (struct bench){.watched = 0};
	for (unsigned i = 0; i < BOARDS; i++)
		i8289_reset(&bench.boards[i].chip);
}

static struct i8289 *watched_chip(void)
{
	return &bench.boards[bench.watched].chip;
}

// The core holds the status as levels, but the files name the pins that are low.
static void write_inputs(struct json *json)
{
	json_names(json, "in", INPUTS, watched_chip()->pins ^ I8289_STATUS);
}

static void write_state(struct json *json)
{
	const struct i8289 *const chip = watched_chip();
	write_inputs(json);
	json_names(json, "out", OUTPUTS, chip->pins);
	json_flag(json, "needs_bus", chip->needs_bus);
	json_flag(json, "outranked", chip->outranked);
	json_flag(json, "asked", chip->asked);
}

static void write_step(struct json *json, unsigned edges)
{
	set_open_step(json);
	write_inputs(json);
	json_names(json, "edges", EDGES, edges);
	json_names(json, "out", OUTPUTS, watched_chip()->pins);
	json_close(json, '}');
}

static unsigned pulled_lines(const struct i8289 *chip)
{
	return (chip->pins & I8289_PULLS_BUSY ? BUSY : 0U) | (chip->pins & I8289_PULLS_CBRQ ? CBRQ : 0U);
}

static void step_alone(struct json *json, unsigned inputs, unsigned edges)
{
	i8289_drive(watched_chip(), inputs | pulled_lines(watched_chip()));
	i8289_clock(watched_chip(), edges);
	write_step(json, edges);
}

static void hold(struct json *json, struct phase phase)
{
	step_alone(json, phase.inputs, 0);
	for (unsigned round = 0; round < phase.length; round++)
	{
		step_alone(json, phase.inputs, I8289_CLK_GOES_HIGH);
		step_alone(json, phase.inputs, I8289_CLK_GOES_LOW);
		step_alone(json, phase.inputs, I8289_BCLK_FALLS);
	}
}

static void choose_system(struct dice *dice, char summary[SUMMARY_SIZE])
{
	static const unsigned buses[] = {0, 0, IOB, RESB, IOB | RESB};
	static const unsigned manners[] = {0, 0, 0, ANYRQST, ANYRQST, ANYRQST | CBRQ, CRQLCK};
	bench.watched = dice_below(dice, BOARDS);
	bench.bclk_ticks = 2 + dice_below(dice, 3);
	for (struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
	{
		board->straps = DICE_PICK(dice, buses);
		board->straps |= DICE_PICK(dice, manners);
		board->clk_ticks = 2 + dice_below(dice, 3);
		board->status = IDLE;
	}
	const unsigned straps = bench.boards[bench.watched].straps;
	snprintf(summary, SUMMARY_SIZE, "arbiter %u of %d in a chain%s%s%s%s%s", bench.watched + 1, BOARDS,
		straps & IOB ? ", IOB" : "", straps & RESB ? ", RESB" : "", straps & ANYRQST ? ", ANYRQST" : "",
		straps & CBRQ ? ", CBRQ tied low" : "", straps & CRQLCK ? ", CRQLCK" : "");
}

static void begin_cycle(struct board *board, struct dice *dice)
{
	board->status = dice_below(dice, I8289_PASSIVE);
	board->clocks_left = board->status == I8289_HALT ? 0 : 1 + dice_below(dice, 3);
	board->status |= dice_maybe(dice, 2, I8289_SYSB);
	if (!board->locked_cycles)
		board->locked_cycles = dice_maybe(dice, 8, 2);
}

static void end_cycle(struct board *board, struct dice *dice)
{
	const bool pauses = (board->status & I8289_STATUS) == I8289_HALT || dice_one_in(dice, 2);
	board->status = IDLE;
	board->clocks_left = pauses ? dice_below(dice, 10) : 0;
	if (board->locked_cycles)
		board->locked_cycles--;
}

static void clock_cpu(struct board *board, struct dice *dice)
{
	if (i8289_is_request(board->status | board->straps) && !(board->chip.pins & I8289_AEN))
		return;
	if (board->clocks_left)
		board->clocks_left--;
	else if (board->status == IDLE)
		begin_cycle(board, dice);
	else
		end_cycle(board, dice);
}

static void drive_boards(unsigned lines)
{
	// A CBRQ that is tied low is off the bus's line.
	for (const struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
		lines |= pulled_lines(&board->chip) & ~board->straps;

	unsigned priority = BPRN;
	for (struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
	{
		i8289_drive(&board->chip, lines | priority | board->straps | board->status | (board->locked_cycles ? LOCK : 0));
		priority = board->chip.pins & I8289_BPRO ? BPRN : 0;
	}
}

static unsigned edges_of(const struct board *board)
{
	const unsigned phase = bench.now % board->clk_ticks;
	return (phase ? 0U : I8289_CLK_GOES_LOW) | (phase == board->clk_ticks - 1 ? I8289_CLK_GOES_HIGH : 0U) |
		(bench.now % bench.bclk_ticks ? 0U : I8289_BCLK_FALLS);
}

static void run_system(struct json *json, struct dice *dice)
{
	for (unsigned tick = 0; tick < CASE_TICKS; tick++, bench.now++)
	{
		const uint32_t before = watched_chip()->pins;
		drive_boards(dice_maybe(dice, 4 * CASE_TICKS, I8289_INIT));
		for (struct board *board = bench.boards; board < bench.boards + BOARDS; board++)
		{
			i8289_clock(&board->chip, edges_of(board));
			if (edges_of(board) & I8289_CLK_GOES_LOW)
				clock_cpu(board, dice);
		}
		const unsigned edges = edges_of(&bench.boards[bench.watched]);
		if (edges || watched_chip()->pins != before)
			write_step(json, edges);
	}
}

const struct set I8289_SET = {.name = "i8289",
	.left_out = "Propagation delays, set-up times, and the rising edges of BCLK.",
	.inputs = INPUTS,
	.outputs = OUTPUTS,
	.scenarios = SCENARIOS,
	.power_on = power_on,
	.write_state = write_state,
	.hold = hold,
	.choose_system = choose_system,
	.run_system = run_system};
