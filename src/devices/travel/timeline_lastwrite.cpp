// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Who last wrote to an address. One on a bus may have been written by any master, and any other only by its CPU's side.

#include "emu.h"
#include "timeline.h"

#include "debug/buswatcher.h"
#include "debug/symbols.h"

#include <array>
#include <bit>


namespace {

using write_listener = std::function<void(offs_t address, u64 data, unsigned size)>;

template <typename T>
memory_passthrough_handler tap_writes(address_space &space, offs_t first, offs_t last, const write_listener &written)
{
	const auto tap = [=, &space](offs_t word, T &data, T lanes)
	{
		const unsigned below = std::countr_zero(lanes) / 8 % sizeof(T);
		const unsigned size = (std::popcount(lanes) + 7) / 8;
		const offs_t address = word + (space.endianness() == ENDIANNESS_LITTLE ? below : sizeof(T) - below - size);
		if (size && address <= last && address + (size - 1) >= first)
			written(address, (data & lanes) >> 8 * below, size);
	};
	return space.install_write_tap(first & ~offs_t(sizeof(T) - 1), last | (sizeof(T) - 1), "lastwrite", tap);
}

} // anonymous namespace


std::string timeline::last_write_on(bus_watcher &bus, u64 first, u64 last)
{
	std::string answer;
	bus.on_transfer(
		[&](const bus_transfer &transfer)
		{
			if ((transfer.flags & BUS_WRITE) && bus.touches(transfer, first, last))
			{
				answer = util::string_format("Clock %u: %s %s\n", bus.clocks(transfer.tick),
					bus.describe_master(transfer.master), bus.describe(transfer));
			}
		});
	scan_back(m_present.time, [&answer](u64) { return !answer.empty(); });
	bus.on_transfer(nullptr);
	return answer;
}

std::string timeline::last_write_in(device_t &cpu, address_space &space, offs_t first, offs_t last)
{
	std::string answer;
	const auto written = [&](offs_t address, u64 data, unsigned size)
	{
		const processor &one = processor_of(cpu);
		const bool is_own = one.cpu().executing();
		answer = util::string_format("Clock %u: %s wrote %0*X to %s%s\n", clock_of(time()),
			is_own ? cpu.tag() + 1 : "another device", 2 * size, data,
			describe_address(cpu, address, space.addrchars()),
			is_own ? ", at PC " + describe_code(cpu, one.pc_of(one.count()), space.logaddrchars()) : "");
	};
	const std::array taps{tap_writes<u8>, tap_writes<u16>, tap_writes<u32>, tap_writes<u64>};
	memory_passthrough_handler tap = taps.at(std::countr_zero(space.data_width() / 8U))(space, first, last, written);
	scan_back(m_present.time, [&answer](u64) { return !answer.empty(); });
	tap.remove();
	return answer;
}

void timeline::find_last_write(device_t &cpu, offs_t address, offs_t length)
{
	address_space *space = nullptr;
	if (!cpu.memory().translate(AS_PROGRAM, device_memory_interface::TR_READ, address, space))
		throw std::invalid_argument("that address is not mapped");
	address &= space->addrmask();
	const offs_t more = std::min(length - 1, space->addrmask() - address);

	// Looking at the address shows whether it is on a bus, and where.
	for (bus_watcher *const watcher : m_watchers)
		watcher->take_look();
	space->read_byte(address);
	std::function<std::string()> search = [=, this, &cpu]
	{ return last_write_in(cpu, *space, address, address + more); };
	for (bus_watcher *const watcher : m_watchers)
	{
		if (const std::optional<offs_t> seen = watcher->take_look())
			search = [=, this, first = u64(*seen)] { return last_write_on(*watcher, first, first + more); };
	}

	send(
		[this, search, shown = m_present.cpu == moment::NO_CPU ? shown_cpu() : m_present.cpu]
		{
			std::string answer = search();
			if (answer.empty())
				answer =
					util::string_format("Nobody has written there since clock %u\n", clock_of(m_checkpoints->first()));
			return stop_request{m_present, shown, answer};
		});
}
