// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "linuxboot.h"

#include "main.h"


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

// The kernel's first page begins with a branch and this, and its entry point follows that page.
constexpr u32 BOOTINFO_MAGIC = 0x4249561a;
constexpr u32 PAGE_SIZE = 0x1000;

// After its boot records, the kernel builds its first page tables.
constexpr u32 KERNEL_WORKSPACE = 0x100000;

constexpr u8 COMMAND_LINE[16] = "console=ttyGF0";

constexpr u32 irq_number(unsigned controller, unsigned line)
{
	return 8 + 32 * controller + line;
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(LINUX_BOOT, linux_boot_device, "linux_boot", "Linux boot loader")

linux_boot_device::linux_boot_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: host_file_device(mconfig, LINUX_BOOT, tag, owner, clock)
	, m_program(*this, finder_base::DUMMY_TAG)
	, m_space(*this, finder_base::DUMMY_TAG, -1)
{
}

std::optional<program_extent> linux_boot_device::find_kernel() const
{
	const program_extent extent = m_program->extent();
	if (extent.entry < PAGE_SIZE || extent.entry >= m_ram_size ||
		m_space->read_dword_unaligned(extent.entry - PAGE_SIZE + 2) != BOOTINFO_MAGIC)
	{
		return std::nullopt;
	}
	return extent;
}

void linux_boot_device::put_bytes(offs_t address, std::span<const u8> bytes)
{
	for (const u8 byte : bytes)
		m_space->write_byte(address++, byte);
}

void linux_boot_device::put_record(u16 tag, std::initializer_list<u32> values)
{
	m_space->write_dword_unaligned(m_next_record, tag << 16 | (4 + 4 * values.size()));
	m_next_record += 4;
	for (const u32 value : values)
	{
		m_space->write_dword_unaligned(m_next_record, value);
		m_next_record += 4;
	}
}

void linux_boot_device::device_reset()
{
	const auto quiet = machine().disable_side_effects();
	const std::optional<program_extent> kernel = find_kernel();
	if (!kernel && exists())
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s: -initrd needs a Linux kernel as the -program", filename());
	if (!kernel)
		return;

	const u64 room = m_ram_size - std::min<u64>(kernel->end + KERNEL_WORKSPACE, m_ram_size);
	if (contents().size() > room)
	{
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s: this RAM disk has %u bytes, and the kernel leaves room for %u",
			filename(), contents().size(), room);
	}

	m_space->write_dword(0, m_ram_size);
	m_space->write_dword(4, kernel->entry);

	m_next_record = (kernel->end + 1) & ~1U;
	put_record(BI_MACHTYPE, {MACH_VIRT});
	for (const u16 tag : {BI_CPUTYPE, BI_FPUTYPE, BI_MMUTYPE})
		put_record(tag, {FIRST_OF_ITS_KIND});
	put_record(BI_MEMCHUNK, {0, m_ram_size});
	put_record(BI_VIRT_GF_PIC_BASE, {0xff000000, 1});
	put_record(BI_VIRT_GF_RTC_BASE, {0xff006000, irq_number(5, 0)});
	put_record(BI_VIRT_GF_TTY_BASE, {0xff008000, irq_number(0, 31)});
	put_record(BI_VIRT_CTRL_BASE, {0xff009000, irq_number(0, 0)});
	put_record(BI_VIRT_VIRTIO_BASE, {0xff010000, irq_number(1, 0)});
	put_record(BI_COMMAND_LINE, {0, 0, 0, 0});
	put_bytes(m_next_record - sizeof(COMMAND_LINE), COMMAND_LINE);
	if (!contents().empty())
	{
		const u32 size = contents().size();
		const offs_t address = (m_ram_size - size) & ~(PAGE_SIZE - 1);
		put_bytes(address, contents());
		put_record(BI_RAMDISK, {address, size});
	}
	put_record(BI_LAST, {});
}
