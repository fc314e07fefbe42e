#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# debian-source.sh SUITE PACKAGE FILE SHA256: downloads a source package's archive from this machine's own mirror, with
# an apt set-up of its own in FILE's folder. FILE has the archive's name in Debian.

set -euo pipefail

suite=$1
package=$2
download=$(dirname "$3")
tarball=$(basename "$3")
checksum=$4

say() {
	printf '%s: %s\n' "$package" "$*" >&2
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

# The list can be trusted unsigned, as the suite's key may be newer than this machine: we check the pinned checksum.
configure_private_apt() {
	mkdir -p "$download"/apt/{lists/partial,cache,parts}
	echo "deb-src [trusted=yes] $1 $suite main" >"$download/apt/sources.list"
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
	[[ -f $download/$tarball && $(sha256sum <"$download/$tarball") == "$checksum "* ]]
}

# apt resumes a partial file; if the result is damaged, the second try starts afresh.
download_tarball() {
	local mirror offered attempt
	mirror=$(debian_mirror) || true
	[[ -n $mirror ]] || { say "this machine has no Debian mirror"; return 1; }
	say "looking for $tarball in Debian $suite"
	configure_private_apt "$mirror"
	private_apt -qq update >&2 || return 1
	offered=$(private_apt -qq --print-uris source --tar-only "$package") || return 1
	[[ $offered == *"$checksum"* ]] || { say "Debian $suite no longer has $tarball"; return 1; }
	for attempt in resumed afresh; do
		[[ $attempt == resumed ]] || rm -f "$download/$tarball"
		private_apt -q source --download-only --tar-only "$package" >&2 && tarball_is_whole && return
	done
	return 1
}

tarball_is_whole || download_tarball
