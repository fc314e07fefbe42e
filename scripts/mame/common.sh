# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# What getting MAME and building it have in common.

recipe=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/mame/pin.sh
source "$recipe/pin.sh"
# shellcheck source=scripts/cache.sh
source "$recipe/../cache.sh"
# shellcheck disable=SC2034 # for the scripts that include this one
cache=$(cache_folder "mame-$mame_version")

say() {
	printf 'mame: %s\n' "$*" >&2
}

die() {
	say "$@"
	exit 1
}

sha256() {
	sha256sum | cut -d' ' -f1
}

m68k=src/devices/cpu/m68000

# generate_m68kops TREE LIST FILE: MAME keeps this generated file among its sources. Our patches change only its input.
generate_m68kops() {
	python3 "$1/$m68k/m68kmake.py" "$2" /dev/null "$3"
}

# Runs rsync on the part of a MAME tree that we use. A filter among the arguments comes first.
rsync_source() {
	rsync --recursive "$@" --filter="merge $recipe/source.filter"
}
