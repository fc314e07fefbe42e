#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# kernel.sh FILE CONFIG: builds Debian's Linux 6.1, by configuration alone, and keeps the result in the cache.

set -euo pipefail
unset MAKEFLAGS MFLAGS MAKELEVEL

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=scripts/cache.sh
source "$here/../cache.sh"
config=$(realpath "$2")
archive=/usr/src/linux-source-6.1.tar.xz
cache=$(cache_folder linux)
kernel=$cache/vmlinux-$(cat "$archive" "$config" | sha256sum | cut -c1-12)
work=$cache/work

build() {
	local -r make=(make -s -C "$work" ARCH=m68k CROSS_COMPILE=m68k-linux-gnu- KBUILD_BUILD_{USER,HOST}'=multimaster')
	echo "linux: building $kernel" >&2
	rm -rf "$work"
	mkdir "$work"
	tar --extract --file "$archive" --strip-components=1 --directory "$work"
	"${make[@]}" KCONFIG_ALLCONFIG="$config" allnoconfig
	"${make[@]}" -j "${JOBS:-$(nproc)}" vmlinux
	mv "$work/vmlinux" "$kernel"
	rm -rf "$work"
}

mkdir -p "$(dirname "$1")"
lock_cache "$cache"
[[ -f $kernel ]] || build
cp "$kernel" "$1.part"
mv "$1.part" "$1"
