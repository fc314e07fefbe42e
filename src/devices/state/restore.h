// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Loading by name: every record is matched to an item and checked, and only then is the machine changed.

#ifndef MAME_STATE_RESTORE_H
#define MAME_STATE_RESTORE_H

#pragma once

#include "items.h"


class state_restorer
{
public:
	// Takes the machine's present values as the defaults, apart from RAM.
	explicit state_restorer(running_machine &machine);

	// If it throws state_error, nothing has changed. Devices may object to a load that is `automatic`.
	void restore(std::span<const u8> records, const saved_item_names &names, bool automatic) const;

private:
	running_machine &m_machine;
	std::vector<u8> m_defaults;
	std::vector<size_t> m_offsets; // of each item's default
};

#endif // MAME_STATE_RESTORE_H
