#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times mp68k by the wall clock, on one thread and with worker threads.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"
use_wall_clock

# name|CPUs|rounds|global reads a round|local clocks a round
workloads=(
	'8 reads every 12,000 clocks|64|2000|8|11910'
	'local work|16|30000|0|1600'
	'8 reads every 1,600 clocks|16|30000|8|1510'
	'nothing but reads|64|2000|100|0'
)

assemble_work start 64 0 0 0

echo
echo '| Work | CPUs | One thread | With workers | Speed |'
echo '|---|--:|--:|--:|--:|'
for workload in "${workloads[@]}"; do
	IFS='|' read -r name cpus rounds reads local_clocks <<<"$workload"
	assemble_work work 64 "$rounds" "$reads" "$local_clocks"
	run="mp68k -bus x$cpus -program $folder"
	median_seconds "$run/start.elf" "$run/work.elf" "threads $run/work.elf" | awk -v name="$name" -v cpus="$cpus" '{
		printf "| %s | %d | %.2f s | %.2f s | %.2fx |\n", name, cpus, $2 - $1, $3 - $1, ($2 - $1) / ($3 - $1)
	}'
done
