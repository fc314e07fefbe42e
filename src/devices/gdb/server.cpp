// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "server.h"

#include "debug/cpucondition.h"
#include "debug/symbols.h"
#include "travel/names.h"
#include "travel/timeline.h"

#include "debug/debugcon.h"
#include "debug/debugcpu.h"
#include "debug/textbuf.h"
#include "debugger.h"

#include <filesystem>


namespace {

constexpr int PATIENCE_MS = 50;

cpu_device &first_cpu_called(const running_machine &machine, const std::string &name)
{
	if (const std::vector<cpu_device *> found = cpus_called(machine, name); !found.empty())
		return *found.front();
	std::string tags;
	for (const cpu_device *const cpu : cpus_called(machine, ""))
		tags += std::string(" ") + cpu->tag();
	throw emu_fatalerror("gdbstub: no CPU is called '%s'; there are:%s", name, tags);
}

} // anonymous namespace


gdb_server::gdb_server(running_machine &machine, const std::string &cpu_name, const std::string &host, int port)
	: m_machine(machine)
{
	cpu_device &first = first_cpu_called(machine, cpu_name);
	const gdb_registers pattern(first);
	if (pattern.architecture.empty())
		throw emu_fatalerror(
			"gdbstub: %s is neither a 68000 nor an 8086; for other CPUs, try -debugger mamestub", first.tag());

	for (cpu_device *const cpu : cpu_name.empty() ? cpus_called(machine, "") : std::vector{&first})
	{
		gdb_registers registers(*cpu);
		if (registers.description() != pattern.description())
			continue;
		std::error_code absent;
		const std::string path =
			std::filesystem::canonical(ask_symbol_sources(&device_symbol_source::program_path, *cpu), absent);
		const unsigned process = std::ranges::find(m_programs, path) - m_programs.begin();
		if (process == m_programs.size())
			m_programs.push_back(path);
		m_threads.push_back({*cpu, std::move(registers), process + 1, unsigned(m_threads.size() + 1)});
	}
	m_stopped = m_chosen = m_runner = &m_threads.front();
	m_connection = std::make_unique<gdb_connection>(host, port);
	osd_printf_warning("gdbstub: listening on address %s port %d\n", host, port);
}

void gdb_server::serve_stop(device_t &cpu, bool is_new)
{
	if (m_threads.empty())
		go();
	else if (is_new)
		stopped_in(cpu);
	if (m_machine.debugger().cpu().is_running())
		return;
	const bool was_open = m_connection->is_open();
	take_packets();
	if (m_machine.debugger().cpu().is_stopped())
		m_connection->wait(PATIENCE_MS);
	if (was_open && !m_connection->is_open() && m_machine.debugger().cpu().is_stopped())
		forget_client();
	take_packets();
}

// A new client expects to find the machine stopped.
void gdb_server::serve_run()
{
	if (m_machine.debugger().cpu().within_instruction_hook() || m_interrupted || m_threads.empty())
		return;
	const bool was_open = m_connection->is_open();
	m_connection->wait(0);
	if (was_open && !m_connection->is_open())
		forget_client();
	else if (m_connection->is_open() && (!was_open || m_connection->receive() == gdb_connection::INTERRUPT))
		m_interrupted = true;
	if (m_interrupted)
		m_stopped->cpu.debug()->halt_on_next_instruction("");
}

void gdb_server::take_packets()
{
	while (m_machine.debugger().cpu().is_stopped() && !m_machine.exit_pending())
	{
		const std::optional<std::string> packet = m_connection->receive();
		if (!packet)
			return;
		answer_packet(*packet);
	}
}

void gdb_server::answer_packet(std::string_view packet)
{
	try
	{
		const auto looking = m_machine.disable_side_effects();
		if (const answer text = packet == gdb_connection::INTERRUPT ? std::nullopt : obey({packet}))
			m_connection->send(*text);
	}
	catch (const std::invalid_argument &)
	{
		m_connection->send(REFUSED);
	}
}

// An empty answer means that the packet is not known.
gdb_server::answer gdb_server::obey(reader packet)
{
	if (packet.rest == "?")
		return m_reply = stop_reply();
	if (packet.rest == "vCont?")
		return "vCont;c;C;s;S";
	if (packet.take("vCont"))
		return resume(packet);
	if (packet.rest == "bs" || packet.rest == "bc")
		return reverse(packet.rest == "bs");
	if (packet.take("qRcmd,"))
		return monitor(packet.bytes_from_hex());
	if (packet.rest == "k" || packet.take("vKill;"))
	{
		m_machine.schedule_exit();
		return packet.rest == "k" ? answer() : "OK";
	}
	if (packet.rest.empty())
		return "";

	const char kind = packet.rest.front();
	packet.rest.remove_prefix(kind != 'q' && kind != 'Q');
	switch (kind)
	{
	case 'q':
	case 'Q': return query(packet);
	case 'H': return choose_thread(packet);
	case 'T': return threads_named(packet).empty() ? REFUSED : "OK";
	case 'g':
	case 'G':
	case 'p':
	case 'P': return access_registers(kind, packet);
	case 'M':
	case 'X': return write_memory(kind == 'M', packet);
	case 'z':
	case 'Z': return change_point(kind == 'Z', packet);
	case 'c':
	case 'C': return resume({";c"});
	case 's':
	case 'S': return resume({";s:" + id_of(*m_runner) + ";c"});
	case 'm':
	{
		const offs_t address = packet.number();
		packet.expect(",");
		const u64 length = std::min<u64>(packet.number(), gdb_connection::LONGEST_PACKET / 2);
		const std::string bytes = read_memory(address, length);
		return bytes.empty() && length ? REFUSED : hex(bytes);
	}
	case 'D':
		// GDB leaves each process in turn, and hangs up after the last.
		m_connection->send("OK");
		if (m_programs.size() == 1 || !m_names_processes)
			forget_client();
		return std::nullopt;
	default: return "";
	}
}

// For each thread, the first action that names it counts.
gdb_server::answer gdb_server::resume(reader packet)
{
	std::map<thread *, bool> steps;
	while (packet.take(";"))
	{
		const bool is_step = packet.rest.starts_with('s') || packet.rest.starts_with('S');
		if (packet.take("C") || packet.take("S"))
			packet.number();
		else if (!packet.take("s"))
			packet.expect("c");
		reader all{"-1"};
		for (const thread *const each : threads_named(packet.take(":") ? packet : all))
			steps.emplace(&m_threads[each->number - 1], is_step);
	}
	if (steps.empty())
		return REFUSED;
	for (thread &each : m_threads)
		each.is_resumed = steps.contains(&each);

	m_awaited = STOP;
	console_news();
	timeline *const line = timeline::current();
	const auto before = std::exchange(m_before_lone_step, std::nullopt);
	if (const auto stepper = std::ranges::find(steps, true, [](const auto &each) { return each.second; });
		stepper != steps.end())
	{
		if (line && steps.size() == 1 && m_threads.size() > 1)
			m_before_lone_step = {line->now(), line->futures()};
		if (stepper->first != m_stopped || (line && line->now().cpu == moment::NO_CPU))
			m_step_from = cpu_condition::pc(stepper->first->cpu);
		step(*stepper->first);
	}
	else if (line && before && before->second == line->futures())
	{
		line->go_on_from(before->first);
	}
	else
	{
		go();
	}
	return std::nullopt;
}

void gdb_server::go()
{
	m_machine.debugger().cpu().set_execution_running();
}

void gdb_server::step(thread &stepper)
{
	m_stepper = &stepper;
	stepper.cpu.debug()->single_step();
}

gdb_server::answer gdb_server::reverse(bool step)
{
	timeline *const line = timeline::current();
	if (!line)
		return REFUSED;
	m_awaited = STOP;
	m_before_lone_step.reset();
	for (thread &each : m_threads)
		each.is_resumed = true;
	console_news();
	m_stepper = step ? m_runner : nullptr;
	if (step)
		line->step_back(m_runner->cpu, 1);
	else
		line->run_back();
	return std::nullopt;
}

gdb_server::answer gdb_server::monitor(const std::string &command)
{
	console_news();
	m_before_lone_step.reset();
	m_machine.debugger().console().set_visible_cpu(&m_chosen->cpu);
	m_machine.debugger().console().execute_command(command, false);
	if (m_machine.debugger().cpu().is_running())
	{
		m_awaited = MONITOR;
		return std::nullopt;
	}
	print(console_news());
	return "OK";
}

void gdb_server::stopped_in(device_t &cpu)
{
	const auto found = std::ranges::find(m_threads, &cpu, [](const thread &each) -> device_t * { return &each.cpu; });
	thread *const one = found == m_threads.end() ? nullptr : &*found;
	const std::string cause = one ? cause_of_stop(*one) : "";
	const bool is_unwanted = m_awaited == STOP && !m_interrupted && one && !one->is_resumed && !cause.empty();
	const bool has_not_moved = one && one == m_stepper && m_step_from == cpu_condition::pc(one->cpu) && !m_interrupted;
	if (has_not_moved)
		m_step_from.reset();
	if (is_unwanted || has_not_moved)
	{
		console_news();
		m_stepper ? step(*m_stepper) : go();
	}
	else
	{
		report_stop(one, cause);
	}
}

// The CPU may be no thread, or one that GDB has not resumed.
void gdb_server::report_stop(thread *one, const std::string &cause)
{
	// MAME's own words for these would only repeat GDB's.
	std::string news;
	std::istringstream lines(console_news());
	for (std::string line; std::getline(lines, line);)
	{
		const bool is_ours =
			!cause.empty() && (line.starts_with("Stopped at breakpoint") || line.starts_with("Stopped at watchpoint"));
		if (m_awaited == MONITOR || (!is_ours && !m_interrupted))
			news += line + '\n';
	}
	const bool at_start = news.starts_with(timeline::AT_START) && m_awaited == STOP;
	if (cause.find("watch") != std::string::npos || !news.empty())
		m_before_lone_step.reset();

	if (one && one->is_resumed)
		m_stopped = one;
	else if (m_stepper)
		m_stopped = m_stepper;
	else if (!m_stopped->is_resumed)
		m_stopped = &*std::ranges::find(m_threads, true, &thread::is_resumed);
	m_reply = stop_reply() + (m_stopped == one ? cause : "") + (at_start ? "replaylog:begin;" : "");
	if (m_awaited != NOTHING)
	{
		print(at_start ? "" : news);
		m_connection->send(m_awaited == STOP ? m_reply : "OK");
	}
	m_awaited = NOTHING;
	m_interrupted = false;
	m_stepper = nullptr;
	m_step_from.reset();
}

// GDB takes the thread that stopped for the chosen one.
std::string gdb_server::stop_reply()
{
	constexpr unsigned INTERRUPTED = 2;
	constexpr unsigned TRAPPED = 5;
	if (m_awaited != MONITOR)
		m_chosen = m_stopped;
	return util::string_format("T%02xthread:%s;", m_interrupted ? INTERRUPTED : TRAPPED, id_of(*m_stopped));
}

std::string gdb_server::console_news()
{
	const text_buffer &console = m_machine.debugger().console().get_console_textbuf();
	const u32 end = text_buffer_line_index_to_seqnum(console, text_buffer_num_lines(console) - 1); // yet to be filled
	std::string news;
	for (; m_next_line < end; m_next_line++)
	{
		const char *const line = text_buffer_get_seqnum_line(console, m_next_line);
		if (line && *line)
			news.append(line).append("\n");
	}
	return news;
}

void gdb_server::print(std::string_view text)
{
	constexpr size_t PIECE = 256;
	for (size_t at = 0; at < text.size(); at += PIECE)
		m_connection->send('O' + hex(text.substr(at, PIECE)));
}

// GDB hears of one process's end each time that it resumes, and may look at the others in between.
void gdb_server::report_exit(unsigned code)
{
	if (std::exchange(m_awaited, NOTHING) != STOP)
		return;
	const std::string reply = util::string_format("W%02x", std::min(code, 255U));
	const auto end_one = [&]
	{
		const unsigned process = m_threads.back().process;
		m_connection->send(m_names_processes ? util::string_format("%s;process:%x", reply, process) : reply);
		for (thread &each : m_threads)
			each.has_exited |= each.process == process || !m_names_processes;
		while (!m_threads.empty() && m_threads.back().has_exited)
			m_threads.pop_back();
		m_stopped = m_chosen = m_runner = m_threads.empty() ? nullptr : &m_threads.back();
	};

	for (end_one(); !m_threads.empty() && m_connection->is_open(); m_connection->wait(PATIENCE_MS))
	{
		const std::optional<std::string> packet = m_connection->receive();
		if (!packet)
			continue;
		if (packet->starts_with("vCont;"))
			end_one();
		else if (packet->starts_with('b') || packet->starts_with("qRcmd"))
			m_connection->send(REFUSED);
		else
			answer_packet(*packet);
	}
	m_connection->close();
}

void gdb_server::forget_client()
{
	while (!m_points.empty())
		remove_point(point(m_points.begin()->first));
	for (thread &each : m_threads)
		each.is_resumed = true;
	m_connection->close();
	m_awaited = NOTHING;
	m_names_processes = m_knows_breakpoints = false;
	m_before_lone_step.reset();
	go();
}
