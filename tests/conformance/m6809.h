// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_CONFORMANCE_M6809_H
#define TESTS_CONFORMANCE_M6809_H

#include "rig.h"

#include "cpu/m6809/m6809.h"

// clang-format off
inline const rig_core M6809_CORE{
	.access_clocks = 1,
	.edge_line = INPUT_LINE_NMI,
	.level_line = M6809_IRQ_LINE,
	.common = {
		{0xfff8, {0x03, 0x00, 0x03, 0x00, 0x03, 0x00, 0x01, 0xfc}},
		{0x01fc, {0x10, 0xce, 0xa0, 0x00}}, //   lds  #A000
		{0x0300, {0xb7, 0xd0, 0x01,     //       sta  D001
		          0x3b}}},              //       rti
	.race = {
		{0x0200, {0xb6, 0xb0, 0x00,     // loop: lda  B000
		          0x4a,                 // 1:    deca
		          0x26, 0xfd,           //       bne  1b
		          0xb6, 0xc0, 0x00,     //       lda  C000
		          0x4c,                 //       inca
		          0xb7, 0xc0, 0x00,     //       sta  C000
		          0xb7, 0xd0, 0x00,     //       sta  D000
		          0x20, 0xee}}},        //       bra  loop
	.locked = {},
	.sleep = {
		{0x0200, {0x13,                 // loop: sync
		          0x7c, 0xc0, 0x00,     //       inc  C000
		          0xb7, 0xd0, 0x00,     //       sta  D000
		          0x20, 0xf7}}}};       //       bra  loop
// clang-format on

#endif // TESTS_CONFORMANCE_M6809_H
