// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// For `make test`: one core that repeats its accesses and one on a stack, and two of MAME's DMA controllers.

#include "emu.h"

#include "x86.h"
#include "z80.h"

#include "bus/shared/dma.h"
#include "cpu/i86/i86.h"
#include "machine/am9517a.h"
#include "machine/z80dma.h"

CONFORMANCE_SYSTEM(z80, Z80, Z80_CORE)
CONFORMANCE_SYSTEM(i8088, I8088, X86_CORE)

namespace {

// The Z80 stores a table of bytes on the bus, in which C8xx is the controller. Then it reports C13F for ever.
// clang-format off
rig_core programming(const std::vector<u8> &table)
{
	rig_core core = Z80_CORE;
	core.race = {
		{0x0200, {0x21, 0x00, 0x03,     //       ld   hl,0300
		          0x06, u8(table.size() / 3), // ld   b,entries
		          0x56, 0x23,           // 1:    ld   d,(hl); inc hl
		          0x5e, 0x23,           //       ld   e,(hl); inc hl
		          0x7e, 0x23,           //       ld   a,(hl); inc hl
		          0x12,                 //       ld   (de),a
		          0x10, 0xf7,           //       djnz 1b
		          0x3a, 0x3f, 0xc1,     // loop: ld   a,(C13F)
		          0x32, 0x00, 0xd0,     //       ld   (D000),a
		          0x18, 0xf8}},         //       jr   loop
		{0x0300, table}};
	return core;
}

// Each copies 64 bytes, of which the last is 99, from 000 to 100 in one burst.
const rig_core WITH_Z80DMA = programming({
	0xc0,0x3f,99,
	0xc8,0,0x7d, 0xc8,0,0x00, 0xc8,0,0x00, 0xc8,0,0x40, 0xc8,0,0x00,    // from port A, its address, the length
	0xc8,0,0x14, 0xc8,0,0x10,                                           // both ports are memory, counting up
	0xc8,0,0xad, 0xc8,0,0x00, 0xc8,0,0x01,                              // continuous, port B's address
	0xc8,0,0x82, 0xc8,0,0xcf, 0xc8,0,0xb3, 0xc8,0,0x87});               // load, force ready, enable

const rig_core WITH_8237 = programming({
	0xc0,0x3f,99,
	0xc8,0x0,0x00, 0xc8,0x0,0x00, 0xc8,0x1,0x3f, 0xc8,0x1,0x00,         // channel 0's address and count
	0xc8,0x2,0x00, 0xc8,0x2,0x01, 0xc8,0x3,0x3f, 0xc8,0x3,0x00,         // channel 1's
	0xc8,0xb,0x88, 0xc8,0xb,0x85,                                       // blocks, read and written
	0xc8,0x8,0x01, 0xc8,0x9,0x04});                                     // memory to memory, start
// clang-format on

class dma_state : public conformance_state
{
public:
	using conformance_state::conformance_state;

	void z80dma(machine_config &config)
	{
		rig<Z80, WITH_Z80DMA>(config);
		if (!m_bus)
			return;
		m_bus->set_map(&dma_state::bus_map<z80dma_device, 0>);
		shared_bus_dma_device &master(SHARED_BUS_DMA(config, "master", CLOCK).set_bus(m_bus, 4));
		z80dma_device &dma(Z80DMA(config, "dma", CLOCK));
		dma.out_busreq_callback().set(master, FUNC(shared_bus_dma_device::request_w));
		dma.in_mreq_callback().set(master, FUNC(shared_bus_dma_device::granted_r));
		dma.out_mreq_callback().set(master, FUNC(shared_bus_dma_device::granted_w));
		master.grant_cb().set(dma, FUNC(z80dma_device::bai_w));
	}

	void i8237(machine_config &config)
	{
		rig<Z80, WITH_8237>(config);
		if (!m_bus)
			return;
		m_bus->set_map(&dma_state::bus_map<am9517a_device, 15>);
		auto &dma(BUS_MASTER(AM9517A, config, "dma", CLOCK));
		dma.set_bus(m_bus, 4).set_access_clocks(3);
		dma.out_hreq_callback().set(dma, FUNC(am9517a_device::hack_w));
		dma.out_hreq_callback().append([&dma](int state) { dma.bus_lock_w(state); });
		dma.in_memr_callback().set([&dma](offs_t address) { return dma.bus_r(address); });
		dma.out_memw_callback().set([&dma](offs_t address, u8 data) { dma.bus_w(address, data); });
	}

private:
	template <typename Controller, offs_t Last> void bus_map(address_map &map)
	{
		map(0x000, 0x7ff).ram();
		map(0x800, 0x800 + Last).rw("dma", FUNC(Controller::read), FUNC(Controller::write));
	}
};

ROM_START(dma_z80dma)
ROM_END

ROM_START(dma_i8237)
ROM_END

} // anonymous namespace

// clang-format off
SYST( 2026, dma_z80dma, 0, 0, z80dma, 0, dma_state, empty_init, "multimaster", "A Z80 and a Z80 DMA", MACHINE_NO_SOUND_HW )
SYST( 2026, dma_i8237,  0, 0, i8237,  0, dma_state, empty_init, "multimaster", "A Z80 and an 8237",   MACHINE_NO_SOUND_HW )
// clang-format on
