// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// BKPT, CALLM and RTM: the 68020's own instructions that consult the 68851 through CPU space.

#include "emu.h"
#include "m68020paged.h"

#include "chips/mc68851_cpu_space.h"


namespace {

// A module descriptor
constexpr offs_t AT_ENTRY = 0x04;
constexpr offs_t AT_DATA_AREA = 0x08;
constexpr offs_t AT_NEW_STACK = 0x0c;

// A module frame
constexpr offs_t AT_COUNT = 0x04;
constexpr offs_t AT_DESCRIPTOR = 0x08;
constexpr offs_t AT_RETURN = 0x0c;
constexpr offs_t AT_SAVED_DATA_AREA = 0x10;
constexpr offs_t AT_SAVED_STACK = 0x14;
constexpr offs_t FRAME_SIZE = 0x18;

// The top byte of both
constexpr u32 INDIRECT_ARGUMENTS = 0x80000000;
constexpr u32 CHANGES_LEVEL = 0x01000000;
constexpr u32 KIND = 0xff000000;

bool is_known(u32 control)
{
	return !(control & KIND & ~(INDIRECT_ARGUMENTS | CHANGES_LEVEL));
}

bool is_granted(std::optional<u32> status)
{
	return status && *status >= MC68851_MODULE_SAME_LEVEL && *status < 2 * MC68851_MODULE_NEW_STACK;
}

} // anonymous namespace


void m68020_paged_device::bkpt()
{
	const std::optional<u32> replacement = try_cpu_space(MC68851_BREAKPOINT + 4 * (m_ir & 7), 2);
	if (!replacement)
	{
		m68ki_exception_illegal();
		return;
	}
	m_ir = *replacement;
	dispatch();
}

void m68020_paged_device::callm()
{
	const u8 count = m68ki_read_imm_16();
	const offs_t descriptor = effective_address(0);
	const u32 control = m68ki_read_32_fc(descriptor, ea_fc());
	const offs_t caller_stack = REG_SP();

	std::optional<u32> level = 0;
	std::optional<u32> status = MC68851_MODULE_SAME_LEVEL;
	if (is_known(control) && (control & CHANGES_LEVEL))
	{
		level = try_cpu_space(MC68851_CURRENT_LEVEL, 1);
		m68ki_read_16(caller_stack); // the caller must be able to reach its own arguments
		try_cpu_space(MC68851_DESCRIPTOR_ADDRESS + 4 * ea_fc(), 4, descriptor);
		try_cpu_space(MC68851_INCREASE_LEVEL, 1, BIT(control, 16, 8));
		status = try_cpu_space(MC68851_ACCESS_STATUS, 1);
	}
	if (!is_known(control) || !is_granted(status))
	{
		format_error();
		return;
	}

	offs_t stack = caller_stack;
	if (status >= u32(MC68851_MODULE_NEW_STACK))
	{
		const unsigned copied = control & INDIRECT_ARGUMENTS ? 0 : count;
		stack = m68ki_read_32_fc(descriptor + AT_NEW_STACK, ea_fc()) - copied;
		for (unsigned offset = 0; offset + 4 <= copied; offset += 4)
			m68ki_write_32(stack + offset, m68ki_read_32(caller_stack + offset));
		for (unsigned offset = copied & ~3U; offset < copied; offset++)
			m68ki_write_8(stack + offset, m68ki_read_8(caller_stack + offset));
	}

	const offs_t entry = m68ki_read_32_fc(descriptor + AT_ENTRY, ea_fc());
	u32 &data_area = REG_DA()[m68ki_read_program_16(entry) >> 12];
	const offs_t frame = stack - FRAME_SIZE;
	m68ki_write_32(frame + AT_SAVED_STACK, caller_stack);
	m68ki_write_32(frame + AT_SAVED_DATA_AREA, data_area);
	m68ki_write_32(frame + AT_RETURN, m_pc);
	m68ki_write_32(frame + AT_DESCRIPTOR, descriptor);
	m68ki_write_32(frame + AT_COUNT, count << 16);
	m68ki_write_32(frame, (control & KIND) | level.value_or(0) << 16 | m68ki_get_ccr());

	data_area = m68ki_read_32_fc(descriptor + AT_DATA_AREA, ea_fc());
	REG_SP() = frame;
	m68ki_trace_t0();
	m68ki_jump(entry + 2);
}

void m68020_paged_device::rtm()
{
	const offs_t frame = REG_SP();
	const u32 control = m68ki_read_32(frame);
	if (!is_known(control))
	{
		format_error();
		return;
	}
	const u8 count = m68ki_read_16(frame + AT_COUNT);
	const offs_t return_address = m68ki_read_32(frame + AT_RETURN);
	const u32 data_area = m68ki_read_32(frame + AT_SAVED_DATA_AREA);

	offs_t stack = frame + FRAME_SIZE;
	if (control & CHANGES_LEVEL)
	{
		stack = m68ki_read_32(frame + AT_SAVED_STACK);
		try_cpu_space(MC68851_DECREASE_LEVEL, 1, BIT(control, 16, 8));
		if (!is_granted(try_cpu_space(MC68851_ACCESS_STATUS, 1)))
		{
			format_error();
			return;
		}
	}

	REG_DA()[m_ir & 15] = data_area;
	REG_SP() = stack + count;
	m68ki_set_ccr(control);
	m68ki_trace_t0();
	m68ki_jump(return_address);
}
