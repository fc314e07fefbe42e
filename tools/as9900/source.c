// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "source.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum
{
	MAX_SOURCE_MIB = 16
};

static void read_lines(struct source *source, struct place place)
{
	FILE *const file = fopen(source->path, "rb");
	if (!file)
		fail(place, "cannot read %s: %s", source->path, strerror(errno));

	const size_t limit = (size_t)MAX_SOURCE_MIB << 20;
	char *const text = resize(NULL, limit + 1);
	const size_t size = fread(text, 1, limit + 1, file);
	if (ferror(file))
		fail(place, "cannot read %s: %s", source->path, strerror(errno));
	fclose(file);
	if (memchr(text, '\0', size))
		fail(place, "%s is not text", source->path);
	if (size > limit)
		fail(place, "%s is larger than the limit of %d MiB", source->path, MAX_SOURCE_MIB);

	const size_t byte_order_mark = size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3) ? 3 : 0;
	char *end = text;
	char previous = '\0';
	for (size_t i = byte_order_mark; i < size; i++)
	{
		const char character = text[i];
		if (character != '\n' || previous != '\r')
			*end++ = (char)(character == '\r' || character == '\n' ? '\0' : character);
		previous = character;
	}
	*end = '\0';
	source->size = (size_t)(end - text);
	source->text = resize(text, source->size + 1);
}

// Null, with errno set, if there is no such file.
static struct source *open_in(
	struct sources *sources, const char *folder, size_t folder_length, const char *name, struct place place)
{
	const size_t path_size = folder_length + strlen(name) + 2;
	const char *const separator = folder_length && folder[folder_length - 1] != '/' ? "/" : "";
	struct source *const source = resize(NULL, sizeof *source + path_size);
	*source = (struct source){.next = sources->loaded};
	snprintf(source->path, path_size, "%.*s%s%s", (int)folder_length, folder, separator, name);

	const bool exists = stat(source->path, &source->identity) == 0;
	struct source *const earlier = exists ? sources_find(sources, &source->identity) : NULL;
	if (!exists || earlier)
	{
		free(source);
		return earlier;
	}
	sources->loaded = source;
	read_lines(source, place);
	return source;
}

struct source *sources_open(struct sources *sources, const char *path)
{
	struct source *const source = open_in(sources, "", 0, path, (struct place){0});
	if (!source)
		fail((struct place){0}, "cannot read %s: %s", path, strerror(errno));
	return source;
}

struct source *sources_search(struct sources *sources, const char *name, struct place place)
{
	const bool relative = *name != '/';
	const char *const slash = relative ? strrchr(place.file, '/') : NULL;
	struct source *source = open_in(sources, place.file, slash ? (size_t)(slash - place.file) + 1 : 0, name, place);
	for (size_t i = 0; !source && relative && i < sources->folder_count; i++)
		source = open_in(sources, sources->folders[i], strlen(sources->folders[i]), name, place);
	if (!source)
		fail(place, "cannot find \"%s\"", name);
	return source;
}

struct source *sources_find(const struct sources *sources, const struct stat *identity)
{
	struct source *source = sources->loaded;
	while (source && (source->identity.st_dev != identity->st_dev || source->identity.st_ino != identity->st_ino))
		source = source->next;
	return source;
}
