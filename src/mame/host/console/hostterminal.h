// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The process's terminal and signals. However the process ends, short of SIGKILL, the terminal is put back.

#ifndef MAME_HOST_CONSOLE_HOSTTERMINAL_H
#define MAME_HOST_CONSOLE_HOSTTERMINAL_H

#pragma once

#include <string_view>
#include <system_error>


namespace host_terminal {

// From now on, a process that has lost output and would have status 0 has this one.
constexpr int LOST_OUTPUT_STATUS = 11;
void watch_exit();

// From now on, SIGINT, SIGTERM and SIGHUP ask for an orderly exit, after which the process dies of them.
void catch_signals();
bool asked_to_end();
void forget_request_to_end();

// The process goes through its orderly exit, and then gives this status in place of MAME's.
void end_with(int status);

// All of it, to standard output, however long that takes
std::error_condition write_output(std::string_view text);

// Whether standard input is a terminal that we may use now
bool is_ours();

// Keys then arrive at once and unchanged, with no echo. Returns whether that is news.
bool make_raw();
void restore();

} // namespace host_terminal

#endif // MAME_HOST_CONSOLE_HOSTTERMINAL_H
