// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The named cases of the MC68851's translation, all on the fixed tree.

#ifndef VECTORS_MC68851_SCENARIOS_H
#define VECTORS_MC68851_SCENARIOS_H

#include "set.h"

extern const struct scenario MC68851_TRANSLATION_SCENARIOS[];

#endif // VECTORS_MC68851_SCENARIOS_H
