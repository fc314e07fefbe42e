// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "backplane.h"

#include "machine/hostenv.h"

#include "main.h"


namespace {

template <unsigned Boards> class backplane_device : public device_t
{
public:
	backplane_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD
	{
		// MAME also makes a backplane outside any slot, to describe it.
		const auto *const slot = dynamic_cast<const mp68k_slot_device *>(owner());
		for (unsigned position = 0; slot && position < Boards; position++)
		{
			const unsigned number = host_environment::reverse_order() ? Boards - 1 - position : position;
			const std::string name = util::string_format("board%u", number);
			device_t *const board = config.device_add(name.c_str(), slot->board_type(), DERIVED_CLOCK(1, 1));
			downcast<mp68k_board_base &>(*board).set_number(number);
		}
	}

	virtual void device_start() override ATTR_COLD {}
};

} // anonymous namespace


#define DEFINE_BACKPLANE(boards) \
	DECLARE_DEVICE_TYPE(MP68K_X##boards, device_t) \
	template <> \
	backplane_device<boards>::backplane_device( \
		const machine_config &mconfig, const char *tag, device_t *owner, u32 clock) \
		: device_t(mconfig, MP68K_X##boards, tag, owner, clock) \
	{ \
	} \
	DEFINE_DEVICE_TYPE_PRIVATE( \
		MP68K_X##boards, device_t, backplane_device<boards>, "mp68k_x" #boards, "mp68k backplane (x" #boards ")")

DEFINE_BACKPLANE(1)
DEFINE_BACKPLANE(2)
DEFINE_BACKPLANE(4)
DEFINE_BACKPLANE(8)
DEFINE_BACKPLANE(16)
DEFINE_BACKPLANE(32)
DEFINE_BACKPLANE(64)

DEFINE_DEVICE_TYPE(MP68K_SLOT, mp68k_slot_device, "mp68k_slot", "mp68k backplane slot")

mp68k_slot_device::mp68k_slot_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, MP68K_SLOT, tag, owner, clock)
	, device_slot_interface(mconfig, *this)
	, m_board_type(&MP68K_BOARD)
{
	option_add("x1", MP68K_X1).clock(DERIVED_CLOCK(1, 1));
	option_add("x2", MP68K_X2).clock(DERIVED_CLOCK(1, 1));
	option_add("x4", MP68K_X4).clock(DERIVED_CLOCK(1, 1));
	option_add("x8", MP68K_X8).clock(DERIVED_CLOCK(1, 1));
	option_add("x16", MP68K_X16).clock(DERIVED_CLOCK(1, 1));
	option_add("x32", MP68K_X32).clock(DERIVED_CLOCK(1, 1));
	option_add("x64", MP68K_X64).clock(DERIVED_CLOCK(1, 1));
	set_default_option("x8");
}

void mp68k_slot_device::device_resolve_objects()
{
	if (!get_card_device())
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-%s is empty, so there is no CPU; choose x1 to x64", basetag());
}
