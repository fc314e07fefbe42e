// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Addresses on the 68000 machines, for C and assembly alike. See docs/mp68k.md.

#ifndef FIRMWARE_RUNTIME_PORTS_H
#define FIRMWARE_RUNTIME_PORTS_H

#define GLOBAL_RAM 0x800000

#define HOST_CONSOLE 0xff0000
#define HOST_EXIT 0xff0004
#define HOST_NUMBER 0xff0008
#define HOST_COUNT 0xff000a
#define HOST_CLOCKS 0xff000c

// The exit code of a program that takes an exception for which it has no handler
#define UNEXPECTED_EXCEPTION 63

#endif // FIRMWARE_RUNTIME_PORTS_H
