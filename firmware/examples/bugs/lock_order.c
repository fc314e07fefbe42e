// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Two CPUs take two locks in opposite orders.

#include "bugs.h"

static GLOBAL struct lock left;
static GLOBAL struct lock right;

int main(void)
{
	const bool backwards = !FIXED && cpu_number() == 1;
	work((uint16_t)(50 * cpu_number()));
	lock_take(backwards ? &right : &left);
	lock_take(backwards ? &left : &right);
	lock_give(&left);
	lock_give(&right);
	return finish(false);
}
