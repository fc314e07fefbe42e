// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_CONFORMANCE_M68K_H
#define TESTS_CONFORMANCE_M68K_H

#include "rig.h"

// clang-format off
inline const rig_program M68K_TAS{
	{0x0200, {0x4a, 0xf9, 0x00, 0x00, 0xc0, 0x02,               // loop: tas    C002
	          0x66, 0xf8,                                       //       bne    loop
	          0x10, 0x39, 0x00, 0x00, 0xc0, 0x00,               //       move.b C000,d0
	          0x52, 0x00,                                       //       addq.b #1,d0
	          0x13, 0xc0, 0x00, 0x00, 0xc0, 0x00,               //       move.b d0,C000
	          0x13, 0xc0, 0x00, 0x00, 0xd0, 0x00,               //       move.b d0,D000
	          0x13, 0xc2, 0x00, 0x00, 0xc0, 0x02,               //       move.b d2,C002
	          0x60, 0xdc}}};                                    //       bra    loop

inline const rig_program M68K_CAS{
	{0x0200, {0x70, 0x00,                                       // loop: moveq  #0,d0
	          0x72, 0x01,                                       //       moveq  #1,d1
	          0x0c, 0xf9, 0x00, 0x40, 0x00, 0x00, 0xc0, 0x02,   //       cas.w  d0,d1,C002
	          0x66, 0xf2,                                       //       bne    loop
	          0x10, 0x39, 0x00, 0x00, 0xc0, 0x00,               //       move.b C000,d0
	          0x52, 0x00,                                       //       addq.b #1,d0
	          0x13, 0xc0, 0x00, 0x00, 0xc0, 0x00,               //       move.b d0,C000
	          0x13, 0xc0, 0x00, 0x00, 0xd0, 0x00,               //       move.b d0,D000
	          0x13, 0xc2, 0x00, 0x00, 0xc0, 0x03,               //       move.b d2,C003
	          0x60, 0xd6}}};                                    //       bra    loop

// The handler of level 1 masks it in the status that it returns to.
inline rig_core m68k_core(int access_clocks, const rig_program &locked)
{
	return {
		.access_clocks = access_clocks,
		.edge_line = 7,
		.level_line = 1,
		.common = {
			{0x0000, {0x00, 0x00, 0xa0, 0x00, 0x00, 0x00, 0x01, 0xfe}},
			{0x0064, {0x00, 0x00, 0x03, 0x00}},
			{0x007c, {0x00, 0x00, 0x03, 0x04}},
			{0x01fe, {0x74, 0x00}},                             //       moveq  #0,d2
			{0x0300, {0x00, 0x57, 0x01, 0x00,                   //       ori.w  #100,(sp)
			          0x13, 0xc0, 0x00, 0x00, 0xd0, 0x01,       //       move.b d0,D001
			          0x4e, 0x73}}},                            //       rte
		.race = {
			{0x0200, {0x10, 0x39, 0x00, 0x00, 0xb0, 0x00,       // loop: move.b B000,d0
			          0x53, 0x00,                               // 1:    subq.b #1,d0
			          0x66, 0xfc,                               //       bne    1b
			          0x10, 0x39, 0x00, 0x00, 0xc0, 0x00,       //       move.b C000,d0
			          0x52, 0x00,                               //       addq.b #1,d0
			          0x13, 0xc0, 0x00, 0x00, 0xc0, 0x00,       //       move.b d0,C000
			          0x13, 0xc0, 0x00, 0x00, 0xd0, 0x00,       //       move.b d0,D000
			          0x60, 0xe0}}},                            //       bra    loop
		.locked = locked,
		.sleep = {
			{0x0200, {0x4e, 0x72, 0x20, 0x00,                   // loop: stop   #2000
			          0x52, 0xb9, 0x00, 0x00, 0xc0, 0x00,       //       addq.l #1,C000
			          0x13, 0xc2, 0x00, 0x00, 0xd0, 0x00,       //       move.b d2,D000
			          0x60, 0xee}}}};                           //       bra    loop
}
// clang-format on

inline const rig_core M68000_CORE = m68k_core(4, M68K_TAS);
inline const rig_core M68020_CORE = m68k_core(3, M68K_CAS);

#endif // TESTS_CONFORMANCE_M68K_H
