#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times the same guest work on pmmu020 and pmmu020ref. docs/performance.md has the method.

set -euo pipefail
cd "$(dirname "$0")/.."

repeats=${REPEATS:-5}
folder=build/bench
mkdir -p "$folder"

# name|options of firmware/bench/pages.S. The first is the start-up, which the others are reduced by.
workloads=(
	'start-up|-DPAGES=1 -DROUNDS=0'
	'4 pages, translation off|-DPAGES=4 -DROUNDS=1000000 -DUNTRANSLATED'
	'4 pages|-DPAGES=4 -DROUNDS=1000000'
	'48 pages|-DPAGES=48 -DROUNDS=100000'
	'256 pages|-DPAGES=256 -DROUNDS=20000'
	'8 pages, flushed every pass|-DPAGES=8 -DROUNDS=400000 -DFLUSH'
	'Linux boot and paging test|'
)

seconds() {
	env time --output "$folder/time" --format '%U %S' build/multimaster "$@" -video none -sound none -nothrottle \
		-noreadconfig -seconds_to_run 3600 -cfg_directory "$folder" >/dev/null 2>"$folder/errors"
	grep -q 'guest exit 0' "$folder/errors" || { cat "$folder/errors" >&2; exit 1; }
	awk '{ print $1 + $2 }' "$folder/time"
}

median() {
	sort -n "$1" | sed -n "$(((repeats + 1) / 2))p"
}

echo
echo '| Work | pmmu020 | pmmu020ref | Speed |'
echo '|---|--:|--:|--:|'
for index in "${!workloads[@]}"; do
	IFS='|' read -r name options <<<"${workloads[index]}"
	program=(-program build/linux/vmlinux -initrd build/linux/paging.cpio)
	if [[ -n $options ]]; then
		read -r -a defines <<<"$options"
		scripts/assemble-guest.sh firmware/bench/pages.S "$folder/pages.elf" -m68020 -Wa,-m68851 "${defines[@]}"
		program=(-program "$folder/pages.elf")
	fi

	for ((repeat = 0; repeat < repeats; repeat++)); do
		seconds pmmu020 "${program[@]}" >&3
		seconds pmmu020ref "${program[@]}" >&4
	done 3>"$folder/ours" 4>"$folder/reference"

	medians="$(median "$folder/ours") $(median "$folder/reference")"
	if ((index == 0)); then
		start_up=$medians
		continue
	fi
	awk -v name="$name" '{ printf "| %s | %.2f s | %.2f s | %.1fx |\n", name, $1 - $3, $2 - $4, ($2 - $4) / ($1 - $3) }' \
		<<<"$medians $start_up"
done
