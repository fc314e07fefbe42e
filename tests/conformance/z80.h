// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_CONFORMANCE_Z80_H
#define TESTS_CONFORMANCE_Z80_H

#include "rig.h"

#include "cpu/z80/z80.h"

// clang-format off
inline const rig_core Z80_CORE{
	.access_clocks = 3,
	.edge_line = INPUT_LINE_NMI,
	.level_line = INPUT_LINE_IRQ0,
	.common = {
		{0x0000, {0x31, 0x00, 0xa0,     //       ld   sp,A000
		          0xed, 0x56,           //       im   1
		          0xc3, 0x00, 0x02}},   //       jp   0200
		{0x0038, {0x32, 0x01, 0xd0,     //       ld   (D001),a
		          0xc9}},               //       ret
		{0x0066, {0x32, 0x01, 0xd0,     //       ld   (D001),a
		          0xed, 0x45}}},        //       retn
	.race = {
		{0x0200, {0x3a, 0x00, 0xb0,     // loop: ld   a,(B000)
		          0x3d,                 // 1:    dec  a
		          0x20, 0xfd,           //       jr   nz,1b
		          0x3a, 0x00, 0xc0,     //       ld   a,(C000)
		          0x3c,                 //       inc  a
		          0x32, 0x00, 0xc0,     //       ld   (C000),a
		          0x32, 0x00, 0xd0,     //       ld   (D000),a
		          0x18, 0xee}}},        //       jr   loop
	.locked = {},
	.sleep = {
		{0x0200, {0xfb,                 // loop: ei
		          0x76,                 //       halt
		          0x21, 0x00, 0xc0,     //       ld   hl,C000
		          0x11, 0x00, 0x80,     //       ld   de,8000
		          0x01, 0x14, 0x00,     //       ld   bc,20
		          0xed, 0xb0,           //       ldir
		          0x32, 0x00, 0xd0,     //       ld   (D000),a
		          0x18, 0xee}}}};       //       jr   loop
// clang-format on

#endif // TESTS_CONFORMANCE_Z80_H
