// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "typist.h"

#include <algorithm>
#include <utility>


namespace {

constexpr u16 NO_INPUT = host_port_device::NO_INPUT;

// The longest turn of a loop that does nothing but wait
const attotime TIGHT_LOOP = attotime::from_usec(50);

// How long we expect a guest to come back to that loop
const attotime PATIENCE = attotime::from_seconds(10);

const attotime LONGEST_LIVE_DELAY = attotime::from_msec(100);
const attotime LOOK_AHEAD_DELAY = attotime::from_seconds(1);

// A guest may poll every microsecond, and each look at a socket is a system call.
const attotime LIVE_LOOK_PERIOD = attotime::from_msec(1);

} // anonymous namespace


void typist::register_save(device_t &device)
{
	device.save_item(NAME(m_disturbed));
	device.save_item(NAME(m_polled));
	device.save_item(NAME(m_quiet_bits));
	device.save_item(NAME(m_polls));
	device.save_item(NAME(m_tight_polls));
	device.save_item(NAME(m_has_tight_loop));
	device.save_item(NAME(m_key));
	device.save_item(NAME(m_key_deadline));
	device.save_item(NAME(m_next_look));
}

void typist::reset()
{
	disturb(attotime::zero);
	m_polled = attotime::zero;
	m_has_tight_loop = false;
}

void typist::disturb(const attotime &now)
{
	m_disturbed = now;
	m_quiet_bits = m_polls = m_tight_polls = 0;
}

void typist::note_quiet(const attotime &now, u64 bits)
{
	m_quiet_bits = u8(std::min<u64>(bits, QUIET_BITS));
	if (now > m_disturbed + PATIENCE)
		m_has_tight_loop = false;
}

void typist::poll(const attotime &now)
{
	if (m_quiet_bits < QUIET_BITS)
		return;
	m_polls = std::min<u8>(m_polls + 1, POLLS);
	m_tight_polls = now <= m_polled + TIGHT_LOOP ? std::min<u8>(m_tight_polls + 1, POLLS) : 1;
	m_has_tight_loop |= m_tight_polls == POLLS;
	m_polled = now;
}

bool typist::guest_wants_key(bool would_interrupt) const
{
	return m_quiet_bits == QUIET_BITS && (would_interrupt || (m_has_tight_loop ? m_tight_polls : m_polls) == POLLS);
}

u16 typist::next_key(host_port_device &host, const attotime &now, bool has_room, bool would_interrupt)
{
	const bool live = host.input_is_live();
	const bool wanted = has_room && guest_wants_key(would_interrupt);
	const bool may_look = now >= m_next_look;
	if (m_key == NO_INPUT && (live ? may_look : wanted || (may_look && host.has_special_keys())))
	{
		m_key = host.take_input();
		m_key_deadline = now + LONGEST_LIVE_DELAY;
		m_next_look = now + (live ? LIVE_LOOK_PERIOD : LOOK_AHEAD_DELAY);
	}

	const bool overdue = live && has_room && now >= m_key_deadline;
	if (m_key == NO_INPUT || !(wanted || overdue || host.means_break(m_key)))
		return NO_INPUT;
	m_next_look = live ? now : now + LOOK_AHEAD_DELAY;
	return std::exchange(m_key, NO_INPUT);
}
