#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# link.sh OBJECT... [OPTION...] -o ELF: links a program with the kit, which make has built, and never with libgcc.

set -euo pipefail
root=$(dirname "$0")/../..

exec m68k-linux-gnu-ld -n --gc-sections -z noexecstack --no-warn-rwx-segments --undefined=start "$@" \
	"$root/build/firmware/libkit.a" -T "$root/firmware/kit/layout.ld"
