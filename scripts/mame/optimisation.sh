# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# How hard to optimise each of MAME's files. What runs for every clock or access gets -O2, what may run for every
# instruction or sector gets -O1, and what runs at start-up or for the user is compiled as quickly as possible.

# GCC's code for these is some 5% faster than Clang's, which is worth the longer wait. In devcb, Clang would leave out
# vtables that an unoptimised driver needs.
is_for_gcc() {
	[[ $1 == */src/devices/cpu/m68000/m68000@(|-s[di]f).o || $1 == */src/emu/@(schedule|diexec|devcb).o ]]
}

# Sets `level` for the object file $1.
# shellcheck disable=SC2034
choose_level() {
	case $1 in
	*/src/frontend/* | */osd/modules/debugger/* | */osd/modules/output/* | */src/emu/http.o) level=-O0 ;;
	*/src/emu/debug/debugcpu.o) level=-O2 ;; # the hook of every instruction
	*/3rdparty/lua/* | */3rdparty/genie/* | */src/emu/debug/* | */src/lib/formats/* | */src/devices/imagedev/*) level=-O1 ;;
	*) level=-O2 ;;
	esac
}
