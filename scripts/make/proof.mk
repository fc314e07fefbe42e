# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The search of the arbiters' states, and the long runs against Hatari and the 68851's second model.
# The tests have quick versions.

proof_sources := $(filter-out %/main.c,$(wildcard tests/proof/*.c))

build/test/core build/coverage/chips: $(proof_sources:%.c=build/test/%.o)

build/proof: $(patsubst %.c,build/obj/%.o,$(proof_sources) tests/proof/main.c) build/libmultimaster.a
	$(call produce,link,$(CC) $^)

.PHONY: proof proof-arbiters proof-68020 test-pmmu-model

proof: proof-arbiters proof-68020

proof-arbiters: build/proof
	@$<

proof-68020: build/test/machines build/multimaster | packages-test
	@PEER_ROUNDS=$${PEER_ROUNDS:-100} $< --gtest_filter='Peer.*'

test-pmmu-model: build/test/core
	@MC68851_SEEDS=3000 $< --gtest_filter='Mc68851Model.*'

-include $(wildcard build/obj/tests/proof/*.d)
