// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "vcd.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum
{
	CODE_LETTERS = 94,
	LONGEST_CHANGE = 160 // with its time
};

static void flush(struct vcd *vcd)
{
	if (!vcd->error && fwrite(vcd->buffer, 1, vcd->used, vcd->file) != vcd->used)
		vcd->error = errno;
	vcd->flushed += vcd->used;
	vcd->used = 0;
}

static char *make_room(struct vcd *vcd)
{
	if (vcd->used > VCD_BUFFER_SIZE - LONGEST_CHANGE)
		flush(vcd);
	return vcd->buffer + vcd->used;
}

static void put_text(struct vcd *vcd, const char *text, bool is_name)
{
	for (; *text; text++)
	{
		*make_room(vcd) = (char)(is_name && !isalnum((unsigned char)*text) ? '_' : *text);
		vcd->used++;
	}
}

// Only the last four digits change from most moments to the next, and converting them all would take much of our time.
static char *put_time(struct vcd *vcd, char *out)
{
	const uint64_t high = vcd->time / 10000;
	const unsigned low = (unsigned)(vcd->time % 10000);
	if (!high)
		return out + sprintf(out, "#%u", low);
	if (high != vcd->high_time)
		vcd->high_length = sprintf(vcd->high_text, "#%" PRIu64, vcd->high_time = high);

	memcpy(out, vcd->high_text, sizeof vcd->high_text);
	out += vcd->high_length;
	*out++ = (char)('0' + low / 1000);
	*out++ = (char)('0' + low / 100 % 10);
	*out++ = (char)('0' + low / 10 % 10);
	*out++ = (char)('0' + low % 10);
	return out;
}

static void end_with_code(struct vcd *vcd, char *out, unsigned signal, char last)
{
	*out++ = (char)('!' + signal % CODE_LETTERS);
	if (signal >= CODE_LETTERS)
		*out++ = (char)('!' + signal / CODE_LETTERS);
	*out++ = last;
	vcd->used = (size_t)(out - vcd->buffer);
}

static char *begin_change(struct vcd *vcd)
{
	char *out = make_room(vcd);
	if (!vcd->time_written)
	{
		out = put_time(vcd, out);
		*out++ = '\n';
		vcd->time_written = true;
	}
	return out;
}

int vcd_open(struct vcd *vcd, const char *path)
{
	*vcd = (struct vcd){.file = fopen(path, "wb")};
	if (!vcd->file)
		return errno;
	put_text(vcd, "$version multimaster trace 1 $end\n$timescale 1 ns $end\n", false);
	return 0;
}

int vcd_close(struct vcd *vcd, uint64_t end)
{
	vcd_moment(vcd, end);
	vcd->used = (size_t)(begin_change(vcd) - vcd->buffer);
	flush(vcd);
	if (fclose(vcd->file) && !vcd->error)
		vcd->error = errno;
	vcd->file = NULL;
	return vcd->error;
}

void vcd_scope(struct vcd *vcd, const char *name)
{
	put_text(vcd, "$scope module ", false);
	put_text(vcd, name, true);
	put_text(vcd, " $end\n", false);
}

void vcd_end_scope(struct vcd *vcd)
{
	put_text(vcd, "$upscope $end\n", false);
}

void vcd_declare(struct vcd *vcd, const char *name, unsigned bits)
{
	put_text(vcd, "$var wire ", false);
	char *const out = make_room(vcd);
	end_with_code(vcd, out + sprintf(out, "%u ", bits), vcd->signals++, ' ');
	put_text(vcd, name, true);
	put_text(vcd, " $end\n", false);
}

void vcd_end_declarations(struct vcd *vcd)
{
	put_text(vcd, "$enddefinitions $end\n", false);

	// A disk that is already full is better known now.
	flush(vcd);
	if (fflush(vcd->file) && !vcd->error)
		vcd->error = errno;
}

void vcd_moment(struct vcd *vcd, uint64_t time)
{
	if (time <= vcd->time)
		return;
	vcd->time = time;
	vcd->time_written = false;
}

void vcd_change_bits(struct vcd *vcd, unsigned first_signal, uint32_t changed, uint32_t levels)
{
	for (char *out = changed ? begin_change(vcd) : NULL; changed; changed &= changed - 1, out = vcd->buffer + vcd->used)
	{
		const unsigned bit = (unsigned)__builtin_ctz(changed);
		*out++ = (char)('0' + (levels >> bit & 1));
		end_with_code(vcd, out, first_signal + bit, '\n');
	}
}

void vcd_change_vector(struct vcd *vcd, unsigned signal, uint32_t value)
{
	char *out = begin_change(vcd);
	*out++ = 'b';
	for (int bit = 31 - __builtin_clz(value | 1); bit >= 0; bit--)
		*out++ = (char)('0' + (value >> bit & 1));
	*out++ = ' ';
	end_with_code(vcd, out, signal, '\n');
}

void vcd_float_vector(struct vcd *vcd, unsigned signal)
{
	char *out = begin_change(vcd);
	*out++ = 'b';
	*out++ = 'z';
	*out++ = ' ';
	end_with_code(vcd, out, signal, '\n');
}
