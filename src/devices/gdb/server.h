// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The machine as GDB sees it. See docs/debugging/gdb.md.

	Each CPU is a thread, and each program a process. No CPU can run without the others, so to resume one is to
	resume all; what GDB says only decides which stops it hears of.

	server.cpp runs and stops the machine, server_queries.cpp reads and writes it, and server_points.cpp has the
	breakpoints and watchpoints.

***************************************************************************/

#ifndef MAME_GDB_SERVER_H
#define MAME_GDB_SERVER_H

#pragma once

#include "connection.h"
#include "registers.h"

#include "travel/moment.h"

#include <deque>
#include <map>
#include <tuple>


class gdb_server
{
public:
	// With a name, only that CPU is a thread.
	gdb_server(running_machine &machine, const std::string &cpu_name, const std::string &host, int port);

	// Call the first again and again while the machine is stopped, and the second while it runs.
	void serve_stop(device_t &cpu, bool is_new);
	void serve_run();

	void report_exit(unsigned code);

private:
	// Nothing, if the answer comes at the next stop
	using answer = std::optional<std::string>;

	static constexpr const char *REFUSED = "E01";

	// Takes a packet apart. Whatever is malformed throws std::invalid_argument.
	struct reader
	{
		bool take(std::string_view word);
		void expect(std::string_view word);
		u64 number();
		std::string bytes_from_hex();

		std::string_view rest;
	};

	struct thread
	{
		cpu_device &cpu;
		gdb_registers registers;
		unsigned process;
		unsigned number;
		bool is_resumed = true;
		bool has_exited = false;
	};

	// The process, the kind as in a Z packet, the address and the length
	using point = std::tuple<unsigned, unsigned, offs_t, offs_t>;

	enum awaited : u8
	{
		NOTHING,
		STOP,
		MONITOR
	};

	// server.cpp
	void take_packets();
	void answer_packet(std::string_view packet);
	answer obey(reader packet);
	answer resume(reader packet);
	answer reverse(bool step);
	answer monitor(const std::string &command);
	void go();
	void step(thread &stepper);
	void stopped_in(device_t &cpu);
	void report_stop(thread *one, const std::string &cause);
	std::string stop_reply();
	std::string console_news();
	void print(std::string_view text);
	void forget_client();

	// server_queries.cpp
	static std::string hex(std::string_view bytes);
	std::string id_of(const thread &one) const;
	std::vector<thread *> threads_named(reader &packet);
	answer query(reader packet);
	std::string transfer_object(reader packet);
	std::string list_threads() const;
	std::string choose_thread(reader packet);
	std::string access_registers(char kind, reader packet);
	std::string read_memory(offs_t address, u64 length) const;
	std::string write_memory(bool in_hex, reader packet);

	// server_points.cpp
	std::string change_point(bool insert, reader packet);
	void remove_point(const point &old);
	std::string cause_of_stop(const thread &one);

	running_machine &m_machine;
	std::deque<thread> m_threads;
	std::vector<std::string> m_programs; // by process, from 1
	std::unique_ptr<gdb_connection> m_connection;
	std::map<point, std::vector<std::pair<device_debug *, int>>> m_points;

	thread *m_stopped = nullptr;
	thread *m_chosen = nullptr; // for registers and memory
	thread *m_runner = nullptr; // for a step that names none
	bool m_names_processes = false;
	bool m_knows_breakpoints = false;
	bool m_interrupted = false;
	awaited m_awaited = NOTHING;
	std::string m_reply; // of the latest stop
	u32 m_next_line = 0; // of the console

	// A step of a thread other than the one that stopped may first only reach the instruction that GDB shows.
	thread *m_stepper = nullptr;
	std::optional<offs_t> m_step_from;

	// GDB takes a breakpoint out to step one thread past it, and the others must not slip through meanwhile.
	std::optional<std::pair<moment, u64>> m_before_lone_step;
};

#endif // MAME_GDB_SERVER_H
