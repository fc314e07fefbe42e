#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Prints the path of MAME's source: MAME_SRC, else the cache, which is filled from Debian unstable or upstream's tag.

set -euo pipefail
# shellcheck source=scripts/mame/common.sh
source "$(dirname "$0")/common.sh"

pristine=$cache/source-${mame_tree_sha256:0:12}
download=$cache/download
unpacked=$cache/unpacked
tarball=mame_$mame_version+dfsg1.orig.tar.xz

check_own_tree() {
	local version
	[[ -f $1/makefile && -f $1/src/emu/emu.h ]] || die "MAME_SRC=$1 is not a MAME source tree"
	version=$(sed -n 's/.*define BARE_BUILD_VERSION "\([^"]*\)".*/\1/p' "$1/makefile" | sort -u)
	[[ $version == "$mame_version" ]] || die "MAME_SRC=$1 holds MAME ${version:-of no known version}, not $mame_version"
}

# A machine that has never run `apt-get update` knows no labels, so the name of the archive is the second choice.
debian_mirror() {
	# shellcheck disable=SC2016
	local -r format='$(REPO_URI)'
	{
		apt-get indextargets --format "$format" 'Label: Debian'
		apt-get indextargets --no-release-info --format "$format" | grep '/debian/$'
	} 2>/dev/null | sed -n 1p
}

# The list can be trusted unsigned, as sid's key may be newer than this machine: we check the pinned checksum.
configure_private_apt() {
	mkdir -p "$download"/apt/{lists/partial,cache,parts}
	echo "deb-src [trusted=yes] $1 sid main" >"$download/apt/sources.list"
	cat >"$download/apt/apt.conf" <<-EOF
		Dir::Etc::sourcelist "$download/apt/sources.list";
		Dir::Etc::sourceparts "$download/apt/parts";
		Dir::State::lists "$download/apt/lists";
		Dir::Cache "$download/apt/cache";
		APT::Sandbox::User "$(id -un)";
		#clear APT::Update;
	EOF
}

private_apt() {
	(cd "$download" && apt-get --config-file apt/apt.conf "$@")
}

tarball_is_whole() {
	[[ -f $download/$tarball && $(sha256 <"$download/$tarball") == "$mame_tarball_sha256" ]]
}

# apt resumes a partial file; if the result is damaged, the second try starts afresh.
download_tarball() {
	local mirror offered attempt
	mirror=$(debian_mirror) || true
	[[ -n $mirror ]] || { say "this machine has no Debian mirror"; return 1; }
	say "looking for $tarball in Debian unstable"
	configure_private_apt "$mirror"
	private_apt -qq update >&2 || return 1
	offered=$(private_apt -qq --print-uris source --tar-only mame) || return 1
	[[ $offered == *"$mame_tarball_sha256"* ]] || { say "Debian unstable no longer has $tarball"; return 1; }
	for attempt in resumed afresh; do
		[[ $attempt == resumed ]] || rm -f "$download/$tarball"
		private_apt -q source --download-only --tar-only mame >&2 && tarball_is_whole && return
	done
	return 1
}

unpack_debian() {
	tarball_is_whole || download_tarball || return 1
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
	local found
	rm -rf "$unpacked" "$pristine.new"
	mkdir -p "$unpacked" "$download"
	unpack_debian || unpack_upstream ||
		die "found MAME $mame_version neither in Debian unstable nor at $mame_git_url; set MAME_SRC to a copy of its source"
	rsync_source "$unpacked/" "$pristine.new"
	found=$(tree_sha256 "$pristine.new")
	[[ $found == "$mame_tree_sha256" ]] ||
		die "the source that arrived has the checksum $found, not $mame_tree_sha256; to use a tree anyway, set MAME_SRC"
	mv "$pristine.new" "$pristine"
	rm -rf "$unpacked" "$download"
}

if [[ -n ${MAME_SRC:-} ]]; then
	check_own_tree "$MAME_SRC"
	realpath "$MAME_SRC"
else
	[[ -d $pristine ]] || lock_cache
	[[ -d $pristine ]] || fill_cache
	echo "$pristine"
fi
