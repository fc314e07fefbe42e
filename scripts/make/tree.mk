# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# An author's own MAME tree. See docs/drivers/mame-tree.md.

.PHONY: mame-add mame-remove test-tree test-mingw test-megadrive test-hp9k330

mame-add: $(if $(filter 1,$(DEVICES_ONLY)),,$(demonstrations)) | packages-tree
	@MAME_TREE=$$USER_MAME_TREE scripts/tree/add.sh

mame-remove: | packages-tree
	@MAME_TREE=$$USER_MAME_TREE scripts/tree/remove.sh

test-tree: build/multimaster
	@tests/tree/run.sh

test-mingw: | packages-mame packages-tree packages-mingw
	@tests/tree/mingw.sh

test-megadrive: build/multimaster
	+@tests/megadrive/run.sh

test-hp9k330: build/multimaster $(addprefix build/linux/,vmlinux-hp9k330 paging.cpio shell.cpio)
	+@tests/hp9k330/run.sh
