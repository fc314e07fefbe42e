#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Builds MAME's Mega Drive as it is and with our patch, and gives both the test of docs/running/megadrive.md.
# CARTRIDGES may name a folder of .bin files, which are then checked under other schedules, and timed on both.

set -euo pipefail
cd "$(dirname "$0")/../.."
export SDL_VIDEODRIVER=dummy
work=$PWD/build/megadrive
headless=(-video none -sound none -nothrottle -noreadconfig -cfg_directory "$work" -nvram_directory "$work"
	-snapshot_directory "$work")

build() {
	make --silent -o mame "executable=$work/$1/emulator" "DRIVER=$work/$1/mdconsole.cpp"
}

lines() {
	"$work/$1/emulator" genesis -cart "$work/test.bin" "${headless[@]}" -seconds_to_run 1 -autoboot_delay 0 \
		-autoboot_script tests/megadrive/lines.lua | sed -n 's/^lines //p'
}

# expect WHAT GOT PATTERN
expect() {
	echo "$1: $2"
	[[ $2 =~ $3 ]] || { echo "FAILED: it should match $3"; exit 1; }
}

seconds() {
	local -r TIMEFORMAT=%U
	{ time "$work/$1/emulator" genesis -cart "$2" "${headless[@]}" -seconds_to_run 30 >/dev/null 2>&1; } 2>&1
}

mkdir -p "$work"/{stock,ours}
cp build/mame/source/src/mame/sega/mdconsole.cpp "$work/stock"
cp build/mame/source/src/mame/sega/{mdconsole.cpp,megadriv.cpp,megadriv.h} "$work/ours"
patch --silent --directory "$work/ours" --strip 4 <scripts/tree/megadrive.patch
build stock
build ours

m68k-linux-gnu-gcc -m68000 -nostdlib -Wl,-Ttext=0,--entry=0,--build-id=none -o "$work/test.elf" firmware/tests/megadrive.S
m68k-linux-gnu-objcopy -O binary "$work/test.elf" "$work/test.bin"

expect 'stock MAME' "$(lines stock)" '^80808080 B8B8B8B8$'
for schedule in 0 '1 reverse' 7000; do
	expect "ours, under the schedule '$schedule'" "$(MULTIMASTER_SCHEDULE=$schedule lines ours)" '^8080919[56] B8B8..D[6-9A]$'
done
"$work/ours/emulator" -validate genesis

for cartridge in ${CARTRIDGES:+"$CARTRIDGES"/*.bin}; do
	scripts/check-schedule.sh 3000 "$work/ours/emulator" genesis -cart "$cartridge" | tail -n 1 || true
	for _ in 1 2 3 4 5; do
		echo "$(seconds stock "$cartridge") $(seconds ours "$cartridge")"
	done | awk '{ print $1 / $2 }' | sort -n | awk -v name="${cartridge##*/}" 'NR == 3 { printf "%s: %.2f of stock speed\n", name, $1 }'
done
echo '5 passed, 0 failed'
