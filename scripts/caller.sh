# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# For scripts that take a user's settings from make. Those come in the environment, as USER_PREFIX and so on, so that
# neither make nor a shell reads them as code.

refuse() {
	echo "make: $*" >&2
	exit 2
}

# Prints the absolute form of a path that was typed in the folder from which make was called.
caller_path() {
	local path=$1
	[[ $path != \~/* ]] || path=$HOME/${path:2}
	[[ $path == /* ]] || path=${USER_FOLDER:-$PWD}/$path
	realpath --canonicalize-missing --no-symlinks "$path"
}
