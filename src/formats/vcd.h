// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Writes a value change dump (IEEE 1364), in nanoseconds and constant memory

		vcd_open, then vcd_scope, vcd_declare and vcd_end_scope, then vcd_end_declarations;
		for each moment, vcd_begin_moment, at most one change of each signal, and vcd_end_moment; vcd_close.

	Signals are numbered from 0, in the order of their declarations. Within a moment, each function takes the place in
	the buffer that the one before returned, so that it can stay in a register.
*/

#ifndef MULTIMASTER_FORMATS_VCD_H
#define MULTIMASTER_FORMATS_VCD_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	VCD_CODE_LETTERS = 94,
	VCD_MAX_SIGNALS = VCD_CODE_LETTERS * VCD_CODE_LETTERS,
	VCD_BLOCK_SIZE = 0x20000,
	VCD_LONGEST_MOMENT = 32 + 37 * VCD_MAX_SIGNALS
};

struct vcd
{
	FILE *file;
	int error; // the first errno, or 0
	unsigned signals;
	uint64_t flushed; // bytes
	uint64_t time;
	uint64_t stamped_until; // one more than the latest time in the file
	uint64_t high_time;     // in units of 10,000
	char high_text[24];
	size_t high_length;
	size_t used;
	char *first_change; // of the moment under way
	char buffer[VCD_BLOCK_SIZE + VCD_LONGEST_MOMENT];
};

// Both return an errno, or 0.
int vcd_open(struct vcd *vcd, const char *path);
int vcd_close(struct vcd *vcd, uint64_t end);

// In a name, anything but a letter or digit becomes an underscore.
void vcd_scope(struct vcd *vcd, const char *name);
void vcd_end_scope(struct vcd *vcd);
void vcd_declare(struct vcd *vcd, const char *name, unsigned bits);
void vcd_end_declarations(struct vcd *vcd);

// A time in the past counts as the latest. A moment without changes leaves nothing in the file.
char *vcd_begin_moment(struct vcd *vcd, uint64_t time);
void vcd_end_moment(struct vcd *vcd, const char *out);

static inline char *vcd_put_code(char *out, unsigned signal, char last)
{
	if (signal >= VCD_CODE_LETTERS)
	{
		*out++ = (char)('!' + signal % VCD_CODE_LETTERS);
		signal /= VCD_CODE_LETTERS;
	}
	*out++ = (char)('!' + signal);
	*out++ = last;
	return out;
}

// A signal a bit
static inline char *vcd_change_bits(char *out, unsigned first_signal, uint32_t changed, uint32_t levels)
{
	for (; changed; changed &= changed - 1)
	{
		const unsigned bit = (unsigned)__builtin_ctz(changed);
		*out++ = (char)('0' + (levels >> bit & 1));
		out = vcd_put_code(out, first_signal + bit, '\n');
	}
	return out;
}

static inline char *vcd_change_vector(char *out, unsigned signal, uint32_t value)
{
	*out++ = 'b';
	for (int bit = 31 - __builtin_clz(value | 1); bit >= 0; bit--)
		*out++ = (char)('0' + (value >> bit & 1));
	*out++ = ' ';
	return vcd_put_code(out, signal, '\n');
}

static inline char *vcd_float_vector(char *out, unsigned signal)
{
	*out++ = 'b';
	*out++ = 'z';
	*out++ = ' ';
	return vcd_put_code(out, signal, '\n');
}

static inline uint64_t vcd_size(const struct vcd *vcd)
{
	return vcd->flushed + vcd->used;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_VCD_H
