// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The whole kit, apart from its C library. See docs/running/guests.md.

#ifndef FIRMWARE_KIT_KIT_H
#define FIRMWARE_KIT_KIT_H

#include "host.h"
#include "interrupts.h"
#include "sync.h"

#endif // FIRMWARE_KIT_KIT_H
