// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	One or more MC68452s (mc68452.h), wired as the sheet describes to arbitrate a shared bus for up to 64 users

	Up to eight users need one chip, with BR wired to BG. For more, each group of eight has a chip, and a root chip
	arbitrates between those:

		a group's BR  -> the root's DBRn, and into the gate that drives every LEI and the root's BG
		the root's DBGn -> that group's BG
		BGACK -> every chip;  BCLR <- any chip

	A grant takes 52 ns from one chip and 80 ns from a cascade. The functions work like those of mc68452.h, but
	`requests` and the results have one bit for each user.
*/

#ifndef MULTIMASTER_CHIPS_MC68452_TREE_H
#define MULTIMASTER_CHIPS_MC68452_TREE_H

#include "mc68452.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	MC68452_TREE_ROOT = MC68452_USERS,
	MC68452_TREE_MAX_USERS = MC68452_USERS * MC68452_USERS,
	MC68452_TREE_MAX_DELAY = 80 // nanoseconds
};

struct mc68452_tree
{
	struct mc68452 chips[MC68452_TREE_ROOT + 1];
	uint64_t requests;
	bool bgack;
	uint8_t groups;
};

// `users` is from 1 to 64.
void mc68452_tree_reset(struct mc68452_tree *tree, unsigned users);

// Returns the users that broke a rule for releasing DBR.
uint64_t mc68452_tree_drive(struct mc68452_tree *tree, uint64_t now, uint64_t requests, bool bgack);

uint64_t mc68452_tree_next_event(const struct mc68452_tree *tree);
void mc68452_tree_advance(struct mc68452_tree *tree, uint64_t now);

uint64_t mc68452_tree_grants(const struct mc68452_tree *tree);
bool mc68452_tree_bclr(const struct mc68452_tree *tree);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68452_TREE_H
