#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Takes out of the MAME tree at MAME_TREE what add.sh put in. See docs/drivers/mame-tree.md.

set -euo pipefail
# shellcheck source=scripts/tree/record.sh
source "$(dirname "$0")/record.sh"

enter_tree
if [[ -d $record ]]; then
	take_out_everything
	commit
	say "removed multimaster from $tree"
else
	say "$tree has nothing of multimaster to remove"
fi
