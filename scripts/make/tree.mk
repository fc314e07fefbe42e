# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# An author's own MAME tree. See docs/mame-tree.md.

.PHONY: mame-add mame-remove test-tree

# $(value) keeps the path as it was typed. PWD is still the caller's folder after make -C.
unexport MAME_TREE
mame-add mame-remove: export TREE_GIVEN := $(value MAME_TREE)
mame-add mame-remove: export CALLER_FOLDER := $(value PWD)

mame-add: $(demonstrations) | packages-tree
	@MAME_TREE=$$TREE_GIVEN scripts/tree/add.sh

mame-remove: | packages-tree
	@MAME_TREE=$$TREE_GIVEN scripts/tree/remove.sh

test-tree: build/multimaster
	@tests/tree/run.sh
