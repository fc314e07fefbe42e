// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// How a debugger or a trace reads the owner and the signals of any arbiter model (a logic; see rendezvous.h).
// Reading has no side effects.

#ifndef MULTIMASTER_CHIPS_BUS_VIEW_H
#define MULTIMASTER_CHIPS_BUS_VIEW_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	BUS_NOBODY = 0xff
};

struct bus_holder
{
	uint8_t owner; // or BUS_NOBODY
	bool locked;
};

// `logic` is the context of the rendezvous_logic.
struct bus_view
{
	// Lines are signals that the whole bus shares, and pins are those that each master has for itself. The names are
	// separated by spaces, from bit 0 up, as in "BUSY LOCK".
	const char *line_names;
	const char *master_pin_names;

	struct bus_holder (*holder)(const void *logic);

	// Stores the pins of the first `count` masters, and returns the lines that they all share.
	uint32_t (*pins)(const void *logic, uint32_t *masters, unsigned count);
};

extern const struct bus_view mc68452_bus_view;
extern const struct bus_view sn74ls2001_bus_view;
extern const struct bus_view i8289_bus_view;

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_VIEW_H
