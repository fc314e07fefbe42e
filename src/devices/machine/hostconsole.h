// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The example machines' -consoleN option, which gives one CPU's console a file or a socket of its own.

#ifndef MAME_MACHINE_HOSTCONSOLE_H
#define MAME_MACHINE_HOSTCONSOLE_H

#pragma once

#include <cstdio>
#include <deque>
#include <optional>
#include <string>
#include <utility>


class host_console_device : public device_t, public device_image_interface
{
public:
	host_console_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	void set_number(unsigned number) { m_option_name = util::string_format("console%u", number); }

	bool is_open() const { return m_file || m_socket; }
	bool has_input() const { return bool(m_socket); }
	void put(u8 byte);
	std::optional<u8> take();

	virtual std::pair<std::error_condition, std::string> call_load() override;
	virtual void call_unload() override;

	virtual bool core_opens_image_file() const noexcept override { return false; }
	virtual bool is_readable() const noexcept override { return false; }
	virtual bool is_writeable() const noexcept override { return true; }
	virtual bool is_creatable() const noexcept override { return false; }
	virtual bool is_reset_on_load() const noexcept override { return true; }
	virtual const char *file_extensions() const noexcept override { return "txt,log"; }
	virtual const char *image_type_name() const noexcept override { return m_option_name.c_str(); }
	virtual const char *image_brief_type_name() const noexcept override { return image_type_name(); }

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_stop() override ATTR_COLD { call_unload(); }

private:
	// In each direction. Output is kept until someone connects.
	static constexpr size_t MAX_BACKLOG = 1 << 20;

	void exchange();
	std::error_condition exchange_with_socket();
	void give_up(std::error_condition cause);

	std::string m_option_name = "console0";
	std::string m_path;
	std::unique_ptr<std::FILE, int (*)(std::FILE *)> m_file{nullptr, std::fclose};
	osd_file::ptr m_socket;
	std::string m_output;
	std::deque<u8> m_input;
	bool m_failed = false;
};


DECLARE_DEVICE_TYPE(EXAMPLE_CONSOLE, host_console_device)

#endif // MAME_MACHINE_HOSTCONSOLE_H
