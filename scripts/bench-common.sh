# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# What the benchmarks share. docs/internals/performance.md has the method.

set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "$0")/.."

repeats=${REPEATS:-5}
folder=build/bench
mkdir -p "$folder"

# assemble_work NAME BUSY ROUNDS READS LOCAL [IN_REGISTERS]: makes $folder/NAME.elf. See firmware/bench/work.S.
assemble_work() {
	scripts/assemble-guest.sh firmware/bench/work.S "$folder/$1.elf" -DBUSY="$2" -DROUNDS="$3" -DREADS="$4" -DLOCAL="$5" \
		-DIN_REGISTERS="${6:-0}"
}

time_format='%U|%S|%M'

# For work that a second thread shares
use_wall_clock() {
	time_format='%e|0|%M'
}

# Runs the emulator to its guest's exit, and prints "user seconds|system seconds|peak KB". The word "baseline" before
# the arguments runs $BASELINE instead, and "threads" lets the CPUs use worker threads.
timed_run() {
	local emulator=build/multimaster threads=never
	[[ $1 != threads ]] || { threads=; shift; }
	[[ $1 != baseline ]] || { emulator=${BASELINE:?}; shift; }
	env MULTIMASTER_THREADS="$threads" time --output "$folder/time" --format "$time_format" "$emulator" "$@" \
		-video none -sound none -nothrottle -noreadconfig -seconds_to_run 3600 -cfg_directory "$folder" \
		</dev/null >"$folder/console" 2>"$folder/errors"
	grep -q 'guest exit 0' "$folder/errors" || { cat "$folder/errors" >&2; exit 1; }
	cat "$folder/time"
}

# Each argument is one command line for the emulator, which may begin with a quantum: "100 mp68k -bus x2". They take
# turns, and the median of each one's seconds is printed, on one line.
median_seconds() {
	local repeat turn quantum words
	local -r commands=("$@")
	rm -f "$folder"/seconds-*
	for ((repeat = 0; repeat < repeats; repeat++)); do
		for turn in "${!commands[@]}"; do
			read -r -a words <<<"${commands[turn]}"
			quantum=
			[[ ${words[0]} != [0-9]* ]] || { quantum=${words[0]}; words=("${words[@]:1}"); }
			MULTIMASTER_QUANTUM=$quantum timed_run "${words[@]}" | awk -F'|' '{ print $1 + $2 }' >>"$folder/seconds-$turn"
		done
	done
	for turn in "${!commands[@]}"; do
		sort -n "$folder/seconds-$turn" | sed -n "$(((repeats + 1) / 2))p"
	done | paste -s -d ' '
}
