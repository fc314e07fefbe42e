// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "isbc204.h"

#include "chassis.h"
#include "drive.h"

#include "bus/shared/dma.h"
#include "machine/i8257.h"
#include "machine/i8271.h"


namespace {

constexpr offs_t PORTS = 0xa0;
constexpr offs_t ADDRESS_MASK = 0xfffff;
constexpr XTAL CLOCK = 4_MHz_XTAL;
constexpr int CELLS_A_SECOND = 500'000;
constexpr u8 STATUS_BUSY = 0x80;

// SI, S0, S1 and S2; then S3, S4 and SI again
constexpr unsigned STATES_TO_ACKNOWLEDGE = 4;
constexpr unsigned STATES_TO_REST = 3;

class isbc204_device : public device_t, public device_multibus_interface
{
public:
	isbc204_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
		: device_t(mconfig, ISBC204, tag, owner, clock)
		, device_multibus_interface(mconfig, *this)
		, m_fdc(*this, "fdc")
		, m_dma(*this, "dma")
		, m_master(*this, "master")
		, m_drives(*this, "fdc:%u:drive", 0U)
	{
	}

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	void port_map(address_map &map) ATTR_COLD;
	offs_t on_bus(offs_t address) const { return (16 * m_segment + address) & ADDRESS_MASK; }
	void segment_w(u8 data);
	void reset_w(u8 data);
	void head_load_w(int state);
	void request_w(int state);
	void serve();
	void step_dma(unsigned states);
	u8 memory_r(offs_t address);
	void cycle_ended(u32 data);

	required_device<i8271_device> m_fdc;
	required_device<i8257_device> m_dma;
	required_device<shared_bus_dma_device> m_master;
	required_device_array<isbc_drive_device, 2> m_drives;

	u16 m_segment = 0;
	bool m_segment_high = false;
	bool m_requested = false;
	bool m_fetching = false;
};

void isbc204_device::device_add_mconfig(machine_config &config)
{
	I8271(config, m_fdc, CLOCK).set_ready_line_connected(true);
	m_fdc->drq_wr_callback().set(FUNC(isbc204_device::request_w));
	m_fdc->hdl_wr_callback().set(FUNC(isbc204_device::head_load_w));
	for (const char *const tag : {"fdc:0", "fdc:1"})
	{
		floppy_connector &connector = FLOPPY_CONNECTOR(config, tag);
		connector.option_set("drive", ISBC_DRIVE);
		connector.set_formats(isbc_drive_device::formats);
	}

	// Left to the scheduler, it would act at times that depend on the quantum. So we step it.
	I8257(config, m_dma, CLOCK / 2).set_disable();
	m_dma->in_ior_cb<2>().set(m_fdc, FUNC(i8271_device::data_r));
	m_dma->in_memr_cb().set(FUNC(isbc204_device::memory_r));
	m_dma->out_memw_cb().set([this](offs_t address, u8 data) { m_master->write(on_bus(address), data); });
	m_dma->verify_cb<2>().set(m_fdc, FUNC(i8271_device::data_r));

	SHARED_BUS_DMA(config, m_master, CLOCK).set_bus(isbc::ARBITERS_TAG, isbc::CONTROLLER_MASTER);
	m_master->done_cb().set(FUNC(isbc204_device::cycle_ended));
}

void isbc204_device::port_map(address_map &map)
{
	map(0x0, 0xf).lr8(NAME([] { return u8(0xff); })).nopw();
	map(0x0, 0x2).rw(m_fdc, FUNC(i8271_device::read), FUNC(i8271_device::write));
	map(0x4, 0x8).lrw8(NAME([this](offs_t offset) { return m_dma->read(4 + offset); }),
		NAME([this](offs_t offset, u8 data) { m_dma->write(4 + offset, data); }));
	map(0xa, 0xa).w(FUNC(isbc204_device::segment_w));
	map(0xf, 0xf).w(FUNC(isbc204_device::reset_w));
}

void isbc204_device::device_start()
{
	m_bus->space(AS_IO).install_device(PORTS, PORTS + 0xf, *this, &isbc204_device::port_map);
	save_item(NAME(m_segment));
	save_item(NAME(m_segment_high));
	save_item(NAME(m_requested));
	save_item(NAME(m_fetching));
}

void isbc204_device::device_reset()
{
	m_fdc->set_rate(CELLS_A_SECOND);
	m_segment = 0;
	m_segment_high = m_fetching = false;
}

void isbc204_device::segment_w(u8 data)
{
	m_segment = m_segment_high ? (m_segment & 0x00ff) | data << 8 : (m_segment & 0xff00) | data;
	m_segment_high = !m_segment_high;
}

// The drives turn on, and a cycle that the bus has runs its course.
void isbc204_device::reset_w(u8)
{
	device_reset();
	m_fdc->soft_reset();
	m_dma->reset();
}

// The 8271 unloads the head when the guest has left the disk alone for a while. It counts the idle drive's turns
// too, so the other may be within a sector.
void isbc204_device::head_load_w(int state)
{
	if (state || (m_fdc->read(0) & STATUS_BUSY))
		return;
	for (const auto &drive : m_drives)
		drive->flush();
}

void isbc204_device::request_w(int state)
{
	m_requested = state;
	serve();
}

// While the last byte waits for the bus, so does the request. If that takes too long, the 8271 reports late DMA.
void isbc204_device::serve()
{
	if (!m_requested || m_master->busy())
		return;
	m_dma->hlda_w(1);
	m_dma->dreq2_w(1);
	step_dma(STATES_TO_ACKNOWLEDGE);
	m_dma->dreq2_w(0);
	step_dma(STATES_TO_REST);
}

void isbc204_device::step_dma(unsigned states)
{
	while (states--)
		m_dma->run();
}

// The byte goes to the 8271 when it comes.
u8 isbc204_device::memory_r(offs_t address)
{
	m_fetching = true;
	m_master->read(on_bus(address));
	return 0;
}

void isbc204_device::cycle_ended(u32 data)
{
	if (std::exchange(m_fetching, false))
		m_fdc->data_w(u8(data));
	serve();
}

} // anonymous namespace


DEFINE_DEVICE_TYPE_PRIVATE(ISBC204, device_multibus_interface, isbc204_device, "isbc204", "Intel iSBC 204")
