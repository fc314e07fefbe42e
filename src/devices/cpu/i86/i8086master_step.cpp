// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The run loop, and the accesses that concern no arbiter

#include "emu.h"
#include "i8086master.h"

#include "i8086scripts.h"

#include "cpu/i86/i86inline.h"

#include <algorithm>
#include <bit>


namespace {

// Those that run_opcode has, as the core lacks them, gets them wrong or does not say what their time depends on
constexpr auto OUR_OPCODES = []
{
	std::array<bool, 256> ours{};
	for (const int opcode :
		{0x0f, 0x27, 0x2f, 0x37, 0x3f, 0x6c, 0x7c, 0x82, 0x8f, 0x99, 0x9a, 0x9b, 0xe8, 0xf6, 0xf7, 0xff})
		ours[opcode] = true;
	for (const auto &[first, last] :
		{std::pair(0xa4, 0xa7), {0xaa, 0xaf}, {0xcc, 0xce}, {0xd0, 0xd6}, {0xd8, 0xdf}, {0xf0, 0xf3}})
		std::fill(ours.begin() + first, ours.begin() + last + 1, true);
	return ours;
}();

constexpr unsigned BLOCK_BYTES = 256;

} // anonymous namespace


// All that a step may change before it has to wait, and that running it again would not put right
struct i8086_master_device::registers
{
	decltype(m_regs) general;
	std::array<u16, 4> segments;
	u16 ip, prev_ip;
	s32 sign;
	u32 aux, over, zero, carry, parity;
	u8 trap, interrupts, direction, fire_trap, repeated;

	template <typename F> void pair_with(i8086_master_device &cpu, F &&copy)
	{
		copy(general, cpu.m_regs);
		for (unsigned n = 0; n < segments.size(); n++)
			copy(segments[n], cpu.m_sregs[n]);
		copy(ip, cpu.m_ip);
		copy(prev_ip, cpu.m_prev_ip);
		copy(sign, cpu.m_SignVal);
		copy(aux, cpu.m_AuxVal);
		copy(over, cpu.m_OverVal);
		copy(zero, cpu.m_ZeroVal);
		copy(carry, cpu.m_CarryVal);
		copy(parity, cpu.m_ParityVal);
		copy(trap, cpu.m_TF);
		copy(interrupts, cpu.m_IF);
		copy(direction, cpu.m_DF);
		copy(fire_trap, cpu.m_fire_trap);
		copy(repeated, cpu.m_repeated);
	}
};

u32 i8086_master_device::calc_addr(int segment, u16 offset, int, int, bool overridable)
{
	m_easeg = m_seg_prefix && overridable && (segment == DS || segment == SS) ? int(m_prefix_seg & 3) : segment;
	m_segment_base = 16 * m_sregs[m_easeg];
	return m_segment_base + offset;
}

u8 i8086_master_device::fetch()
{
	const offs_t address = update_pc() & ADDRESS_MASK;
	m_ip++;
	const u16 *const page = m_direct->for_read(address);
	return page ? log(reinterpret_cast<const u8 *>(page)[plain_pages::byte_of(address)]) : fetch_slowly(address);
}

u8 i8086_master_device::read_byte(u32 address)
{
	if (const u16 *const page = m_direct->for_read(address))
		return log(reinterpret_cast<const u8 *>(page)[plain_pages::byte_of(address)]);
	return u8(access_byte(I8289_READ_MEMORY, address, 0));
}

u16 i8086_master_device::read_word(u32 address)
{
	if (const u16 *const page = m_direct->for_read(address); page && !BIT(address, 0))
		return log(page[plain_pages::word_of(address)]);
	return access_word(I8289_READ_MEMORY, address, 0);
}

void i8086_master_device::write_byte(u32 address, u8 data)
{
	forget_poll();
	if (u16 *const page = m_direct->for_write(address))
		reinterpret_cast<u8 *>(page)[plain_pages::byte_of(address)] = log(data);
	else
		access_byte(I8289_WRITE_MEMORY, address, data);
}

void i8086_master_device::write_word(u32 address, u16 data)
{
	forget_poll();
	if (u16 *const page = m_direct->for_write(address); page && !BIT(address, 0))
		page[plain_pages::word_of(address)] = log(data);
	else
		access_word(I8289_WRITE_MEMORY, address, data);
}

// The core's own would push the flags before it read the vector, and tell the debugger again on each replay.
void i8086_master_device::interrupt(int number, int)
{
	if (number < 0)
		number = acknowledge_interrupt();
	drop_old_cycle();
	m_easeg = CS;
	const u16 offset = read_word(4 * number);
	const u16 segment = read_word(4 * number + 2);

	PUSH(CompressFlags());
	m_TF = m_IF = 0;
	if (is_live())
		debugger_exception_hook(number);
	call_far(segment, offset);
	m_prev_ip = offset;
}

inline void i8086_master_device::run_instruction()
{
	const u8 opcode = fetch();
	if (m_dropping)
		return;

	m_form = opcode;
	if (OUR_OPCODES[opcode])
		run_opcode(opcode);
	else
		i8086_cpu_device::common_op(opcode);
}

i8086_master_device::step_kind i8086_master_device::begin_interrupt(step_kind kind)
{
	m_prev_ip = m_ip;
	m_seg_prefix = m_halt = false;
	m_eventful = true;
	set_lock(false);
	if (kind == STEP_NMI)
		m_pending_irq &= ~NMI_IRQ;
	if (kind == STEP_TRAP)
		m_fire_trap = 0;
	return kind;
}

// What happens here happens once, however often the step is run.
inline i8086_master_device::step_kind i8086_master_device::begin_step()
{
	if (m_seg_prefix_next || m_prefixed)
	{
		m_seg_prefix |= std::exchange(m_seg_prefix_next, false);
		m_prefixed = false;
		return STEP_INSTRUCTION;
	}
	if (m_pending_irq && !m_no_interrupt && (m_IF || (m_pending_irq & NMI_IRQ)))
		return begin_interrupt(m_pending_irq & NMI_IRQ ? STEP_NMI : STEP_INTR);
	if (m_repeated)
		return m_fire_trap >= 2 ? begin_interrupt(STEP_TRAP) : STEP_REPEAT;

	m_prev_ip = m_ip;
	m_seg_prefix = false;
	m_repeat_prefix = 0;
	if (m_halt)
		return STEP_HALTED;
	if (m_fire_trap >= 2 && !m_no_interrupt)
		return begin_interrupt(STEP_TRAP);
	if (m_fire_trap)
		m_fire_trap++;
	if (m_no_interrupt)
		m_no_interrupt--;
	debugger_instruction_hook(update_pc());
	return STEP_INSTRUCTION;
}

// Whether every fetch from hereabouts is from a plain page
inline bool i8086_master_device::is_far_from_buses()
{
	const u16 first = m_ip & ~(BLOCK_BYTES - 1);
	const u32 block = u32(m_sregs[CS]) << 16 | first;
	if (block == m_far_block) [[likely]]
		return true;
	const offs_t address = 16 * m_sregs[CS] + first;
	const unsigned reach = BLOCK_BYTES + FETCH_REACH;
	if (!m_resident.for_read(address) || !m_resident.for_read(address + reach) || first + reach > 0xffff)
		return false;
	m_far_block = block;
	return true;
}

// With m_carry, all that the timer's answers depend on
inline u64 i8086_master_device::step_key() const
{
	return m_form | m_modrm << 10 | (m_first_ip & 1) << 18 | (m_ip & 1) << 19 | u32(outcome()) << 20;
}

inline void i8086_master_device::end_plain_step()
{
	const whole_step &known =
		m_whole_steps.find(std::bit_cast<u64>(m_carry), step_key(), [this] { return time_whole_step(); });
	m_carry = known.after;
	m_budget -= known.clocks;
}

i8086_master_device::whole_step i8086_master_device::time_whole_step() const
{
	i8086_timer timer{};
	timer.begin(m_carry, 0, m_first_ip);
	while (timer.run_unhindered(timed_step(), LOG_SIZE) == i8086_timer::JUMP)
		timer.jumped(m_ip);
	const int clocks = int(std::max<s64>(timer.now, 0));
	return {timer.end(clocks), clocks};
}

// A step that is not yet eventful began far from any bus.
void i8086_master_device::start_timer(unsigned access)
{
	m_timer_runs = true;
	m_fetch_segment = m_first_cs;
	if (std::exchange(m_eventful, true))
	{
		m_timer.begin(m_carry, present(), m_first_ip);
		return;
	}
	m_timer = m_beginnings.find(std::bit_cast<u64>(m_carry), step_key() | u64(access) << 32,
		[this, access]
		{
			i8086_timer timer{};
			timer.begin(m_carry, 0, m_first_ip & 1);
			timer.run_unhindered(timed_step(), access);
			return timer;
		});
	m_timer.move(present(), m_first_ip & ~1);
}

inline void i8086_master_device::step()
{
	if (m_resuming)
	{
		m_direct = &NO_PAGES;
		m_timer.text = {}; // A state may have been loaded.
	}
	else
	{
		m_step = begin_step();
	}

	registers before; // NOLINT(cppcoreguidelines-pro-type-member-init)
	before.pair_with(*this, [](auto &kept, const auto &live) { kept = live; });
	m_accesses = m_split_words = 0;
	m_first_cs = m_sregs[CS];
	m_first_ip = m_ip;
	m_modrm = 0;
	m_icount = 1;

	if (m_step == STEP_INSTRUCTION) [[likely]]
		run_instruction();
	else
		run_other_step();

	if (!m_eventful && !m_halt && is_far_from_buses()) [[likely]]
	{
		end_plain_step();
	}
	else if (!m_dropping && (m_step == STEP_HALTED || catch_up(LOG_SIZE)))
	{
		end_eventful_step();
	}
	else
	{
		before.pair_with(*this, [](const auto &kept, auto &live) { live = kept; });
		m_dropping = false;
		m_resuming = true;
		m_logged = m_accesses;
		m_direct = &m_resident;
		return;
	}
	if (m_IF != before.interrupts)
	{
		forget_poll();
		m_out_if_func(m_IF);
	}
}

void i8086_master_device::run_other_step()
{
	switch (m_step)
	{
	case STEP_REPEAT: repeat(i8086_scripts::NEXT_ROUND); break;
	case STEP_INTR: take_interrupt(i8086_scripts::INTR, -1); break;
	case STEP_NMI: take_interrupt(i8086_scripts::NMI_OR_TRAP, 2); break;
	case STEP_TRAP: take_interrupt(i8086_scripts::NMI_OR_TRAP, 1); break;
	default: debugger_wait_hook(); break;
	}
}

// Within a repeat, the chip goes back over the opcode and one prefix, and so loses any others.
void i8086_master_device::take_interrupt(u16 form, int number)
{
	if (std::exchange(m_repeated, 0))
		m_ip -= 2;
	m_form = form;
	interrupt(number);
}

void i8086_master_device::end_eventful_step()
{
	const s64 now = present();
	const bool halted = m_step == STEP_HALTED;
	s64 end = halted ? now + std::max(m_budget, 0) : std::max(m_timer.now, now);

	// A signal takes a clock, through which the execution unit goes on.
	const bool unfinished = m_prefixed || m_seg_prefix_next || m_repeated;
	set_lock(std::exchange(m_lock, false) || (m_locked && unfinished));
	if (signal_arbiters(std::max(end - 1, now), m_halt && m_step == STEP_INSTRUCTION))
		end = std::max(end, now + 1);
	m_budget -= int(end - now);

	// A device can send the core back, to make its access again.
	if (!halted)
		m_carry = m_timer.offset == m_ip ? m_timer.end(end) : i8086_timer::carry{};
	m_resuming = m_posted = m_old_cycle = m_timer_runs = false;
	m_logged = 0;
	m_direct = &m_resident;
	m_eventful = m_locked || !is_far_from_buses();
}

void i8086_master_device::run_core()
{
	if (std::exchange(m_must_signal, false))
		signal_arbiters(present(), false);
	while (m_budget > 0 && !m_link.pending())
		step();
}

void i8086_master_device::execute_run()
{
	if (m_remapped)
		find_resident_pages();
	m_link.run(*this);
}
