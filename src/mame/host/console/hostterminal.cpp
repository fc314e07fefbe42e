// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostterminal.h"

#include "debug/commands.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <poll.h>
#include <termios.h>
#include <unistd.h>


namespace host_terminal {

namespace {

// For the machine to notice a signal. It will not while the debugger has it.
constexpr unsigned GRACE_SECONDS = 1;

termios original;
volatile std::sig_atomic_t is_raw = 0;
volatile std::sig_atomic_t ending_signal = 0;
int ending_status = 0;

void handle(int number, void (*handler)(int))
{
	struct sigaction action{};
	action.sa_handler = handler;
	action.sa_flags = SA_NODEFER;
	struct sigaction before{};
	sigaction(number, nullptr, &before);
	if (before.sa_handler != SIG_IGN)
		sigaction(number, &action, nullptr);
}

void die_of(int number)
{
	restore();
	handle(number, SIG_DFL);
	std::raise(number);
}

void ask_to_end(int number)
{
	ending_signal = number;
	handle(SIGALRM, [](int) { die_of(ending_signal); });
	alarm(GRACE_SECONDS);
}

// The next make_raw takes the terminal again.
void suspend(int number)
{
	die_of(number);
	handle(number, suspend);
}

void at_exit()
{
	restore();
	if (ending_signal)
		die_of(ending_signal);

	// Scripts and MAME's listings print without looking at the result.
	if (std::ferror(stdout) && !has_lost_output())
	{
		std::fputs("Error: cannot write standard output\n", stderr);
		note_lost_output();
	}
	if (!ending_status && has_lost_output())
		ending_status = LOST_OUTPUT_STATUS;
	if (ending_status)
	{
		std::fflush(nullptr);
		std::_Exit(ending_status);
	}
}

} // anonymous namespace


void watch_exit()
{
	[[maybe_unused]] static const int once = std::atexit(at_exit);
}

void catch_signals()
{
	watch_exit();
	for (const int number : {SIGINT, SIGTERM, SIGHUP})
		handle(number, ask_to_end);
}

bool asked_to_end()
{
	if (ending_signal)
		alarm(0);
	return ending_signal;
}

void forget_request_to_end()
{
	alarm(0);
	ending_signal = 0;
}

void end_with(int status)
{
	ending_status = status;
}

std::error_condition write_output(std::string_view text)
{
	while (!text.empty())
	{
		pollfd output{.fd = STDOUT_FILENO, .events = POLLOUT, .revents = 0};
		if (const ssize_t count = write(STDOUT_FILENO, text.data(), text.size()); count >= 0)
			text.remove_prefix(count);
		else if (errno == EAGAIN)
			poll(&output, 1, -1);
		else if (errno != EINTR)
			return {errno, std::generic_category()};
	}
	return {};
}

bool is_ours()
{
	const pid_t foreground = tcgetpgrp(STDIN_FILENO);
	return isatty(STDIN_FILENO) && (foreground < 0 || foreground == getpgrp());
}

bool make_raw()
{
	if (is_raw || tcgetattr(STDIN_FILENO, &original))
		return false;
	for (const int number : {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGPIPE, SIGQUIT, SIGSEGV, SIGUSR1, SIGUSR2, SIGXCPU})
		handle(number, die_of);
	handle(SIGTSTP, suspend);

	// Output still turns LF into CR LF.
	termios raw = original;
	raw.c_iflag &= ~(ICRNL | IGNCR | INLCR | ISTRIP | IXON);
	raw.c_lflag &= ~(ECHO | ICANON | IEXTEN | ISIG);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	is_raw = 1;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return true;
}

void restore()
{
	if (is_raw)
		tcsetattr(STDIN_FILENO, TCSANOW, &original);
	is_raw = 0;
}

} // namespace host_terminal
