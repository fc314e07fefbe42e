// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Makes any of MAME's CPUs a master of a shared bus. See sharedbus.h, and docs/drivers/cpus.md.

	Put BUS_MASTER( before the CPU's type, and give its windows, the ranges of its addresses that are on the bus:

		BUS_MASTER(Z80, config, m_cpu, 4_MHz_XTAL).set_bus(m_bus, 0).add_window(0xc000, 0xcfff);

	The result is a subclass of the stock device (MAME's unmodified one), with the same type, settings and callbacks.

	A CPU that waits for the bus must let the others run. A core that MAME calls interruptible abandons the access,
	and repeats it later. Any other runs on a separate host stack, so that it can be suspended inside the access.
	For such a core, include "bus/shared/stack.h" in place of this file.

***************************************************************************/

#ifndef MAME_BUS_SHARED_MASTER_H
#define MAME_BUS_SHARED_MASTER_H

#pragma once

#include "families.h"
#include "masterintf.h"

#include <concepts>


template <typename Core> class bus_master : public bus_family<Core>, public device_bus_master_interface
{
	using family = bus_family<Core>;

public:
	template <typename... Params>
	bus_master(const machine_config &mconfig, const char *tag, device_t *owner, Params &&...args)
		: family(mconfig, tag, owner, std::forward<Params>(args)...)
		, device_bus_master_interface(*this, family::ACCESS_CLOCKS)
	{
		// A recompiler calls handlers while its cycle count and its registers are out of date.
		if constexpr (std::derived_from<Core, cpu_device>)
			this->set_force_no_drc(true);
		if constexpr (requires { this->m_isdrc; }) // some have already chosen
			this->m_isdrc = false;
	}

protected:
	virtual void device_resolve_objects() override ATTR_COLD
	{
		family::device_resolve_objects();
		resolve_bus();
	}

	// NOLINTBEGIN(misc-override-with-different-visibility): cores differ
	virtual void execute_run() override { run_master(*this->m_icountptr); }
	virtual bool execute_can_save() const noexcept override { return !is_inside_access(); }
	virtual void execute_set_input(int line, int state) override { set_master_input(line, state); }
	// NOLINTEND(misc-override-with-different-visibility)

private:
	virtual std::unique_ptr<core_stack> make_stack() override ATTR_COLD
	{
		if constexpr (family::REPEATS_ACCESSES)
		{
			return nullptr;
		}
		else
		{
			static_assert(
				requires { sizeof(fiber_stack<Core>); },
				"this core cannot repeat an access: add #include \"bus/shared/stack.h\" to the driver");
			return std::make_unique<fiber_stack<Core>>([this] { run_instructions(); });
		}
	}

	virtual void run_stock_core() override { family::run_core(); }
	virtual void resume_stock_core() override { family::resume_core(); }
	virtual void set_stock_input(int line, int state) override { family::execute_set_input(line, state); }
	virtual bus_lock describe_cycle(bus_cycle &cycle) override { return family::describe(cycle); }
	virtual void stock_bus_error(offs_t address, const bus_cycle &cycle) override { family::bus_error(address, cycle); }
};


// What machine_config needs of a device type. The device that it makes still reports the stock one.
template <typename Core> struct bus_master_creator
{
	static const std::type_info &type() { return typeid(bus_master<Core>); }

	template <typename... Params>
	static auto create(machine_config &mconfig, const char *tag, device_t *owner, u64 clock, Params &&...args)
	{
		return std::make_unique<bus_master<Core>>(mconfig, tag, owner, u32(clock), std::forward<Params>(args)...);
	}

	template <typename... Params> static auto &add(machine_config &config, const char *tag, Params &&...args)
	{
		return *config.device_add(tag, bus_master_creator(), std::forward<Params>(args)...);
	}

	template <typename... Params>
	static auto &add(emu::detail::machine_config_replace replace, const char *tag, Params &&...args)
	{
		return *replace.config.device_replace(tag, bus_master_creator(), std::forward<Params>(args)...);
	}
};

// The arguments after the type are those that the type itself takes.
template <typename Type, typename Config, typename Tag, typename Clock, typename... Params>
auto &BUS_MASTER(const Type &, Config &&config, Tag &&tag, const Clock &clock, Params &&...args)
{
	using creator = bus_master_creator<typename Type::exposed_type>;

	// With a u32 for its clock, machine_config would ask for a registered type.
	u64 hz = 0;
	if constexpr (std::same_as<Clock, XTAL>)
	{
		clock.validate("Instantiating a bus master");
		hz = clock.value();
	}
	else
	{
		hz = u32(clock);
	}

	if constexpr (std::convertible_to<Tag, const char *>)
	{
		return creator::add(config, tag, hz, std::forward<Params>(args)...);
	}
	else
	{
		auto &master = creator::add(config, tag.finder_tag(), hz, std::forward<Params>(args)...);
		tag = master;
		return master;
	}
}

#endif // MAME_BUS_SHARED_MASTER_H
