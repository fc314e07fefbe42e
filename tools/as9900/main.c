// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// as9900: a TMS9995 assembler in TI's syntax. See docs/running/as9900.md.

#include "assembler.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char USAGE[] = "usage: as9900 [-I DIR] [-D NAME=VALUE] -o OUT SOURCE";
static const struct place COMMAND_LINE;

struct paths
{
	const char *source;
	const char *output;
};

static struct paths read_arguments(struct assembler *assembler, int count, char **arguments)
{
	struct sources *const sources = &assembler->sources;
	sources->folders = (const char **)resize(NULL, (size_t)count * sizeof *sources->folders);

	struct paths paths = {0};
	for (int i = 1; i < count; i++)
	{
		const char *const argument = arguments[i];
		if (*argument != '-' && !paths.source)
		{
			paths.source = argument;
			continue;
		}
		if (*argument != '-' || !argument[1] || !strchr("IDo", argument[1]))
			fail(COMMAND_LINE, "unexpected \"%s\"\n%s", argument, USAGE);

		const char *const value = argument[2] ? argument + 2 : arguments[++i];
		if (!value)
			fail(COMMAND_LINE, "%s needs a value\n%s", argument, USAGE);
		if (argument[1] == 'I')
			sources->folders[sources->folder_count++] = value;
		else if (argument[1] == 'D')
			assembler_define(assembler, value);
		else
			paths.output = value;
	}
	if (!paths.source || !paths.output)
		fail(COMMAND_LINE, "no %s file\n%s", paths.source ? "output" : "source", USAGE);
	return paths;
}

static void write_output(const struct assembler *assembler, const char *path)
{
	struct stat identity;
	if (!stat(path, &identity) && S_ISREG(identity.st_mode) && sources_find(&assembler->sources, &identity))
		fail(COMMAND_LINE, "the output, %s, is one of the sources", path);

	FILE *const file = fopen(path, "wb");
	if (!file)
		fail(COMMAND_LINE, "cannot write %s: %s", path, strerror(errno));

	const char *const suffix = strrchr(path, '.');
	if (suffix && !strcmp(suffix, ".bin"))
		image_write_raw(&assembler->image, file);
	else
		image_write_records(&assembler->image, file);

	const bool failed = ferror(file);
	if (!fclose(file) && !failed)
		return;

	// Half a raw image would pass for a whole one.
	const int cause = errno;
	if (!stat(path, &identity) && S_ISREG(identity.st_mode))
		remove(path);
	fail(COMMAND_LINE, "cannot write %s: %s", path, strerror(cause));
}

int main(int argc, char **argv)
{
	// Too large for the stack. What it allocates lasts as long as the process.
	static struct assembler assembler;

	assembler_define_registers(&assembler);
	const struct paths paths = read_arguments(&assembler, argc, argv);
	assembler_run(&assembler, paths.source);
	write_output(&assembler, paths.output);
	return EXIT_SUCCESS;
}
