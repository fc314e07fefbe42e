// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Addresses on the 68000 machines, for C and assembly alike. See docs/mp68k.md and docs/dma68k.md.

#ifndef FIRMWARE_RUNTIME_PORTS_H
#define FIRMWARE_RUNTIME_PORTS_H

#define GLOBAL_RAM 0x800000

// The host port. A 68000 ignores the top byte of an address.
#define HOST_CONSOLE 0xffff0000
#define HOST_EXIT 0xffff0004
#define HOST_NUMBER 0xffff0008
#define HOST_COUNT 0xffff000a
#define HOST_CLOCKS 0xffff000c

#define LEVEL_4_VECTOR 0x70

// mp68k
#define DOORBELL_RING 0xff0010
#define DOORBELL_CLEAR 0xff0012
#define BUS_MODE 0xff0020
#define BUS_HOLD 0x01
#define BUS_YIELD 0x02

// dma68k
#define DMA_REGISTERS 0xff0100
#define DMA_RUN 0x01
#define DMA_BURST 0x02
#define DMA_YIELD 0x04
#define DMA_INTERRUPT 0x08
#define DMA_FIXED_SOURCE 0x10
#define DMA_FIXED_DESTINATION 0x20

// The exit code of a program that takes an exception for which it has no handler
#define UNEXPECTED_EXCEPTION 63

#endif // FIRMWARE_RUNTIME_PORTS_H
