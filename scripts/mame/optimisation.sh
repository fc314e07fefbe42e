# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# How hard to optimise each of MAME's files. What runs for every clock or access gets -O2; most of the rest is
# compiled as quickly as possible. -O0 cannot use the precompiled emu.h, so -Og is quicker for files that include it.

# Sets `level` for the object file $1.
# shellcheck disable=SC2034
choose_level() {
	case $1 in
	*/3rdparty/lua/* | */3rdparty/genie/*) level=-O1 ;;
	*/3rdparty/bgfx/* | */3rdparty/bimg/* | */3rdparty/bx/* | */render/bgfx/*) level=-O0 ;;
	*/src/lib/formats/* | */src/devices/imagedev/* | */src/frontend/*) level=-Og ;;
	*/src/emu/debug/debugcpu.o) level=-O2 ;; # the hook of every instruction
	*/src/emu/debug/* | */osd/modules/debugger/*) level=-Og ;;
	*/emumem_hed[rw][023].o) level=-Og ;;            # top-level dispatch, which CPU cores inline
	*/emumem_mview.o | */emumem_aspace.o) level=-Og ;; # map building; the 68000 does not read through them
	*) level=-O2 ;;
	esac
}
