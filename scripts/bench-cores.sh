#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times four of each core in the conformance rig: as bus masters, and as stock CPUs with no synchronisation and with the
# perfect quantum. All three do the same rounds of the same loop. An argument names one core.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

emulator=build/multimaster-conformance
export RIG_CPUS=4 SDL_VIDEODRIVER=dummy

# name|the stock quanta to compare with: 0 is hardly any, and 1 the perfect one|settings
workloads=(
	'local|0|RIG_ROUNDS=100000 RIG_DELAY=100 RIG_WINDOW=0x8000'
	'light|0 1|RIG_ROUNDS=100000 RIG_DELAY=100'
	'saturated|1|RIG_ROUNDS=1000000 RIG_CYCLE=4'
	'owned|1|RIG_ROUNDS=40000 RIG_DELAY=100 RIG_OWNER=1'
)

# seconds CORE SETTING...
seconds() {
	local -r TIMEFORMAT='%U %S'
	{ time env "${@:2}" "$emulator" "$1" -nodrc -video none -sound none -nothrottle -noreadconfig -seconds_to_run 3600 \
		-cfg_directory "$folder" >/dev/null; } 2>&1 | awk '{ print $1 + $2 }'
}

median() {
	sort -n | sed -n "$(((repeats + 1) / 2))p"
}

echo
echo '| Core | Local work, of limit | Light sharing, of limit | vs perfect | Saturated, vs perfect | Dual-ported, vs perfect |'
echo '|---|--:|--:|--:|--:|--:|'
for core in $("$emulator" -listfull "conform_${1:-*}" | grep -o '^conform_\w*'); do
	rm -f "$folder"/core-*
	for ((repeat = 0; repeat < repeats; repeat++)); do
		start=$(seconds "$core" RIG_ROUNDS=1)
		for workload in "${workloads[@]}"; do
			IFS='|' read -r name quanta words <<<"$workload"
			read -r -a settings <<<"$words"
			ours=$(seconds "$core" "${settings[@]}")
			for quantum in $quanta; do
				stock=$(seconds "$core" "${settings[@]}" RIG_STOCK=1 "MULTIMASTER_SCHEDULE=$quantum")
				awk "BEGIN { print ($stock - $start) / ($ours - $start) }" >>"$folder/core-$name-$quantum"
			done
		done
	done
	for figure in local-0 light-0 light-1 saturated-1 owned-1; do
		median <"$folder/core-$figure"
	done | xargs | awk -v core="${core#*_}" '{ printf "| %s | %.0f%% | %.0f%% | %.1fx | %.2fx | %.2fx |\n", core, 100 * $1, 100 * $2, $3, $4, $5 }'
done
