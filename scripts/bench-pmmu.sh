#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Times the same guest work on pmmu020 and pmmu020ref.

# shellcheck source=scripts/bench-common.sh
source "$(dirname "$0")/bench-common.sh"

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

echo
echo '| Work | pmmu020 | pmmu020ref | Speed |'
echo '|---|--:|--:|--:|'
for index in "${!workloads[@]}"; do
	IFS='|' read -r name options <<<"${workloads[index]}"
	program='-program build/linux/vmlinux -initrd build/linux/paging.cpio'
	if [[ -n $options ]]; then
		read -r -a defines <<<"$options"
		scripts/assemble-guest.sh firmware/bench/pages.S "$folder/pages.elf" -m68020 -Wa,-m68851 "${defines[@]}"
		program="-program $folder/pages.elf"
	fi

	medians=$(median_seconds "pmmu020 $program" "pmmu020ref $program")
	if ((index == 0)); then
		start_up=$medians
		continue
	fi
	awk -v name="$name" '{ printf "| %s | %.2f s | %.2f s | %.1fx |\n", name, $1 - $3, $2 - $4, ($2 - $4) / ($1 - $3) }' \
		<<<"$medians $start_up"
done
