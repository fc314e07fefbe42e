// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Images of a machine's state, in pages, which one image shares with another where they are alike.

#ifndef MAME_TRAVEL_CAMERA_H
#define MAME_TRAVEL_CAMERA_H

#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>


class state_camera
{
public:
	using block = std::span<std::byte>;
	using page = std::array<std::byte, 4096>;
	using image = std::vector<std::shared_ptr<const page>>;

	struct change
	{
		u32 piece;
		u16 offset;
		std::byte value;
	};

	// `extras` go with the saved items.
	state_camera(running_machine &machine, const std::vector<block> &extras);

	// `like` may be empty. Neither of these tells the devices.
	image take(const image &like);
	void put_back(const image &picture);

	// Of what a guest can see
	std::vector<change> changes_since(const image &picture);
	void apply(const std::vector<change> &changes);

	size_t bytes_in_pages() const { return m_pages * (sizeof(page) + PAGE_OVERHEAD); }
	size_t bytes_in_index() const { return m_pieces.size() * sizeof(image::value_type); }

private:
	static constexpr size_t PAGE_OVERHEAD = 64;

	// Small blocks are gathered, so that they fill pages.
	struct group
	{
		void gather();
		void scatter() const;

		std::vector<block> small;
		std::vector<std::byte> gathered;
	};

	void add(group &home, const std::vector<block> &blocks);
	void gather();

	group m_guest;
	group m_rest;
	std::vector<block> m_pieces; // each of a page or less, with the guest's first
	size_t m_guest_pieces = 0;
	size_t m_pages = 0;
};

#endif // MAME_TRAVEL_CAMERA_H
