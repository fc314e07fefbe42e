// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Statements and directives, in two passes: the first places the labels, and the second stores the bytes.

#ifndef AS9900_ASSEMBLER_H
#define AS9900_ASSEMBLER_H

#include "image.h"
#include "source.h"
#include "symbols.h"

// Starts as all zeros.
struct assembler
{
	struct sources sources;
	struct symbols symbols;
	struct image image;
	int32_t location;
	bool second_pass;
	bool ended;
};

void assembler_define_registers(struct assembler *assembler);

// Takes NAME=VALUE.
void assembler_define(struct assembler *assembler, const char *definition);

void assembler_run(struct assembler *assembler, const char *path);

#endif // AS9900_ASSEMBLER_H
