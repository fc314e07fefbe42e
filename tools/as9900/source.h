// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Source files. Each is read once, so that both passes see the same lines, even from a pipe.

#ifndef AS9900_SOURCE_H
#define AS9900_SOURCE_H

#include "failure.h"

#include <stdbool.h>
#include <sys/stat.h>

struct source
{
	struct source *next;
	char *text; // each line ends with a NUL
	size_t size;
	struct stat identity;
	bool in_use;
	char path[];
};

struct sources
{
	struct source *loaded;
	const char **folders;
	size_t folder_count;
};

struct source *sources_open(struct sources *sources, const char *path);

// Looks beside the file that asks, and then in each folder.
struct source *sources_search(struct sources *sources, const char *name, struct place place);

// The source that is this file, by whatever path, or null.
struct source *sources_find(const struct sources *sources, const struct stat *identity);

#endif // AS9900_SOURCE_H
