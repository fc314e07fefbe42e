#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# compile.sh SOURCE [OPTION...] -o OBJECT: compiles C or assembly text against the kit, for a 68000 unless told otherwise.

set -euo pipefail
here=$(dirname "$0")
kit=$here/../../firmware/kit
gcc=m68k-linux-gnu-gcc

object=${*: -1}
options=(-m68000 -nostdinc -I"$kit" -isystem "$($gcc -print-file-name=include)" -idirafter "$kit/libc" -O2 -g
	-fno-builtin -fno-tree-loop-distribute-patterns -fno-delete-null-pointer-checks --param=min-pagesize=0
	-fno-store-merging -ffunction-sections -fdata-sections "${@:2:$#-3}")

if [[ $1 != *.c ]]; then
	exec $gcc "${options[@]}" -c -o "$object" "$1"
fi

trap 'rm -f "$object.gcc.s" "$object.s"' EXIT
$gcc "${options[@]}" -dP -S -o "$object.gcc.s" "$1"
awk -f "$here/align.awk" "$object.gcc.s" >"$object.s"
$gcc "${options[@]}" -g0 -c -o "$object" "$object.s"
