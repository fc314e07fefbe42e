#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Boots Linux on pmmu020, in real time, with this terminal as its console. Control-] ends the emulator.

set -euo pipefail
cd "$(dirname "$0")/../.."

if [[ -t 0 ]]; then
	settings=$(stty -g)
	trap 'stty "$settings"' EXIT
	stty -icanon -echo -icrnl -ixon intr '^]' quit undef susp undef
fi

build/multimaster pmmu020 -program build/linux/vmlinux -initrd build/linux/shell.cpio -video none -sound none \
	-seconds_to_run 31536000 -cfg_directory build/cfg
