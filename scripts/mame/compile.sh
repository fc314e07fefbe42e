#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# compile.sh COMPILER ARGUMENT...: stands in for the compiler in MAME's build. It sets the file's optimisation
# level, and lets an output appear only when it is whole, so that a killed build can be resumed.

set -euo pipefail
# shellcheck source=scripts/mame/optimisation.sh
source "$(dirname "$0")/optimisation.sh"

command=()
output=
while (($#)); do
	if [[ $1 == -o ]]; then
		output=$2
		shift
	else
		command+=("$1")
	fi
	shift
done

choose_level "$PWD/$output"
depend=${output%.*}.d

# With a section for each function, the linker can drop those that name devices which we do not build.
"${command[@]}" "$level" -ffunction-sections -w -MMD -MF "$depend.part" -MT "$output" -o "$output.part"
[[ ! -f $depend.part ]] || mv "$depend.part" "$depend"
echo "$level" >"$output.level"
mv "$output.part" "$output"
