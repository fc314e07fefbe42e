// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The packets of GDB's remote protocol, over TCP, to one client at a time.

#ifndef MAME_GDB_CONNECTION_H
#define MAME_GDB_CONNECTION_H

#pragma once

#include <optional>
#include <string>
#include <string_view>


class gdb_connection
{
public:
	static constexpr size_t LONGEST_PACKET = 0x4000;

	// Control-C comes as a packet of this one byte.
	static constexpr std::string_view INTERRUPT = "\x03";

	// Throws emu_fatalerror if it cannot listen.
	gdb_connection(const std::string &host, int port);
	gdb_connection(const gdb_connection &) = delete;
	~gdb_connection();

	bool is_open() const { return m_client >= 0; }
	void close();

	// Takes in a new client, or more bytes, if either comes within the time.
	void wait(int milliseconds);
	std::optional<std::string> receive();
	void send(std::string_view packet);

	void stop_acknowledging() { m_acknowledges = false; }

private:
	void write(std::string_view bytes);

	int m_listener = -1;
	int m_client = -1;
	bool m_acknowledges = true;
	std::string m_received;
	std::string m_sent; // in case it is refused
};

#endif // MAME_GDB_CONNECTION_H
