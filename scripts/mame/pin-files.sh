#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# pin-files.sh TREE: prints pinned.sha256 for an unpatched MAME tree.
#
# A file is pinned if a change in it could alter our results without any error from the compiler: one that we patch, a
# CPU core that we subclass, or a part of the scheduler, the memory system or the saving of states.

set -euo pipefail
shopt -s nullglob
# shellcheck source=scripts/mame/common.sh
source "$(dirname "$0")/common.sh"

cd "$1"
{
	sed -n 's|^--- a/\(\S*\).*|\1|p' "$recipe"/patches/*/*.patch
	printf '%s\n' "$m68k"/{m68000,m68020,m68kcommon,m68kcpu,m68kmusashi}.{h,cpp} "$m68k"/{m68000-*,m68kfpu.cpp,m68kmake.py}
	printf '%s\n' src/devices/cpu/{i86/i86.*,i86/i86inline.h,tms9900/tms9995.*}
	printf '%s\n' src/emu/{attotime,devcpu,diexec,emumem,save,schedule}.*
} | LC_ALL=C sort --unique | while read -r file; do [[ ! -f $file ]] || sha256sum "$file"; done
