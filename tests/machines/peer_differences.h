// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Where we differ from Hatari on purpose. docs/chips/m68020.md and docs/chips/m68881.md give the reasons.

#ifndef TESTS_MACHINES_PEER_DIFFERENCES_H
#define TESTS_MACHINES_PEER_DIFFERENCES_H

#include "peer_case.h"

// Makes their result equal ours in whatever is known to differ, and in nothing else. Returns the last such difference.
std::string_view settle_differences(const peer_case &each, const arena &ours, arena &theirs);

#endif // TESTS_MACHINES_PEER_DIFFERENCES_H
