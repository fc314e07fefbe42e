// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The example machines' -vcd and -stats options, which record the first bus from reset to exit.

#ifndef MAME_MACHINE_HOSTREPORT_H
#define MAME_MACHINE_HOSTREPORT_H

#pragma once

#include <string>
#include <utility>


class host_report_device : public device_t, public device_image_interface
{
public:
	// The tag is "vcd" or "stats".
	host_report_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	static void add_both(machine_config &config) ATTR_COLD;

	virtual std::pair<std::error_condition, std::string> call_load() override;

	virtual bool core_opens_image_file() const noexcept override { return false; }
	virtual bool is_readable() const noexcept override { return false; }
	virtual bool is_writeable() const noexcept override { return true; }
	virtual bool is_creatable() const noexcept override { return false; }
	virtual bool is_reset_on_load() const noexcept override { return true; }
	virtual const char *file_extensions() const noexcept override { return is_trace() ? "vcd" : "csv,json"; }
	virtual const char *image_type_name() const noexcept override { return basetag(); }
	virtual const char *image_brief_type_name() const noexcept override { return basetag(); }

protected:
	virtual void device_start() override ATTR_COLD;

private:
	bool is_trace() const { return basetag() == std::string_view("vcd"); }
	void begin() ATTR_COLD;
	void end() ATTR_COLD;

	std::string m_path;
	bool m_begun = false;
};


DECLARE_DEVICE_TYPE(EXAMPLE_REPORT, host_report_device)

#endif // MAME_MACHINE_HOSTREPORT_H
