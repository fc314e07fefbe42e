// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The packets that leave the machine stopped.

#include "emu.h"
#include "server.h"

#include "debug/cpucondition.h"
#include "travel/timeline.h"

#include "xmlfile.h"

#include <charconv>


namespace {

// As qCRC wants it: the high bit first, and no final inversion, unlike any that MAME has
u32 gdb_crc(u32 crc, std::string_view bytes)
{
	for (const char byte : bytes)
	{
		crc ^= u32(u8(byte)) << 24;
		for (int bit = 0; bit < 8; bit++)
			crc = crc << 1 ^ (BIT(crc, 31) ? 0x04c11db7 : 0);
	}
	return crc;
}

address_space *translated(cpu_device &cpu, offs_t &address)
{
	address_space *space = nullptr;
	return cpu.translate(AS_PROGRAM, device_memory_interface::TR_READ, address, space) ? space : nullptr;
}

} // anonymous namespace


bool gdb_server::reader::take(std::string_view word)
{
	const bool found = rest.starts_with(word);
	rest.remove_prefix(found ? word.size() : 0);
	return found;
}

void gdb_server::reader::expect(std::string_view word)
{
	if (!take(word))
		throw std::invalid_argument("a malformed packet");
}

u64 gdb_server::reader::number()
{
	u64 value = 0;
	const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value, 16);
	if (error != std::errc())
		throw std::invalid_argument("a malformed number");
	rest.remove_prefix(end - rest.data());
	return value;
}

std::string gdb_server::reader::bytes_from_hex()
{
	std::string bytes;
	for (; !rest.empty(); rest.remove_prefix(2))
	{
		reader digits{rest.substr(0, 2)};
		bytes += char(digits.number());
		if (rest.size() < 2 || !digits.rest.empty())
			throw std::invalid_argument("malformed hex");
	}
	return bytes;
}

std::string gdb_server::hex(std::string_view bytes)
{
	std::string text;
	for (const char byte : bytes)
		text += util::string_format("%02x", unsigned(u8(byte)));
	return text;
}

std::string gdb_server::id_of(const thread &one) const
{
	return util::string_format(m_names_processes ? "p%2$x.%1$x" : "%1$x", one.number, one.process);
}

// Both -1 and 0 name all.
std::vector<gdb_server::thread *> gdb_server::threads_named(reader &packet)
{
	const auto part = [&packet] { return packet.take("-1") ? 0 : packet.number(); };
	const bool has_process = packet.take("p");
	const u64 process = has_process ? part() : 0;
	const u64 number = !has_process || packet.take(".") ? part() : 0;

	std::vector<thread *> named;
	for (thread &each : m_threads)
	{
		if ((!process || each.process == process) && (!number || each.number == number))
			named.push_back(&each);
	}
	return named;
}

std::string gdb_server::choose_thread(reader packet)
{
	thread *&choice = packet.take("c") ? m_runner : m_chosen;
	packet.take("g");
	const std::vector<thread *> named = threads_named(packet);
	if (named.empty())
		return REFUSED;
	choice = std::ranges::find(named, m_chosen) == named.end() ? named.front() : m_chosen;
	return "OK";
}

gdb_server::answer gdb_server::query(reader packet)
{
	if (packet.take("qSupported"))
	{
		m_names_processes = m_programs.size() > 1 && packet.rest.find("multiprocess+") != std::string_view::npos;
		m_knows_breakpoints = packet.rest.find("swbreak+") != std::string_view::npos;
		return util::string_format("PacketSize=%x;QStartNoAckMode+;qXfer:features:read+;qXfer:threads:read+;"
								   "qXfer:exec-file:read+;swbreak+;hwbreak+;vContSupported+%s%s",
			gdb_connection::LONGEST_PACKET, m_names_processes ? ";multiprocess+" : "",
			timeline::current() ? ";ReverseStep+;ReverseContinue+" : "");
	}
	if (packet.rest == "QStartNoAckMode")
	{
		m_connection->stop_acknowledging();
		return "OK";
	}
	if (packet.rest == "qC")
		return "QC" + id_of(*m_chosen);
	if (packet.take("qAttached"))
		return "1";
	if (packet.rest == "qsThreadInfo")
		return "l";
	if (packet.rest == "qfThreadInfo")
	{
		std::string list;
		for (const thread &each : m_threads)
			list += (list.empty() ? "m" : ",") + id_of(each);
		return list;
	}
	if (packet.take("qXfer:"))
		return transfer_object(packet);
	if (!packet.take("qCRC:"))
		return "";

	const offs_t address = packet.number();
	packet.expect(",");
	const u64 length = packet.number();
	const std::string bytes = length >> 28 ? "" : read_memory(address, length);
	return bytes.size() == length ? util::string_format("C%08x", gdb_crc(~0U, bytes)) : REFUSED;
}

std::string gdb_server::list_threads() const
{
	std::string text = "<threads>";
	for (const thread &each : m_threads)
	{
		if (!each.has_exited)
			text += util::string_format(R"(<thread id="%s" name="%s">%s</thread>)", id_of(each), each.cpu.tag() + 1,
				util::xml::normalize_string(cpu_condition::doing(each.cpu)));
	}
	return text + "</threads>";
}

std::string gdb_server::transfer_object(reader packet)
{
	std::string whole;
	if (packet.take("features:read:target.xml"))
		whole = m_chosen->registers.description();
	else if (packet.take("threads:read:"))
		whole = list_threads();
	else if (packet.take("exec-file:read:"))
		whole =
			m_programs[m_names_processes && !packet.rest.starts_with(':') ? (packet.number() - 1) % m_programs.size()
																		  : 0];
	else
		return "";

	packet.rest.remove_prefix(std::min(packet.rest.find(':'), packet.rest.size()));
	packet.expect(":");
	const u64 offset = std::min<u64>(packet.number(), whole.size());
	packet.expect(",");
	const std::string piece = whole.substr(offset, std::min<u64>(packet.number(), gdb_connection::LONGEST_PACKET / 2));
	if (whole.empty())
		return REFUSED;
	return (offset + piece.size() < whole.size() ? 'm' : 'l') + piece;
}

// Writing the value that is there must change nothing: a new PC would abandon an instruction.
std::string gdb_server::access_registers(char kind, reader packet)
{
	std::span<const gdb_register> registers = m_chosen->registers.all;
	if (kind == 'p' || kind == 'P')
	{
		const u64 number = packet.number();
		if (number >= registers.size())
			return REFUSED;
		registers = registers.subspan(number, 1);
		packet.take("=");
	}
	else
	{
		// GDB reads no description for a second process, but knows the first feature anyway.
		const auto is_core = [&](const gdb_register &each) { return each.feature == registers.front().feature; };
		registers = registers.first(std::ranges::count_if(registers, is_core));
	}
	std::string old;
	for (const gdb_register &each : registers)
		old += each.get();
	if (kind == 'g' || kind == 'p')
		return hex(old);

	const std::string bytes = packet.bytes_from_hex();
	if (bytes.size() != old.size())
		return REFUSED;
	for (size_t at = 0; const gdb_register &each : registers)
	{
		const std::string value = bytes.substr(at, each.size);
		if (value == old.substr(std::exchange(at, at + each.size), each.size))
			continue;
		if (!each.set)
			return REFUSED;
		each.set(value);
		debugger_hooks::note_outside_change();
	}
	return "OK";
}

// As far as it is mapped
std::string gdb_server::read_memory(offs_t address, u64 length) const
{
	std::string bytes;
	while (bytes.size() < length)
	{
		offs_t place = address + bytes.size();
		address_space *const space = translated(m_chosen->cpu, place);
		if (!space)
			break;
		bytes += char(space->read_byte(place));
	}
	return bytes;
}

std::string gdb_server::write_memory(bool in_hex, reader packet)
{
	offs_t address = packet.number();
	packet.expect(",");
	const u64 length = packet.number();
	packet.expect(":");
	const std::string bytes = in_hex ? packet.bytes_from_hex() : std::string(packet.rest);
	if (bytes.size() != length || read_memory(address, length).size() != length)
		return REFUSED;
	for (const char byte : bytes)
	{
		offs_t place = address++;
		if (address_space *const space = translated(m_chosen->cpu, place))
			space->write_byte(place, u8(byte));
		debugger_hooks::note_outside_change();
	}
	return "OK";
}
