// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "vcd.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

enum
{
	CODE_LETTERS = 94,
	LONGEST_CHANGE = 64 // with its time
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

static char *put_decimal(char *out, uint64_t number)
{
	char digits[40];
	char *first = digits + 20;
	do
		*--first = (char)('0' + number % 10);
	while (number /= 10);
	memcpy(out, first, 20);
	return out + (digits + 20 - first);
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
		*out++ = '#';
		out = put_decimal(out, vcd->time);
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
	char *out = put_decimal(make_room(vcd), bits);
	*out++ = ' ';
	end_with_code(vcd, out, vcd->signals++, ' ');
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

void vcd_change(struct vcd *vcd, unsigned signal, bool level)
{
	char *out = begin_change(vcd);
	*out++ = level ? '1' : '0';
	end_with_code(vcd, out, signal, '\n');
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
