# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The search of the arbiters' states, and the long run against the 68851's second model. The tests have quick versions.

proof_sources := $(filter-out %/main.c,$(wildcard tests/proof/*.c))

build/test/core build/coverage/chips: $(proof_sources:%.c=build/test/%.o)

build/proof: $(patsubst %.c,build/obj/%.o,$(proof_sources) tests/proof/main.c) build/libmultimaster.a
	$(call produce,link,$(CC) $^)

.PHONY: proof test-pmmu-model

proof: build/proof
	@$<

test-pmmu-model: build/test/core
	@MC68851_SEEDS=3000 $< --gtest_filter='Mc68851Model.*'

-include $(wildcard build/obj/tests/proof/*.d)
