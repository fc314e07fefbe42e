#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# small-tree.sh FOLDER: makes as much of a MAME tree as scripts/tree reads. Our copy of MAME's source has no drivers, so
# those are only the lines that our patch expects of them.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source=$("$root/scripts/mame/source.sh")
mkdir -p "$1"/src/mame/{apollo,apple,hp,sun}
tree=$(realpath "$1")

cd "$source"
mapfile -t patched < <(sed -n 's|^+++ b/||p' "$root"/scripts/mame/patches/*/*.patch | sort -u | xargs ls 2>/dev/null)
cp --parents --no-preserve=mode --target-directory "$tree" "${patched[@]}" makefile scripts/build/makedep.py \
	scripts/src/{bus,cpu,formats,lib,machine,sound,video}.lua src/emu/emu.h src/devices/cpu/m68000/{m68000.h,m68kmake.py,m68kops.cpp}

cd "$tree"
printf '@source:apple/macii.cpp\nmacii\n\n@source:sun/sun2.cpp\nsun2_50\n' >src/mame/mame.lst
awk '/^--- a\// { file = substr($2, 3); next } file && /^[- ]/ { print substr($0, 2) >file }' \
	"$root/scripts/tree/pmmu-machines.patch"
