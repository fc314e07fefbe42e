// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Bus faults, and the RTE that ends them

	A real 68020 stops in mid-instruction and later continues. The core can only start an instruction again. So we undo
	its effect on the registers, and keep the accesses that it had completed in the frame's internal words. After RTE
	the instruction runs again, but those accesses are answered from the frame and not repeated on the bus.
*/

#include "emu.h"
#include "m68020paged.h"

#include <algorithm>
#include <array>


namespace {

// The special status word
constexpr u16 SSW_FB = 0x4000;
constexpr u16 SSW_RC = 0x2000;
constexpr u16 SSW_RB = 0x1000;
constexpr u16 SSW_DF = 0x0100;
constexpr u16 SSW_RM = 0x0080;
constexpr u16 SSW_RW = 0x0040;

constexpr unsigned COPROCESSOR_FORMAT = 0x9;
constexpr unsigned SHORT_FORMAT = 0xa;
constexpr unsigned LONG_FORMAT = 0xb;
constexpr unsigned SHORT_BYTES = 32;

// The long frame, in long words
enum : unsigned
{
	AT_SR_AND_PC = 0,
	AT_PC_AND_FORMAT = 1,
	AT_PROGRESS_AND_SSW = 2,
	AT_FAULT_ADDRESS = 4,
	AT_OUTPUT = 6,
	AT_STAGE_B_ADDRESS = 9,
	AT_INPUT = 11,
	AT_PC_CHECK_AND_VERSION = 13
};
constexpr unsigned AT_LOG[] = {5, 7, 8, 10, 12, 14, 15, 16, 17, 18, 19, 20, 21, 22};

// The top four bits of a long frame's word at 36
constexpr u32 VERSION = 0;

// Our progress word has the number of completed accesses, and these.
constexpr u16 MAY_BE_FINISHED = 0x8000; // the handler may complete the next
constexpr u16 COUNTED = 0x4000;         // clear in release 0.1.0's frames, which split operands otherwise

} // anonymous namespace


m68020_paged_device::bus_fault m68020_paged_device::data_fault(
	offs_t address, u32 data, unsigned size, unsigned fc, bool write, bool locked)
{
	return {address, data, u16(SSW_DF | (locked ? SSW_RM : 0) | (write ? 0 : SSW_RW) | size % 4 << 4 | fc)};
}

m68020_paged_device::bus_fault m68020_paged_device::fetch_fault(offs_t address)
{
	return {address, 0, SSW_FB | SSW_RB};
}

// No cycle has failed, as none was run.
m68020_paged_device::bus_fault m68020_paged_device::odd_pc_fault(offs_t address)
{
	return {address, 0, SSW_RC | SSW_RB};
}

void m68020_paged_device::note_fault(const bus_fault &fault)
{
	if (!(fault.ssw & SSW_DF))
	{
		m_pmmu->observer().fault(fault.address, m_s_flag | FUNCTION_CODE_USER_PROGRAM, MC68851_READ, m_checkpoint.pc);
		return;
	}
	const mc68851_access plain = fault.ssw & SSW_RW ? MC68851_READ : MC68851_WRITE;
	m_pmmu->observer().fault(fault.address, fault.ssw & 7, fault.ssw & SSW_RM ? MC68851_RMC : plain, m_checkpoint.pc);
}

void m68020_paged_device::begin_fault(const bus_fault &fault, unsigned vector)
{
	if (vector == EXCEPTION_BUS_ERROR)
		note_fault(fault);

	// A read-modify-write is rerun whole.
	const unsigned done = fault.ssw & SSW_RM ? m_locked_from : m_done;
	m_peeking = false;
	roll_back();
	if (m_step == STEP_RESET || m_step == STEP_FAULT || m_step == STEP_LINE_FAULT)
	{
		m_step = STEP_INSTRUCTION;
		m_stopped = STOP_LEVEL_HALT;
		osd_printf_error("Double bus fault: %s halted at PC %08X\n", tag(), m_pc);
		return;
	}

	m_icount -= m_cyc_exception[vector];
	make_fault_frame(fault, vector, done);
	m_vector = vector;
	m_step = STEP_FAULT;
}

void m68020_paged_device::take_fault()
{
	m68ki_init_exception(m_vector);
	for (unsigned index = FRAME_LONGS; index--;)
		m68ki_push_32(m_frame[index]);
	m68ki_jump_vector(m_vector);
}

void m68020_paged_device::make_fault_frame(const bus_fault &fault, unsigned vector, unsigned done)
{
	static_assert(std::size(AT_LOG) == LOG_IN_FRAME);
	const bool data = fault.ssw & SSW_DF;
	const u32 progress = std::min(done, LOG_SIZE - 2) | COUNTED | (data ? MAY_BE_FINISHED : 0);

	std::array<u32, FRAME_LONGS> frame{};
	frame[AT_SR_AND_PC] = m68ki_get_sr() << 16 | m_pc >> 16;
	frame[AT_PC_AND_FORMAT] = m_pc << 16 | LONG_FORMAT << 12 | vector << 2;
	frame[AT_PROGRESS_AND_SSW] = progress << 16 | fault.ssw;
	frame[data ? AT_FAULT_ADDRESS : AT_STAGE_B_ADDRESS] = fault.address;
	frame[AT_OUTPUT] = fault.data;
	frame[AT_PC_CHECK_AND_VERSION] = m_pc << 16 | VERSION << 12;
	for (unsigned index = 0; index < std::min<size_t>(done, std::size(AT_LOG)); index++)
		frame[AT_LOG[index]] = m_log[index];
	std::ranges::copy(frame, m_frame);
}

void m68020_paged_device::format_error()
{
	m_pc = m_ppc;
	m68ki_exception_format_error();
}

void m68020_paged_device::rte()
{
	const unsigned format = m_s_flag ? m68ki_read_16(REG_SP() + 6) >> 12 : 0;
	if (format == 1)
	{
		// Carry on with the frame under the throwaway one, as another instruction: the core would loop here.
		// It is traced if this one was.
		const u16 sr = (m68ki_read_16(REG_SP()) & 0x3fff) | m_t1_flag | m_t0_flag;
		REG_SP() += 8;
		m68ki_set_sr_noint(sr);
		m_pc = m_ppc;
		m_replay_count = 0;
		m_resuming = true;
		return;
	}
	if (format <= 2)
		sr_instruction();
	else if (format == COPROCESSOR_FORMAT)
		return_to_coprocessor();
	else if (format == SHORT_FORMAT ||
		(format == LONG_FORMAT && m68ki_read_16(REG_SP() + 4 * AT_PC_CHECK_AND_VERSION + 2) >> 12 == VERSION))
		return_from_fault(format);
	else
		format_error();
}

// The instruction that it returns to has done all its work.
void m68020_paged_device::return_to_coprocessor()
{
	const u16 sr = m68ki_read_16(REG_SP());
	const offs_t next = m68ki_read_32(REG_SP() + 2);
	m_ppc = m68ki_read_32(REG_SP() + 8);
	REG_SP() += 20;
	m68ki_trace_t0();
	m68ki_set_sr_noint(sr);
	m68ki_jump(next);
	m_tracing |= m_t1_flag;
	m_eventful = true;
}

void m68020_paged_device::return_from_fault(unsigned format)
{
	std::array<u32, FRAME_LONGS> frame{};
	for (unsigned index = 0; index < (format == LONG_FORMAT ? FRAME_LONGS : SHORT_BYTES / 4); index++)
		frame[index] = m68ki_pull_32();
	m68ki_set_sr_noint(frame[AT_SR_AND_PC] >> 16);
	m_pc = frame[AT_SR_AND_PC] << 16 | frame[AT_PC_AND_FORMAT] >> 16;
	m_pref_addr = NONE;

	// A handler that changes the PC has no use for the old instruction's accesses.
	const bool same_instruction = format == LONG_FORMAT && frame[AT_PC_CHECK_AND_VERSION] >> 16 == u16(m_pc);
	const u16 noted = frame[AT_PROGRESS_AND_SSW] >> 16;
	const u16 progress = same_instruction && (noted & COUNTED) ? noted : 0;
	m_resuming = true;
	m_replay_count = progress % LOG_SIZE;
	m_finished = NONE;
	for (unsigned index = 0; index < std::size(AT_LOG); index++)
		m_log[index] = frame[AT_LOG[index]];
	if ((progress & MAY_BE_FINISHED) && !(frame[AT_PROGRESS_AND_SSW] & SSW_DF))
	{
		m_finished = m_replay_count++;
		m_log[m_finished] = frame[AT_INPUT];
	}
}
