#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Installs from the source archive and from a clone by URL, deletes each, and uses what was installed. It builds our
# own files twice, so `make test` leaves it out.

set -euo pipefail
unset MAKEFLAGS MAKELEVEL DISPLAY
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=0
failed=0

check() {
	if "${@:2}" >"$work/log" 2>&1; then
		passed=$((passed + 1))
	else
		failed=$((failed + 1))
		echo "FAILED: $1"
		cat "$work/log"
	fi
}

demonstration_passes() {
	"$1/bin/multimaster" "$2" -video none -sound none -nothrottle -seconds_to_run 600 </dev/null 2>&1 |
		grep -x 'guest exit 0'
}

example_runs() {
	PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs multimaster |
		xargs cc "$1/share/doc/multimaster/examples/arbitrate.c" && ./a.out | grep 'user 6 has the bus'
}

try_source() {
	local -r prefix="$work/$1 prefix"
	local system
	echo "installing from the $1"
	check "$1: make install" make -C "$work/source" install PREFIX="$prefix"
	rm -rf "$work/source"
	for system in mp68k dma68k cortexeb mp86 pmmu020 mvme136 isbc8612a; do
		check "$1: $system" demonstration_passes "$prefix" "$system"
	done
	check "$1: the library's example" example_runs "$prefix"
}

mkdir "$work"/{source,elsewhere}
cd "$work/elsewhere"
tar --extract --file "$root/$("$root/scripts/dist.sh")" --strip-components=1 --directory "$work/source"
try_source archive

git clone --quiet "file://$root" "$work/source"
try_source clone

echo "$passed passed, $failed failed"
((failed == 0))
