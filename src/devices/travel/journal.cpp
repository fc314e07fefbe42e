// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "journal.h"

#include "moment.h"


host_journal::host_journal(running_machine &machine)
	: m_machine(machine)
{
	machine.add_notifier(MACHINE_NOTIFY_FRAME, machine_notify_delegate(&host_journal::end_frame, this));
}

u64 host_journal::now() const
{
	return picoseconds::of(m_machine.time());
}

bool host_journal::is_repeat(place &current, place &furthest) const
{
	current = {now(), current.first == now() ? current.second + 1 : 1};
	return current <= std::exchange(furthest, std::max(furthest, current));
}

bool host_journal::has_said(const device_t &device)
{
	talker &one = m_talkers[&device];
	return is_repeat(one.saying, one.said);
}

std::optional<u8> host_journal::hear(const device_t &device, const machine_history::source &take)
{
	talker &one = m_talkers[&device];
	if (is_repeat(one.asking, one.asked))
	{
		const auto found = one.heard.find(one.asking);
		return found == one.heard.end() ? std::nullopt : std::optional(found->second);
	}

	const std::optional<u8> byte = one.unheard.empty() ? take() : one.unheard.front();
	if (!one.unheard.empty())
		one.unheard.pop_front();
	if (byte)
		one.heard.emplace(one.asking, *byte);
	return byte;
}

void host_journal::note_ports()
{
	for (const auto &[tag, port] : m_machine.ioport().ports())
	{
		const ioport_port_live &live = port->live();
		auto &states = m_ports[port.get()];
		const port_state *const last = states.empty() ? nullptr : &states.rbegin()->second;
		if (!last || last->digital != live.digital || last->defvalue != live.defvalue)
			states.insert_or_assign(now(), port_state{live.digital, live.defvalue, live.writelist});
	}
}

void host_journal::end_frame()
{
	if (now() < m_latest_frame)
		return;
	m_latest_frame = now();
	note_ports();
}

bool host_journal::replay_frame()
{
	if (now() > m_latest_frame)
		return false;
	for (const auto &[port, states] : m_ports)
	{
		const auto state = std::prev(states.upper_bound(std::max(now(), states.begin()->first)));
		port->live().digital = state->second.digital;
		port->live().defvalue = state->second.defvalue;
		for (dynamic_field &listener : port->live().writelist)
		{
			if (listener.field().type() != IPT_OUTPUT)
				listener.write(port->read());
		}
	}
	return true;
}

void host_journal::restored(u64 time)
{
	for (auto &[device, one] : m_talkers)
		one.saying = one.asking = {};
	for (const auto &[port, states] : m_ports)
	{
		const port_state &state = std::prev(states.upper_bound(std::max(time, states.begin()->first)))->second;
		port->live().digital = state.digital;
		port->live().defvalue = state.defvalue;
		port->live().writelist = std::vector(state.listeners);
	}
}

void host_journal::forget_after(u64 time)
{
	for (auto &[device, one] : m_talkers)
	{
		// A CPU may be a little ahead, and keeps what it has taken.
		const place from = std::max(place(time, 0), one.asking);
		for (; !one.heard.empty() && one.heard.rbegin()->first > from; one.heard.erase(std::prev(one.heard.end())))
			one.unheard.push_front(one.heard.rbegin()->second);
		one.asked = std::min(one.asked, from);
		one.said = std::min(one.said, place(time, ~u64(0)));
	}
	for (auto &[port, states] : m_ports)
		states.erase(states.upper_bound(std::max(time, states.begin()->first)), states.end());
	m_latest_frame = std::min(m_latest_frame, time);
}

void host_journal::restart()
{
	for (auto &[device, one] : m_talkers)
	{
		one.saying = one.said = one.asking = one.asked = {};
		one.heard.clear();
	}
	m_ports.clear();
	m_latest_frame = now();
	note_ports();
}
