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

if [[ ${command[0]} != *clang* ]]; then
	command+=("${level/-O0/-Og}") # at -O0, GCC cannot use the precompiled emu.h
elif is_for_gcc "$output"; then
	command=(g++ "${command[@]:1}" "$level")
	command=("${command[@]/#obj\/*\/emu.h/emu.h}") # in place of Clang's precompiled one
else
	# Clang would refuse the precompiled emu.h at another level. It must also name templates as GCC does.
	command+=("$level" -Xclang -fno-validate-pch -fpch-instantiate-templates -fclang-abi-compat=17)
fi

# With a section for each function, the linker can drop those that name devices which we do not build.
"${command[@]}" -ffunction-sections -w -MMD -MF "$depend.part" -MT "$output" -o "$output.part"
[[ ! -f $depend.part ]] || mv "$depend.part" "$depend"
echo "$level" >"$output.level"
mv "$output.part" "$output"
