// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What happens on an exception that has no handler.

#ifndef FIRMWARE_KIT_EXCEPTION_H
#define FIRMWARE_KIT_EXCEPTION_H

#include <stdint.h>

// While a division helper traps, where it was called from; otherwise 0
extern volatile uint32_t kit_dividing_caller;

_Noreturn void kit_report_exception(unsigned vector, const uint16_t *frame);

#endif // FIRMWARE_KIT_EXCEPTION_H
