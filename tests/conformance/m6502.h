// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_CONFORMANCE_M6502_H
#define TESTS_CONFORMANCE_M6502_H

#include "rig.h"

#include "cpu/m6502/m6502.h"

// clang-format off
inline const rig_core M6502_CORE{
	.access_clocks = 1,
	.edge_line = m6502_device::NMI_LINE,
	.level_line = m6502_device::IRQ_LINE,
	.common = {
		{0xfffa, {0x00, 0x03, 0x00, 0x02, 0x00, 0x03}},
		{0x0300, {0x8d, 0x01, 0xd0,     //       sta  D001
		          0x40}}},              //       rti
	.race = {
		{0x0200, {0xae, 0x00, 0xb0,     // loop: ldx  B000
		          0xca,                 // 1:    dex
		          0xd0, 0xfd,           //       bne  1b
		          0xae, 0x00, 0xc0,     //       ldx  C000
		          0xe8,                 //       inx
		          0x8e, 0x00, 0xc0,     //       stx  C000
		          0x8e, 0x00, 0xd0,     //       stx  D000
		          0x4c, 0x00, 0x02}}},  //       jmp  loop
	.locked = {},
	.sleep = {}};
// clang-format on

#endif // TESTS_CONFORMANCE_M6502_H
