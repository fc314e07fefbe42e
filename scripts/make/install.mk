# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Installing, and the source archive.

.PHONY: install install-lib uninstall dist test-dist

# Root has a cache of its own, in which MAME would be built all over again.
built = $(if $(SUDO_USER),$(filter-out $(wildcard $(1)),$(1)),$(1))

install: $(call built,build/multimaster build/libmultimaster.a)
	@scripts/install.sh all

install-lib: $(call built,build/libmultimaster.a)
	@scripts/install.sh library

uninstall:
	@scripts/install.sh remove

dist:
	@scripts/dist.sh

test-dist: | packages-mame
	@tests/dist.sh
