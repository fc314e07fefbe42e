#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# list-systems.sh OUTPUT OBJECT...: writes the sorted table of systems that MAME expects to be linked with. A table that
# has not changed keeps its time.

set -euo pipefail
# shellcheck source=scripts/caller.sh
source "$(dirname "$0")/caller.sh"

output=$1
systems=(___empty)
for object in "${@:2}"; do
	mapfile -t found < <(nm --defined-only --extern-only "$object" | sed -n 's/.* [BDR] driver_//p')
	((${#found[@]})) || refuse "${USER_DRIVER:-$object} defines no system: it needs a line of GAME, CONS, COMP or SYST"
	systems+=("${found[@]}")
done
mapfile -t systems < <(printf '%s\n' "${systems[@]}" | LC_ALL=C sort)
twice=$(printf '%s\n' "${systems[@]}" | uniq --repeated)
[[ -z $twice ]] || refuse "there is already a system named ${twice//$'\n'/, }"

{
	echo '#include "emu.h"'
	echo '#include "drivenum.h"'
	printf 'GAME_EXTERN(%s);\n' "${systems[@]}"
	echo "game_driver const *const driver_list::s_drivers_sorted[${#systems[@]}] = {"
	printf '\t&GAME_NAME(%s),\n' "${systems[@]}"
	echo '};'
	echo "std::size_t const driver_list::s_driver_count = ${#systems[@]};"
} >"$output.part"
if cmp -s "$output.part" "$output"; then rm "$output.part"; else mv "$output.part" "$output"; fi
