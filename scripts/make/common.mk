# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Compilers, flags and the rules that every part of the build uses.

SHELL := bash
MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDARY:

CC := gcc
CXX := g++
OPTIMISE ?= -O2

# The tests link their own drivers elsewhere.
executable := build/multimaster

# A compiler newer than ours may warn of more; WERROR= builds all the same.
WERROR ?= -Werror
warnings := -Wall -Wextra -Wpedantic -Wshadow -Wundef -Wformat=2 -Wcast-qual $(WERROR)
c_flags := -std=c11 $(warnings) -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wvla -Isrc
cxx_flags := -std=c++20 $(warnings) -Wnon-virtual-dtor -Wsuggest-override -Isrc
test_flags := $(cxx_flags) -Itests

# MAME's classes have accessors named like the usual parameters (tag, clock, map), hence -Wno-shadow.
mame_flags := $(cxx_flags) -Wno-shadow -DNDEBUG -DCRLF=2 -DLSB_FIRST -fno-strict-aliasing -Isrc/devices -Isrc/mame -Ibuild \
	$(addprefix -isystem build/mame/src/,osd emu devices lib lib/util) -isystem build/mame/3rdparty \
	-isystem build/mame/source/3rdparty

# As a prerequisite: this file, and the one that has the rule
makefiles = scripts/make/common.mk $(lastword $(filter %.mk,$(MAKEFILE_LIST)))

# An interrupted command must not leave a target that looks finished.
define produce
@mkdir -p $(@D)
@printf '%-8s %s\n' '$(1)' '$@'
@$(2) -o $@.part
@mv $@.part $@
endef

define archive
@rm -f $@.part
@$(AR) rcs $@.part $^
@mv $@.part $@
endef

# $(call build_driver,EXECUTABLE,FILE): a make of its own, as it must see what prepare.sh has gathered.
build_driver = export USER_DRIVER="$(2)" && scripts/driver/prepare.sh $(1).parts && \
	$(MAKE) --silent -f scripts/make/emulator.mk executable=$(1) $(1)

depend = -MD -MP -MF $@.d -MT $@

# What `make guest` takes. To export one, make would expand any $ in it.
guest_settings := SRC $(addprefix SRC,$(shell echo {0..63})) SHARED GCC_FLAGS OUT SYSTEM ARGS
unexport $(guest_settings)

# Paths that the makefile hands to scripts as they were typed
path_settings := PREFIX DESTDIR DRIVER CORES MAME_TREE
unexport $(path_settings)

packages-%: FORCE
	@scripts/install-packages.sh $*

.PHONY: FORCE
