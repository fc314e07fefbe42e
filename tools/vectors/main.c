// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// write-vectors: JSON cases for other emulators to replay. See docs/drivers/vectors.md.

#include "set.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char USAGE[] = "usage: write-vectors [--count N] [--seed N] FOLDER";

static const struct set *const SETS[] = {
	&MC68452_SET, &M68000_SET, &I8289_SET, &SN74LS2001_SET, &MC68851_ARBITRATION_SET, &MC68851_TRANSLATION_SET};

struct options
{
	char *folder;
	uint32_t count;
	uint32_t seed;
};

// A file keeps its draft's name until every file is whole.
static struct
{
	char path[FILENAME_MAX];
	char draft[FILENAME_MAX];
	bool has_draft;
} files[COUNT_OF(SETS)];

__attribute__((format(printf, 1, 2))) static _Noreturn void fail(const char *format, ...)
{
	fputs("write-vectors: ", stderr);
	va_list arguments;
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);

	for (size_t i = 0; i < COUNT_OF(files); i++)
	{
		if (files[i].has_draft)
			remove(files[i].draft);
	}
	exit(EXIT_FAILURE);
}

static uint32_t read_number(const char *what, const char *text)
{
	if (!text)
		fail("--%s needs a value\n%s", what, USAGE);
	char *end = NULL;
	const unsigned long long number = strtoull(text, &end, 10);
	if (*text < '0' || *text > '9' || *end || number > UINT32_MAX)
		fail("the %s must be a whole number from 0 to 4294967295, not \"%s\"", what, text);
	return (uint32_t)number;
}

static struct options read_options(int count, char **arguments)
{
	struct options options = {.count = 100, .seed = 1};
	for (int i = 1; i < count; i++)
	{
		if (!strcmp(arguments[i], "--count"))
			options.count = read_number("count", arguments[++i]);
		else if (!strcmp(arguments[i], "--seed"))
			options.seed = read_number("seed", arguments[++i]);
		else if (*arguments[i] == '-' || options.folder)
			fail("unexpected \"%s\"\n%s", arguments[i], USAGE);
		else
			options.folder = arguments[i];
	}
	if (!options.folder || !*options.folder)
		fail("no folder\n%s", USAGE);
	return options;
}

static void make_folder(const char *path)
{
	if (mkdir(path, 0777) && errno != EEXIST)
		fail("cannot create %s: %s", path, strerror(errno));
}

static void make_folders(char *path)
{
	for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/'))
	{
		*slash = '\0';
		make_folder(path);
		*slash = '/';
	}
	make_folder(path);
}

static _Noreturn void fail_to_write(size_t index, int cause)
{
	fail("cannot write %s: %s", files[index].path, strerror(cause));
}

static void name_files(size_t index, const char *folder)
{
	if (snprintf(files[index].path, FILENAME_MAX, "%s/%s.json", folder, SETS[index]->name) >= FILENAME_MAX ||
		snprintf(files[index].draft, FILENAME_MAX, "%s/%s.json.part", folder, SETS[index]->name) >= FILENAME_MAX)
		fail_to_write(index, ENAMETOOLONG);

	// The rename would fail only after it had replaced the files before this one.
	struct stat status;
	if (!stat(files[index].path, &status) && S_ISDIR(status.st_mode))
		fail_to_write(index, EISDIR);
}

static void write_draft(size_t index, struct options options)
{
	struct json json = {.file = fopen(files[index].draft, "wb")};
	if (!json.file)
		fail_to_write(index, errno);
	files[index].has_draft = true;

	set_write(SETS[index], &json, options.seed, options.count);
	if (!json.error && putc('\n', json.file) == EOF)
		json.error = errno;
	if (fclose(json.file) && !json.error)
		json.error = errno;
	if (json.error)
		fail_to_write(index, json.error);
}

int main(int argc, char **argv)
{
	// A limit on the size of files is then an error like a full disk.
	signal(SIGXFSZ, SIG_IGN);

	const struct options options = read_options(argc, argv);
	make_folders(options.folder);
	for (size_t i = 0; i < COUNT_OF(SETS); i++)
	{
		name_files(i, options.folder);
		write_draft(i, options);
	}
	for (size_t i = 0; i < COUNT_OF(SETS); i++)
	{
		if (rename(files[i].draft, files[i].path))
			fail_to_write(i, errno);
	}
	return EXIT_SUCCESS;
}
