# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The long runs on random input: libFuzzer on the C libraries, and random guests in the emulator.
# See docs/internals/fuzzing.md.

FUZZ_SECONDS ?= 60
SOAK_SECONDS ?= 180

mc68851_fuzz_sources := $(wildcard tests/fuzz/mc68851_*.c)

# The tests run this target too, on seeded input.
build/test/core build/coverage/chips: $(mc68851_fuzz_sources:%.c=build/test/%.o)

build/test/fuzz-formats: fuzzed := broken_promise
build/test/fuzz-formats: $(fuzz_sources) $(wildcard src/formats/*.h)

# Tracing each comparison with each of the ATC's tags would take most of the time.
build/test/fuzz-mc68851: tracing := -fno-sanitize-coverage=trace-cmp
build/test/fuzz-mc68851: fuzzed := broken_promise_of_mc68851
build/test/fuzz-mc68851: $(mc68851_fuzz_sources) $(wildcard src/chips/mc68851*.c src/chips/*.h tests/fuzz/*.h) \
	src/chips/m68000_arbiter.c

build/test/fuzz-formats build/test/fuzz-mc68851: tests/fuzz/entry.c $(makefiles) | packages-fuzz
	$(call produce,link,clang $(c_flags) -O1 -g $(sanitizers) -fsanitize=fuzzer $(tracing) $(filter %.c,$^) \
		-Xlinker --defsym=fuzzed=$(fuzzed))

fuzz_options = -max_total_time=$(FUZZ_SECONDS) -timeout=5 -artifact_prefix=build/ -verbosity=0 -print_final_stats=1

.PHONY: fuzz fuzz-formats fuzz-mc68851 soak

fuzz: fuzz-formats fuzz-mc68851

fuzz-formats: build/test/fuzz-formats build/firmware/mp68k/demo.elf
	@mkdir -p build/fuzz/formats
	@$(M68K)strip -g -o build/fuzz/formats/seed.elf $(word 2,$^)
	@$(foreach format,srec ihex binary,$(M68K)objcopy -O $(format) build/fuzz/formats/seed.{elf,$(format)};)
	$< $(fuzz_options) -max_len=12000 build/fuzz/formats

fuzz-mc68851: build/test/fuzz-mc68851
	@mkdir -p build/fuzz/mc68851
	$< $(fuzz_options) -max_len=1024 -len_control=0 build/fuzz/mc68851

soak: build/multimaster build/as9900
	@tests/soak/soak.sh $(SOAK_SECONDS) $(or $(SEED),1)
