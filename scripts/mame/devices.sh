#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# devices.sh ARCHIVE: compiles, in the cache, those of MAME's source files that standard input names, and packs them.

set -euo pipefail
# shellcheck source=scripts/mame/work.sh
source "$(dirname "$0")/work.sh"

archive=$(realpath "$1")
wanted=$(cat)
rm -f "$archive"
ar rc "$archive"
[[ -n $wanted ]] || exit 0

lock_cache "$cache"
cmp -s "$work/fingerprint" build/mame/fingerprint ||
	die "another checkout has changed the cache; remove build/mame/fingerprint, and make again"
jobs=${JOBS:-$("$recipe/jobs.sh")}
folder=$work/$(projects_of everything)

# The recompilers' portable back end spares us building a library of assemblers.
if ! cmp -s "$work/fingerprint" "$folder/fingerprint"; then
	generate_makefiles everything FORCE_DRC_C_BACKEND=1
	sources_of everything >"$folder/sources"
	cp "$work/fingerprint" "$folder"
fi

# The netlist library's parts find each other by name, so no include leads to them.
chosen=$(awk -v wanted="$wanted" '
	BEGIN { for (n = split(wanted, names); n; n--) is_wanted[names[n]] = 1; netlist = wanted ~ /lib\/netlist/ }
	$2 in is_wanted || (netlist && $1 == "netlist") { sub(/\.[a-z]+$/, ".o", $2); print $1, "obj/Release/" $2 }
' "$folder/sources")

mapfile -t projects < <(awk 'NF { print $1 }' <<<"$chosen" | sort -u)
for project in "${projects[@]}"; do
	mapfile -t objects < <(sed -n "s/^$project //p" <<<"$chosen")
	make_project everything -f "$project.make" -j "$jobs" "${objects[@]}" | sed -un 's/^Compiling \(.*\)\.\.\.$/mame: \1/p'
	(cd "$folder" && ar qS "$archive" "${objects[@]}")
done
ranlib "$archive"
