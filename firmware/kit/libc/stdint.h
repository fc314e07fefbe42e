// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// GCC's own stdint.h passes on to this one.

#ifndef FIRMWARE_KIT_LIBC_STDINT_H
#define FIRMWARE_KIT_LIBC_STDINT_H

#include <stdint-gcc.h>

#endif // FIRMWARE_KIT_LIBC_STDINT_H
