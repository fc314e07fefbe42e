#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# compile.sh OBJECT COMPILER FLAG...: compiles the file that `make DRIVER=` names.

set -euo pipefail
# shellcheck source=scripts/caller.sh
source "$(dirname "$0")/../caller.sh"

driver=$(caller_path "$USER_DRIVER")
printf '%-8s %s\n' compile "$driver"
"${@:2}" -x c++ -c "$driver" -o "$1"
