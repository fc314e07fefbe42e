#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Compiles for Windows every file that `make mame-add DEVICES_ONLY=1` adds, against the headers that it leaves.

set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
source=$(scripts/mame/source.sh)
export MAME_TREE=$root/build/mingw
rm -rf "$MAME_TREE"
tests/tree/small-tree.sh "$MAME_TREE"
rsync --recursive --ignore-existing --prune-empty-dirs --exclude=/src/mame --include='*/' --include='*.h' \
	--include='*.ipp' --exclude='*' "$source/src" "$MAME_TREE"
DEVICES_ONLY=1 scripts/tree/add.sh

cd "$MAME_TREE"
compiler=x86_64-w64-mingw32
flags=(-Wall -Werror -Wno-sign-compare -DCRLF=3 -DLSB_FIRST -DNOMINMAX -DWIN32_LEAN_AND_MEAN -I src/osd -I src/emu
	-I src/devices -I src/lib -I src/lib/util -isystem "$source/3rdparty")
mkdir precompiled
"$compiler-g++-posix" -std=c++20 "${flags[@]}" -x c++-header src/emu/emu.h -o precompiled/emu.h.gch

cut -c67- .multimaster/files | grep '\.c$' >c-files
cut -c67- .multimaster/files | grep '\.cpp$' >cpp-files
xargs -n 4 -P "$(nproc)" "$compiler-gcc-posix" -std=c11 "${flags[@]}" -c <c-files
xargs -n 1 -P "$(nproc)" "$compiler-g++-posix" -std=c++20 -I precompiled "${flags[@]}" -c <cpp-files
"$compiler-g++-posix" -std=c++20 -I precompiled "${flags[@]}" -c -x c++ - -o master.o <<'DRIVER'
#include "emu.h"
#include "bus/shared/master.h"
#include "cpu/z80/z80.h"
void add(machine_config &config) { BUS_MASTER(Z80, config, "cpu", 4_MHz_XTAL).set_bus("bus", 0); }
DRIVER
echo "$(cat c-files cpp-files | wc -l) passed, 0 failed"
