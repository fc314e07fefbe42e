// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "items.h"

#include <charconv>
#include <cstring>


namespace {

constexpr std::string_view MACHINE = "machine";
constexpr std::string_view STREAM = "stream.sound_stream";

// Returns what precedes the separator, and leaves what follows it.
std::string_view take_until(std::string_view &text, size_t separator)
{
	const std::string_view head = text.substr(0, separator);
	text.remove_prefix(std::min(head.size() + 1, text.size()));
	return head;
}

std::string_view parent(std::string_view name)
{
	return name.substr(0, name.rfind('/'));
}

std::string numbered(std::string_view name, unsigned number)
{
	return number ? util::string_format("%s#%u", name, number) : std::string(name);
}

unsigned from_hex(std::string_view text)
{
	unsigned number = 0;
	std::from_chars(text.data(), text.data() + text.size(), number, 16);
	return number;
}

unsigned last_number(std::string_view name)
{
	return from_hex(name.substr(name.rfind('/') + 1));
}

std::string_view stream_number(std::string_view name)
{
	take_until(name, name.find('/'));
	return take_until(name, name.find('/'));
}

} // anonymous namespace


saved_item::saved_item(const save_manager &manager, int index)
{
	void *place = nullptr;
	mame_name = manager.indexed_item(index, place, width, columns, rows, stride);
	base = static_cast<u8 *>(place);
}

void saved_item::copy_to(u8 *place) const
{
	for (size_t row = 0; row < rows; row++)
		std::copy_n(base + row * stride, row_bytes(), place + row * row_bytes());
}

void saved_item::copy_from(const u8 *place) const
{
	for (size_t row = 0; row < rows; row++)
		std::copy_n(place + row * row_bytes(), row_bytes(), base + row * stride);
}


void saved_item_names::device_starting(device_t *device)
{
	for (; m_noted < m_machine.save().registration_count(); m_noted++)
	{
		const std::string_view name = saved_item(m_machine.save(), m_noted).mame_name;
		if (m_starting && name.starts_with("timer/") && name.ends_with("/m_param"))
			m_timer_owners.emplace(parent(name), m_starting->tag());
	}
	m_starting = device;
}

// MAME's form is MODULE/TAG/NUMBER/NAME. A device's module is its description, which may be reworded.
std::string saved_item_names::name_of(std::string_view mame_name) const
{
	if (mame_name.starts_with("global/0/"))
		return std::string(MACHINE).append(mame_name.substr(std::strlen("global/0")));
	if (mame_name.find("/:") == std::string_view::npos)
		return std::string(MACHINE).append("/").append(mame_name);

	std::string_view rest = mame_name;
	const std::string_view module = take_until(rest, rest.find("/:"));
	const std::string tag(take_until(rest, rest.find('/')));
	const unsigned number = from_hex(take_until(rest, rest.find('/')));

	// A share is registered by whichever device maps it first.
	if (module == "memory" && rest.starts_with(':'))
		return std::string(rest) + "/memory";

	const device_t *const device = m_machine.root_device().subdevice(tag);
	if (device && module == device->name())
		return tag + '/' + numbered(rest, number);
	return util::string_format("%s/%s/%s", tag, module, numbered(rest, number));
}

// MAME numbers sound streams across the whole machine too. This gives each number its device.
std::map<std::string_view, std::string> saved_item_names::stream_names() const
{
	std::map<const u8 *, std::string_view> numbers; // by the address of a member
	for (int index = 0; index < m_machine.save().registration_count(); index++)
	{
		const saved_item item(m_machine.save(), index);
		if (item.mame_name.starts_with(STREAM) && item.mame_name.ends_with("/m_sample_rate"))
			numbers.emplace(item.base, stream_number(item.mame_name));
	}

	std::map<std::string_view, std::string> names;
	std::map<const device_t *, unsigned> counts;
	for (const auto &stream : m_machine.sound().streams())
	{
		const device_t &owner = stream->device();
		if (const auto member = numbers.lower_bound(reinterpret_cast<const u8 *>(stream.get()));
			member != numbers.end())
			names.emplace(member->second, owner.tag() + numbered("/stream", counts[&owner]++));
	}
	return names;
}

std::map<std::string, int, std::less<>> saved_item_names::index() const
{
	// A device starts in one go, so its timers with one callback have consecutive numbers.
	std::map<std::pair<std::string_view, std::string_view>, unsigned> first_numbers;
	for (const auto &[timer, owner] : m_timer_owners)
	{
		unsigned &first = first_numbers.try_emplace({owner, parent(timer)}, ~0U).first->second;
		first = std::min(first, last_number(timer));
	}

	const std::map<std::string_view, std::string> streams = stream_names();
	std::map<std::string, int, std::less<>> found;
	for (int index = 0; index < m_machine.save().registration_count(); index++)
	{
		const std::string_view mame_name = saved_item(m_machine.save(), index).mame_name;
		std::string name;
		if (mame_name.starts_with("timer/"))
		{
			const std::string_view timer = parent(mame_name);
			const auto owned = m_timer_owners.find(timer);
			const bool is_owned = owned != m_timer_owners.end();
			const unsigned first = is_owned ? first_numbers.at({owned->second, parent(timer)}) : 0;
			name.append(is_owned ? owned->second : MACHINE).append("/");
			name.append(numbered(parent(timer), last_number(timer) - first)).append(mame_name.substr(timer.size()));
		}
		else if (mame_name.starts_with(STREAM))
		{
			const std::string_view field = mame_name.substr(mame_name.rfind('/'));
			name = streams.at(stream_number(mame_name)) + numbered(field, last_number(parent(mame_name)));
		}
		else
		{
			name = name_of(mame_name);
		}
		if (!found.emplace(name, index).second)
			throw emu_fatalerror("Two saved items would both be called %s", name);
	}
	return found;
}
