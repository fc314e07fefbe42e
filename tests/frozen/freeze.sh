#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Writes this version's states and lists, from what `make` has built. See docs/internals/releases.md.

set -euo pipefail
cd "$(dirname "$0")/../.."
export LC_ALL=C

folder=$PWD/tests/frozen/$(scripts/version.sh)
if compgen -G "$folder/*.sta" >/dev/null; then
	echo "freeze.sh: $folder already has its states" >&2
	exit 1
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# freeze SECONDS 'SYSTEM OPTIONS' [OPTION...]: the last are not needed to load it. The text is the unbroken run's.
freeze() {
	local -r name=$work/new/${2%% *}
	local arguments
	read -r -a arguments <<<"$2"
	cat >"$work/save.lua" <<-END
		saving = emu.add_machine_pre_save_notifier(function () io.write("\n<saved>\n") end)
		emu.wait($1)
		manager.machine:save("$name.sta")
	END
	echo "$2" >"$name.txt"
	build/multimaster "${arguments[@]}" "${@:3}" -video none -sound none -nothrottle -noreadconfig -seconds_to_run 100 \
		-cfg_directory "$work" -autoboot_delay 0 -autoboot_script "$work/save.lua" </dev/null |
		sed '1,/^<saved>$/d' >>"$name.txt"
	[[ -f $name.sta ]] || { echo "freeze.sh: $2 ended within $1 seconds" >&2; exit 1; }
}

mkdir "$work/new"
scripts/assemble-guest.sh tests/frozen/paged_sum.S "$work/paged_sum.elf" -m68020 -Wa,-m68851

freeze 0.5 'mp68k -bus x8'
freeze 0.5 'mp68kref -bus x8'
freeze 0.05 dma68k
freeze 0.06 'cortexeb -ebus2 cpu -ebus3 irq -ebus4 dma'
freeze 0.02 cortexref
freeze 0.05 'mp86 -bus x4'
freeze 0.05 'mp86ref -bus x4'
freeze 0.05 mvme136
freeze 0.01 'isbc8612a -bus x2'
freeze 0.0005 pmmu020
freeze 0.005 pmmu020ref -program "$work/paged_sum.elf"

# Those that the installed headers declare, or define inline
gcc -fsyntax-only -aux-info "$work/declared" -x c src/chips/multimaster.h
sed -n 's|^/\* src/chips/.*\*/ [^(]*[ *]\([a-z0-9_]*\) (.*|\1|p' "$work/declared" | sort -u >"$work/new/functions.txt"
sed -n '/^| `make/s/ | .*//p' docs/running/building.md | grep -o 'make [a-z0-9-]*' | cut -c6- | sort -u >"$work/new/targets.txt"

mkdir -p "$folder"
mv "$work"/new/* "$folder"
