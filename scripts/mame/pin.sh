# shellcheck shell=bash disable=SC2034
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Which MAME we build. pinned.sha256 has the checksums of the files that we depend on.

mame_version=0.289

# Debian's mame_VERSION+dfsg1.orig.tar.xz
mame_tarball_sha256=6eb252e5bfbd54851bdf8be7967add50b82f1c449e186a9e83ff3a3b4254e654

mame_git_url=${MAME_GIT_URL:-https://github.com/mamedev/mame.git}
mame_git_tag=mame${mame_version/./}
