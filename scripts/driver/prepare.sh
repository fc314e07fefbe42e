#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# prepare.sh FOLDER: gathers in FOLDER what the file that `make DRIVER=` names needs beside the default build.
#
#   files/      copies of the headers and sources that go with the driver, and its layouts
#   devices.a   MAME's devices that it includes
#   uses-stack  exists if it needs Boost.Context

set -euo pipefail
scripts=$(dirname "$0")/..
# shellcheck source=scripts/caller.sh
source "$scripts/caller.sh"

[[ -n ${USER_DRIVER:-} ]] || exit 0
driver=$(caller_path "$USER_DRIVER")
[[ -f $driver ]] || refuse "DRIVER: there is no file $driver"

mkdir -p "$1/files"
python3 "$scripts/driver/sources.py" "$driver" "$1" >"$1/wanted"
[[ ! -e $1/uses-stack ]] || "$scripts/install-packages.sh" stack

cat build/mame/fingerprint "$1/wanted" >"$1/made.new"
if ! cmp -s "$1/made.new" "$1/made"; then
	rm -f "$1/made"
	"$scripts/mame/devices.sh" "$1/devices.a" <"$1/wanted"
fi
mv "$1/made.new" "$1/made"
