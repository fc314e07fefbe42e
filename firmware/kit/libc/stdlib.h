// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Ending the run, from any CPU.

#ifndef FIRMWARE_KIT_LIBC_STDLIB_H
#define FIRMWARE_KIT_LIBC_STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1

_Noreturn void exit(int status);
_Noreturn void abort(void);

#endif // FIRMWARE_KIT_LIBC_STDLIB_H
