// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "restore.h"

#include "changes.h"
#include "options.h"
#include "storage.h"

#include "machine/autosave.h"

#include "formats/state.h"

#include <algorithm>
#include <cstring>


namespace {

using item_index = std::map<std::string, int, std::less<>>;
using record_index = std::map<std::string, state_record, std::less<>>;

// A record keeps a name that is in use. Renaming never displaces it.
record_index read_records(std::span<const u8> bytes, const std::function<bool(const std::string &)> &in_use)
{
	record_index records;
	record_index renamed;
	const u8 *const end = bytes.data() + bytes.size();
	for (const u8 *place = bytes.data(); place != end;)
	{
		state_record record{};
		if (!state_take_record(&place, end, &record))
			throw state_error("the file is damaged");

		const std::string_view old(record.name, record.name_length);
		if (std::string name = state_changes::all().present_name(old, in_use); name != old)
			renamed.emplace(std::move(name), record);
		else if (!records.emplace(std::move(name), record).second)
			throw state_error("the file is damaged");
	}
	records.merge(renamed);
	if (!records.contains("option/system") || !records.contains("machine/m_basetime.seconds"))
		throw state_error("the file is damaged");
	return records;
}

void check_option(const state_option &option, const record_index &records)
{
	std::optional<std::string> saved;
	if (const auto found = records.find(option.name); found != records.end())
	{
		const state_record &record = found->second;
		const std::string text(record.data, record.data + size_t(record.columns) * record.rows);
		saved = state_changes::all().present_name(text, [&](const std::string &name) { return name == option.value; });
	}
	option.check(saved);
}

void hear_objections(running_machine &machine, const record_index &records)
{
	for (const device_t &device : device_enumerator(machine.root_device()))
	{
		const auto saved = [&](std::string_view item) -> std::optional<u64>
		{
			const auto found = records.find(util::string_format("%s/%s", device.tag(), item));
			if (found == records.end() || !found->second.columns || !found->second.rows)
				return std::nullopt;
			u64 value = 0;
			std::memcpy(&value, found->second.data, found->second.width);
			return value;
		};
		const auto *const judge = dynamic_cast<const device_autosave_judge *>(&device);
		if (const char *const objection = judge ? judge->objection_to_resuming(saved) : nullptr)
			throw state_error("%s, so the machine starts afresh", objection);
	}
}

bool same_shape(const saved_item &item, const state_record &record)
{
	return item.width == record.width && item.columns == record.columns && item.rows == record.rows;
}

// Lays the record over `values`, which have the item's shape.
void reshape(const std::string &name, saved_item item, state_record record, std::vector<u8> &values)
{
	// A plain array is a row, and a member of an array of structures is a column. One may have become the other.
	if (std::min(item.rows, item.columns) == 1 && std::min(record.rows, record.columns) == 1)
	{
		item.columns *= std::exchange(item.rows, 1);
		record.columns *= std::exchange(record.rows, 1);
	}

	const bool is_signed = state_changes::all().is_signed(name);
	for (size_t row = 0; row < std::min(item.rows, record.rows); row++)
	{
		for (size_t column = 0; column < std::min(item.columns, record.columns); column++)
		{
			u8 *const to = &values[(row * item.columns + column) * item.width];
			const u8 *const from = record.data + (row * record.columns + column) * record.width;
			if (!state_convert(to, item.width, from, record.width, is_signed))
				throw state_error("its %s does not fit in %u bits", name, 8 * item.width);
		}
	}
}

// A timer's start or expiry, or the time that a CPU has reached
bool is_moment(std::string_view name)
{
	if (name.find("/timer/") != std::string_view::npos)
		return name.ends_with("/m_start.seconds") || name.ends_with("/m_expire.seconds");
	return name.ends_with("/m_localtime.seconds");
}

// MAME saves a time as two items.
void move_moment(const save_manager &manager, const item_index &items, const std::string &name, const attotime &from,
	const attotime &to)
{
	const saved_item whole(manager, items.at(name));
	const saved_item fraction(manager, items.at(name.substr(0, name.rfind('.')) + ".attoseconds"));
	seconds_t seconds = 0;
	attoseconds_t attoseconds = 0;
	std::memcpy(&seconds, whole.base, sizeof(seconds));
	std::memcpy(&attoseconds, fraction.base, sizeof(attoseconds));

	const attotime moved = attotime(seconds, attoseconds) - from + to;
	seconds = moved.seconds();
	attoseconds = moved.attoseconds();
	std::memcpy(whole.base, &seconds, sizeof(seconds));
	std::memcpy(fraction.base, &attoseconds, sizeof(attoseconds));
}

} // anonymous namespace


state_restorer::state_restorer(running_machine &machine)
	: m_machine(machine)
{
	machine.save().dispatch_presave();
	for (int index = 0; index < machine.save().registration_count(); index++)
	{
		const saved_item item(machine.save(), index);
		m_offsets.push_back(m_defaults.size());
		if (item.is_ram())
			continue;
		m_defaults.resize(m_defaults.size() + item.bytes());
		item.copy_to(m_defaults.data() + m_offsets.back());
	}
}

void state_restorer::restore(std::span<const u8> records, const saved_item_names &names, bool automatic) const
{
	save_manager &manager = m_machine.save();
	const item_index items = names.index();
	const std::vector<state_option> options = state_options(m_machine);
	const record_index saved = read_records(records, [&](const std::string &name)
		{ return items.contains(name) || std::ranges::find(options, name, &state_option::name) != options.end(); });
	for (const state_option &option : options)
		check_option(option, saved);
	if (automatic)
		hear_objections(m_machine, saved);

	// Where each item's value will come from
	std::vector<std::pair<saved_item, const u8 *>> sources;
	std::vector<std::vector<u8>> made;
	std::vector<std::pair<std::string, attotime>> moments; // that no record gives, and what they count from
	for (const auto &[name, index] : items)
	{
		const saved_item item(manager, index);
		const u8 *const usual = m_defaults.data() + m_offsets[index];
		const auto found = saved.find(name);
		if (item.is_script_timer())
		{
			if (is_moment(name))
				moments.emplace_back(name, m_machine.time());
		}
		else if (found == saved.end())
		{
			sources.emplace_back(item, item.is_ram() ? made.emplace_back(item.bytes()).data() : usual);
			if (is_moment(name))
				moments.emplace_back(name, attotime::zero);
		}
		else if (const state_record &record = found->second; same_shape(item, record))
		{
			sources.emplace_back(item, record.data);
		}
		else if (item.is_ram())
		{
			throw state_error("its %s is %u x %u bits, not %u x %u", name, u64(record.columns) * record.rows,
				8 * record.width, item.columns, 8 * item.width);
		}
		else
		{
			reshape(name, item, record, made.emplace_back(usual, usual + item.bytes()));
			sources.emplace_back(item, made.back().data());
		}
	}

	for (const auto &[item, source] : sources)
		item.copy_from(source);

	// Left in the past, a timer would fire for all the time that it missed, and a CPU would run through it.
	for (const auto &[name, origin] : moments)
		move_moment(manager, items, name, origin, m_machine.time());
	manager.dispatch_postload();
}
