// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Bus cycles. Each takes a quick way through the page cache if it can, which costs the guest the same clocks.

#include "emu.h"
#include "m68020paged.h"

#include "chips/mc68851_cpu_space.h"
#include "chips/rendezvous.h"

#include <algorithm>


namespace {

template <unsigned Size> int cycles_for(offs_t even_address)
{
	return Size == 4 && (even_address & 2) ? 2 : 1;
}

} // anonymous namespace


template <unsigned Size> inline u32 m68020_paged_device::read(offs_t address)
{
	const page_cache &pages = m_pmmu->pages();
	const u8 *const page = pages.find<Size>(false, m_mmu_tmp_fc, address);
	if (!page || m_done < m_slow_until)
		return access_slowly(address, Size, false, 0);

	m_icount -= m_pmmu->translation_clocks() * cycles_for<Size>(address);
	return m_log[m_done++ % LOG_SIZE] = pages.load<Size>(page, address);
}

template <unsigned Size> inline void m68020_paged_device::write(offs_t address, u32 data)
{
	const page_cache &pages = m_pmmu->pages();
	u8 *const page = pages.find<Size>(true, m_mmu_tmp_fc, address);
	if (!page || m_done < m_slow_until)
	{
		access_slowly(address, Size, true, data);
		return;
	}
	m_icount -= m_pmmu->translation_clocks() * cycles_for<Size>(address);
	m_done++;
	pages.store<Size>(page, address, data);
}

// The core uses one accessor for fetches and PC-relative operands, and another for cache fills and long operands.
void m68020_paged_device::install_accessors()
{
	m_readimm16 = [this](offs_t address) -> u16
	{
		m_mmu_tmp_fc = m_s_flag | FUNCTION_CODE_USER_PROGRAM;
		return address == m_pc ? fetch<2>(address) : read<2>(address);
	};
	m_read32 = [this](offs_t address) -> u32
	{
		const bool fills_cache = (m_mmu_tmp_fc & 3) == FUNCTION_CODE_USER_PROGRAM && address == (m_pc & ~3U);
		return fills_cache ? fetch<4>(address) : read<4>(address);
	};
	m_read8 = [this](offs_t address) -> u8 { return read<1>(address); };
	m_read16 = [this](offs_t address) -> u16 { return read<2>(address); };
	m_write8 = [this](offs_t address, u8 data) { write<1>(address, data); };
	m_write16 = [this](offs_t address, u16 data) { write<2>(address, data); };
	m_write32 = [this](offs_t address, u32 data) { write<4>(address, data); };
}

u32 m68020_paged_device::fetch_slowly(offs_t address, unsigned size)
{
	// No two fetches of one instruction have the same name.
	const bool looks_ahead = m_pref_addr == m_pc - 2;
	const u8 name = 0x80 | m_peeking << 6 | looks_ahead << 5 | (size == 4) << 4 | address / 2 % CODE_WORDS;
	u32 &high = m_code[address / 2 % CODE_WORDS];
	u32 &low = m_code[(address + size - 2) / 2 % CODE_WORDS];

	if (!m_waited || name == m_waiting_fetch)
	{
		u32 data = 0;
		const int prepaid = address & 2 ? m_pmmu->translation_clocks() : 0;
		const bool answered = attempt(name, translates(),
			[&] { return run_cycles(address, size, m_mmu_tmp_fc, MC68851_READ, false, data, prepaid); });
		high = answered ? data >> 16 : FETCH_FAILED;
		low = answered ? u16(data) : FETCH_FAILED;
	}
	if (high != FETCH_FAILED && low != FETCH_FAILED)
		return size == 4 ? high << 16 | low : low;

	// A word that the core only looks ahead to may never be needed. The flag makes it fetch the word again if it is.
	if (!looks_ahead)
		throw fetch_fault(m_pc);
	m_mmu_tmp_buserror_occurred = true;
	return 0;
}

// An operand that spans two pages is two accesses, as either may fault.
u32 m68020_paged_device::access_slowly(offs_t address, unsigned length, bool write, u32 data)
{
	const page_cache &pages = m_pmmu->pages();
	const unsigned first = std::min<offs_t>(length, pages.page_size() - pages.offset_of(address));
	const unsigned rest = length - first;
	const u32 high = access_in_page(address, first, length, write, data);
	return rest ? high << 8 * rest | access_in_page(address + first, rest, rest, write, data) : high;
}

// `data` is right-justified, and its `remaining` low bytes are still to be written.
u32 m68020_paged_device::access_in_page(offs_t address, unsigned size, unsigned remaining, bool write, u32 data)
{
	const unsigned later_bits = 8 * (remaining - size);
	const u32 mask = make_bitmask<u32>(8 * size);
	u32 &logged = m_log[m_done % LOG_SIZE];

	if (m_waited && m_done < m_redone)
	{
		m_done++;
		return logged;
	}

	if (m_done < m_replay_count && m_finished != NONE && m_done >= m_finished)
	{
		// The handler moved all that remained of the operand, even if that spans two pages.
		const u32 supplied = logged;
		logged = supplied >> later_bits & mask;
		m_replay_count += later_bits != 0;
		m_slow_until = std::max(m_slow_until, m_replay_count);
		m_log[++m_done % LOG_SIZE] = supplied;
		return logged;
	}
	if (m_done < m_replay_count && (write || m_done < LOG_IN_FRAME))
	{
		m_done++;
		return logged;
	}

	const mc68851_access plain = write ? MC68851_WRITE : MC68851_READ;
	const bool locked = m_done >= m_locked_from;
	u32 moved = data >> later_bits & mask;
	const bool answered = attempt(0, translates() || m_mmu_tmp_fc == MC68851_FC_CPU_SPACE,
		[&]
		{
			// A read that the frame had no room for is made again, but must not trip a watchpoint or a device twice.
			const auto quiet = machine().disable_side_effects(m_done < m_replay_count);
			return m_mmu_tmp_fc == MC68851_FC_CPU_SPACE
				? run_cpu_space_cycle(address, size, write, moved)
				: run_cycles(address, size, m_mmu_tmp_fc, locked ? MC68851_RMC : plain, write, moved);
		});
	if (!answered)
		throw data_fault(address, data, remaining, m_mmu_tmp_fc, write, locked);
	if (m_always_slow_until && m_done >= m_replay_count && m_mmu_tmp_fc != MC68851_FC_CPU_SPACE && !m_waited)
		show_operand(address, size, write, moved);
	m_done++;
	return logged = moved;
}

// One cycle for each long word that the bytes touch
// `prepaid` comes off the translation, and no sooner: a search might have to wait, and time cannot go back.
bool m68020_paged_device::run_cycles(
	offs_t address, unsigned size, unsigned fc, mc68851_access access, bool write, u32 &data, int prepaid)
{
	u32 gathered = 0;
	while (size)
	{
		const unsigned part = std::min(size, 4 - address % 4);
		size -= part;
		const mc68851_translation where = m_pmmu->translate(address, fc, access);
		m_icount -= int(where.clocks) - std::exchange(prepaid, 0);

		const u8 flags = (write ? BUS_WRITE : 0) | (access == MC68851_RMC ? BUS_LOCK : 0);
		u32 bytes = write ? data >> 8 * size : 0;
		const bool answered = !where.denied && m_pmmu->cycle(where.physical, part, fc, flags, bytes);
		if (!m_giving_up && !m_waited)
			m_pmmu->show_logical_cycle(address, part, bytes, flags | (answered ? 0 : BUS_TIMED_OUT));
		if (!answered)
			return false;
		gathered |= bytes << 8 * size;
		address += part;
	}
	data = gathered;
	return true;
}

// Apart from the FPU, which the core serves itself, nothing else answers a program in CPU space.
bool m68020_paged_device::run_cpu_space_cycle(offs_t address, unsigned size, bool write, u32 &data)
{
	if (!mc68851_claims(address))
		return false;
	mc68851 *const chip = &m_pmmu->chip();
	const mc68851_answer answer = write ? mc68851_cpu_write(chip, address, data) : mc68851_cpu_read(chip, address);
	m_icount -= answer.clocks;
	m_pmmu_enabled = mc68851_is_enabled(chip);
	data = answer.data & make_bitmask<u32>(8 * size);
	return !answer.bus_error;
}

// Writes if there is data. Returns nothing for a bus error, which is logged as a value that no read gives.
std::optional<u32> m68020_paged_device::try_cpu_space(offs_t address, unsigned size, std::optional<u32> data)
{
	m_mmu_tmp_fc = MC68851_FC_CPU_SPACE;
	try
	{
		const u32 moved = access_slowly(address, size, data.has_value(), data.value_or(0));
		return moved == NONE ? std::nullopt : std::optional(moved);
	}
	catch (const bus_fault &)
	{
		m_log[m_done++ % LOG_SIZE] = NONE;
		return std::nullopt;
	}
}
