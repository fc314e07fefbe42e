# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Test vectors for other emulators. See docs/drivers/vectors.md.

vectors_sources := $(wildcard tools/vectors/*.c)

build/write-vectors: $(vectors_sources:%.c=build/obj/%.o) build/libmultimaster.a
	$(call produce,link,$(CC) $^)

.PHONY: vectors

# $(value) keeps each setting as it was typed.
unexport COUNT SEED
vectors: export VECTORS_COUNT := $(value COUNT)
vectors: export VECTORS_SEED := $(value SEED)
vectors: export VECTORS_OUT := $(or $(value OUT),$(CURDIR)/build/vectors)

vectors: build/write-vectors
	@source scripts/caller.sh && out=$$(caller_path "$$VECTORS_OUT") && \
		$< $${VECTORS_COUNT:+--count "$$VECTORS_COUNT"} $${VECTORS_SEED:+--seed "$$VECTORS_SEED"} "$$out" && \
		printf '%-8s %s\n' wrote "$$out"

test all-core-tests: build/write-vectors
