// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Intel's iSBC 204 floppy disk controller: an 8271, an 8257 and a segment register, as a master of MAME's Multibus.
// See docs/running/isbc8612a.md.

#ifndef MAME_BOARDS_ISBC8612A_ISBC204_H
#define MAME_BOARDS_ISBC8612A_ISBC204_H

#pragma once

#include "bus/multibus/multibus.h"


DECLARE_DEVICE_TYPE(ISBC204, device_multibus_interface)

#endif // MAME_BOARDS_ISBC8612A_ISBC204_H
