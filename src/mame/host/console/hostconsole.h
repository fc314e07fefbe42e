// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The example machines' -consoleN option, which gives one CPU's console a file, socket or pseudo-terminal of its own.

#ifndef MAME_HOST_CONSOLE_HOSTCONSOLE_H
#define MAME_HOST_CONSOLE_HOSTCONSOLE_H

#pragma once

#include <chrono>
#include <cstdio>
#include <deque>
#include <optional>
#include <string>


class host_console_device : public device_t
{
public:
	host_console_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// While the machine starts. Throws if it cannot.
	void open(std::string path, unsigned cpu) ATTR_COLD;

	bool is_open() const { return m_file || m_socket; }
	bool has_input() const { return bool(m_socket); }
	void put(u8 byte);
	std::optional<u8> take();

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_stop() override ATTR_COLD;

private:
	// In each direction. Output is kept until someone connects.
	static constexpr size_t MAX_BACKLOG = 1 << 20;

	static constexpr std::chrono::seconds PATIENCE{1};

	void exchange();
	void receive();
	std::error_condition send_patiently();
	std::error_condition send();
	void give_up(std::error_condition cause);

	std::string m_path;
	std::unique_ptr<std::FILE, int (*)(std::FILE *)> m_file{nullptr, std::fclose};
	osd_file::ptr m_socket; // or a pseudo-terminal
	std::string m_output;
	std::deque<u8> m_input;
	bool m_is_terminal = false;
	bool m_failed = false;
	bool m_explained = false;
};


DECLARE_DEVICE_TYPE(EXAMPLE_CONSOLE, host_console_device)

#endif // MAME_HOST_CONSOLE_HOSTCONSOLE_H
