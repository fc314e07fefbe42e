#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Packs the source as build/multimaster-VERSION.tar.gz. The same files give the same bytes.

set -euo pipefail
cd "$(dirname "$0")/.."

name=multimaster-$(scripts/version.sh)
archive=build/$name.tar.gz

list_files() {
	if [[ -e .git ]]; then
		git ls-files -z
	else
		find . -path ./build -prune -o -type f -printf '%P\0'
	fi
}

mkdir -p build
list_files | LC_ALL=C sort -z |
	tar --create --null --files-from=- --transform="s,^,$name/," --format=gnu \
		--owner=0 --group=0 --numeric-owner --mode=u+w,go=u-w --mtime=2000-01-01T00:00Z |
	gzip -9 --no-name >"$archive.part"
mv "$archive.part" "$archive"
echo "$archive"
