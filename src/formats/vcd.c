// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "vcd.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stddef.h>
#include <string.h>

static void flush(struct vcd *vcd, size_t bytes)
{
	if (!vcd->error && fwrite(vcd->buffer, 1, bytes, vcd->file) != bytes)
		vcd->error = errno;
	vcd->flushed += bytes;
	vcd->used -= bytes;
	memmove(vcd->buffer, vcd->buffer + bytes, vcd->used);
}

// The host's kernel is quickest with writes that end on a block's boundary.
static void keep_until(struct vcd *vcd, const char *end)
{
	vcd->used = (size_t)(end - vcd->buffer);
	if (vcd->used >= VCD_BLOCK_SIZE)
		flush(vcd, vcd->used - (size_t)(vcd_size(vcd) % VCD_BLOCK_SIZE));
}

static void put_text(struct vcd *vcd, const char *text, bool is_name)
{
	for (; *text; text++)
	{
		char *const out = vcd->buffer + vcd->used;
		*out = (char)(is_name && !isalnum((unsigned char)*text) ? '_' : *text);
		keep_until(vcd, out + 1);
	}
}

static char *put_two_digits(char *out, size_t value)
{
	static const char pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
								"40414243444546474849505152535455565758596061626364656667686970717273747576777879"
								"8081828384858687888990919293949596979899";
	memcpy(out, pairs + 2 * value, 2);
	return out + 2;
}

static void set_high_time(struct vcd *vcd, uint64_t high)
{
	if (vcd->high_time && high == vcd->high_time + 1 && high % 100)
		put_two_digits(vcd->high_text + vcd->high_length - 2, (size_t)(high % 100));
	else
		vcd->high_length = (size_t)sprintf(vcd->high_text, "#%" PRIu64, high);
	vcd->high_time = high;
}

// Only the last four digits change from most moments to the next, and converting them all would take much of our time.
static char *put_time(struct vcd *vcd, char *out, uint64_t time)
{
	if (time < 100000)
		return out + sprintf(out, "#%u\n", (unsigned)time);
	if (time - vcd->high_time * 10000 >= 10000)
		set_high_time(vcd, time / 10000);

	const unsigned low = (unsigned)(time - vcd->high_time * 10000);
	const size_t length = vcd->high_length;
	memcpy(out, vcd->high_text, sizeof vcd->high_text);
	out = put_two_digits(put_two_digits(out + length, low / 100), low % 100);
	*out++ = '\n';
	return out;
}

int vcd_open(struct vcd *vcd, const char *path)
{
	memset(vcd, 0, offsetof(struct vcd, buffer));
	vcd->file = fopen(path, "wb");
	if (!vcd->file)
		return errno;
	setvbuf(vcd->file, NULL, _IONBF, 0);
	put_text(vcd, "$version multimaster trace 1 $end\n$timescale 1 ns $end\n", false);
	return 0;
}

int vcd_close(struct vcd *vcd, uint64_t end)
{
	keep_until(vcd, vcd_begin_moment(vcd, end));
	flush(vcd, vcd->used);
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
	char *const out = vcd->buffer + vcd->used;
	keep_until(vcd, vcd_put_code(out + sprintf(out, "%u ", bits), vcd->signals++, ' '));
	put_text(vcd, name, true);
	put_text(vcd, " $end\n", false);
}

void vcd_end_declarations(struct vcd *vcd)
{
	put_text(vcd, "$enddefinitions $end\n", false);

	// A disk that is already full is better known now.
	flush(vcd, vcd->used);
}

char *vcd_begin_moment(struct vcd *vcd, uint64_t time)
{
	if (time > vcd->time)
		vcd->time = time;
	char *const out = vcd->buffer + vcd->used;
	return vcd->first_change = vcd->time < vcd->stamped_until ? out : put_time(vcd, out, vcd->time);
}

void vcd_end_moment(struct vcd *vcd, const char *out)
{
	if (out == vcd->first_change)
		return;
	vcd->stamped_until = vcd->time + 1;
	keep_until(vcd, out);
}
