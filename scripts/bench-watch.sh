#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times guests of the other benchmarks with nothing watching the bus, with statistics, and with a trace.
# BASELINE may name another build of the emulator, to compare the first of these with.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

assemble_work bursts 8 15000 8 1510
assemble_work saturated 8 2000 100 0
nasm -I firmware/tests/ -I firmware/mp86/ -D ROUNDS=15000 -D READS=8 -D LOCAL=1470 -o "$folder/bursts.bin" \
	firmware/bench/mp86.asm

workloads=(
	"mp68k, 8 reads every 1,600 clocks|mp68k -program $folder/bursts.elf"
	"mp68k, nothing but reads|mp68k -program $folder/saturated.elf"
	"mp86, 8 reads every 1,600 clocks|mp86 -program $folder/bursts.bin"
)

echo
echo "| Work | Off |${BASELINE:+ Of baseline |} Statistics | Trace | Trace size | Memory |"
echo "|---|--:|${BASELINE:+--:|}--:|--:|--:|--:|"
for workload in "${workloads[@]}"; do
	read -r -a words <<<"${workload#*|}"
	traced="${words[*]} -vcd $folder/trace.vcd"
	read -r off counting tracing baseline < <(
		median_seconds "${words[*]}" "${words[*]} -stats $folder/totals.csv" "$traced" ${BASELINE:+"baseline ${words[*]}"})
	memory=$(timed_run "${words[@]}" -vcd "$folder/trace.vcd" | cut -d'|' -f3)
	awk -v name="${workload%|*}" -v off="$off" -v counting="$counting" -v tracing="$tracing" -v baseline="$baseline" \
		-v bytes="$(stat -c %s "$folder/trace.vcd")" -v memory="$memory" 'BEGIN {
			printf "| %s | %.2f s |", name, off
			if (baseline) printf " %.2fx |", off / baseline
			printf " %.2fx | %.2fx | %d MB | %d MB |\n", counting / off, tracing / off, bytes / 1e6, memory / 1024
		}'
done
rm "$folder/trace.vcd"
