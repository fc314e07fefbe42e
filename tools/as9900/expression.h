// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expressions, which TI evaluates from left to right with no precedence.

#ifndef AS9900_EXPRESSION_H
#define AS9900_EXPRESSION_H

#include "scanner.h"

struct scope
{
	const struct symbols *symbols;
	int32_t location; // the value of $
	bool complete;    // whether the symbols of later lines are there too
};

struct value
{
	int32_t number;
	bool known; // false, with a number of 0, if it needs a symbol that an incomplete scope lacks
};

struct value expression_read(struct scanner *scanner, const struct scope *scope);

// One constant or symbol, with its sign.
struct value expression_term(struct scanner *scanner, const struct scope *scope);

// Fails if the value is known and out of range. `what` names it in the message.
void expression_check(const struct scanner *scanner, struct value value, const char *what, int32_t least, int32_t most);

int32_t expression_in_range(
	struct scanner *scanner, const struct scope *scope, const char *what, int32_t least, int32_t most);

// One whose value is needed in the first pass.
int32_t expression_now(struct scanner *scanner, const struct scope *scope);

// Sixteen bits, signed or not.
uint16_t expression_word(struct scanner *scanner, const struct scope *scope);

#endif // AS9900_EXPRESSION_H
