// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A raw image of an IBM 3740 disk: 77 tracks of 26 sectors of 128 bytes. The sectors that a short file lacks are
// missing from the disk.

#ifndef MAME_BOARDS_ISBC8612A_RAWDISK_H
#define MAME_BOARDS_ISBC8612A_RAWDISK_H

#pragma once

#include "formats/flopimg.h"


// Saving writes only the sectors that it finds, so it needs the old file to write over.
extern const floppy_image_format_t &FLOPPY_RAW_3740_FORMAT;

#endif // MAME_BOARDS_ISBC8612A_RAWDISK_H
