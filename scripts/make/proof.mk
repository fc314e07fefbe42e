# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The search of the arbiters' states. Its quick part is among the core's tests.

proof_sources := $(filter-out %/main.c,$(wildcard tests/proof/*.c))

build/test/core: $(proof_sources:%.c=build/test/%.o)

build/proof: $(patsubst %.c,build/obj/%.o,$(proof_sources) tests/proof/main.c) build/libmultimaster.a
	$(call produce,link,$(CC) $^)

.PHONY: proof

proof: build/proof
	@$<

-include $(wildcard build/obj/tests/proof/*.d)
