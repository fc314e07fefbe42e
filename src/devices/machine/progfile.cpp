// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "progfile.h"

#include "main.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(PROGRAM_FILE, program_file_device, "program_file", "Program file")

program_file_device::program_file_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: host_file_device(mconfig, PROGRAM_FILE, tag, owner, clock)
{
}

void program_file_device::add_ram(address_space &space, offs_t first, offs_t last)
{
	auto *const memory = static_cast<u8 *>(space.get_write_ptr(first));
	if (std::any_of(m_ram.begin(), m_ram.end(), [memory](const ram &each) { return each.memory == memory; }))
		return;

	const auto above = [first](const ram &each) { return each.region.first > first; };
	m_ram.insert(std::find_if(m_ram.begin(), m_ram.end(), above), {&space, memory, {first, last}});
}

std::pair<std::error_condition, std::string> program_file_device::call_load()
{
	if (auto failure = host_file_device::call_load(); failure.first)
		return failure;

	program_error error{};
	if (!parse(contents(), nullptr, error))
		return {image_error::INVALIDIMAGE, util::string_format("%s: %s", filename(), error.text)};
	return {};
}

bool program_file_device::parse(std::span<const u8> file, const program_sink *sink, program_error &error) const
{
	std::vector<program_region> regions;
	for (const ram &each : m_ram)
	{
		if (regions.empty() || regions.back().first != each.region.first)
			regions.push_back(each.region);
	}
	const program_target target{.ram = regions.data(), .ram_count = regions.size(), .elf_machine = m_elf_machine};
	return program_load(file.data(), file.size(), &target, sink, &error);
}

void program_file_device::store(u32 address, std::span<const u8> bytes)
{
	for (const ram &each : m_ram)
	{
		if (address < each.region.first || address > each.region.last)
			continue;
		for (u32 offset = 0; offset < bytes.size(); offset++)
			each.space->write_byte(address + offset, bytes[offset]);
	}
}

void program_file_device::device_reset()
{
	const auto quiet = machine().disable_side_effects();
	for (const ram &each : m_ram)
		std::fill_n(each.memory, each.region.last - each.region.first + 1, 0);

	const program_sink sink{
		.store = [](void *device, u32 address, const u8 *bytes, size_t count)
		{ static_cast<program_file_device *>(device)->store(address, {bytes, count}); },
		.context = this,
	};
	program_error error{};
	if (!parse(contents().empty() ? m_demonstration : contents(), &sink, error))
		throw emu_fatalerror(EMU_ERR_DEVICE, "The demonstration does not fit this machine: %s", error.text);
}
