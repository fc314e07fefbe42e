#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# list-drivers.sh SOURCE...: prints the sorted table of systems that MAME expects to be linked with.

set -euo pipefail

mapfile -t systems < <({ echo ___empty; sed -n 's/^COMP( *[0-9]*, *\([a-z0-9_]*\),.*/\1/p' "$@"; } | LC_ALL=C sort)

echo '#include "emu.h"'
echo '#include "drivenum.h"'
printf 'GAME_EXTERN(%s);\n' "${systems[@]}"
echo "game_driver const *const driver_list::s_drivers_sorted[${#systems[@]}] = {"
printf '\t&GAME_NAME(%s),\n' "${systems[@]}"
echo '};'
echo "std::size_t const driver_list::s_driver_count = ${#systems[@]};"
