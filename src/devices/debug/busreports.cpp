// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "busreports.h"

#include "corestr.h"

#include <rapidjson/include/rapidjson/prettywriter.h>
#include <rapidjson/include/rapidjson/stringbuffer.h>

#include <cerrno>
#include <cstdio>
#include <cstring>


namespace {

// A long list goes on lines of its own.
std::string list_pins(const std::vector<std::string> &names, u32 levels)
{
	constexpr unsigned PINS_IN_LINE = 9;
	std::string list;
	for (unsigned bit = 0; bit < names.size(); bit++)
	{
		list += names.size() > PINS_IN_LINE && bit % PINS_IN_LINE == 0 ? "\n   " : " ";
		list += util::string_format("%s=%u", names[bit], BIT(levels, bit));
	}
	return list;
}

std::string bucket_name(unsigned bucket)
{
	const u64 first = bus_monitor_bucket_start(bucket);
	if (bucket == BUS_MONITOR_BUCKETS - 1)
		return util::string_format("%u+", first);
	return util::string_format(first < 2 ? "%u" : "%u-%u", first, 2 * first - 1);
}

// One master's statistics, with times in clocks
struct row
{
	unsigned number;
	std::string name;
	bus_tally tally;
	double owned_share;
	double busy_share;
};

u64 elapsed(const bus_watcher &watcher)
{
	return watcher.present() - watcher.monitor().began;
}

std::vector<row> rows_of(const bus_watcher &watcher)
{
	std::vector<row> rows;
	const double whole = double(std::max<u64>(elapsed(watcher), 1));
	for (unsigned number = 0; number < watcher.layout().masters.size(); number++)
	{
		const std::string &name = watcher.layout().masters[number].name;
		if (name.empty())
			continue;
		const bus_tally ticks = bus_monitor_tally(&watcher.monitor(), number, watcher.present());
		bus_tally &tally =
			rows.emplace_back(number, name, ticks, double(ticks.owned) / whole, double(ticks.busy) / whole).tally;
		for (u64 *const time : {&tally.owned, &tally.busy, &tally.waited, &tally.worst_wait})
			*time = watcher.clocks(*time);
	}
	return rows;
}

std::vector<std::pair<const char *, u64>> counts_of(const bus_tally &tally)
{
	return {{"grants", tally.grants}, {"transfers", tally.transfers}, {"timeouts", tally.timeouts},
		{"owned", tally.owned}, {"busy", tally.busy}, {"waited", tally.waited}, {"worst_wait", tally.worst_wait}};
}

std::string utilisation(const row &one)
{
	return util::string_format(std::locale::classic(), "%.6f", one.busy_share);
}

// Names are device tags, which have no character that CSV treats specially.
std::string as_csv(const bus_watcher &watcher)
{
	std::string text = "master,name,";
	for (const auto &[name, count] : counts_of({}))
		text += util::string_format("%s,", name);
	text += "utilisation,clocks";
	for (unsigned bucket = 0; bucket < BUS_MONITOR_BUCKETS; bucket++)
		text += util::string_format(",waits_from_%u", bus_monitor_bucket_start(bucket));

	for (const row &one : rows_of(watcher))
	{
		text += util::string_format("\n%u,\"%s\",", one.number, one.name);
		for (const auto &[name, count] : counts_of(one.tally))
			text += std::to_string(count) + ',';
		text += utilisation(one) + ',' + std::to_string(watcher.clocks(elapsed(watcher)));
		for (const u64 count : one.tally.waits)
			text += ',' + std::to_string(count);
	}
	return text + '\n';
}

using json_writer = rapidjson::PrettyWriter<rapidjson::StringBuffer>;

void write_number(json_writer &json, const char *key, u64 number)
{
	json.Key(key);
	json.Uint64(number);
}

void write_master(json_writer &json, const row &one)
{
	json.StartObject();
	write_number(json, "master", one.number);
	json.Key("name");
	json.String(one.name.c_str());
	for (const auto &[name, count] : counts_of(one.tally))
		write_number(json, name, count);

	// Rounded as in the CSV
	const std::string share = utilisation(one);
	json.Key("utilisation");
	json.RawValue(share.data(), share.size(), rapidjson::kNumberType);

	json.Key("waits");
	json.SetFormatOptions(rapidjson::kFormatSingleLineArray);
	json.StartArray();
	for (const u64 count : one.tally.waits)
		json.Uint64(count);
	json.EndArray();
	json.SetFormatOptions(rapidjson::kFormatDefault);
	json.EndObject();
}

std::string as_json(const bus_watcher &watcher)
{
	rapidjson::StringBuffer text;
	json_writer json(text);
	json.StartObject();
	write_number(json, "version", 1);
	json.Key("bus");
	json.String(watcher.bus().device().tag());
	write_number(json, "clock_hz", watcher.layout().clock_hz);
	write_number(json, "clocks", watcher.clocks(elapsed(watcher)));
	json.Key("masters");
	json.StartArray();
	for (const row &one : rows_of(watcher))
		write_master(json, one);
	json.EndArray();
	json.EndObject();
	return std::string(text.GetString()) + '\n';
}

} // anonymous namespace


void report_bus(command_call &call, const bus_watcher &watcher)
{
	const bus_layout &layout = watcher.layout();
	const bus_monitor &monitor = watcher.monitor();
	const u64 now = watcher.present();
	call.print("%s at clock %u: ", watcher.bus().device().tag(), watcher.clocks(now));
	if (monitor.holder.owner == BUS_NOBODY)
	{
		call.print("free\n");
	}
	else
	{
		call.print("%s by %s, its owner since clock %u\n", monitor.holder.locked ? "locked" : "held",
			watcher.describe_master(monitor.holder.owner), watcher.clocks(monitor.owned_since));
	}

	u32 pins[RENDEZVOUS_MAX_MASTERS]{};
	call.print("Lines:%s\n", list_pins(layout.lines, watcher.bus().pins(pins)));
	for (unsigned number = 0; number < layout.masters.size(); number++)
	{
		if (layout.masters[number].name.empty())
			continue;
		std::string state = number == monitor.holder.owner ? "owns the bus" : "-";
		if (BIT(monitor.waiting, number))
			state = util::string_format("waits since %u", watcher.clocks(monitor.waiting_since[number]));
		const std::string levels = list_pins(layout.master_pins, pins[number]);
		call.print(
			"%2u %-20s %-*s%s\n", number, layout.masters[number].name, levels.starts_with(' ') ? 22 : 0, state, levels);
	}
}

void report_transfers(command_call &call, const bus_watcher &watcher, u64 count)
{
	call.print("     Clock Master  %-30s Cycle %8s  Address\n", "PC", "Data");
	for (u64 age = std::min<u64>(count, BUS_MONITOR_LOG_SIZE); age--;)
	{
		const bus_transfer *const transfer = bus_monitor_past(&watcher.monitor(), age);
		if (!transfer)
			continue;
		const unsigned flags = transfer->flags;
		call.print("%10u %6u  %-30s %-5s %8s  %s%s%s%s\n", watcher.clocks(transfer->tick), unsigned(transfer->master),
			watcher.describe_pc(*transfer), flags & BUS_WRITE ? "write" : "read",
			flags & BUS_EMPTY ? "-" : watcher.describe_value(*transfer), watcher.describe_target(*transfer),
			flags & BUS_LOCK ? ", locked" : "", flags & BUS_EMPTY ? ", on its own board" : "",
			flags & BUS_TIMED_OUT ? ", timed out" : "");
	}
}

void report_statistics(command_call &call, const bus_watcher &watcher)
{
	const std::vector<row> rows = rows_of(watcher);
	call.print("%s, over %u clocks\n", watcher.bus().device().tag(), watcher.clocks(elapsed(watcher)));
	call.print("Master                    Grants Transfers Time-outs   Owned    Busy     Waited    Worst\n");
	for (const row &one : rows)
	{
		call.print("%2u %-20s %8u %9u %9u %6.1f%% %6.1f%% %10u %8u\n", one.number, one.name, one.tally.grants,
			one.tally.transfers, one.tally.timeouts, 100 * one.owned_share, 100 * one.busy_share, one.tally.waited,
			one.tally.worst_wait);
	}

	unsigned buckets = 1;
	for (const row &one : rows)
	{
		for (unsigned bucket = 0; bucket < BUS_MONITOR_BUCKETS; bucket++)
			buckets = one.tally.waits[bucket] ? std::max(buckets, bucket + 1) : buckets;
	}
	const auto width = [](unsigned bucket) { return std::max<size_t>(bucket_name(bucket).size(), 7); };
	call.print("Waits, by their clocks\n  ");
	for (unsigned bucket = 0; bucket < buckets; bucket++)
		call.print(" %*s", width(bucket), bucket_name(bucket));
	for (const row &one : rows)
	{
		call.print("\n%2u", one.number);
		for (unsigned bucket = 0; bucket < buckets; bucket++)
			call.print(" %*u", width(bucket), one.tally.waits[bucket]);
	}
	call.print("\n");
}

void save_statistics(const std::string &path, const bus_watcher &watcher)
{
	const std::string text = strmakelower(path).ends_with(".json") ? as_json(watcher) : as_csv(watcher);
	std::FILE *const file = std::fopen(path.c_str(), "wb");
	const bool written = file && std::fputs(text.c_str(), file) >= 0;
	if (!file || std::fclose(file) || !written)
		command_call::fail("cannot write the statistics %s: %s", path, std::strerror(errno));
}
