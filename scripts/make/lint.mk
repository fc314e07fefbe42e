# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# clang-format, clang-tidy and shellcheck, on the tests too. A stamp in build/lint records each file that passed.

# Older releases of clang-tidy fail on MAME's headers, or spend most of their time in them.
CLANG_FORMAT ?= clang-format-22
CLANG_TIDY ?= clang-tidy-22

our_files = $(shell find $(1) -type f $(foreach suffix,$(2),-name '*.$(suffix)' -print -o -type f) -false)
formatted := $(call our_files,src tests tools firmware examples,c h cpp)
tidy_stamps := $(patsubst %,build/lint/%.ok,$(filter %.c %.cpp,$(formatted)))
tidy_in_mame := $(filter build/lint/src/devices/% build/lint/src/mame/% build/lint/tests/rigs/% build/lint/tests/conformance/% \
	build/lint/examples/%.cpp.ok build/lint/tests/frozen/%.cpp.ok,$(tidy_stamps))

build/lint/%.c.ok: tidy_flags = $(c_flags)
build/lint/%.cpp.ok: tidy_flags = $(test_flags)

# In a test, the path analyser only explores GoogleTest's macros, at half a minute a file.
build/lint/tests/%.cpp.ok: tidy_options = '--checks=-clang-analyzer-*'
build/lint/firmware/%.c.ok: tidy_flags = $(c_flags) --target=m68k -m68000 -ffreestanding -nostdlibinc -Ifirmware/kit -idirafter firmware/kit/libc
build/lint/firmware/linux/%.c.ok build/lint/firmware/newlib/%.c.ok: tidy_flags = $(c_flags)
build/lint/examples/%.c.ok build/lint/tests/frozen/%.c.ok: tidy_flags = $(c_flags) -Ibuild/lint/include
$(tidy_in_mame): tidy_flags = $(mame_flags)
$(tidy_in_mame): $(demonstrations) | mame packages-stack

build/lint/%.ok: % $(filter %.h,$(formatted)) .clang-tidy $(makefiles) | build/lint/include packages-lint packages-core
	@mkdir -p $(@D)
	@printf '%-8s %s\n' tidy $<
	@scripts/tidy.sh $(CLANG_TIDY) --quiet $(tidy_options) $< -- $(tidy_flags)
	@touch $@

# The headers by their installed names
build/lint/include:
	@mkdir -p $@
	@ln -sfn ../../../src/chips $@/multimaster

.PHONY: lint lint-layout format

lint: lint-layout $(tidy_stamps)

lint-layout: | packages-lint
	@$(CLANG_FORMAT) --dry-run --Werror $(formatted)
	@flake8 $(call our_files,scripts tests,py)
	@mypy --cache-dir build/lint/mypy --no-error-summary $(call our_files,scripts tests,py)
	@shellcheck .ci/run $(call our_files,scripts tests,sh)

format: | packages-lint
	@$(CLANG_FORMAT) -i $(formatted)
