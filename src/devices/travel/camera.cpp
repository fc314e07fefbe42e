// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "camera.h"

#include "state/items.h"

#include "screen.h"

#include <cstring>


namespace {

bool holds(const state_camera::page &page, state_camera::block piece)
{
	return !std::memcmp(page.data(), piece.data(), piece.size());
}

// Redrawing the screen at a stop changes these, and so does ending the slice.
bool moves_while_stopped(running_machine &machine, std::string_view name)
{
	const size_t tag = name.find("/:");
	if (tag == std::string_view::npos || name.starts_with("timer/") || name.starts_with("stream") ||
		name.ends_with("icount"))
		return true;
	return dynamic_cast<screen_device *>(
		machine.root_device().subdevice(name.substr(tag + 1, name.find('/', tag + 1) - tag - 1)));
}

} // anonymous namespace


state_camera::state_camera(running_machine &machine, const std::vector<block> &extras)
{
	std::vector<block> guest;
	std::vector<block> rest = extras;
	for (int index = 0; index < machine.save().registration_count(); index++)
	{
		// What natural_keyboard has yet to type is not saved, so its timer must not go back.
		const saved_item item(machine.save(), index);
		if (item.is_script_timer() || item.mame_name.starts_with("timer/natural_keyboard::"))
			continue;
		std::vector<block> &blocks = moves_while_stopped(machine, item.mame_name) ? rest : guest;
		for (size_t row = 0; row < item.rows; row++)
			blocks.push_back(std::as_writable_bytes(std::span(item.base + row * item.stride, item.row_bytes())));
	}
	add(m_guest, guest);
	m_guest_pieces = m_pieces.size();
	add(m_rest, rest);
}

void state_camera::add(group &home, const std::vector<block> &blocks)
{
	const auto cut = [this](block whole)
	{
		for (size_t offset = 0; offset < whole.size(); offset += sizeof(page))
			m_pieces.push_back(whole.subspan(offset, std::min(sizeof(page), whole.size() - offset)));
	};

	size_t size = 0;
	for (const block each : blocks)
	{
		if (each.size() >= sizeof(page))
			cut(each);
		else
			size += home.small.emplace_back(each).size();
	}
	home.gathered.resize(size);
	cut(home.gathered);
}

void state_camera::group::gather()
{
	auto place = gathered.begin();
	for (const block each : small)
		place = std::ranges::copy(each, place).out;
}

void state_camera::group::scatter() const
{
	const std::byte *place = gathered.data();
	for (const block each : small)
		std::copy_n(std::exchange(place, place + each.size()), each.size(), each.begin());
}

void state_camera::gather()
{
	m_guest.gather();
	m_rest.gather();
}

state_camera::image state_camera::take(const image &like)
{
	gather();
	image picture;
	picture.reserve(m_pieces.size());
	for (const block piece : m_pieces)
	{
		if (!like.empty() && holds(*like[picture.size()], piece))
		{
			picture.push_back(like[picture.size()]);
		}
		else if (!picture.empty() && holds(*picture.back(), piece))
		{
			picture.push_back(picture.back());
		}
		else
		{
			auto *const fresh = new page{};
			std::ranges::copy(piece, fresh->begin());
			m_pages++;
			picture.emplace_back(fresh,
				[this](const page *gone)
				{
					m_pages--;
					delete gone;
				});
		}
	}
	return picture;
}

// Comparing first leaves RAM that was never used unallocated.
void state_camera::put_back(const image &picture)
{
	for (size_t index = 0; index < m_pieces.size(); index++)
	{
		if (!holds(*picture[index], m_pieces[index]))
			std::copy_n(picture[index]->begin(), m_pieces[index].size(), m_pieces[index].begin());
	}
	m_guest.scatter();
	m_rest.scatter();
}

std::vector<state_camera::change> state_camera::changes_since(const image &picture)
{
	gather();
	std::vector<change> changes;
	for (u32 index = 0; index < m_guest_pieces; index++)
	{
		const block piece = m_pieces[index];
		if (holds(*picture[index], piece))
			continue;
		for (size_t offset = 0; offset < piece.size(); offset++)
		{
			if (piece[offset] != (*picture[index])[offset])
				changes.push_back({index, u16(offset), piece[offset]});
		}
	}
	return changes;
}

void state_camera::apply(const std::vector<change> &changes)
{
	gather();
	for (const change &each : changes)
		m_pieces[each.piece][each.offset] = each.value;
	m_guest.scatter();
}
