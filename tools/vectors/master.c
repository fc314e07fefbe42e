// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "master.h"

static void enter(struct master *master, enum master_stage stage, unsigned wait)
{
	master->stage = stage;
	master->wait = wait;
}

void master_rest(struct master *master, struct dice *dice)
{
	enter(master, MASTER_RESTS, 1 + dice_below(dice, master->longest_rest));
}

void master_tick(struct master *master, struct dice *dice, bool may_take)
{
	if (master->wait)
	{
		master->wait--;
		return;
	}
	switch (master->stage)
	{
	case MASTER_RESTS: enter(master, MASTER_ASKS, master->settle); break;
	case MASTER_ASKS:
		if (may_take)
			enter(master, MASTER_ACKNOWLEDGES, 1 + dice_below(dice, master->settle));
		else if (master->patience && dice_one_in(dice, master->patience))
			master_rest(master, dice);
		break;
	case MASTER_ACKNOWLEDGES:
		enter(master, MASTER_USES_BUS, master->settle + dice_below(dice, master->longest_use));
		break;
	case MASTER_USES_BUS: master_rest(master, dice); break;
	}
}
