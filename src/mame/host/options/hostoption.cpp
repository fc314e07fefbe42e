// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostoption.h"

#include "emuopts.h"
#include "main.h"

#include <algorithm>
#include <cctype>


namespace host_option {

namespace {

constexpr char HEADING[] = "MULTIMASTER OPTIONS";

class text_entry : public core_options::entry
{
public:
	text_entry(std::string name, const char *description, bool repeatable)
		: entry(std::move(name), core_options::option_type::STRING, description)
		, m_repeatable(repeatable)
	{
	}

	virtual const char *value() const noexcept override { return m_values.empty() ? "" : m_values.back().c_str(); }
	std::span<const std::string> values() const { return m_values; }

protected:
	// MAME reads its INI files more than once.
	virtual void internal_set_value(std::string &&text, bool) override
	{
		if (!m_repeatable)
			m_values.clear();
		if (!text.empty() && std::ranges::find(m_values, text) == m_values.end())
			m_values.push_back(std::move(text));
	}

private:
	const bool m_repeatable;
	std::vector<std::string> m_values;
};

} // anonymous namespace

// MAME also configures systems just to list or check them, on several threads at once.
void offer(const machine_config &config, std::string name, const char *description, repeats repeat)
{
	emu_options &options = config.options();
	if (options.system() != &config.gamedrv() || options.exists(name))
		return;
	if (!options.header_exists(HEADING))
		options.add_header(HEADING);
	options.add_entry(std::make_shared<text_entry>(std::move(name), description, repeat == repeats::YES));
}

void offer_numbered(
	const machine_config &config, const std::string &stem, unsigned count, const char *description, repeats repeat)
{
	for (unsigned number = 0; number < count; number++)
		offer(config, stem + std::to_string(number), number ? nullptr : description, repeat);
}

std::string value(const running_machine &machine, std::string_view name)
{
	const std::span<const std::string> all = values(machine, name);
	return all.empty() ? "" : all.back();
}

bool is_second(const running_machine &machine, std::string_view name, const char *first, const char *second, bool usual)
{
	const std::string word = value(machine, name);
	if (!word.empty() && word != first && word != second)
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-%s is '%s'; it must be '%s' or '%s'", name, word, first, second);
	return word.empty() ? usual : word == second;
}

std::optional<u8> key(const running_machine &machine, std::string_view name)
{
	const std::string word = value(machine, name);
	if (word.empty())
		return std::nullopt;
	if (word.size() == 2 && word[0] == '^' && word[1] >= '@')
		return word[1] & 0x1f;
	if (word.size() == 2 && std::isxdigit(u8(word[0])) && std::isxdigit(u8(word[1])))
		return std::stoi(word, nullptr, 16);
	throw emu_fatalerror(
		EMU_ERR_INVALID_CONFIG, "-%s is '%s'; it must be a key such as ^B, or two hex digits", name, word);
}

std::span<const std::string> values(const running_machine &machine, std::string_view name)
{
	const auto *const entry = dynamic_cast<const text_entry *>(machine.options().get_entry(name).get());
	return entry ? entry->values() : std::span<const std::string>();
}

std::string no_such_cpu(const running_machine &machine, unsigned number, unsigned count)
{
	std::string text = util::string_format("there is no CPU %u; this machine has ", number);
	text += count == 1 ? "only CPU 0" : util::string_format("CPUs 0 to %u", count - 1);

	const auto *const slot = dynamic_cast<const device_slot_interface *>(machine.root_device().subdevice("bus"));
	for (unsigned size = number + 1; slot && size <= 64; size++)
	{
		if (const std::string name = 'x' + std::to_string(size); slot->option(name))
			return text + util::string_format(", and -bus %s gives it more", name);
	}
	return text;
}

} // namespace host_option
