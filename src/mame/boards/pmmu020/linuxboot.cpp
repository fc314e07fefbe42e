// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "linuxboot.h"

#include "host/options/hostoption.h"

#include "main.h"

#include <initializer_list>


namespace {

// From Linux's bootinfo.h and bootinfo-virt.h
enum : u16
{
	BI_LAST,
	BI_MACHTYPE,
	BI_CPUTYPE,
	BI_FPUTYPE,
	BI_MMUTYPE,
	BI_MEMCHUNK,
	BI_RAMDISK,
	BI_COMMAND_LINE,
	BI_VIRT_GF_PIC_BASE = 0x8001,
	BI_VIRT_GF_RTC_BASE,
	BI_VIRT_GF_TTY_BASE,
	BI_VIRT_VIRTIO_BASE,
	BI_VIRT_CTRL_BASE
};

constexpr u32 MACH_VIRT = 14;
constexpr u32 FIRST_OF_ITS_KIND = 1; // the 68020, 68881 and 68851

// Linux's first page begins with a branch and this, and its entry point follows that page.
constexpr u32 BOOTINFO_MAGIC = 0x4249561a;
constexpr u32 PAGE_SIZE = 0x1000;

// After its boot records, the kernel builds its first page tables.
constexpr u32 KERNEL_WORKSPACE = 0x100000;

// Linux keeps 255 characters of its command line.
constexpr std::string_view LINUX_CONSOLE = "console=ttyGF0";
constexpr size_t LONGEST_APPEND = 255 - LINUX_CONSOLE.size() - 1;

constexpr u16 MOVE_LONG_TO_SHORT_ADDRESS = 0x21fc;
constexpr u16 JUMP = 0x4ef9;

constexpr u32 irq_number(unsigned controller, unsigned line)
{
	return 8 + 32 * controller + line;
}

void append_word(std::vector<u8> &bytes, u16 word)
{
	bytes.push_back(word >> 8);
	bytes.push_back(word);
}

void append_long(std::vector<u8> &bytes, u32 value)
{
	append_word(bytes, value >> 16);
	append_word(bytes, value);
}

void append_record(std::vector<u8> &bytes, u16 tag, std::initializer_list<u32> values)
{
	append_word(bytes, tag);
	append_word(bytes, 4 + 4 * values.size());
	for (const u32 value : values)
		append_long(bytes, value);
}

void append_text_record(std::vector<u8> &bytes, u16 tag, std::string text)
{
	text.resize((text.size() + 4) & ~size_t(3));
	append_word(bytes, tag);
	append_word(bytes, 4 + text.size());
	bytes.insert(bytes.end(), text.begin(), text.end());
}

std::vector<u8> machine_records(u32 ram_size)
{
	std::vector<u8> bytes;
	append_record(bytes, BI_MACHTYPE, {MACH_VIRT});
	for (const u16 tag : {BI_CPUTYPE, BI_FPUTYPE, BI_MMUTYPE})
		append_record(bytes, tag, {FIRST_OF_ITS_KIND});
	append_record(bytes, BI_MEMCHUNK, {0, ram_size});
	append_record(bytes, BI_VIRT_GF_PIC_BASE, {0xff000000, 1});
	append_record(bytes, BI_VIRT_GF_RTC_BASE, {0xff006000, irq_number(5, 0)});
	append_record(bytes, BI_VIRT_GF_TTY_BASE, {0xff008000, irq_number(0, 31)});
	append_record(bytes, BI_VIRT_CTRL_BASE, {0xff009000, irq_number(0, 0)});
	append_record(bytes, BI_VIRT_VIRTIO_BASE, {0xff010000, irq_number(1, 0)});
	return bytes;
}

// Code that puts back what the reset vector has displaced, and then enters the kernel
void append_restorer(std::vector<u8> &bytes, address_space &space, offs_t entry)
{
	for (const u16 address : {0, 4})
	{
		append_word(bytes, MOVE_LONG_TO_SHORT_ADDRESS);
		append_long(bytes, space.read_dword(address));
		append_word(bytes, address);
	}
	append_word(bytes, JUMP);
	append_long(bytes, entry);
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(LINUX_BOOT, linux_boot_device, "linux_boot", "Linux boot loader")

linux_boot_device::linux_boot_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: host_file_device(mconfig, LINUX_BOOT, tag, owner, clock)
	, m_program(*this, finder_base::DUMMY_TAG)
	, m_space(*this, finder_base::DUMMY_TAG, -1)
{
}

void linux_boot_device::device_config_complete()
{
	host_option::offer(mconfig(), "append", "command line for a Linux kernel");
	host_option::offer(mconfig(), "boot", "whether the program is a Linux kernel: auto, kernel or bare");
}

void linux_boot_device::device_start()
{
	m_program->set_boot_loader([this] { return boot(); });
}

bool linux_boot_device::is_linux(const program_image &program) const
{
	const std::optional<program_entry> &entry = program.entry();
	return entry && entry->address >= PAGE_SIZE &&
		m_space->read_dword_unaligned(entry->address - PAGE_SIZE + 2) == BOOTINFO_MAGIC;
}

// Other kernels bear no mark. They expect to be entered directly, so they have no reset vector.
bool linux_boot_device::is_kernel(const program_image &program) const
{
	const std::string choice = host_option::value(machine(), "boot");
	const bool can_be = program.elf_end() && program.entry();
	if (choice == "kernel" && !can_be)
	{
		throw emu_fatalerror(
			EMU_ERR_DEVICE, "%s: -boot kernel needs an ELF file that holds its entry point", program.name());
	}
	if (choice == "kernel" || choice == "bare")
		return choice == "kernel";
	if (!choice.empty() && choice != "auto")
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-boot is '%s'; it must be 'auto', 'kernel' or 'bare'", choice);

	const bool has_option = std::ranges::any_of(std::array{"vectors", "vectors0", "entry", "entry0"},
		[this](const char *name) { return !host_option::value(machine(), name).empty(); });
	return can_be && !has_option && (is_linux(program) || !m_program->has_usable_vector(0));
}

void linux_boot_device::refuse_kernel_options() const
{
	constexpr char NEEDS[] = "needs a kernel as the -program; -boot kernel treats any ELF file as one";
	if (exists())
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s: -initrd %s", filename(), NEEDS);
	if (!host_option::value(machine(), "append").empty())
		throw emu_fatalerror(EMU_ERR_DEVICE, "-append %s", NEEDS);
}

std::string linux_boot_device::command_line(const program_image &kernel) const
{
	std::string text = host_option::value(machine(), "append");
	if (text.size() > LONGEST_APPEND)
	{
		throw emu_fatalerror(
			EMU_ERR_INVALID_CONFIG, "-append has %u bytes, and the limit is %u", text.size(), LONGEST_APPEND);
	}
	if (is_linux(kernel))
		text.insert(0, std::string(LINUX_CONSOLE) + (text.empty() ? "" : " "));
	return text;
}

offs_t linux_boot_device::ram_disk_address(const program_image &kernel) const
{
	const u64 room = m_ram_size - std::min<u64>(kernel.elf_end() + KERNEL_WORKSPACE, m_ram_size);
	if (m_ram_disk.size() > room)
	{
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s: this RAM disk has %u bytes, and the kernel leaves room for %u",
			filename(), m_ram_disk.size(), room);
	}
	return (m_ram_size - m_ram_disk.size()) & ~(PAGE_SIZE - 1);
}

void linux_boot_device::put(offs_t address, std::span<const u8> bytes, const char *what)
{
	const program_region region{address, offs_t(address + bytes.size() - 1)};
	if (region.last >= m_ram_size)
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s: it leaves no room for %s", m_program->program_of(0).name(), what);
	if (const program_image *const data = m_program->data_in(region))
	{
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s: this data would overlap %s, at %06X-%06X", data->name(), what,
			region.first, region.last);
	}
	for (const u8 byte : bytes)
		m_space->write_byte(address++, byte);
}

bool linux_boot_device::boot()
{
	const auto quiet = machine().disable_side_effects();
	const program_image &kernel = m_program->program_of(0);
	const std::optional<program_entry> &entry = kernel.entry();
	if (!is_kernel(kernel) || !entry)
	{
		refuse_kernel_options();
		return false;
	}

	std::vector<u8> records = machine_records(m_ram_size);
	if (const std::string text = command_line(kernel); !text.empty())
		append_text_record(records, BI_COMMAND_LINE, text);
	const offs_t free_end = ram_disk_address(kernel);
	if (!m_ram_disk.empty())
	{
		put(free_end, m_ram_disk, "the RAM disk");
		append_record(records, BI_RAMDISK, {free_end, u32(m_ram_disk.size())});
	}
	append_record(records, BI_LAST, {});

	const offs_t records_address = std::min<u64>(kernel.elf_end() + 1, m_ram_size) & ~1U;
	offs_t start = entry->address;
	if (m_space->read_qword_unaligned(0))
	{
		start = records_address + records.size();
		append_restorer(records, *m_space, entry->address);
	}
	put(records_address, records, "the boot records");
	m_space->write_dword(0, free_end);
	m_space->write_dword(4, start);
	return true;
}
