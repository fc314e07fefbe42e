// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The files that a run's options name.

#ifndef MAME_HOST_OPTIONS_HOSTPATHS_H
#define MAME_HOST_OPTIONS_HOSTPATHS_H

#pragma once

#include <string>
#include <string_view>


// In the first of MAME's list of folders that has it, or else in the first of all
std::string path_in(const char *folders, const std::string &name);

// Whether MAME takes it for a socket
bool names_socket(std::string_view path);

// Throws if the run would write a file that it also reads, or write one in two ways.
void refuse_shared_files(running_machine &machine);

#endif // MAME_HOST_OPTIONS_HOSTPATHS_H
