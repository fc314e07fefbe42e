// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// libFuzzer's entry point, for every target

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// The linker gives this name to a function that returns the promise that was broken, or null.
const char *fuzzed(const uint8_t *input, size_t size);

// NOLINTNEXTLINE(misc-use-internal-linkage): libFuzzer has no header that declares it.
int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size)
{
	const char *const broken = fuzzed(input, size);
	if (broken)
	{
		fprintf(stderr, "%s\n", broken);
		abort();
	}
	return 0;
}
