#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# small-tree.sh FOLDER: makes as much of a MAME tree as scripts/tree reads.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source=$("$root/scripts/mame/source.sh")
mkdir -p "$1"/src/mame/sun
tree=$(realpath "$1")

cd "$source"
mapfile -t patched < <(sed -n 's|^+++ b/||p' "$root"/scripts/{mame/patches/*,tree}/*.patch | sort -u | xargs ls 2>/dev/null)
cp --parents --no-preserve=mode --target-directory "$tree" "${patched[@]}" makefile scripts/build/makedep.py \
	scripts/src/{bus,cpu,formats,lib,machine,main,sound,video}.lua src/emu/emu.h \
	src/devices/cpu/m68000/{m68000.h,m68kmake.py,m68kops.cpp}

printf '@source:apple/macii.cpp\nmacii\n\n@source:sun/sun2.cpp\nsun2_50\n' >"$tree/src/mame/mame.lst"
