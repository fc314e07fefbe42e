// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "options.h"

#include "storage.h"

#include "romload.h"
#include "speaker.h"


namespace {

std::string bios_name(const device_t &device, unsigned number)
{
	for (const romload::system_bios &bios : romload::entries(device.rom_region()).get_system_bioses())
	{
		if (bios.get_value() == number)
			return bios.get_name();
	}
	return "";
}

std::string spelled(const state_option &option, const std::string &value)
{
	const std::string word = value.empty() ? "\"\"" : value.substr(value.rfind(':') + 1);
	return option.flag.empty() ? word : option.flag + ' ' + word;
}

} // anonymous namespace


void state_option::check(const std::optional<std::string> &saved) const
{
	if (const std::string theirs = saved.value_or(usual); theirs != value)
		throw state_error("it is for %s, not %s", spelled(*this, theirs), spelled(*this, value));
}

std::vector<state_option> state_options(running_machine &machine)
{
	device_t &root = machine.root_device();
	std::vector<state_option> options{
		{"option/system", "", machine.system().name, ""},
		{"option/bios", "-bios", bios_name(root, root.system_bios()), bios_name(root, root.default_bios())},
	};

	// MAME saves its sound buffers, whose size follows from the rate.
	if (speaker_device_enumerator(root).first())
	{
		const std::string rate = std::to_string(machine.sample_rate());
		options.push_back({"option/samplerate", "-samplerate", rate, rate});
	}

	// A card goes by its tag, so that one rename serves both it and its items.
	for (const device_slot_interface &slot : slot_interface_enumerator(root))
	{
		const device_t *const card = slot.get_card_device();
		const char *const usual = slot.default_option();
		options.push_back({std::string("option/") + slot.device().tag(), '-' + std::string(slot.slot_name()),
			card ? card->tag() : "", usual && *usual ? slot.device().subtag(usual) : ""});
	}
	return options;
}
