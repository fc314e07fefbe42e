# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The tests. Those of the C libraries run under ASan and UBSan.

FUZZ_SECONDS ?= 60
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

build/test/machines: $(call test_objects,machines support)
	$(call produce,link,$(CXX) $^ $(test_libraries))

build/test/fuzz: $(fuzz_sources) $(wildcard src/formats/*.h) | packages-fuzz
	$(call produce,link,clang $(c_flags) -O1 -g $(sanitizers) -fsanitize=fuzzer $(fuzz_sources))

under_test := $(kit) build/as9900 build/multimaster build/multimaster-rigs $(addprefix build/linux/,vmlinux paging.cpio shell.cpio)

.PHONY: test test-core test-machines test-source fuzz

test: build/test/core build/test/machines $(under_test) | packages-test
	@scripts/run-tests.sh build/test/core build/test/machines

test-core: build/test/core build/as9900 build/libmultimaster.a | packages-test packages-firmware
	@scripts/run-tests.sh $<

test-machines: build/test/machines $(under_test) | packages-test
	@scripts/run-tests.sh $<

test-source: | packages-mame
	@tests/source.sh

fuzz: build/test/fuzz build/firmware/mp68k/demo.elf
	@mkdir -p build/fuzz
	@$(M68K)strip -g -o build/fuzz/seed.elf $(word 2,$^)
	@$(foreach format,srec ihex binary,$(M68K)objcopy -O $(format) build/fuzz/seed.elf build/fuzz/seed.$(format);)
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=12000 -timeout=5 -artifact_prefix=build/ -verbosity=0 -print_final_stats=1 build/fuzz

-include $(shell find build/test -name '*.d' 2>/dev/null)
