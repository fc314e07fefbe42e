// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	anycpu: up to four unlike CPUs on a bus with no arbiter chip. See docs/running/anycpu.md.

		make run DRIVER=examples/anycpu.cpp SYSTEM=anycpu ARGS='-socket0 z80 -cpu0 z80.bin -cpu1 6502.bin'

***************************************************************************/

#include "emu.h"

#include "bus/shared/plainbus.h"
#include "bus/shared/stack.h"
#include "cpu/i86/i86.h"
#include "cpu/m6502/m6502.h"
#include "cpu/m6809/m6809.h"
#include "cpu/z80/z80.h"
#include "host/console/hostport.h"
#include "host/options/hostenv.h"
#include "host/options/hostfile.h"
#include "host/options/hostoption.h"

#include "main.h"


namespace {

constexpr XTAL CLOCK = 4_MHz_XTAL;
constexpr unsigned SOCKETS = 4;
constexpr offs_t MEMORY_BYTES = 0x10000;

std::string image_option(unsigned number)
{
	return "cpu" + std::to_string(number);
}

class socket_device : public device_t, public device_slot_interface
{
public:
	socket_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	unsigned number() const { return basetag()[sizeof("socket") - 1] - '0'; }

protected:
	virtual void device_start() override ATTR_COLD
	{
		if (!get_card_device() && !host_option::value(machine(), image_option(number())).empty())
			throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-cpu%1$u is given, but -socket%1$u is empty", number());
	}
};


// A CPU with its local RAM and its host port
class board_device : public device_t
{
protected:
	board_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
		: device_t(mconfig, type, tag, owner, clock)
		, m_cpu(*this, "cpu")
		, m_port(*this, "port")
		, m_ram(*this, "ram")
	{
	}

	template <typename Type> void add_cpu(machine_config &config, const Type &type, offs_t mirror)
	{
		const auto *const socket = dynamic_cast<socket_device *>(owner());
		m_number = socket ? socket->number() : 0;
		m_mirror = mirror;

		BUS_MASTER(type, config, m_cpu, CLOCK).set_bus(":bus", m_number).add_window(0xc000, 0xcfff, 0).mirror(mirror);
		m_cpu->set_addrmap(AS_PROGRAM, &board_device::local_map);
		EXAMPLE_HOST_PORT(config, m_port).set_host(":host");
		m_port->set_number(m_number);
	}

	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { std::ranges::copy(m_image, m_ram.target()); }
	virtual void device_reset_after_children() override ATTR_COLD;

private:
	void local_map(address_map &map) ATTR_COLD;

	required_device<cpu_device> m_cpu;
	required_device<host_port_device> m_port;
	required_shared_ptr<u8> m_ram;
	std::vector<u8> m_image;
	unsigned m_number = 0;
	offs_t m_mirror = 0;
};

void board_device::local_map(address_map &map)
{
	map(0x0000, 0xffff).mirror(m_mirror).ram().share("ram");
	map(0xd000, 0xdfff).mirror(m_mirror).noprw();
	map(0xd000, 0xd00f).mirror(m_mirror).m(m_port, FUNC(host_port_device::byte_map));
}

void board_device::device_start()
{
	const std::string path = host_option::value(machine(), image_option(m_number));
	if (path.empty())
		return;
	m_image = read_host_file(path);
	if (m_image.size() > MEMORY_BYTES)
		throw emu_fatalerror(
			EMU_ERR_INVALID_CONFIG, "%s has %u bytes, but a CPU sees only 64 KB", path, m_image.size());
	m_image.resize(MEMORY_BYTES);
}

// With no program, it stays off the bus.
void board_device::device_reset_after_children()
{
	if (m_image.empty())
		m_cpu->suspend(SUSPEND_REASON_DISABLE, true);
}


// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names
#define BOARD(NAME, CPU, MIRROR) \
	class NAME##_board_device : public board_device \
	{ \
	public: \
		NAME##_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock); \
\
	protected: \
		virtual void device_add_mconfig(machine_config &config) override { add_cpu(config, CPU, MIRROR); } \
	}; \
	DEFINE_DEVICE_TYPE(ANYCPU_##CPU, NAME##_board_device, "anycpu_" #NAME, "anycpu's " #CPU " board") \
	NAME##_board_device::NAME##_board_device( \
		const machine_config &mconfig, const char *tag, device_t *owner, u32 clock) \
		: board_device(mconfig, ANYCPU_##CPU, tag, owner, clock) \
	{ \
	}
// NOLINTEND(bugprone-macro-parentheses)

} // anonymous namespace

// NOLINTBEGIN(misc-use-internal-linkage): a device type names its class
BOARD(z80, Z80, 0)
BOARD(m6502, M6502, 0)
BOARD(m6809, MC6809E, 0)
BOARD(i8088, I8088, 0xf0000)
// NOLINTEND(misc-use-internal-linkage)

DEFINE_DEVICE_TYPE(ANYCPU_SOCKET, socket_device, "anycpu_socket", "anycpu's socket")

namespace {

socket_device::socket_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, ANYCPU_SOCKET, tag, owner, clock)
	, device_slot_interface(mconfig, *this)
{
	option_add("z80", ANYCPU_Z80);
	option_add("m6502", ANYCPU_M6502);
	option_add("m6809", ANYCPU_MC6809E);
	option_add("i8088", ANYCPU_I8088);
}


class anycpu_state : public driver_device
{
public:
	using driver_device::driver_device;

	void anycpu(machine_config &config)
	{
		PLAIN_BUS(config, "bus", CLOCK).set_map(&anycpu_state::bus_map);
		EXAMPLE_HOST(config, "host", CLOCK);
		host_environment::apply_quantum(config, CLOCK.value());

		for (unsigned place = 0; place < SOCKETS; place++)
		{
			const unsigned number = host_environment::reverse_order() ? SOCKETS - 1 - place : place;
			ANYCPU_SOCKET(config, ("socket" + std::to_string(number)).c_str())
				.set_default_option(std::array{"z80", "m6502", "m6809", "i8088"}[number]);
		}
		host_option::offer_numbered(config, "cpu", SOCKETS, "raw image for CPU 0; -cpuN for CPU N");
	}

protected:
	virtual void machine_start() override ATTR_COLD
	{
		for (unsigned number = 0; number < SOCKETS; number++)
		{
			if (!host_option::value(machine(), image_option(number)).empty())
				return;
		}
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "anycpu has nothing to run: give it -cpu0 FILE");
	}

private:
	void bus_map(address_map &map) { map(0x000, 0xfff).ram(); }
};

ROM_START(anycpu)
ROM_END

} // anonymous namespace


// clang-format off
SYST( 2026, anycpu, 0, 0, anycpu, 0, anycpu_state, empty_init, "multimaster", "Unlike CPUs on a plain bus", MACHINE_NO_SOUND_HW | MACHINE_SUPPORTS_SAVE )
// clang-format on
