// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_CONFORMANCE_X86_H
#define TESTS_CONFORMANCE_X86_H

#include "rig.h"

// The handler of INTR clears IF in the flags that it returns to.
// clang-format off
inline const rig_core X86_CORE{
	.access_clocks = 4,
	.edge_line = INPUT_LINE_NMI,
	.level_line = 0,
	.common = {
		{0xfff0, {0xea, 0xfd, 0x01, 0x00, 0x00}},       //       jmp  0:01FD
		{0x01fd, {0xbc, 0x00, 0xa0}},                   //       mov  sp,A000
		{0x0000, {0x00, 0x05, 0x00, 0x00}},             // the vectors of INTR, as a core that is not told takes them
		{0x03fc, {0x00, 0x05, 0x00, 0x00}},
		{0x0008, {0x07, 0x05, 0x00, 0x00}},             // NMI
		{0x0500, {0x89, 0xe5,                           //       mov  bp,sp
		          0x80, 0x66, 0x05, 0xfd, 0x90,         //       and  byte [bp+5],FD
		          0xa2, 0x01, 0xd0,                     //       mov  [D001],al
		          0xcf}}},                              //       iret
	.race = {
		{0x0200, {0xa0, 0x00, 0xb0,                     // loop: mov  al,[B000]
		          0xfe, 0xc8,                           // 1:    dec  al
		          0x75, 0xfc,                           //       jnz  1b
		          0xa0, 0x00, 0xc0,                     //       mov  al,[C000]
		          0xfe, 0xc0,                           //       inc  al
		          0xa2, 0x00, 0xc0,                     //       mov  [C000],al
		          0xa2, 0x00, 0xd0,                     //       mov  [D000],al
		          0xeb, 0xec}}},                        //       jmp  loop
	.locked = {
		{0x0200, {0xb0, 0x01,                           // loop: mov  al,1
		          0x86, 0x06, 0x02, 0xc0,               //       xchg [C002],al
		          0x84, 0xc0,                           //       test al,al
		          0x75, 0xf6,                           //       jnz  loop
		          0xa0, 0x00, 0xc0,                     //       mov  al,[C000]
		          0xfe, 0xc0,                           //       inc  al
		          0xa2, 0x00, 0xc0,                     //       mov  [C000],al
		          0xa2, 0x00, 0xd0,                     //       mov  [D000],al
		          0xc6, 0x06, 0x02, 0xc0, 0x00,         //       mov  byte [C002],0
		          0xf0, 0xff, 0x06, 0x04, 0xc0,         //       lock inc word [C004]
		          0xeb, 0xdf}}},                        //       jmp  loop
	.sleep = {
		{0x0200, {0xfb,                                 // loop: sti
		          0xf4,                                 //       hlt
		          0xbe, 0x00, 0xc0,                     //       mov  si,C000
		          0xbf, 0x00, 0x80,                     //       mov  di,8000
		          0xb9, 0x14, 0x00,                     //       mov  cx,20
		          0x26, 0xf3, 0xa4,                     //       es rep movsb
		          0xa2, 0x00, 0xd0,                     //       mov  [D000],al
		          0xeb, 0xed}}}};                       //       jmp  loop
// clang-format on

#endif // TESTS_CONFORMANCE_X86_H
