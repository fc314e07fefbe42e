// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "host.h"

#include <stdlib.h>

__attribute__((weak)) void exit(int status)
{
	for (;;)
		WORD_PORT(HOST_EXIT) = (uint16_t)status;
}

__attribute__((weak)) void abort(void)
{
	exit(ABORTED);
}
