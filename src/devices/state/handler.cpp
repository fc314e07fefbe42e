// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What MAME calls to save or load a state file, on every machine. See docs/running/save-states.md.

#include "emu.h"

#include "digests.h"
#include "options.h"
#include "restore.h"
#include "storage.h"

#include "debug/commands.h"
#include "travel/traveller.h"

#include "formats/state.h"

#include "emuopts.h"
#include "fileio.h"
#include "main.h"
#include "statefile.h"

#include <bit>


namespace {

static_assert(std::endian::native == std::endian::little, "items are copied to and from records as they are");

// One for each folder of -state_directory
std::vector<std::filesystem::path> candidates(const char *searchpath, const std::string &name)
{
	std::vector<std::filesystem::path> paths;
	path_iterator folders(searchpath ? searchpath : "");
	for (std::string folder; folders.next(folder);)
		paths.push_back(std::filesystem::path(folder) / name);
	return paths;
}

class named_state_handler : public state_file_handler
{
public:
	explicit named_state_handler(running_machine &machine)
		: m_machine(machine)
		, m_names(machine)
	{
		force_schedule();
	}

	virtual void device_starting(device_t *device) override
	{
		m_names.device_starting(device);
		if (device)
			return;
		m_digests.emplace(m_machine);
		m_traveller.emplace(m_machine);
	}

	virtual void first_reset_done() override { m_restorer = std::make_unique<state_restorer>(m_machine); }
	virtual void save(const char *searchpath, const std::string &name) override;
	virtual void load(const char *searchpath, const std::string &name) override;

private:
	std::vector<u8> make_records() const;
	void complain(const std::string &message) const;

	running_machine &m_machine;
	saved_item_names m_names;
	std::unique_ptr<state_restorer> m_restorer;
	std::optional<state_digests> m_digests;
	std::optional<traveller> m_traveller;
	bool m_first_request = true; // which is that of -state or -autosave, if either was given
};

std::vector<u8> named_state_handler::make_records() const
{
	const std::vector<state_option> options = state_options(m_machine);
	auto items = m_names.index();
	std::erase_if(
		items, [this](const auto &each) { return saved_item(m_machine.save(), each.second).is_script_timer(); });
	const auto record_of = [](const std::string &name, size_t width, size_t columns, size_t rows)
	{ return state_record{name.data(), u16(name.size()), u8(width), u32(columns), u32(rows), nullptr}; };

	std::vector<state_record> table;
	table.reserve(options.size() + items.size());
	for (const state_option &option : options)
		table.push_back(record_of(option.name, 1, option.value.size(), 1));
	for (const auto &[name, index] : items)
	{
		const saved_item item(m_machine.save(), index);
		table.push_back(record_of(name, item.width, item.columns, item.rows));

		// MAME is about to number the running timers. It leaves rubbish in the others, so equal states would differ.
		if (item.mame_name.starts_with("timer/") && name.ends_with("/m_index"))
			std::fill_n(item.base, item.bytes(), 0);
	}

	size_t size = 0;
	for (const state_record &record : table)
		size += state_record_size(&record);
	std::vector<u8> records(size);

	m_machine.save().dispatch_presave();
	u8 *place = records.data();
	const state_record *record = table.data();
	for (const state_option &option : options)
		place = std::ranges::copy(option.value, state_put_record(place, record++)).out;
	for (const auto &[name, index] : items)
	{
		const saved_item item(m_machine.save(), index);
		place = state_put_record(place, record++);
		item.copy_to(place);
		place += item.bytes();
	}
	return records;
}

void named_state_handler::complain(const std::string &message) const
{
	osd_printf_error("%s\n", message);
	m_machine.popmessage("%s", message);
}

void named_state_handler::save(const char *searchpath, const std::string &name)
{
	m_first_request = false;
	const std::filesystem::path path = candidates(searchpath, name).front();
	try
	{
		write_state_file(path, make_records());
		m_machine.popmessage("Saved state to %s.", name);
	}
	catch (const state_error &error)
	{
		complain(util::string_format("Cannot save state %s: %s", path.native(), error.what()));
		note_lost_output();
	}
}

void named_state_handler::load(const char *searchpath, const std::string &name)
{
	const bool first = std::exchange(m_first_request, false);
	const bool required = first && *m_machine.options().state();
	const bool automatic = first && !required && m_machine.options().autosave();

	const std::vector<std::filesystem::path> paths = candidates(searchpath, name);
	std::error_code absent;
	const auto found = std::ranges::find_if(paths, [&](const auto &path) { return exists(path, absent); });
	if (found == paths.end() && automatic)
		return;

	const std::filesystem::path &path = found == paths.end() ? paths.front() : *found;
	try
	{
		m_restorer->restore(read_state_file(path), m_names, automatic);
		m_machine.popmessage("Loaded state from %s.", name);
	}
	catch (const state_error &error)
	{
		const std::string message = util::string_format("Cannot load state %s: %s", path.native(), error.what());
		if (required)
			throw emu_fatalerror(EMU_ERR_FATALERROR, "%s", message);
		complain(message);
	}
}

} // anonymous namespace


std::unique_ptr<state_file_handler> state_file_handler::create(running_machine &machine)
{
	return std::make_unique<named_state_handler>(machine);
}
