#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times the same guest work on four CPUs of mp86, and of mp86ref with no synchronisation and with the perfect quantum.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

# name|rounds|Multibus reads a round|local clocks a round|1 if only CPU 0 does that, and the others poll.
# The first is the start-up, which the others are reduced by.
workloads=(
	'start-up|0|0|0'
	'local work|30000|0|1600'
	'8 reads every 1,600 clocks|30000|8|1470'
	'three polling while one works|30000|0|1600|1'
	'nothing but reads|15000|100|0'
)

commands=()
for index in "${!workloads[@]}"; do
	IFS='|' read -r _ rounds reads local_clocks polling <<<"${workloads[index]}"
	guest=$folder/mp86-$index.bin
	nasm -I firmware/tests/ -I firmware/mp86/ -D "ROUNDS=$rounds" -D "READS=$reads" -D "LOCAL=$local_clocks" \
		-D "POLLING=${polling:-0}" -o "$guest" firmware/bench/mp86.asm
	commands+=({mp86,'100000 mp86ref',mp86ref}" -bus x4 -program $guest")
done
medians=$(median_seconds "${commands[@]}")

echo
echo '| Work | mp86 | Limit | Perfect | Of limit | Vs perfect |'
echo '|---|--:|--:|--:|--:|--:|'
printf '%s\n' "${workloads[@]}" | awk -F'|' -v medians="$medians" '
	function net(system_number) { return seconds[3 * (NR - 1) + system_number] - seconds[system_number] }
	BEGIN { split(medians, seconds, " ") }
	NR > 1 {
		printf "| %s | %.2f s | %.2f s | %.2f s | %.0f%% | %.1fx |\n", $1, net(1), net(2), net(3),
			100 * net(2) / net(1), net(3) / net(1)
	}'
