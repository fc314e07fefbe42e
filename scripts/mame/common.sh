# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# What getting MAME and building it have in common.

recipe=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/mame/pin.sh
source "$recipe/pin.sh"
cache=$(realpath -m "${MULTIMASTER_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/multimaster}/mame-$mame_version")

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

tree_sha256() {
	(cd "$1" && find . -type f -print0 | LC_ALL=C sort -z | xargs -0 sha256sum) | sha256
}

# Runs rsync on the part of a MAME tree that we use.
rsync_source() {
	rsync --recursive --filter="merge $recipe/source.filter" "$@"
}

# Held until this process and its children have gone, however they end.
lock_cache() {
	mkdir -p "$cache"
	exec 9>"$cache/lock"
	if ! flock --nonblock 9; then
		say "waiting for another build to finish with $cache"
		flock 9
	fi
}
