// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Writes a value change dump (IEEE 1364), in nanoseconds and constant memory

		vcd_open, then vcd_scope, vcd_declare and vcd_end_scope, then vcd_end_declarations;
		for each moment, vcd_moment and any number of changes; vcd_close.

	Signals are numbered from 0, in the order of their declarations.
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
	VCD_MAX_SIGNALS = 94 * 94,
	VCD_BUFFER_SIZE = 0x10000
};

struct vcd
{
	FILE *file;
	int error; // the first errno, or 0
	unsigned signals;
	uint64_t flushed; // bytes
	uint64_t time;
	bool time_written;
	uint64_t high_time; // in units of 10,000
	char high_text[24];
	int high_length;
	size_t used;
	char buffer[VCD_BUFFER_SIZE];
};

// Both return an errno, or 0.
int vcd_open(struct vcd *vcd, const char *path);
int vcd_close(struct vcd *vcd, uint64_t end);

// In a name, anything but a letter or digit becomes an underscore.
void vcd_scope(struct vcd *vcd, const char *name);
void vcd_end_scope(struct vcd *vcd);
void vcd_declare(struct vcd *vcd, const char *name, unsigned bits);
void vcd_end_declarations(struct vcd *vcd);

// A time in the past counts as the latest.
void vcd_moment(struct vcd *vcd, uint64_t time);
void vcd_change_bits(struct vcd *vcd, unsigned first_signal, uint32_t changed, uint32_t levels); // a signal a bit
void vcd_change_vector(struct vcd *vcd, unsigned signal, uint32_t value);
void vcd_float_vector(struct vcd *vcd, unsigned signal);

static inline uint64_t vcd_size(const struct vcd *vcd)
{
	return vcd->flushed + vcd->used;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_VCD_H
