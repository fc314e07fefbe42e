// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Motorola S-records and Intel HEX: one record a line, each a mark and a run of bytes in hex.

#ifndef MULTIMASTER_FORMATS_RECORDS_H
#define MULTIMASTER_FORMATS_RECORDS_H

#include "reader.h"

bool records_read(struct reader *reader);

#endif // MULTIMASTER_FORMATS_RECORDS_H
