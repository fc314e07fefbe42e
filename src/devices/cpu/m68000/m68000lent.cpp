// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The borrowers take turns as on any plain bus, whose one slave is this device. It plans BR, and puts the transfer off
	until BG. From there on the lender begins no cycle, so the access can be made at once, and the rest of the handshake
	planned. That is one timer for each transfer. Only the lender's long cycles and the borrowers' locks need more.
*/

#include "emu.h"
#include "m68000lent.h"


DEFINE_DEVICE_TYPE(M68000_LENT_BUS, m68000_lent_bus_device, "m68000_lent_bus", "MC68000's bus, lent to other masters")

m68000_lent_bus_device::m68000_lent_bus_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: plain_bus_device(mconfig, M68000_LENT_BUS, tag, owner, clock, {"bus", ENDIANNESS_BIG, 16, 24})
	, m_lender(*this, finder_base::DUMMY_TAG)
{
	set_cycle(4);
	set_own_map(address_map_constructor(FUNC(m68000_lent_bus_device::lender_map), this));
}

void m68000_lent_bus_device::device_config_complete()
{
	if (m68000_master_device *const lender = m_lender.lookup())
		m_pins = &lender->lend();
}

std::string m68000_lent_bus_device::mistake() const
{
	const m68000_master_device *const lender = m_lender.lookup();
	if (!lender)
		return "This bus has no lender: give set_lender the tag of an M68000_MASTER";
	if (lender->clock() != clock())
		return util::string_format("A lent bus needs its lender's clock: give it %u Hz", lender->clock());
	return m_config.cycle < 4 ? "A 68000's cycle is no shorter than 4 clocks: raise set_cycle"
							  : plain_bus_device::mistake();
}

void m68000_lent_bus_device::device_start()
{
	plain_bus_device::device_start();
	m_timer = timer_alloc(FUNC(m68000_lent_bus_device::look), this);
	save_item(NAME(m_phase));
	save_item(NAME(m_granted));
	save_item(NAME(m_logic.config.cycle));
}

void m68000_lent_bus_device::device_reset()
{
	plain_bus_device::device_reset();
	m_timer->enable(false);
	m_phase = IDLE;
	m_pins->cancel_plans();
}

void m68000_lent_bus_device::lender_map(address_map &map)
{
	map(0x000000, 0xffffff).rw(FUNC(m68000_lent_bus_device::lender_r), FUNC(m68000_lent_bus_device::lender_w));
}

u16 m68000_lent_bus_device::lender_r(offs_t offset, u16 mem_mask)
{
	return borrow() ? m_lender->space(AS_PROGRAM).read_word(2 * offset, mem_mask) : 0xffff;
}

void m68000_lent_bus_device::lender_w(offs_t offset, u16 data, u16 mem_mask)
{
	if (borrow())
		m_lender->space(AS_PROGRAM).write_word(2 * offset, data, mem_mask);
}

// The first rising edge from then on
u64 m68000_lent_bus_device::clock_at(const attotime &time) const
{
	const u64 latest = half_clocks_at(time, clock()) / 2;
	return latest + (attotime::from_ticks(latest, clock()) + HALF_A_NANOSECOND < time);
}

void m68000_lent_bus_device::ask(u64 clock)
{
	m_phase = ASKING;
	m_granted = clock + BR_TO_BG;
	m_pins->plan(2 * clock, M68000_BR);
}

// Whether the lender will be stopped is not known in advance.
u64 m68000_lent_bus_device::prepare_transfer(const attotime &time)
{
	if (m_phase != IDLE || m_free_when_stopped)
		return 0;
	ask(clock_at(time));
	return logic_tick(m_granted);
}

// Returns whether the access may be made now. If not, it comes again.
bool m68000_lent_bus_device::borrow()
{
	if (!transferring())
		return true;

	const u64 now = clock_at(machine().time());
	const u64 seen = absolute_tick(transfer_tick());
	if (m_phase == IDLE && !(m_free_when_stopped && m_lender->is_stopped()))
		ask(now);

	u64 start = seen;
	if (m_phase == ASKING)
	{
		start = now < m_granted ? TIME_NEVER : std::max({m_granted + 1, now, m_lender->cycle_end()});
		if (start == TIME_NEVER)
		{
			hold();
			look_at(std::max(now + 1, m_granted));
			return false;
		}
		m_pins->catch_up(2 * m_granted - 1);
		m_pins->plan(2 * start, M68000_BGACK);
		m_phase = TAKEN;
	}

	const u64 end = start + m_config.cycle + (m_slave_delay ? m_slave_delay(cycle()) : 0);
	m_logic.config.cycle = u32(end - seen);
	if (m_phase == TAKEN && (cycle().flags & BUS_LOCK))
		look_at(std::max(end, now + 1));
	else if (m_phase == TAKEN)
		let_go(std::max(end, now));
	return true;
}

void m68000_lent_bus_device::let_go(u64 clock)
{
	m_phase = IDLE;
	m_pins->plan(2 * clock, 0);
}

void m68000_lent_bus_device::look_at(u64 clock)
{
	m_timer->adjust(time_until(*this, clock, this->clock()));
}

// A lock may also end with no transfer.
TIMER_CALLBACK_MEMBER(m68000_lent_bus_device::look)
{
	if (m_phase == ASKING)
	{
		retry();
		return;
	}
	settle();
	const u64 now = clock_at(machine().time());
	if (m_phase == TAKEN && (m_logic.locked || m_logic.unanswered))
		look_at(now + 1);
	else if (m_phase == TAKEN)
		let_go(now);
}
