# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# make mutate FILES='src/chips/vme_bus.c' SAMPLE=50 SEED=1: would tests/chips notice a small mistake in these files?
# SAMPLE is the number of mutants of each file, or 0 for all.

FILES ?= $(chip_sources)
SAMPLE ?= 20
SEED ?= 1
chip_objects := $(chip_sources:%.c=build/obj/%.o)

# The tests take the chips from a shared library, so that a mutant needs only that to be linked again.
build/mutate/libchips.so: $(chip_objects)
	$(call produce,link,$(CC) -shared -Xlinker -soname=$(@F) $^)

build/mutate/chips: $(call test_objects,chips support) $(patsubst %.c,build/obj/%.o,$(proof_sources) $(mc68851_fuzz_sources)) \
	build/mutate/libchips.so
	$(call produce,link,$(CXX) $^ $(test_libraries))

.PHONY: mutate

mutate: build/mutate/chips | packages-test
	@python3 scripts/mutate.py --compiler '$(CC)' --tests $< --objects $(chip_objects) --sample '$(SAMPLE)' --seed '$(SEED)' $(FILES)

-include $(wildcard build/obj/tests/fuzz/*.d)
