// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "keyboard.h"

#include "machine/keyboard.ipp"


namespace {

constexpr u8 EDIT_POSITION = 0x1e; // its row and column
constexpr u8 EDIT = 0x05;
constexpr u8 GRAPH = 0x08;

// The generic keyboard's Meta sets bit 7, as GRAPH does.
// clang-format off
INPUT_PORTS_START(cortex_keyboard)
	PORT_INCLUDE(generic_keyboard)

	PORT_MODIFY("GENKBD_MOD")
	PORT_BIT(GRAPH,  IP_ACTIVE_HIGH, IPT_KEYBOARD) PORT_NAME("Graph")  PORT_CODE(KEYCODE_PGDN) PORT_CODE(KEYCODE_LALT) PORT_CHAR(UCHAR_MAMEKEY(PGDN))

	PORT_MODIFY("GENKBD_ROW0")
	PORT_BIT(0x8000, IP_ACTIVE_HIGH, IPT_KEYBOARD) PORT_NAME("Escape") PORT_CODE(KEYCODE_ESC)  PORT_CHAR(0x1b, UCHAR_MAMEKEY(ESC))

	PORT_MODIFY("GENKBD_ROW1")
	PORT_BIT(0x4000, IP_ACTIVE_HIGH, IPT_KEYBOARD) PORT_NAME("Edit")   PORT_CODE(KEYCODE_END)  PORT_CHAR(EDIT, UCHAR_MAMEKEY(END))
INPUT_PORTS_END
// clang-format on

} // anonymous namespace


DEFINE_DEVICE_TYPE(CORTEX_KEYBOARD, cortex_keyboard_device, "cortex_keyboard", "Cortex keyboard")

cortex_keyboard_device::cortex_keyboard_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: generic_keyboard_device(mconfig, CORTEX_KEYBOARD, tag, owner, clock)
{
}

ioport_constructor cortex_keyboard_device::device_input_ports() const
{
	return INPUT_PORTS_NAME(cortex_keyboard);
}

bool cortex_keyboard_device::translate(u8 code, u8 &translated) const
{
	if (code != EDIT_POSITION)
		return generic_keyboard_device::translate(code, translated);
	translated = m_modifiers->read() & GRAPH ? 0x80 | EDIT : EDIT;
	return true;
}
