// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostpaths.h"

#include "hostoption.h"

#include "emuopts.h"
#include "fileio.h"
#include "main.h"

#include <filesystem>


namespace {

namespace fs = std::filesystem;

constexpr unsigned MOST_CPUS = 64;
constexpr unsigned MOST_LINKS = 40;

// Even through a link to a file that is still to be made
fs::path resolved(fs::path path)
{
	std::error_code failure;
	for (unsigned links = 0; links < MOST_LINKS && !exists(path, failure) && is_symlink(path, failure); links++)
		path = path.parent_path() / read_symlink(path, failure);
	return weakly_canonical(absolute(path, failure), failure);
}

// Terminals, pipes and /dev/null lose nothing by being shared.
bool is_same_file(const fs::path &one, const fs::path &other)
{
	std::error_code failure;
	if (exists(one, failure) || exists(other, failure))
		return is_regular_file(one, failure) && equivalent(one, other, failure);
	return !resolved(one).empty() && resolved(one) == resolved(other);
}

class file_uses
{
public:
	void add(std::string user, const std::string &path, bool writes)
	{
		if (path.empty() || names_socket(path))
			return;
		for (const use &earlier : m_uses)
		{
			if ((writes || earlier.writes) && !(is_stream(earlier.user) && is_stream(user)) &&
				is_same_file(earlier.path, path))
			{
				throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "%s and %s are the same file, %s", earlier.user, user,
					is_stream(user) ? earlier.path : path);
			}
		}
		m_uses.push_back({std::move(user), path, writes});
	}

	// FILE or FILE@ADDRESS
	void add_placed(std::string user, const std::string &argument)
	{
		std::error_code failure;
		add(std::move(user), fs::exists(argument, failure) ? argument : argument.substr(0, argument.rfind('@')), false);
	}

private:
	struct use
	{
		std::string user;
		std::string path;
		bool writes;
	};

	// The shell has opened these, and may have joined them on purpose.
	static bool is_stream(std::string_view user) { return !user.starts_with('-'); }

	std::vector<use> m_uses;
};

std::string state_path(running_machine &machine, std::string name)
{
	if (name.empty())
		return "";
	const char *folders = nullptr;
	name = machine.compose_saveload_filename(std::move(name), &folders);
	return path_in(folders ? folders : "", name);
}

void add_our_options(file_uses &uses, running_machine &machine)
{
	for (const std::string &argument : host_option::values(machine, "data"))
		uses.add_placed("-data", argument);
	for (unsigned number = 0; number < MOST_CPUS; number++)
	{
		const std::string cpu = "cpu" + std::to_string(number);
		const std::string console = "console" + std::to_string(number);
		uses.add_placed('-' + cpu, host_option::value(machine, cpu));
		if (const std::string path = host_option::value(machine, console); path != "pty")
			uses.add('-' + console, path, true);
	}
	for (const std::string name : {"vcd", "stats"})
		uses.add('-' + name, host_option::value(machine, name), true);
}

void add_media(file_uses &uses, running_machine &machine)
{
	for (const device_image_interface &image : image_interface_enumerator(machine.root_device()))
	{
		if (!machine.options().has_image_option(image.instance_name()))
			continue;
		const std::string &argument = machine.options().image_option(image.instance_name()).value();
		if (image.is_writeable())
			uses.add('-' + image.instance_name(), argument, true);
		else
			uses.add_placed('-' + image.instance_name(), argument);
	}
}

void add_mame_options(file_uses &uses, running_machine &machine)
{
	const emu_options &options = machine.options();
	uses.add("-autoboot_script", options.autoboot_script(), false);
	uses.add("-debugscript", options.debug_script(), false);
	uses.add("-playback", path_in(options.input_directory(), options.playback()), false);
	uses.add("-record", path_in(options.input_directory(), options.record()), true);
	uses.add("-wavwrite", options.wav_write(), true);
	uses.add("-aviwrite", path_in(options.snapshot_directory(), options.avi_write()), true);
	uses.add("-mngwrite", path_in(options.snapshot_directory(), options.mng_write()), true);
	uses.add("-log", options.log() ? "error.log" : "", true);
	uses.add("-debuglog", options.debug() && options.debuglog() ? "debug.log" : "", true);

	// It is fine to save over the state that was loaded.
	const std::string loaded = state_path(machine, options.state());
	const std::string saved = state_path(machine, options.autosave() ? "auto" : "");
	uses.add("-state", is_same_file(loaded, saved) ? "" : loaded, false);
	uses.add("-autosave", saved, true);
}

} // anonymous namespace


std::string path_in(const char *folders, const std::string &name)
{
	if (name.empty())
		return name;
	std::string first;
	path_iterator each(folders);
	for (std::string folder; each.next(folder);)
	{
		const fs::path path = fs::path(folder) / name;
		if (std::error_code failure; exists(path, failure))
			return path;
		if (first.empty())
			first = path;
	}
	return first;
}

bool names_socket(std::string_view path)
{
	return (path.starts_with("socket.") && path.find(':') != std::string_view::npos) || path.starts_with("domain.");
}

void refuse_shared_files(running_machine &machine)
{
	file_uses uses;
	add_media(uses, machine);
	add_our_options(uses, machine);
	add_mame_options(uses, machine);
	uses.add("standard input", "/dev/stdin", false);
	uses.add("standard output", "/dev/stdout", true);
	uses.add("standard error", "/dev/stderr", true);
}
