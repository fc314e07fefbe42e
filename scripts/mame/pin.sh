# shellcheck shell=bash disable=SC2034
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The one place that says which MAME we build.

mame_version=0.289

# Debian's mame_VERSION+dfsg1.orig.tar.xz
mame_tarball_sha256=6eb252e5bfbd54851bdf8be7967add50b82f1c449e186a9e83ff3a3b4254e654

# The files that source.filter selects, wherever they came from (tree_sha256 in common.sh)
mame_tree_sha256=e6d33e83d455fcf00d5e0b169a1a90bc87ece585b6cbf86c77cec15f6feac2d2

mame_git_url=${MAME_GIT_URL:-https://github.com/mamedev/mame.git}
mame_git_tag=mame${mame_version/./}
