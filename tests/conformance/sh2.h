// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_CONFORMANCE_SH2_H
#define TESTS_CONFORMANCE_SH2_H

#include "rig.h"

#include "cpu/sh/sh7604.h"

// clang-format off
inline const rig_core SH2_CORE{
	.access_clocks = 1,
	.edge_line = INPUT_LINE_NMI,
	.level_line = 1,
	.common = {
		{0x0000, {0x00, 0x00, 0x01, 0xee, 0x00, 0x00, 0xa0, 0x00}},
		{0x002c, {0x00, 0x00, 0x03, 0x00}},
		{0x01ee, {0xe1, 0xb0, 0x61, 0x1c, 0x41, 0x18,   //       r1 = B000
		          0xe2, 0xc0, 0x62, 0x2c, 0x42, 0x18,   //       r2 = C000
		          0xe3, 0xd0, 0x63, 0x3c, 0x43, 0x18}}, //       r3 = D000
		{0x0300, {0x80, 0x31,                           //       mov.b  r0,@(1,r3)
		          0x00, 0x2b, 0x00, 0x09}}},            //       rte
	.race = {
		{0x0200, {0x60, 0x10, 0x60, 0x0c,               // loop: mov.b  @r1,r0; extu.b r0,r0
		          0x40, 0x10,                           // 1:    dt     r0
		          0x8b, 0xfd,                           //       bf     1b
		          0x60, 0x20,                           //       mov.b  @r2,r0
		          0x70, 0x01,                           //       add    #1,r0
		          0x22, 0x00,                           //       mov.b  r0,@r2
		          0x23, 0x00,                           //       mov.b  r0,@r3
		          0xaf, 0xf6, 0x00, 0x09}}},            //       bra    loop
	.locked = {
		{0x0200, {0x64, 0x23, 0x74, 0x02,               //       r4 = C002
		          0xe5, 0x00,                           //       mov    #0,r5
		          0x44, 0x1b,                           // loop: tas.b  @r4
		          0x8b, 0xfd,                           //       bf     loop
		          0x60, 0x20,                           //       mov.b  @r2,r0
		          0x70, 0x01,                           //       add    #1,r0
		          0x22, 0x00,                           //       mov.b  r0,@r2
		          0x23, 0x00,                           //       mov.b  r0,@r3
		          0x24, 0x50,                           //       mov.b  r5,@r4
		          0xaf, 0xf7, 0x00, 0x09}}},            //       bra    loop
	.sleep = {}};
// clang-format on

#endif // TESTS_CONFORMANCE_SH2_H
