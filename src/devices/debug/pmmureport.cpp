// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "pmmureport.h"

#include "symbols.h"

#include <initializer_list>
#include <utility>


namespace {

using util::string_format;

constexpr unsigned MOST_RANGES = 200;
constexpr u32 MOST_SEARCHES = 1 << 21; // twice the 4 KB pages in the address space
constexpr unsigned SUPERVISOR_DATA = 5;

const char *words_for(mc68851_reason reason)
{
	switch (reason)
	{
	case MC68851_ALLOWED: break;
	case MC68851_INVALID: return "invalid descriptor";
	case MC68851_BEYOND_LIMIT: return "index beyond the limit";
	case MC68851_TABLE_BUS_ERROR: return "bus error in the tables";
	case MC68851_BAD_INDIRECT: return "indirect descriptor that leads to no page";
	case MC68851_SUPERVISOR_ONLY: return "supervisor only";
	case MC68851_READ_LEVEL: return "access level less privileged than RAL";
	case MC68851_WRITE_LEVEL: return "access level less privileged than WAL";
	case MC68851_WRITE_PROTECTED: return "write protected";
	case MC68851_CURRENT_ACCESS_LEVEL: return "access level more privileged than CAL";
	case MC68851_STALE_ENTRY: return "stale ATC entry";
	case MC68851_LOCKED_MISS: return "locked cycle, and no ATC entry with M";
	}
	return "allowed";
}

std::string function_code(unsigned fc)
{
	static const char *const NAMES[] = {"reserved", "user data", "user program", "reserved", "reserved",
		"supervisor data", "supervisor program", "CPU space"};
	return string_format("FC %X (%s)", fc, fc & MC68851_FC_DMA ? "DMA" : NAMES[fc]);
}

// Each with a space in front
std::string names_of_bits(u64 value, std::initializer_list<std::pair<u32, const char *>> names)
{
	std::string text;
	for (const auto &[bit, name] : names)
	{
		if (value & bit)
			text.append(" ").append(name);
	}
	return text;
}

std::string attributes(unsigned flags)
{
	return (flags & MC68851_ATC_W ? "r-" : "rw") +
		names_of_bits(flags,
			{{MC68851_ATC_M, "M"}, {MC68851_ATC_L, "L"}, {MC68851_ATC_CI, "CI"}, {MC68851_ATC_G, "G"},
				{MC68851_ATC_SG, "SG"}});
}

std::string limit_in(u32 status)
{
	if (status >> 16 == 0x7fff || status >> 16 == 0x8000)
		return "";
	return string_format(", index %s %X", BIT(status, 31) ? ">=" : "<=", BIT(status, 16, 15));
}

std::string layout_of(const mc68851 &chip)
{
	const u32 tc = chip.registers[MC68851_TC];
	if (!mc68851_is_enabled(&chip))
		return "translation off";
	std::string text = string_format("%u-byte pages, index bits", 1U << mc68851_page_bits(&chip));
	for (int shift = 12; shift >= 0 && BIT(tc, shift, 4); shift -= 4)
		text += string_format("%c%u", shift == 12 ? ' ' : '+', BIT(tc, shift, 4));
	if (BIT(tc, 16, 4))
		text += string_format(", top %u bits ignored", BIT(tc, 16, 4));
	return text + names_of_bits(tc, {{MC68851_TC_SRE, "SRE"}, {MC68851_TC_FCL, "FCL"}});
}

const char *name_of_root(mc68851_register number)
{
	static const char *const NAMES[] = {"DRP", "SRP", "CRP"};
	return NAMES[number - MC68851_DRP];
}

} // anonymous namespace


std::string pmmu_report::logical(offs_t address) const
{
	return describe_address(m_viewer, address, 8);
}

// Symbols are logical, so they fit a physical address only where the supervisor maps it to itself.
std::string pmmu_report::physical(offs_t address) const
{
	offs_t mapped = 0;
	const bool is_same = mc68851_peek(&m_chip, address, SUPERVISOR_DATA, &mapped) && mapped == address;
	return is_same ? logical(address) : string_format("%08X", address);
}

std::string pmmu_report::cycle(offs_t address, unsigned fc, mc68851_access access) const
{
	static const char *const NAMES[] = {"read", "write", "read-modify-write"};
	return string_format("%s at %s, %s", NAMES[access], logical(address), function_code(fc));
}

std::string pmmu_report::cause_of_fault(offs_t address, unsigned fc, mc68851_access access) const
{
	mc68851_explanation found;
	mc68851_explain(&m_chip, address, fc, access, &found);
	return found.cycle.reason ? words_for(found.cycle.reason)
							  : "bus error at physical " + physical(found.cycle.physical);
}

std::string pmmu_report::root(u64 value) const
{
	const u32 status = value >> 32;
	const offs_t address = value & 0xfffffff0;
	std::string text = string_format("%08X %08X  ", status, u32(value));
	if (!(status & 3))
		return text + "invalid";
	if ((status & 3) == 1)
		text += string_format("no tables, offset %08X", address);
	else
		text += string_format("%s table at %s", status & 1 ? "long" : "short", physical(address));
	return text + names_of_bits(status, {{0x200, "SG"}}) + limit_in(status);
}

std::string pmmu_report::descriptor(const mc68851_step &step) const
{
	if (step.unanswered)
		return "bus error";
	std::string text = string_format(step.is_long ? "%08X %08X  " : "%08X  ", step.status, step.target);
	const unsigned type = step.status & 3;
	if (!type)
		return text + "invalid";
	if (type != 1 && !step.next_width)
		return text + "indirect";

	if (type == 1)
		text += step.next_width ? "early page" : "page";
	else
		text += type == 2 ? "short table" : "long table";
	text += names_of_bits(step.status, {{0x04, "WP"}, {0x08, "U"}});
	if (type == 1)
		text += names_of_bits(step.status, {{0x10, "M"}, {0x20, "L"}, {0x40, "CI"}, {0x80, "G"}});
	if (!step.is_long)
		return text;
	text += names_of_bits(step.status, {{0x100, "S"}, {0x200, "SG"}});
	text += string_format(", RAL %u, WAL %u", BIT(step.status, 13, 3), BIT(step.status, 10, 3));
	return step.next_width ? text + limit_in(step.status) : text;
}

std::string pmmu_report::verdict(const mc68851_verdict &verdict) const
{
	return verdict.reason ? string_format("fault: %s", words_for(verdict.reason))
						  : "physical " + physical(verdict.physical);
}

std::string pmmu_report::entry(unsigned number) const
{
	const unsigned flags = m_chip.flags[number];
	std::string text =
		flags & MC68851_ATC_B ? "fault" : string_format("%08X %s", m_chip.frames[number], attributes(flags));
	const mc68851_comparison now = mc68851_compare_entry(&m_chip, number);
	if (!now.stale)
		return text;
	return text + "  STALE, the tables have: " +
		(now.tables.reason ? words_for(now.tables.reason)
						   : string_format("%08X %s", now.tables.physical, attributes(now.flags)));
}


std::string pmmu_report::registers() const
{
	const u64 *const all = m_chip.registers;
	std::string text = string_format("TC   %08X  %s\n", all[MC68851_TC], layout_of(m_chip));
	for (const mc68851_register number : {MC68851_CRP, MC68851_SRP, MC68851_DRP})
		text += string_format("%s  %s\n", name_of_root(number), root(all[number]));
	text += string_format("PSR  %04X%s\n", all[MC68851_PSR],
		names_of_bits(all[MC68851_PSR],
			{{MC68851_PSR_B, "B"}, {MC68851_PSR_L, "L"}, {MC68851_PSR_S, "S"}, {MC68851_PSR_A, "A"},
				{MC68851_PSR_W, "W"}, {MC68851_PSR_I, "I"}, {MC68851_PSR_M, "M"}, {MC68851_PSR_G, "G"},
				{MC68851_PSR_C, "C"}}));
	text += string_format("PCSR %04X  AC %04X  CAL %02X  VAL %02X  SCC %02X\n", all[MC68851_PCSR], all[MC68851_AC],
		all[MC68851_CAL], all[MC68851_VAL], all[MC68851_SCC]);
	for (unsigned n = 0; n < 8; n++)
	{
		if (all[MC68851_BAC0 + n] || all[MC68851_BAD0 + n])
			text += string_format("BAC%u %04X  BAD%u %04X\n", n, all[MC68851_BAC0 + n], n, all[MC68851_BAD0 + n]);
	}
	return text;
}

std::string pmmu_report::walk(offs_t address, unsigned fc, mc68851_access access) const
{
	static const char *const STAGES[] = {"FC", "A", "B", "C", "D"};
	mc68851_explanation found;
	mc68851_explain(&m_chip, address, fc, access, &found);
	std::string text = "A " + cycle(address, fc, access) + '\n';
	if (!found.path.count)
		return text + "Result: not translated\n";

	text += string_format("  %-8s %s\n", name_of_root(found.path.root), root(m_chip.registers[found.path.root]));
	for (unsigned n = 1; n < found.path.count; n++)
	{
		const mc68851_step &step = found.path.steps[n];
		const std::string label =
			step.stage == MC68851_STAGE_INDIRECT ? "target" : string_format("%s[%X]", STAGES[step.stage], step.index);
		text += string_format("  %-8s at %s: %s\n", label, physical(step.address), descriptor(step));
	}
	text += string_format("Tables: %s\n", verdict(found.tables));
	text += found.entry < 0 ? "ATC:    no entry\n"
							: string_format("ATC:    entry %u: %s\n", found.entry, entry(found.entry));
	return text + string_format("Result: %s\n", verdict(found.cycle));
}

std::string pmmu_report::ranges(unsigned fc, offs_t first, offs_t last) const
{
	std::string text = string_format("Mappings for %s\nLogical            Physical\n", function_code(fc));
	mc68851_survey survey{first, last, fc, MOST_SEARCHES};
	mc68851_range range{};
	unsigned count = 0;
	for (; count < MOST_RANGES && mc68851_next_range(&m_chip, &survey, &range); count++)
	{
		const std::string start = logical(range.first);
		const offs_t there = range.read.physical;
		text += string_format("%08X-%08X  %s%s\n", range.first, range.last,
			range.read.reason
				? verdict(range.read)
				: string_format("%08X-%08X  %s", there, there + (range.last - range.first), attributes(range.flags)),
			start.substr(8));
	}
	if (survey.next <= last)
		return text + string_format("To go on: pmmumap 0x%X,0x%08X,0x%08X\n", fc, survey.next, last);
	return count ? text : text + "Nothing is mapped.\n";
}

std::string pmmu_report::atc() const
{
	if (!m_chip.valid)
		return "The ATC is empty.\n";
	std::string text = "Entry  Task  FC  Logical   Physical\n";
	for (unsigned number = 0; number < MC68851_ATC_ENTRIES; number++)
	{
		if (BIT(m_chip.valid, number))
		{
			const u32 tag = m_chip.tags[number];
			text += string_format(
				"%5u  %4u  %2X  %08X  %s\n", number, m_chip.aliases[number], tag & 0xf, tag & ~0xfU, entry(number));
		}
	}
	return text;
}

std::string pmmu_report::root_table() const
{
	std::string text = "  Task  Age  Entries  Root pointer\n";
	for (unsigned alias = 0; alias < MC68851_TASK_ALIASES; alias++)
	{
		unsigned entries = 0;
		for (unsigned number = 0; number < MC68851_ATC_ENTRIES; number++)
			entries += BIT(m_chip.valid, number) && m_chip.aliases[number] == alias;
		const bool is_current = alias == (m_chip.registers[MC68851_PCSR] & 7);
		if (m_chip.roots[alias] || is_current)
		{
			text += string_format("%c %4u  %3u  %7u  %s\n", is_current ? '*' : ' ', alias, m_chip.root_ages[alias],
				entries, m_chip.roots[alias] ? root(m_chip.roots[alias]) : "none");
		}
	}
	return text;
}
