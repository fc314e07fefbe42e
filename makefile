# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
#   make            build/multimaster: MAME with our devices and example machines
#   make DRIVER=f   the same, with a driver file of yours
#   make run        run a machine's demonstration, with no display (SYSTEM=mp68k ARGS='-bus x4')
#   make check-schedule   find out whether a system depends on the quantum or on the order of its CPUs (SYSTEM=, DRIVER=)
#   make seeds      run a system under many seeds, and group the runs by how they end (SEEDS=100 SYSTEM= ARGS=)
#   make guest      build your own C file and run it (SRC=mine.c ARGS='-bus x4');  make relay is an example
#   make linux      boot Linux to a shell on pmmu020
#   make test       every test;  make test-core needs no MAME;  make test-machines runs the emulator
#   make conformance   try ten of MAME's CPU cores as bus masters, or those in a file of yours (CORES=file)
#   make proof      search every state of the arbiters, and compare the 68020 with Hatari;  see also coverage, mutate, fuzz, soak
#   make lint       clang-format, clang-tidy and shellcheck;  make format rewrites the files
#   make bench      speed and memory beside the baselines
#   make lib        build/libmultimaster.a: the chips alone
#   make vectors    JSON cases for other emulators to replay
#   make install    the emulator, the library and the manual (PREFIX=/usr/local);  make dist packs the source
#   make mame-add   put our devices in your own MAME tree (MAME_TREE=folder);  make mame-remove takes them out
#   make clean      remove build/, but not the cache of MAME
#
# docs/running/building.md lists them all.

SYSTEM ?= mp68k
CHECK_MS ?= 1000
SEEDS ?= 100
run: ARGS ?= $(if $(filter cortexeb,$(SYSTEM)),-ebus2 cpu -ebus3 irq)

.DEFAULT_GOAL := all
include scripts/make/common.mk
include scripts/make/core.mk
include scripts/make/tools.mk
include scripts/make/firmware.mk
include scripts/make/guest.mk
include scripts/make/tests.mk
include scripts/make/proof.mk
include scripts/make/fuzz.mk
include scripts/make/coverage.mk
include scripts/make/mutate.mk
include scripts/make/vectors.mk
include scripts/make/lint.mk
include scripts/make/install.mk
include scripts/make/tree.mk

# See scripts/caller.sh. PWD is still the caller's folder after make -C.
$(foreach name,$(path_settings),$(eval export USER_$(name) := $$(value $(name))))
export USER_FOLDER := $(value PWD)

ifeq ($(filter -j%,$(MAKEFLAGS)),)
MAKEFLAGS += -j$(or $(JOBS),$(shell scripts/mame/jobs.sh))
endif

.PHONY: all run check-schedule seeds linux lib mame clean bench

all: build/multimaster

lib: build/libmultimaster.a

mame: | packages-mame
	@scripts/mame/build.sh build/mame

# A make of its own, because it must look at MAME's headers only after they have been brought up to date.
build/multimaster: FORCE mame build/libmultimaster.a build/libformats.a $(demonstrations)
	+@$(call build_driver,$(executable),$$USER_DRIVER)

build/multimaster-rigs: FORCE build/multimaster
	@$(MAKE) --silent -f scripts/make/emulator.mk $@

# The guest ends the run. The limit of a year only stops MAME from warning that there is none.
headless := -video none -sound none -seconds_to_run 31536000 -cfg_directory build/cfg -snapshot_directory build/snap

run: build/multimaster
	@$< $(SYSTEM) $(headless) -nothrottle $(ARGS)

check-schedule: build/multimaster
	@scripts/check-schedule.sh $(CHECK_MS) $< $(SYSTEM) $(ARGS)

seeds: build/multimaster
	@scripts/seeds.sh $(SEEDS) $< $(SYSTEM) $(ARGS)

linux: build/multimaster build/linux/vmlinux build/linux/shell.cpio
	@$< pmmu020 -program $(word 2,$^) -initrd $(word 3,$^) $(headless) $(ARGS)

bench: build/multimaster build/multimaster-conformance build/as9900 build/linux/vmlinux build/linux/paging.cpio | packages-bench
	@scripts/bench.sh
	@scripts/bench-threads.sh
	@scripts/bench-pmmu.sh
	@scripts/bench-mvme136.sh
	@scripts/bench-cortex.sh
	@scripts/bench-mp86.sh
	@scripts/bench-cores.sh
	@scripts/bench-watch.sh
	@scripts/bench-reverse.sh

clean:
	rm -rf build
