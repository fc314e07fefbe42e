#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# assemble-guest.sh SOURCE ELF [OPTION...]: builds a test or benchmark guest, which includes firmware/tests/guest.inc.

set -euo pipefail
firmware=$(dirname "$0")/../firmware

m68k-linux-gnu-gcc -m68000 -I"$firmware/tests" -I"$firmware/kit" "${@:3}" -c -o "$2.o" "$1"
m68k-linux-gnu-ld -n --no-warn-rwx-segments -T "$firmware/kit/layout.ld" -o "$2" "$2.o"
