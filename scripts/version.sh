#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Prints the project's version.

sed -n 's/^#define MULTIMASTER_VERSION "\(.*\)"/\1/p' "$(dirname "$0")/../src/chips/multimaster.h"
