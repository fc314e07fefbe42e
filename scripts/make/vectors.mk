# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Test vectors for other emulators. See docs/vectors.md.

vectors_sources := $(wildcard tools/vectors/*.c)

build/write-vectors: $(vectors_sources:%.c=build/obj/%.o) build/libmultimaster.a
	$(call produce,link,$(CC) $^)

.PHONY: vectors

# $(value) keeps each setting as it was typed.
unexport COUNT SEED
vectors: export VECTORS_COUNT := $(value COUNT)
vectors: export VECTORS_SEED := $(value SEED)
vectors: export VECTORS_OUT := $(or $(value OUT),build/vectors)

vectors: build/write-vectors
	@$< $${VECTORS_COUNT:+--count "$$VECTORS_COUNT"} $${VECTORS_SEED:+--seed "$$VECTORS_SEED"} "$$VECTORS_OUT"
	@printf '%-8s %s\n' wrote "$$VECTORS_OUT"

test test-core: build/write-vectors
