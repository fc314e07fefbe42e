// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "cassette.h"


namespace {

// Half cycles, in samples
constexpr u32 SAMPLE_HZ = 16 * cortex_cassette_device::MARK_HZ;
constexpr u8 MARK = SAMPLE_HZ / cortex_cassette_device::MARK_HZ / 2;
constexpr u8 SPACE = SAMPLE_HZ / cortex_cassette_device::SPACE_HZ / 2;
constexpr u8 SILENCE = 2 * SPACE;

} // anonymous namespace


DEFINE_DEVICE_TYPE(CORTEX_CASSETTE, cortex_cassette_device, "cortex_cassette", "Cortex cassette interface")

cortex_cassette_device::cortex_cassette_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, CORTEX_CASSETTE, tag, owner, clock)
	, m_tape(*this, "tape")
	, m_rxd_cb(*this)
{
}

void cortex_cassette_device::device_add_mconfig(machine_config &config)
{
	CASSETTE(config, m_tape).set_formats(cortex_cassette_formats);
	m_tape->set_default_state(CASSETTE_PLAY | CASSETTE_MOTOR_DISABLED | CASSETTE_SPEAKER_ENABLED);
	m_tape->add_route(ALL_OUTPUTS, ":speaker", 0.05);
}

void cortex_cassette_device::device_start()
{
	m_timer = timer_alloc(FUNC(cortex_cassette_device::sample), this);
	save_item(NAME(m_txd));
	save_item(NAME(m_written));
	save_item(NAME(m_written_for));
	save_item(NAME(m_heard));
	save_item(NAME(m_heard_for));
}

void cortex_cassette_device::motor_w(int state)
{
	m_tape->set_motor(state);
	if (!state)
	{
		m_timer->enable(false);
		m_rxd_cb(1);
	}
	else if (!m_timer->enabled())
	{
		m_timer->adjust(attotime::from_hz(SAMPLE_HZ), 0, attotime::from_hz(SAMPLE_HZ));
	}
}

TIMER_CALLBACK_MEMBER(cortex_cassette_device::sample)
{
	if (!m_tape->exists())
		return;
	if (++m_written_for >= (m_txd ? MARK : SPACE))
	{
		m_written_for = 0;
		m_written = !m_written;
		m_tape->output(m_written ? 0.75 : -0.75);
	}

	const bool level = m_tape->is_playing() && m_tape->input() > 0;
	m_heard_for = std::min<u8>(m_heard_for + 1, SILENCE);
	if (std::exchange(m_heard, level) != level)
	{
		const u8 length = std::exchange(m_heard_for, 0);
		m_rxd_cb(length < (MARK + SPACE) / 2 || length == SILENCE);
	}
	else if (m_heard_for == SILENCE)
	{
		m_rxd_cb(1);
	}
}
