// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Which file goes into which RAM.

#include "emu.h"
#include "progfile.h"

#include "host/options/hostoption.h"
#include "host/options/ramsize.h"

#include "emuopts.h"
#include "main.h"

#include <algorithm>


namespace {

constexpr unsigned MOST_CPUS = 64;
constexpr const char *NUMBERED_OPTIONS[] = {"cpu", "vectors", "entry", "rom"};

void refuse_clash(const program_image &one, const program_image &other, program_region region)
{
	if (const std::optional<offs_t> address = one.first_clash(other, region))
	{
		throw emu_fatalerror(
			EMU_ERR_DEVICE, "%s and %s put different bytes at address %06X", one.name(), other.name(), *address);
	}
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(PROGRAM_FILE, program_file_device, "program_file", "Program file")

program_file_device::program_file_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: host_file_device(mconfig, PROGRAM_FILE, tag, owner, clock)
{
}

void program_file_device::set_cpu_kind(reset_cpu kind)
{
	m_cpu_kind = kind;
	offer_options();
	host_option::offer(
		mconfig(), "vectors", "address of a reset vector that is not in its place, or 'entry' to make one");
	host_option::offer_numbered(mconfig(), "vectors", MOST_CPUS, "the same for CPU 0 alone; -vectorsN for CPU N");
}

void program_file_device::set_started_by_monitor()
{
	m_has_monitor = true;
	offer_options();
}

// Every number is offered, as -bus may come later on the command line.
void program_file_device::offer_options()
{
	m_starts_cpus = true;
	using namespace host_option;
	offer_numbered(mconfig(), "cpu", MOST_CPUS, "program file for CPU 0 alone; -cpuN for CPU N");
	offer(mconfig(), "data", "FILE or FILE@ADDRESS to load as data; may be repeated", repeats::YES);
	offer(mconfig(), "rom", "FIRST-LAST: local addresses that ignore writes; may be repeated", repeats::YES);
	offer_numbered(mconfig(), "rom", MOST_CPUS, "the same for CPU 0 alone; -romN for CPU N", repeats::YES);
	offer(mconfig(), "entry", "address at which to start a program whose file does not say");
	offer_numbered(mconfig(), "entry", MOST_CPUS, "the same for CPU 0 alone; -entryN for CPU N");
}

program_file_device::ram program_file_device::ram::in(address_space &space, offs_t first, offs_t last)
{
	const unsigned swizzle = space.endianness() == ENDIANNESS_NATIVE ? 0 : space.data_width() / 8 - 1;
	return {static_cast<u8 *>(space.get_write_ptr(first)), swizzle, {first, last}, &space};
}

void program_file_device::ram::store(const program_image &image) const
{
	for (const program_image::block &block : image.blocks(region))
	{
		const u64 last = std::min(block.last(), region.last);
		for (u64 address = std::max(block.first, region.first); address <= last; address++)
			at(address) = block.bytes[address - block.first];
	}
}

void program_file_device::add_ram(address_space &space, offs_t first, offs_t last)
{
	add_shared(ram::in(space, first, last));
}

void program_file_device::add_ram(offs_t first, std::span<u8> bytes)
{
	add_shared({bytes.data(), 0, {first, offs_t(first + bytes.size() - 1)}});
}

void program_file_device::add_local_ram(unsigned number, address_space &space, offs_t first, offs_t last)
{
	add_local(number, space.device(), ram::in(space, first, last));
}

void program_file_device::add_local_ram(unsigned number, device_t &cpu, offs_t first, std::span<u8> bytes)
{
	add_local(number, cpu, {bytes.data(), 0, {first, offs_t(first + bytes.size() - 1)}});
}

void program_file_device::add_local_rom(unsigned number, device_t &cpu, offs_t first, std::span<u8> bytes)
{
	add_local_ram(number, cpu, first, bytes);
	m_cpus[number].local.back().is_rom = true;
}

void program_file_device::add_sized_ram(unsigned number, address_space &space)
{
	m_has_sized_ram = true;
	add_local_ram(number, space, 0, local_ram_last(*this));
}

void program_file_device::add_shared(const ram &added)
{
	const auto above = [&added](const ram &each) { return each.region.first > added.region.first; };
	if (std::ranges::find(m_shared, added.memory, &ram::memory) == m_shared.end())
		m_shared.insert(std::ranges::find_if(m_shared, above), added);
}

void program_file_device::add_local(unsigned number, device_t &cpu, const ram &added)
{
	m_cpus[number].cpu = &cpu;
	m_cpus[number].local.push_back(added);
}

bool program_file_device::is_shared(offs_t address) const
{
	return std::ranges::any_of(m_shared, [address](const ram &each) { return each.holds(address); });
}

program_memory program_file_device::target()
{
	std::vector<ram> all = m_shared;
	if (!m_cpus.empty())
		std::ranges::copy(m_cpus.begin()->second.local, std::back_inserter(all));
	std::ranges::sort(all, {}, [](const ram &each) { return each.region.first; });

	m_regions.clear();
	for (const ram &each : all)
	{
		if (m_regions.empty() || each.region.first > u64(m_regions.back().last) + 1)
			m_regions.push_back(each.region);
		m_regions.back().last = std::max(m_regions.back().last, each.region.last);
	}
	return {{m_regions.data(), m_regions.size(), m_elf_machine, m_raw_at_top}, m_has_sized_ram};
}

const program_image &program_file_device::read_program(const std::string &argument)
{
	if (!m_files.contains(argument))
		m_files.emplace(argument, program_image::program(argument, target()));
	const program_image &program = m_files.at(argument);
	if (std::ranges::find(m_programs, &program) == m_programs.end())
		m_programs.push_back(&program);
	return program;
}

void program_file_device::check_cpu_options() const
{
	for (const char *const stem : NUMBERED_OPTIONS)
	{
		for (unsigned number = m_cpus.size(); number < MOST_CPUS; number++)
		{
			const std::string option = stem + std::to_string(number);
			if (const std::string value = host_option::value(machine(), option); !value.empty())
			{
				throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-%s %s: %s", option, value,
					host_option::no_such_cpu(machine(), number, m_cpus.size()));
			}
		}
	}
}

void program_file_device::choose_programs()
{
	const program_image *common = m_programs.empty() ? nullptr : m_programs.front();
	for (auto &[number, board] : m_cpus)
	{
		const std::string argument = host_option::value(machine(), "cpu" + std::to_string(number));
		if (argument.empty() && !common)
		{
			common = &m_built_in.emplace(m_bios.empty()
					? program_image::built_in("the demonstration", m_demonstration, target())
					: program_image::built_in("the BIOS", m_bios, target()));
			m_programs.insert(m_programs.begin(), common);
		}
		board.program = argument.empty() ? common : &read_program(argument);
	}
}

void program_file_device::read_data()
{
	const std::optional<offs_t> usual = m_shared.empty() ? std::nullopt : std::optional(m_shared[0].region.first);
	for (const std::string &argument : host_option::values(machine(), "data"))
		m_data.push_back(program_image::data(argument, target(), usual));
}

const program_image *program_file_device::data_in(program_region region) const
{
	const auto found =
		std::ranges::find_if(m_data, [region](const program_image &data) { return !data.blocks(region).empty(); });
	return found == m_data.end() ? nullptr : &*found;
}

// With no clash, the order of loading cannot matter.
void program_file_device::check_clashes() const
{
	constexpr program_region EVERYWHERE{0, ~offs_t(0)};
	for (auto data = m_data.begin(); data != m_data.end(); ++data)
	{
		for (auto earlier = m_data.begin(); earlier != data; ++earlier)
			refuse_clash(*earlier, *data, EVERYWHERE);
		for (const auto &[number, board] : m_cpus)
		{
			for (const ram &local : board.local)
				refuse_clash(*board.program, *data, local.region);
		}
	}
	for (const ram &shared : m_shared)
	{
		for (auto program = m_programs.begin(); program != m_programs.end(); ++program)
		{
			for (auto earlier = m_programs.begin(); earlier != program; ++earlier)
				refuse_clash(**earlier, **program, shared.region);
			for (const program_image &data : m_data)
				refuse_clash(**program, data, shared.region);
		}
	}
}

void program_file_device::read_files()
{
	if (!m_starts_cpus || std::exchange(m_has_read, true))
		return;
	check_cpu_options();
	choose_programs();
	read_data();
	check_clashes();
	protect_roms();
}

void program_file_device::warn_of_demonstration() const
{
	if (!m_built_in || !m_bios.empty() || (m_files.empty() && m_data.empty()))
		return;
	const auto count =
		std::ranges::count_if(m_cpus, [this](auto &each) { return each.second.program == &*m_built_in; });
	osd_printf_warning("Warning: with no -program, the demonstration runs on %d of %u CPUs. It may overwrite your "
					   "data, wait for ever, or end the run.\n",
		count, m_cpus.size());
}

void program_file_device::load(const ram &memory, std::span<const program_image *const> programs) const
{
	std::fill_n(memory.memory, memory.region.last - memory.region.first + 1, m_blank);
	for (const program_image *const program : programs)
		memory.store(*program);
	for (const program_image &data : m_data)
		memory.store(data);
}

// RAM also has what a boot loader or a made vector adds to the files.
u32 program_file_device::checksum()
{
	util::crc32_creator sum;
	const auto add = [&sum](const ram &each) { sum.append(each.memory, each.region.last - each.region.first + 1); };
	std::ranges::for_each(m_shared, add);
	for (const auto &[number, board] : m_cpus)
	{
		std::ranges::for_each(board.local, add);
		const offs_t entry = m_has_monitor ? entry_of(number) : 0;
		sum.append(&entry, sizeof(entry));
	}
	return sum.finish();
}

// A state needs no files, so it is only at odds with those that are given.
const char *program_file_device::objection_to_resuming(const saved_value &saved) const
{
	const u64 theirs = saved("m_checksum").value_or(0);
	const bool has_files = !m_files.empty() || !m_data.empty();
	return has_files && theirs && theirs != m_checksum ? "it is of another program" : nullptr;
}

void program_file_device::device_reset()
{
	read_files();
	for (const ram &shared : m_shared)
		load(shared, m_programs);
	for (const auto &[number, board] : m_cpus)
	{
		for (const ram &local : board.local)
			load(local, {&board.program, 1});
	}
	if (m_has_monitor)
	{
		// A missing entry point is refused before anything runs.
		for (const auto &[number, board] : m_cpus)
			entry_of(number);
	}
	else if (m_starts_cpus && !(m_boot_loader && m_boot_loader()))
	{
		settle_vectors();
	}

	m_checksum = machine().options().autosave() ? checksum() : 0;
	if (!std::exchange(m_has_run, true))
	{
		warn_of_demonstration();
		show_symbols_to_debugger();
	}
}
