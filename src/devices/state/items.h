// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A machine's saved items, under names that do not depend on what else it has or on the order in which it started.

#ifndef MAME_STATE_ITEMS_H
#define MAME_STATE_ITEMS_H

#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>


struct saved_item
{
	saved_item(const save_manager &manager, int index);

	size_t row_bytes() const { return size_t(width) * columns; }
	size_t bytes() const { return row_bytes() * rows; }

	// Between the machine and rows that follow each other
	void copy_to(u8 *place) const;
	void copy_from(const u8 *place) const;

	// A block of RAM that MAME's memory system allocated
	bool is_ram() const { return mame_name.starts_with("memory/") && !mame_name.ends_with("/m_curentry"); }

	// The timers that start and wake scripts, and the debugger's, belong to the present run, so no state has a say in
	// them.
	bool is_script_timer() const
	{
		return mame_name.starts_with("timer/lua_engine::") || mame_name.starts_with("timer/mame_machine_manager::") ||
			mame_name.starts_with("timer/timeline::");
	}

	std::string_view mame_name;
	u8 *base = nullptr;
	u32 width = 0;
	u32 columns = 0;
	u32 rows = 0;
	u32 stride = 0;
};


class saved_item_names
{
public:
	explicit saved_item_names(running_machine &machine)
		: m_machine(machine)
	{
	}

	// MAME numbers timers across the whole machine, so we note who made each. Null stands for the machine.
	void device_starting(device_t *device);

	// The index of each item, by name
	std::map<std::string, int, std::less<>> index() const;

private:
	std::string name_of(std::string_view mame_name) const;
	std::map<std::string_view, std::string> stream_names() const;

	running_machine &m_machine;
	device_t *m_starting = nullptr;
	int m_noted = 0;

	// From "timer/CALLBACK/NUMBER" to the tag. The names belong to the save manager.
	std::map<std::string_view, std::string_view> m_timer_owners;
};

#endif // MAME_STATE_ITEMS_H
