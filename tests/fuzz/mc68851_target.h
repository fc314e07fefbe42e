// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_FUZZ_MC68851_TARGET_H
#define TESTS_FUZZ_MC68851_TARGET_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Takes the bytes as tables, and as things to do to an MC68851. Returns a promise of its headers that it broke, or
// null.
const char *broken_promise_of_mc68851(const uint8_t *input, size_t size);

#ifdef __cplusplus
}
#endif

#endif // TESTS_FUZZ_MC68851_TARGET_H
