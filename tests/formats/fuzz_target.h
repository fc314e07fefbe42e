// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef TESTS_FORMATS_FUZZ_TARGET_H
#define TESTS_FORMATS_FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Loads the bytes as a program file. Returns the promise of program.h that the readers broke, or null.
const char *broken_promise(const uint8_t *file, size_t size);

#ifdef __cplusplus
}
#endif

#endif // TESTS_FORMATS_FUZZ_TARGET_H
