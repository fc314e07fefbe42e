// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68452_tree.h"

#include "bits.h"

static bool is_cascade(const struct mc68452_tree *tree)
{
	return tree->groups > 1;
}

// No output answers an input at once, so one pass carries every level to where it is wired.
static uint64_t propagate(struct mc68452_tree *tree, uint64_t now)
{
	struct mc68452 *const root = &tree->chips[MC68452_TREE_ROOT];
	uint32_t asking = 0;
	for (unsigned group = 0; group < tree->groups; group++)
	{
		mc68452_advance(&tree->chips[group], now);
		if (tree->chips[group].pins & MC68452_BR)
			asking |= MC68452_DBR(group);
	}

	uint32_t common = tree->bgack ? MC68452_BGACK : 0;
	uint32_t enabled = asking;
	if (is_cascade(tree))
	{
		common |= asking ? MC68452_LEI : 0;

		// A group's BR rightly outlasts BGACK when it has more users waiting, so the root's faults mean nothing.
		mc68452_drive(root, now, common | asking | (asking ? MC68452_BG : 0));
		enabled = (root->pins & MC68452_ALL_DBG) >> MC68452_DBG_SHIFT;
	}

	uint64_t offenders = 0;
	for (unsigned group = 0; group < tree->groups; group++)
	{
		const unsigned first = group * MC68452_USERS;
		const uint32_t inputs =
			common | (uint32_t)(tree->requests >> first & MC68452_ALL_DBR) | (enabled & bit_of(group) ? MC68452_BG : 0);
		const struct mc68452_faults faults = mc68452_drive(&tree->chips[group], now, inputs);
		offenders |= (uint64_t)(faults.released_early | faults.released_late) << first;
	}
	return offenders;
}

void mc68452_tree_reset(struct mc68452_tree *tree, unsigned users)
{
	*tree = (struct mc68452_tree){.groups = (uint8_t)((users + MC68452_USERS - 1) / MC68452_USERS)};
	for (unsigned chip = 0; chip <= MC68452_TREE_ROOT; chip++)
		mc68452_reset(&tree->chips[chip]);
}

uint64_t mc68452_tree_drive(struct mc68452_tree *tree, uint64_t now, uint64_t requests, bool bgack)
{
	mc68452_tree_advance(tree, now);
	tree->requests = requests;
	tree->bgack = bgack;
	return propagate(tree, now);
}

uint64_t mc68452_tree_next_event(const struct mc68452_tree *tree)
{
	uint64_t next = mc68452_next_event(&tree->chips[MC68452_TREE_ROOT]);
	for (unsigned group = 0; group < tree->groups; group++)
		next = time_earlier(next, mc68452_next_event(&tree->chips[group]));
	return next;
}

void mc68452_tree_advance(struct mc68452_tree *tree, uint64_t now)
{
	for (uint64_t next; (next = mc68452_tree_next_event(tree)) <= now && next != TIME_NEVER;)
		propagate(tree, next);
}

uint64_t mc68452_tree_grants(const struct mc68452_tree *tree)
{
	uint64_t grants = 0;
	for (unsigned group = 0; group < tree->groups; group++)
		grants |= (uint64_t)((tree->chips[group].pins & MC68452_ALL_DBG) >> MC68452_DBG_SHIFT) << group * MC68452_USERS;
	return grants;
}

bool mc68452_tree_bclr(const struct mc68452_tree *tree)
{
	uint32_t pins = tree->chips[MC68452_TREE_ROOT].pins;
	for (unsigned group = 0; group < tree->groups; group++)
		pins |= tree->chips[group].pins;
	return pins & MC68452_BCLR;
}
