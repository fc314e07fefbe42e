// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A .cas file holds one or more of BASIC's blocks, each without the leader and the start byte that a tape has before
// it.

#include "emu.h"
#include "cassette.h"

#include "multibyte.h"

#include <span>
#include <vector>


namespace {

using error = cassette_image::error;

constexpr u32 BAUD = 300;
constexpr u32 SAMPLE_HZ = 2 * cortex_cassette_device::MARK_HZ;
constexpr size_t LONGEST_FILE = 0x20000; // well over an hour of tape

constexpr u8 SYN = 0x16;
constexpr u8 STX = 0x02;
constexpr size_t LEADER_BYTES = 55;
constexpr size_t HEADER_BYTES = 20;
constexpr size_t LENGTH_OFFSET = 16;
constexpr size_t TRAILER_BYTES = 3;

bool begins_block(std::span<const u8> bytes)
{
	return bytes.size() >= HEADER_BYTES && bytes[0] == bytes[1] && (bytes[0] == 0xa5 || bytes[0] == 0x5a);
}

std::vector<u8> contents(cassette_image &image)
{
	std::vector<u8> bytes(image.image_size() <= LONGEST_FILE ? image.image_size() : 0);
	if (!bytes.empty())
		image.image_read(bytes.data(), 0, bytes.size());
	return bytes;
}

// What is no block, such as a leader that the file has after all, is played as it is.
std::vector<u8> with_leaders(std::span<const u8> rest)
{
	std::vector<u8> tape;
	while (begins_block(rest))
	{
		const size_t size = std::min(HEADER_BYTES + get_u16be(&rest[LENGTH_OFFSET]) + TRAILER_BYTES, rest.size());
		tape.insert(tape.end(), LEADER_BYTES, SYN);
		tape.push_back(STX);
		tape.insert(tape.end(), rest.begin(), rest.begin() + ptrdiff_t(size));
		rest = rest.subspan(size);
	}
	tape.insert(tape.end(), rest.begin(), rest.end());
	return tape;
}

error identify(cassette_image *image, cassette_image::Options *options)
{
	const std::vector<u8> bytes = contents(*image);
	*options = {.channels = 1, .bits_per_sample = 16, .sample_frequency = SAMPLE_HZ};
	const bool is_tape = begins_block(bytes) || (!bytes.empty() && bytes[0] == SYN);
	return is_tape && with_leaders(bytes).size() <= 2 * LONGEST_FILE ? error::SUCCESS : error::INVALID_IMAGE;
}

error load(cassette_image *image)
{
	std::vector<s16> samples;
	const auto add_bit = [&samples](bool mark)
	{
		for (unsigned index = 0; index < SAMPLE_HZ / BAUD; index++)
			samples.push_back(BIT(index, mark ? 0 : 1) ? -0x6000 : 0x6000);
	};
	const auto add_pause = [&add_bit]
	{
		for (unsigned bit = 0; bit < BAUD / 2; bit++)
			add_bit(true);
	};

	add_pause();
	for (const u8 byte : with_leaders(contents(*image)))
	{
		// A start bit, the byte, and two stop bits
		for (unsigned bit = 0; bit < 11; bit++)
			add_bit(BIT((0x300 | byte) << 1, bit));
	}
	add_pause();
	return image->put_samples(0, 0, double(samples.size()) / SAMPLE_HZ, samples.size(), sizeof(s16), samples.data(),
		cassette_image::WAVEFORM_16BIT);
}

const cassette_image::Format CAS_FORMAT{"cas", identify, load, nullptr};

} // anonymous namespace


CASSETTE_FORMATLIST_START(cortex_cassette_formats)
CASSETTE_FORMAT(CAS_FORMAT)
CASSETTE_FORMATLIST_END
