// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "host.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

void kit_assertion_failed(const char *file, int line, const char *condition)
{
	printf("\nCPU %u: %s:%d: assertion failed: %s\n", cpu_number(), file, line, condition);
	abort();
}
