#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# ramdisk.sh FILE: makes a RAM disk with a static BusyBox, which is built from Debian 13's source and kept in the cache.

set -euo pipefail
unset MAKEFLAGS MFLAGS MAKELEVEL

tarball=busybox_1.37.0.orig.tar.bz2
checksum=3311dff32e746499f4df0d5df04d7eb396382d7e108bb9250e7b519b837043a4

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=scripts/cache.sh
source "$here/../cache.sh"
cache=$(cache_folder busybox)
busybox=$cache/busybox-${checksum:0:12}
work=$cache/work

build() {
	local -r make=(make -s -C "$work" CROSS_COMPILE=m68k-linux-gnu-)
	"$here/../debian-source.sh" trixie busybox "$cache/$tarball" "$checksum"
	echo "busybox: building $busybox" >&2
	rm -rf "$work"
	mkdir "$work"
	tar --extract --file "$cache/$tarball" --strip-components=1 --directory "$work"
	{
		"${make[@]}" defconfig &&
			# tc no longer compiles with Linux's headers, and the accelerated hashes are x86 code.
			sed -i -E 's/^# (CONFIG_STATIC) is not set/\1=y/; s/^(CONFIG_(TC|SHA[0-9]*_HWACCEL))=y/# \1 is not set/' \
				"$work/.config" &&
			"${make[@]}" -j "${JOBS:-$(nproc)}" busybox
	} >"$cache/log" 2>&1 || { tail -20 "$cache/log" >&2; exit 1; }
	mv "$work/busybox" "$busybox"
	rm -rf "$work"
}

lock_cache "$cache"
[[ -f $busybox ]] || build

rm -rf "$1.root"
mkdir -p "$1.root"/{bin,dev,proc,sys,tmp}
cp "$busybox" "$1.root/bin/busybox"
install -m 755 "$here/../../firmware/linux/init.sh" "$1.root/init"
(cd "$1.root" && find . | cpio --quiet -o -H newc -R 0:0) >"$1.part"
mv "$1.part" "$1"
