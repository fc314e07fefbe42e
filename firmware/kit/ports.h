// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Addresses on the 68000 machines, for C and assembly alike. See docs/running/mp68k.md and docs/running/dma68k.md.

#ifndef FIRMWARE_KIT_PORTS_H
#define FIRMWARE_KIT_PORTS_H

#define GLOBAL_RAM 0x800000

// The host port. A 68000 ignores the top byte of an address.
#define HOST_CONSOLE 0xffff0000
#define HOST_INPUT 0xffff0002
#define HOST_EXIT 0xffff0004
#define HOST_NUMBER 0xffff0008
#define HOST_COUNT 0xffff000a
#define HOST_CLOCKS 0xffff000c

// mp68k
#define DOORBELL_RING 0xff0010
#define DOORBELL_CLEAR 0xff0012
#define TICK_PERIOD 0xff0014
#define TICK_ACKNOWLEDGE 0xff0018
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

// Exit codes: of abort and a failed assertion, and of an exception that has no handler
#define ABORTED 62
#define UNEXPECTED_EXCEPTION 63

#endif // FIRMWARE_KIT_PORTS_H
