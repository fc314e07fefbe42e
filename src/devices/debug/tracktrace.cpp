// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "tracktrace.h"

#include "commands.h"

#include <rapidjson/include/rapidjson/stringbuffer.h>
#include <rapidjson/include/rapidjson/writer.h>

#include <cerrno>
#include <cstring>


track_trace::track_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib)
	: bus_trace(watcher, std::move(path), start, end, mib)
	, m_file(m_path, std::ios::binary)
{
	if (!(m_file << R"({"displayTimeUnit": "ns", "traceEvents": [)").flush())
		command_call::fail("cannot write the trace %s: %s", m_path, std::strerror(errno));
	for (unsigned master = 0; master < watcher.layout().masters.size(); master++)
	{
		if (const std::string &name = watcher.layout().masters[master].name; !name.empty())
			event(master, "thread_name", std::nullopt, {{"name", name}});
	}
}

// The format counts in microseconds, and Perfetto keeps thread 0 for itself.
void track_trace::event(
	unsigned master, const std::string &name, std::optional<std::pair<u64, u64>> span, const details &args)
{
	rapidjson::StringBuffer text;
	rapidjson::Writer json(text);
	const auto string = [&json](const char *key, const std::string &value)
	{ return json.Key(key) && json.String(value.c_str()); };
	const auto time = [&json](const char *key, u64 ns) { return json.Key(key) && json.Double(double(ns) / 1000); };
	json.StartObject();
	string("name", name);
	string("ph", span ? "X" : "M");
	json.Key("pid");
	json.Uint(1);
	json.Key("tid");
	json.Uint(master + 1);
	if (span)
	{
		time("ts", nanoseconds(span->first));
		time("dur", nanoseconds(span->second) - nanoseconds(span->first));
	}
	json.Key("args");
	json.StartObject();
	for (const auto &[key, value] : args)
		string(key, value);
	json.EndObject();
	json.EndObject();

	m_file << (m_size ? ",\n" : "\n") << text.GetString();
	m_size += text.GetSize() + 2;
}

bool track_trace::approach(u64 tick)
{
	if (tick > m_end)
		finish(m_end, nullptr);
	else if (m_size >= m_limit || !m_file)
		finish(tick, "at its size limit");
	return m_file.is_open();
}

void track_trace::transfer(const bus_transfer &transfer, u64 asked, u64 end)
{
	if (transfer.tick < m_start || transfer.tick > m_end)
		return;
	const details args{{"pc", m_watcher.describe_pc(transfer)}, {"data", m_watcher.describe_value(transfer)}};
	if (asked < transfer.tick)
		event(transfer.master, "wait", std::pair(asked, transfer.tick), {args.front()});
	event(transfer.master,
		util::string_format("%s%s %s", transfer.flags & BUS_LOCK ? "locked " : "",
			transfer.flags & BUS_WRITE ? "write" : "read", m_watcher.describe_target(transfer)),
		std::pair(transfer.tick, std::max(end, transfer.tick)), args);
}

void track_trace::finish(u64 tick, const char *reason)
{
	m_file << "\n]}\n";
	m_file.close();
	report_end(tick, reason, m_file ? 0 : errno);
}
