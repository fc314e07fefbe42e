// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// A Mega Drive cartridge. The Z80 is let go at line 0, reads one address 1,536 times, and then reads the line counter.
// Meanwhile the 68000 spins for 90,000 clocks, and then reads it too. That is done for four addresses. The Z80's lines
// are left in the bytes from RESULTS on, and the 68000's in the next four.

#define RESULTS 0xff0000
#define Z80_RAM 0xa00000
#define Z80_BUSREQ 0xa11100
#define Z80_RESET 0xa11200
#define VDP_CONTROL 0xc00004
#define VDP_LINE 0xc00008

	.text
	.long	0, start
	.org	0x100
	.ascii	"SEGA MEGA DRIVE "
	.org	0x200

start:	move.w	#0x2700, %sr
	move.w	#0x8004, VDP_CONTROL
	move.w	#0x8144, VDP_CONTROL	// the display is on
	lea	RESULTS, %a3
	lea	addresses, %a4
	moveq	#3, %d7

next:	move.w	#0x100, Z80_RESET
	bsr.w	take_z80_bus
	lea	z80, %a0
	lea	Z80_RAM, %a1
	moveq	#z80_end - z80 - 1, %d0
1:	move.b	(%a0)+, (%a1)+
	dbf	%d0, 1b
	move.b	(%a4)+, Z80_RAM + 3
	move.b	(%a4)+, Z80_RAM + 2
	move.w	#0, Z80_RESET
	move.w	#0, Z80_BUSREQ

	lea	VDP_LINE, %a0
	lea	Z80_RESET, %a1
	move.w	#0x100, %d1
	move.w	#9000, %d0
2:	cmp.b	#0xfe, (%a0)
	bne.s	2b
3:	tst.b	(%a0)
	bne.s	3b
	tst.b	(%a0)			// MAME's counter can be one ahead for an instant
	bne.s	3b
	move.w	%d1, (%a1)
4:	dbf	%d0, 4b
	move.b	(%a0), 4(%a3)

	bsr.w	take_z80_bus
	move.b	Z80_RAM + 0x1000, (%a3)+
	dbf	%d7, next
5:	bra.s	5b

take_z80_bus:
	move.w	#0x100, Z80_BUSREQ
1:	btst	#0, Z80_BUSREQ
	bne.s	1b
	rts

// The Z80's RAM, the YM2612, the VDP and the cartridge
addresses:
	.word	0x1000, 0x4000, 0x7f08, 0x8000

// 127 clocks, and then 768 passes of 38
z80:	.byte	0xf3			//       di
	.byte	0x21, 0, 0		//       ld   hl,address
	.byte	0x01, 0x00, 0x03	//       ld   bc,768
	.byte	0x3e, 0			//       ld   a,0
	.fill	24, 1, 0		//       nop
	.byte	0x7e, 0x7e		// loop: ld   a,(hl); ld a,(hl)
	.byte	0x0b, 0x78, 0xb1	//       dec  bc; ld a,b; or c
	.byte	0xc2, 33, 0		//       jp   nz,loop
	.byte	0x3a, 0x08, 0x7f	//       ld   a,(7F08)
	.byte	0x32, 0x00, 0x10	//       ld   (1000),a
	.byte	0x76			//       halt
z80_end:
	.org	0x20000
