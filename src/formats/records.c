// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "records.h"

#include "text.h"

// The bytes of one record, from its length to its checksum.
struct record
{
	uint8_t bytes[TEXT_LINE_CAPACITY / 2];
	size_t count;
};

// A file may have several blocks, each with its own end, and must not stop within one.
struct progress
{
	bool ended;
	bool sorted; // an end record came before all data, and stands for the whole file
	size_t data_records;

	// S-records. A count starts from the file's beginning, the block's, or the last count.
	size_t before_block;
	size_t before_count;
	bool between_blocks;

	// A count that fits none of those may be the whole file's, out of its place.
	struct count
	{
		size_t line;
		uint32_t stated;
		uint32_t mask;
		size_t found;
	} stray;

	// Intel HEX
	uint32_t base;
	bool segmented;
	bool extended;      // it has records that 8080 tools did not know
	uint32_t lowest;    // of the data's offsets
	uint32_t beyond;    // the highest
	uint32_t old_start; // from an empty data record
};

static uint32_t big_endian(const uint8_t *bytes, size_t count)
{
	uint32_t value = 0;
	for (size_t i = 0; i < count; i++)
		value = value << 8 | bytes[i];
	return value;
}

// `uncounted` is how many bytes the length byte leaves out, and `total` is what all the bytes should add up to.
static bool decode(struct reader *reader, const struct text_line *line, size_t start, size_t uncounted, uint8_t total,
	struct record *record)
{
	if (line->length > TEXT_LINE_CAPACITY)
		return reader_fail(reader, "the line is too long for a record");
	for (size_t i = start; i < line->length; i++)
	{
		const uint8_t character = line->characters[i];
		if (text_hex_digit(character) >= 0)
			continue;
		if (character >= ' ' && character <= '~')
			return reader_fail(reader, "character %zu, '%c', is not a hex digit", i + 1, character);
		return reader_fail(reader, "character %zu, byte %02X, is not a hex digit", i + 1, character);
	}

	uint8_t sum = 0;
	for (size_t i = start; i + 1 < line->length; i += 2)
	{
		const int byte = text_hex_digit(line->characters[i]) * 16 + text_hex_digit(line->characters[i + 1]);
		record->bytes[record->count++] = (uint8_t)byte;
		sum = (uint8_t)(sum + byte);
	}
	if (!record->count)
		return reader_fail(reader, "the record is cut off");

	const size_t wanted = start + 2 * (record->bytes[0] + uncounted);
	if (line->length != wanted)
	{
		return reader_fail(reader, "the record is %s: it has %zu characters, and its length byte calls for %zu",
			line->length < wanted ? "cut off" : "too long", line->length, wanted);
	}

	const uint8_t stated = record->bytes[record->count - 1];
	if (sum != total)
		return reader_fail(
			reader, "bad checksum: it is %02X, and should be %02X", stated, (uint8_t)(stated + total - sum));
	return true;
}

static void end_block(struct progress *progress)
{
	progress->ended = true;
	progress->sorted |= !progress->data_records;
}

static void go_on(struct progress *progress)
{
	progress->ended = progress->sorted;
	progress->old_start = 0;
}

static bool refuse_count(struct reader *reader, const struct count *count)
{
	reader->position = count->line;
	return reader_fail(reader, "the count record says %lu data records, but there are %zu",
		(unsigned long)count->stated, count->found);
}

static bool read_count(struct reader *reader, struct progress *progress, const struct record *record)
{
	const size_t all = progress->data_records;
	const size_t before =
		progress->before_count > progress->before_block ? progress->before_count : progress->before_block;
	const struct count count = {.line = reader->position,
		.stated = big_endian(record->bytes + 1, record->count - 2),
		.mask = record->count == 4 ? 0xffff : UINT32_MAX,
		.found = all - before};
	if (progress->stray.line)
		return refuse_count(reader, &progress->stray);

	if (count.stated == (count.found & count.mask) || count.stated == ((all - progress->before_block) & count.mask) ||
		count.stated == (all & count.mask))
		progress->ended = true;
	else
		progress->stray = count;
	progress->before_count = all;
	return true;
}

static bool check_end(struct reader *reader, struct progress *progress)
{
	struct count *const stray = &progress->stray;
	if (!stray->line)
		return progress->ended || reader_fail(reader, "the file is cut off: no end record follows");
	stray->found = stray->found ? stray->found : progress->data_records;
	return stray->stated == (progress->data_records & stray->mask) || refuse_count(reader, stray);
}

// Zero stands for none.
static void read_start(const struct reader *reader, uint32_t address)
{
	if (address)
		reader_start(reader, address, address);
}

static bool read_s_data(struct reader *reader, struct progress *progress, const struct record *record, size_t width)
{
	if (progress->between_blocks)
		progress->before_block = progress->data_records;
	progress->between_blocks = false;
	go_on(progress);
	progress->data_records++;
	return reader_store(
		reader, big_endian(record->bytes + 1, width), record->bytes + 1 + width, record->count - 2 - width);
}

static bool read_s_record(struct reader *reader, struct progress *progress, const struct text_line *line)
{
	static const uint8_t address_widths[10] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
	struct record record = {.count = 0};

	const uint8_t type = line->length > 1 ? line->characters[1] : '0';
	const size_t width = type >= '0' && type <= '9' ? address_widths[type - '0'] : 0;
	if (!width)
		return reader_fail(reader, "unknown record type S%c", type > ' ' && type <= '~' ? type : '?');
	if (!decode(reader, line, 2, 1, 0xff, &record))
		return false;
	if (record.count < width + 2)
		return reader_fail(reader, "the record is too short for the address of an S%c", type);

	switch (type)
	{
	case '0':
		progress->between_blocks |= progress->ended;
		go_on(progress);
		return true;
	case '1':
	case '2':
	case '3': return read_s_data(reader, progress, &record, width);
	case '5':
	case '6': return read_count(reader, progress, &record);
	default:
		end_block(progress);
		progress->between_blocks = true;
		read_start(reader, big_endian(record.bytes + 1, width));
		return true;
	}
}

// Within a segment the offset wraps at 64 KB; a linear address runs on.
static bool read_intel_data(struct reader *reader, struct progress *progress, const struct record *record)
{
	const uint32_t offset = big_endian(record->bytes + 1, 2);
	const uint8_t *const data = record->bytes + 4;
	const size_t count = record->bytes[0];
	const size_t before_wrap = progress->segmented && offset + count > 0x10000 ? 0x10000 - offset : count;

	go_on(progress);
	if (!progress->data_records++ || offset < progress->lowest)
		progress->lowest = offset;
	if (offset + count > progress->beyond)
		progress->beyond = offset + (uint32_t)count;
	return reader_store(reader, (uint64_t)progress->base + offset, data, before_wrap) &&
		reader_store(reader, progress->base, data + before_wrap, count - before_wrap);
}

// 8080 tools end a file with an empty data record, whose address is 0 or the entry point. Others are only padding.
static void read_empty_data(struct progress *progress, uint32_t address)
{
	if (progress->extended || !progress->data_records ||
		(address && (address < progress->lowest || address >= progress->beyond)))
		return;
	progress->ended = true;
	progress->old_start = address;
}

static bool read_intel_record(struct reader *reader, struct progress *progress, const struct text_line *line)
{
	enum
	{
		DATA,
		END,
		SEGMENT,
		START_SEGMENT,
		LINEAR,
		START_LINEAR
	};
	static const uint8_t lengths[] = {[END] = 0, [SEGMENT] = 2, [START_SEGMENT] = 4, [LINEAR] = 2, [START_LINEAR] = 4};
	struct record record = {.count = 0};

	if (!decode(reader, line, 1, 5, 0, &record))
		return false;
	const uint8_t length = record.bytes[0];
	const uint8_t type = record.bytes[3];
	if (type > START_LINEAR)
		return reader_fail(reader, "unknown record type %02X", type);
	if (type == DATA && length)
		return read_intel_data(reader, progress, &record);
	if (type != DATA && length != lengths[type])
		return reader_fail(reader, "a record of type %02X holds %u bytes, not %u", type, lengths[type], length);

	if (type == DATA)
	{
		read_empty_data(progress, big_endian(record.bytes + 1, 2));
	}
	else if (type == END)
	{
		end_block(progress);
		progress->base = 0;
		progress->extended = false;
		progress->old_start = big_endian(record.bytes + 1, 2) ? 0 : progress->old_start;
		read_start(reader, big_endian(record.bytes + 1, 2));
	}
	else if (type == SEGMENT || type == LINEAR)
	{
		go_on(progress);
		progress->extended = true;
		progress->segmented = type == SEGMENT;
		progress->base = big_endian(record.bytes + 4, 2) << (type == SEGMENT ? 4 : 16);
	}
	else if (type == START_SEGMENT)
	{
		const uint32_t offset = big_endian(record.bytes + 6, 2);
		reader_start(reader, 16 * big_endian(record.bytes + 4, 2) + offset, offset);
	}
	else
	{
		read_start(reader, big_endian(record.bytes + 4, 4));
	}
	return true;
}

static bool is_comment(const struct text_line *line)
{
	const uint8_t mark = line->characters[0];
	return (mark == ';' || mark == '#' || mark == '*' || mark == '/') && !text_resembles_record(line);
}

static bool read_line(struct reader *reader, struct progress *progress, const struct text_line *line, uint8_t *format)
{
	const uint8_t mark = line->characters[0] == 's' ? 'S' : line->characters[0];
	if (mark != 'S' && mark != ':')
		return reader_fail(reader, "not a record: it starts with neither 'S' nor ':'");
	if (*format && mark != *format)
		return reader_fail(reader, "S-records and Intel HEX are mixed");
	*format = mark;
	return mark == 'S' ? read_s_record(reader, progress, line) : read_intel_record(reader, progress, line);
}

bool records_read(struct reader *reader)
{
	struct text_cursor cursor = {.next = reader->file, .end = reader->file + reader->size};
	struct text_line line;
	struct progress progress = {.ended = false};
	uint8_t format = 0;

	reader->unit = "line";
	reader->position = 1;
	while (text_next_line(&cursor, &line))
	{
		const bool among_records = format && !progress.ended;
		if (is_comment(&line) || (!among_records && !text_resembles_record(&line)))
			continue;
		reader->position = cursor.line_number;
		if (!read_line(reader, &progress, &line, &format))
			return false;
	}

	if (!format)
		return reader_fail(reader, "this is text, but it holds neither S-records nor Intel HEX");
	if (!check_end(reader, &progress))
		return false;
	read_start(reader, progress.old_start);
	reader->unit = NULL;
	return true;
}
