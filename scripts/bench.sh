#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times the same guest work on mp68k and its two baselines.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

# name|CPUs|busy CPUs|rounds|global reads a round|local clocks a round|1 if the local work stays in registers
workloads=(
	'start-up|8|8|0|0|0'
	'start-up|64|64|0|0|0'
	'local work|8|8|30000|0|1600'
	'8 reads every 1,600 clocks|8|8|30000|8|1510'
	'the same, work in registers|8|8|30000|8|1510|1'
	'8 reads every 12,000 clocks|64|64|500|8|11910'
	'nothing but reads|8|8|8000|100|0'
	'nothing but reads|64|64|1000|100|0'
	'local work on one CPU|1|1|150000|0|1600'
	'one working, 63 in STOP|64|1|150000|0|1600'
)

# Prints the emulated clocks, which the guest sends two bits to a byte.
decode_clocks() {
	od -An -v -tu1 "$folder/console" | awk '{ for (i = 1; i <= NF; i++) clocks = clocks * 4 + $i } END { printf "%.0f", clocks }'
}

measure() {
	local -r label=$1 system=$2 quantum=$3
	local times
	times=$(MULTIMASTER_QUANTUM=$quantum timed_run "$system" -bus "x$cpus" -program "$folder/$index.elf")
	echo "$name|$cpus|$((busy * rounds * reads))|$label|$times|$(decode_clocks)"
}

for ((repeat = 1; repeat <= repeats; repeat++)); do
	echo "round $repeat of $repeats" >&2
	for index in "${!workloads[@]}"; do
		IFS='|' read -r name cpus busy rounds reads local_clocks in_registers <<<"${workloads[index]}"
		((repeat > 1)) || assemble_work "$index" "$busy" "$rounds" "$reads" "$local_clocks" "$in_registers"
		measure ours mp68k ''

		# Stock cores would take minutes over STOP.
		((busy == cpus)) || continue
		measure limit mp68kref 100000
		measure perfect mp68kref ''
	done
done >"$folder/samples"

awk -f scripts/bench-report.awk "$folder/samples"
