# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The tests. Those of the C libraries run under ASan and UBSan.

sanitizers := -fsanitize=address,undefined -fno-sanitize-recover=all

test_objects = $(patsubst %.cpp,build/test/%.o,$(wildcard $(1:%=tests/%/*.cpp)))
test_libraries := -lgtest_main -lgmock -lgtest -pthread

build/test/%.o: %.c $(makefiles) | packages-core
	$(call produce,compile,$(CC) $(c_flags) -O1 -g $(sanitizers) $(depend) -c $<)

build/test/gtest.h.gch: $(makefiles) | packages-core
	$(call produce,compile,$(CXX) $(test_flags) -include gmock/gmock.h $(depend) -x c++-header /dev/null)

build/test/%.o: %.cpp build/test/gtest.h.gch
	$(call produce,compile,$(CXX) $(test_flags) -include build/test/gtest.h $(depend) -c $<)

fuzz_sources := $(format_sources) tests/formats/fuzz_target.c

build/test/core: $(call test_objects,chips formats tools support) $(patsubst %.c,build/test/%.o,$(chip_sources) $(fuzz_sources))
	$(call produce,link,$(CXX) $(sanitizers) $^ $(test_libraries))

# Enough for a first result, while the rest is still to be compiled and its tools to be installed
first_tests := $(patsubst %,build/test/tests/chips/%_test.o,rendezvous mc68452 i8289 sn74ls2001 m68000_arbiter)

build/test/first: $(first_tests) $(call test_objects,support) $(chip_sources:%.c=build/test/%.o)
	$(call produce,link,$(CXX) $(sanitizers) $^ $(test_libraries))

build/test/machines: $(call test_objects,machines support)
	$(call produce,link,$(CXX) $^ $(test_libraries) -lmpfr)

# The cores that `make test` gives the conformance suite, and MAME's DMA controllers
build/multimaster-quick: FORCE build/multimaster
	+@$(call build_driver,$@,$(CURDIR)/tests/conformance/quick.cpp)

build/multimaster-conformance: FORCE build/multimaster
	+@$(call build_driver,$@,$${USER_CORES:-$(CURDIR)/tests/conformance/all.cpp})

conformance: build/multimaster-conformance build/test/machines
	@CONFORMANCE_EMULATOR=$< GTEST_FILTER=$${GTEST_FILTER:-Core/*} scripts/run-tests.sh build/test/machines

under_test := build/multimaster-quick $(kit) build/as9900 build/multimaster build/multimaster-rigs $(addprefix build/linux/,vmlinux paging.cpio shell.cpio) \
	build/newlib/factors.elf

.PHONY: conformance test test-core all-core-tests test-machines test-threads test-source

test: build/test/core build/test/machines $(under_test) | packages-test
	@scripts/run-tests.sh build/test/core build/test/machines

test-core: build/test/first
	@[[ -n $$GTEST_FILTER ]] || { printf 'The rendezvous and the arbiter chips: '; scripts/run-tests.sh $<; }
	+@$(MAKE) --no-print-directory all-core-tests

all-core-tests: build/test/core build/as9900 build/libmultimaster.a | packages-test packages-firmware
	@scripts/run-tests.sh $<

test-machines: build/test/machines $(under_test) | packages-test
	@scripts/run-tests.sh $<

test-threads: build/test/machines build/multimaster | packages-test
	@$(MAKE) --silent -f scripts/make/emulator.mk build/multimaster-tsan
	@TESTED_EMULATOR=multimaster-tsan GTEST_FILTER='Threads.*' setarch --addr-no-randomize scripts/run-tests.sh $<

test-source: | packages-mame
	@tests/source.sh

-include $(shell find build/test -name '*.d' 2>/dev/null)
