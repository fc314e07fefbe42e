// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "rawdisk.h"

#include "ioprocs.h"

#include <algorithm>
#include <array>


namespace {

constexpr size_t TRACKS = 77;
constexpr size_t SECTORS = 26;
constexpr size_t SECTOR_BYTES = 128;
constexpr size_t TRACK_BYTES = SECTORS * SECTOR_BYTES;

// MAME counts a turn as 200 million. At 360 turns a minute, this is 2 microseconds.
constexpr int CELL_SIZE = 2400;
constexpr int TRACK_CELLS = 200'000'000 / CELL_SIZE;
constexpr int GAP_3 = 27;

class raw_3740_format : public floppy_image_format_t
{
public:
	virtual const char *name() const noexcept override { return "ibm3740"; }
	virtual const char *description() const noexcept override { return "Raw IBM 3740 disk image"; }
	virtual const char *extensions() const noexcept override { return "img,dsk,raw"; }
	virtual bool supports_save() const noexcept override { return true; }

	virtual int identify(util::random_read &io, u32, const std::vector<u32> &) const override
	{
		u64 size = 0;
		return io.length(size) || size > TRACKS * TRACK_BYTES ? 0 : FIFID_HINT;
	}

	virtual bool load(util::random_read &io, u32, const std::vector<u32> &, floppy_image &image) const override
	{
		u64 size = 0;
		if (io.length(size))
			return false;
		std::vector<u8> bytes(size);
		if (read_at(io, 0, bytes.data(), bytes.size()).first)
			return false;

		for (size_t track = 0; track < TRACKS; track++)
		{
			std::array<desc_pc_sector, SECTORS> sectors{};
			int count = 0;
			for (desc_pc_sector &sector : sectors)
			{
				const size_t offset = track * TRACK_BYTES + count * SECTOR_BYTES;
				if (offset + SECTOR_BYTES > size)
					break;
				sector.track = u8(track);
				sector.sector = u8(++count);
				sector.actual_size = SECTOR_BYTES;
				sector.data = &bytes[offset];
			}
			build_pc_track_fm(int(track), 0, image, TRACK_CELLS, count, sectors.data(), GAP_3);
		}
		image.set_form_variant(floppy_image::FF_8, floppy_image::SSSD);
		return true;
	}

	// It fails if the disk has been given sectors for which the file has no place.
	virtual bool save(util::random_read_write &io, const std::vector<u32> &, const floppy_image &image) const override
	{
		for (size_t track = 0; track < TRACKS; track++)
		{
			const auto sectors =
				extract_sectors_from_bitstream_fm_pc(generate_bitstream_from_track(int(track), 0, CELL_SIZE, image));
			for (size_t number = 0; number < sectors.size(); number++)
			{
				const std::vector<u8> &sector = sectors[number];
				if (sector.empty())
					continue;
				if (!number || number > SECTORS || sector.size() != SECTOR_BYTES ||
					write_at(io, track * TRACK_BYTES + (number - 1) * SECTOR_BYTES, sector.data(), SECTOR_BYTES).first)
					return false;
			}
		}
		return true;
	}
};

const raw_3740_format FORMAT;

} // anonymous namespace


const floppy_image_format_t &FLOPPY_RAW_3740_FORMAT = FORMAT;
