#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# progress.sh PLAN: reads the output of MAME's build, and prints a count and the time left for each file that it compiles.
# PLAN has the lines that the whole build will print.

set -euo pipefail

# Sets `cost` to a file's usual compile time, relative to the others.
weigh() {
	case $1 in
	*luaengine*) cost=150 ;;
	*m68000-s*) cost=250 ;;
	*emumem*_usual*) cost=120 ;;
	3rdparty/*) cost=1 ;;
	src/lib/* | src/osd/*) cost=7 ;;
	*) cost=11 ;;
	esac
}

files=0 work=0 count=0 finished=0
while read -r verb file; do
	[[ $verb == Compiling ]] || continue
	weigh "$file"
	((++files, work += cost))
done <"$1"
echo "mame: compiling $files files"

while read -r verb file; do
	[[ $verb == Compiling ]] || continue
	left=
	# The first few files say too little about the machine's speed.
	((finished * 20 <= work)) || left=", about $((SECONDS * (work - finished) / finished / 60 + 1)) min left"
	printf 'mame: [%d/%d%s] %s\n' $((++count)) "$files" "$left" "${file%...}"
	weigh "$file"
	((finished += cost))
done
