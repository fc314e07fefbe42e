#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# boot.sh stock|ours RAM_DISK OPTION...: boots Linux on what `make test-hp9k330` has built. The options are MAME's.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
folder=$root/build/hp9k330/${1:-}
if (($# < 2)) || [[ ! -x $folder/emulator || ! -f $2 ]]; then
	echo 'usage, after make test-hp9k330: boot.sh stock|ours RAM_DISK OPTION...' >&2
	exit 2
fi

KERNEL=$root/build/linux/vmlinux-hp9k330 RAM_DISK=$2 exec "$folder/emulator" hp9k330 -sl3:98644:rs232 terminal \
	-noreadconfig -rompath "$folder" -cfg_directory "$folder" -snapshot_directory "$folder" \
	-autoboot_delay 0 -autoboot_script "$root/tests/hp9k330/boot.lua" "${@:3}"
