#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times the same guest work on cortexeb and cortexref.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

assemble() {
	build/as9900 -I firmware/cortexeb -D "ROUNDS=$2" -D "SHARED=$3" -o "$folder/$1.s28" firmware/bench/cortex.a99
}

assemble start 1 0
assemble local 20000 0
assemble shared 20000 1

# system|CPUs|work|cards. The first is the start-up, which the others are reduced by.
runs=('cortexref|1|start' 'cortexref|1|local' 'cortexeb|1|'{local,shared} 'cortexeb|2|'{local,shared}'|-ebus2 cpu')
commands=()
for run in "${runs[@]}"; do
	IFS='|' read -r system _ work cards <<<"$run"
	commands+=("$system $cards -program $folder/$work.s28")
done
medians=$(median_seconds "${commands[@]}")

echo
echo '| System | CPUs | Data | Time | Of cortexref |'
echo '|---|--:|---|--:|--:|'
printf '%s\n' "${runs[@]}" | awk -F'|' -v medians="$medians" '
	BEGIN { split(medians, seconds, " ") }
	NR > 1 {
		net = seconds[NR] - seconds[1]
		printf "| %s | %d | %s | %.2f s | %.2fx |\n", $1, $2, $3, net, net / (seconds[2] - seconds[1])
	}'
