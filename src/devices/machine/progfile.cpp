// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "progfile.h"

#include "debug/debugcon.h"
#include "debug/debugcpu.h"
#include "debugger.h"
#include "main.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(PROGRAM_FILE, program_file_device, "program_file", "Program file")

program_file_device::program_file_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: host_file_device(mconfig, PROGRAM_FILE, tag, owner, clock)
{
}

void program_file_device::add_ram(address_space &space, offs_t first, offs_t last)
{
	const unsigned swizzle = space.endianness() == ENDIANNESS_NATIVE ? 0 : space.data_width() / 8 - 1;
	add_ram(first, {static_cast<u8 *>(space.get_write_ptr(first)), last - first + 1}, swizzle);
}

void program_file_device::add_ram(offs_t first, std::span<u8> bytes, unsigned swizzle)
{
	if (std::ranges::find(m_ram, bytes.data(), &ram::memory) != m_ram.end())
		return;
	const auto above = [first](const ram &each) { return each.region.first > first; };
	m_ram.insert(
		std::ranges::find_if(m_ram, above), {bytes.data(), swizzle, {first, offs_t(first + bytes.size() - 1)}});
}

std::pair<std::error_condition, std::string> program_file_device::call_load()
{
	m_symbols.reset();
	if (auto failure = host_file_device::call_load(); failure.first)
		return failure;

	program_error error{};
	if (!parse(contents(), nullptr, error))
		return {image_error::INVALIDIMAGE, util::string_format("%s: %s", filename(), error.text)};
	return {};
}

void program_file_device::call_unload()
{
	m_symbols.reset();
	host_file_device::call_unload();
}

const program_symbols &program_file_device::symbols() const
{
	return m_symbols ? *m_symbols : m_symbols.emplace(program());
}

// At the first reset, when every register and built-in has its name
void program_file_device::show_symbols_to_debugger()
{
	if (!(machine().debug_flags & DEBUG_FLAG_ENABLED) || std::exchange(m_symbols_shown, true))
		return;
	const debugger_manager &debugger = machine().debugger();
	symbols().add_to(debugger.cpu().global_symtable(), debugger.console().visible_symtable());
}

bool program_file_device::parse(std::span<const u8> file, const program_sink *sink, program_error &error) const
{
	std::vector<program_region> regions;
	for (const ram &each : m_ram)
	{
		if (regions.empty() || each.region.first > u64(regions.back().last) + 1)
			regions.push_back(each.region);
		regions.back().last = std::max(regions.back().last, each.region.last);
	}
	const program_target target{regions.data(), regions.size(), m_elf_machine, m_raw_at_top};
	return program_load(file.data(), file.size(), &target, sink, &error);
}

void program_file_device::store(u32 address, std::span<const u8> bytes)
{
	for (const ram &each : m_ram)
	{
		const u64 end = std::min<u64>(address + bytes.size(), u64(each.region.last) + 1);
		for (u64 at = std::max(address, each.region.first); at < end; at++)
			each.memory[(at - each.region.first) ^ each.swizzle] = bytes[at - address];
	}
}

void program_file_device::device_reset()
{
	for (const ram &each : m_ram)
		std::fill_n(each.memory, each.region.last - each.region.first + 1, m_blank);
	if (program().empty())
		return;
	show_symbols_to_debugger();

	const program_sink sink{
		.store = [](void *device, u32 address, const u8 *bytes, size_t count)
		{ static_cast<program_file_device *>(device)->store(address, {bytes, count}); },
		.context = this,
	};
	program_error error{};
	if (!parse(program(), &sink, error))
		throw emu_fatalerror(EMU_ERR_DEVICE, "The demonstration does not fit this machine: %s", error.text);
}
