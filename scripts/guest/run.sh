#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Builds a user's programs and runs them, for `make guest`. See docs/running/guests.md.
#
# Its settings come in the environment, as GUEST_SRC and so on, so that neither make nor a shell reads them as code.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
cd "${GUEST_FOLDER:-.}"

fail() {
	echo "make guest: $*" >&2
	exit 2
}

# split NAME: puts the words of a setting in `words`. Quotes and backslashes group them, and nothing is expanded.
split() {
	local setting=GUEST_$1
	xargs true <<<"${!setting:-}" 2>/dev/null || fail "$1 has an unmatched quote: ${!setting}"
	mapfile -d '' words < <(xargs --no-run-if-empty printf '%s\0' <<<"${!setting:-}")
}

# compile NAME SUFFIX: compiles the files of a setting, and lists the results in `objects`.
compile() {
	local setting=GUEST_$1 file
	if [[ -f ${!setting:-} ]]; then words=("${!setting}"); else split "$1"; fi
	objects=()
	for file in "${words[@]}"; do
		[[ -f $file ]] || fail "$1: there is no file $file"
		[[ $file == *.[csS] ]] || fail "$1: $file is neither C (.c) nor assembly text (.s, .S)"
		[[ $file != [-@]* ]] || file=./$file
		objects+=("$scratch/$1-${#objects[@]}$2")
		"$root/scripts/guest/compile.sh" "$file" -Wall "${flags[@]}" -o "${objects[-1]}"
	done
}

# build NAME OPTION: makes the program of a setting, if it is given, and has the emulator load it with that option.
build() {
	compile "$1" .o
	((${#objects[@]})) || return 0
	local elf=$out/$2.elf
	"$root/scripts/guest/link.sh" "${shared[@]}" "${objects[@]}" "${layout[@]}" --undefined=global_end -o "$scratch/$2.elf"
	layout+=("$(m68k-linux-gnu-nm "$scratch/$2.elf" | awk '$3 == "global_end" { print "--defsym=global_taken=0x" $1 }')")
	cp "$scratch/$2.elf" "$elf"
	programs+=("-$2" "$elf")
}

split ARGS
arguments=("${words[@]}")
split GCC_FLAGS
flags=("${words[@]}")

# The stack goes to the top of the RAM that the machine will have.
layout=()
for ((n = 1; n < ${#arguments[@]}; n++)); do
	if [[ ${arguments[n - 1]} =~ ^-ram(size)?$ && ${arguments[n],,} =~ ^0*([1-9][0-9]*[km]?)(i?b)?$ ]]; then
		layout=(--defsym=stack_top="${BASH_REMATCH[1]}")
	fi
done

out=${GUEST_OUT:-$root/build/guest}
[[ $out == /* ]] || out=$PWD/$out
mkdir -p "$out"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

compile SHARED .shared.o
shared=("${objects[@]}")
programs=()
build SRC program
for cpu in {0..63}; do
	setting=GUEST_SRC$cpu
	[[ -z ${!setting:-} ]] || build "SRC$cpu" "cpu$cpu"
done
((${#programs[@]})) || fail 'name your C file, as in: make guest SRC=mine.c'
rm -rf "$scratch"

# The guest ends the run. The limit of a year only stops MAME from warning that there is none.
exec "$root/build/multimaster" "${GUEST_SYSTEM:-mp68k}" "${programs[@]}" -video none -sound none -nothrottle \
	-seconds_to_run 31536000 -cfg_directory "$root/build/cfg" "${arguments[@]}"
