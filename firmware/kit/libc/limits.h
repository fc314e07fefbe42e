// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// GCC's own limits.h has every limit, but insists on including this one too.
