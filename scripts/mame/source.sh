#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Prints the path of MAME's source: MAME_SRC, else the cache, which is filled from Debian unstable or upstream's tag.

set -euo pipefail
# shellcheck source=scripts/mame/common.sh
source "$(dirname "$0")/common.sh"

pristine=$cache/source-$(sha256 <"$recipe/source.filter" | cut -c1-12)
download=$cache/download
unpacked=$cache/unpacked
tarball=mame_$mame_version+dfsg1.orig.tar.xz

check_own_tree() {
	local version
	[[ -f $1/makefile && -f $1/src/emu/emu.h ]] || die "MAME_SRC=$1 is not a MAME source tree"
	version=$(sed -n 's/.*define BARE_BUILD_VERSION "\([^"]*\)".*/\1/p' "$1/makefile" | sort -u)
	[[ $version == "$mame_version" ]] || die "MAME_SRC=$1 holds MAME ${version:-of no known version}, not $mame_version"
}

unpack_debian() {
	"$recipe/../debian-source.sh" sid mame "$download/$tarball" "$mame_tarball_sha256" || return 1
	say "unpacking $tarball"
	tar --extract --file "$download/$tarball" --strip-components=1 --no-same-owner --directory "$unpacked"
}

unpack_upstream() {
	say "fetching the tag $mame_git_tag from $mame_git_url"
	rm -rf "$download/git"
	git init --quiet --bare "$download/git" &&
		git --git-dir "$download/git" fetch --depth 1 "$mame_git_url" "refs/tags/$mame_git_tag" >&2 &&
		git --git-dir "$download/git" -c core.autocrlf=false archive FETCH_HEAD |
		tar --extract --no-same-owner --directory "$unpacked"
}

# The last rename is what makes a tree count as cached, so an interruption leaves nothing half done.
fill_cache() {
	local changed
	rm -rf "$unpacked" "$pristine.new"
	mkdir -p "$unpacked" "$download"
	unpack_debian || unpack_upstream ||
		die "found MAME $mame_version neither in Debian unstable nor at $mame_git_url; set MAME_SRC to a copy of its source"
	rsync_source "$unpacked/" "$pristine.new"
	changed=$(cd "$pristine.new" && sha256sum --check --quiet "$recipe/pinned.sha256" 2>/dev/null) ||
		die "these files are not those of MAME $mame_version; to use a tree anyway, set MAME_SRC"$'\n'"$changed"
	mv "$pristine.new" "$pristine"
	rm -rf "$unpacked" "$download"
}

if [[ -n ${MAME_SRC:-} ]]; then
	check_own_tree "$MAME_SRC"
	realpath "$MAME_SRC"
else
	[[ -d $pristine ]] || lock_cache "$cache"
	[[ -d $pristine ]] || fill_cache
	echo "$pristine"
fi
