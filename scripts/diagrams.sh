#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Draws the manual's timing diagrams from traces of the demonstrations.

set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# draw NAME 'SYSTEM OPTION...' NANOSECONDS SIGNAL...
draw() {
	local system
	read -r -a system <<<"$2"
	build/multimaster "${system[@]}" -vcd "$scratch/trace.vcd" -cfg_directory "$scratch" -video none -sound none \
		-nothrottle </dev/null >/dev/null
	scripts/draw-trace.py "$scratch/trace.vcd" "$3" owner "${@:4}" >"docs/chips/$1.svg"
}

draw mc68452 'mp68k -bus x2' 4000 master{0,1}.{DBR,DBG} BR BGACK BCLR
draw m68000 dma68k 4000 master1.BR DBG0 BR BG BGACK
draw i8289 'mp86 -bus x2' 3200 master{0,1}.{BREQ,BPRN,AEN} CBRQ BUSY
draw sn74ls2001 'cortexeb -ebus2 cpu' 4000 master{0,2}.{BRQ,GRANTIN,BEN,READY} BRQ BUSY
draw vmebus mvme136 2400 master{0,1}.{PULLS_BR,BGIN,PULLS_BBSY} BBSY AS
