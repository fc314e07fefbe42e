// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostconsole.h"

#include "host/options/hostpaths.h"

#include "debug/commands.h"

#include "main.h"

#include <cerrno>
#include <csignal>
#include <future>
#include <iostream>
#include <thread>


DEFINE_DEVICE_TYPE(EXAMPLE_CONSOLE, host_console_device, "example_console", "Example machine console")

host_console_device::host_console_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_CONSOLE, tag, owner, clock)
{
}

void host_console_device::device_start()
{
	machine().add_notifier(MACHINE_NOTIFY_FRAME, machine_notify_delegate(&host_console_device::exchange, this));
}

void host_console_device::device_stop()
{
	exchange();
	if (!m_output.empty())
		std::cerr << util::string_format("Warning: nobody read the last %u bytes for %s\n", m_output.size(), m_path);
}

void host_console_device::open(std::string path, unsigned cpu)
{
	m_path = std::move(path);
	m_is_terminal = m_path == "pty";
	std::error_condition failure;
	if (m_is_terminal)
	{
		failure = osd_file::openpty(m_socket, m_path);
		if (!failure)
			std::cerr << util::string_format("The console of CPU %u is %s\n", cpu, m_path);
	}
	else if (names_socket(m_path))
	{
		// As MAME's null modem does: connect if someone listens there, and otherwise listen.
		u64 size = 0;
		if (osd_file::open(m_path, OPEN_FLAG_READ | OPEN_FLAG_WRITE, m_socket, size))
			failure = osd_file::open(m_path, OPEN_FLAG_READ | OPEN_FLAG_WRITE | OPEN_FLAG_CREATE, m_socket, size);
	}
	else
	{
		m_file.reset(std::fopen(m_path.c_str(), "wb"));
		failure = {m_file ? 0 : errno, std::generic_category()};
	}
	if (failure)
		throw emu_fatalerror(EMU_ERR_DEVICE, "cannot open the console %s: %s", m_path, failure.message());
}

void host_console_device::put(u8 byte)
{
	if (m_output.size() >= MAX_BACKLOG)
		exchange();
	if (m_output.size() >= MAX_BACKLOG)
		give_up(std::errc::no_buffer_space);
	if (!m_failed)
		m_output += char(byte);
}

std::optional<u8> host_console_device::take()
{
	if (m_input.empty())
		return std::nullopt;
	const u8 byte = m_input.front();
	m_input.pop_front();
	return byte;
}

void host_console_device::exchange()
{
	if (m_failed || !is_open())
		return;

	// A reader that goes away must not end the run.
	const auto on_broken_pipe = std::signal(SIGPIPE, SIG_IGN);
	if (m_socket)
		receive();
	const std::error_condition failure = m_output.empty() ? std::error_condition() : send_patiently();
	std::signal(SIGPIPE, on_broken_pipe);
	if (failure)
		give_up(failure);
}

// This is also what accepts a connection.
void host_console_device::receive()
{
	u8 bytes[4096];
	u32 count = 0;
	if (m_input.size() < MAX_BACKLOG && !m_socket->read(bytes, 0, sizeof(bytes), count))
		m_input.insert(m_input.end(), bytes, bytes + count);
}

// MAME's sockets have no time-out, so another thread waits in the write.
std::error_condition host_console_device::send_patiently()
{
	std::future<std::error_condition> sent =
		std::async(std::launch::async | std::launch::deferred, [this] { return send(); });
	if (sent.wait_for(PATIENCE) == std::future_status::timeout && !std::exchange(m_explained, true))
		std::cerr << util::string_format("The run waits until the console %s is read.\n", m_path);
	return sent.get();
}

std::error_condition host_console_device::send()
{
	if (m_file)
	{
		const std::string text = std::exchange(m_output, "");
		const bool written =
			std::fwrite(text.data(), 1, text.size(), m_file.get()) == text.size() && !std::fflush(m_file.get());
		return {written ? 0 : errno, std::generic_category()};
	}

	while (!m_output.empty())
	{
		u32 count = 0;
		const std::error_condition failure = m_socket->write(m_output.data(), 0, m_output.size(), count);
		const bool is_full = failure == std::errc::operation_would_block;

		// Nobody may ever come to read these.
		if (failure == std::errc::not_connected || (is_full && m_is_terminal))
			break;
		if (is_full)
			std::this_thread::sleep_for(std::chrono::milliseconds(1));
		else if (!failure)
			m_output.erase(0, count);
		else if (failure != std::errc::interrupted)
			return failure;
	}
	return {};
}

// Only a file is a result of the run. Whoever leaves a socket has chosen not to have the rest.
void host_console_device::give_up(std::error_condition cause)
{
	m_failed = true;
	m_output.clear();
	const std::string text = util::string_format("cannot write the console %s: %s", m_path, cause.message());
	if (m_file)
		report_error(machine(), text);
	else
		std::cerr << "Error: " << text << '\n';
}
