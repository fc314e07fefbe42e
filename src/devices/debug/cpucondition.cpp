// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "cpucondition.h"

#include "hangreport.h"
#include "symbols.h"

#include "bus/shared/sharedbus.h"
#include "cpu/i86/i8086master.h"
#include "cpu/m68000/m68000master.h"
#include "cpu/m68000/m68020paged.h"
#include "cpu/tms9900/tms9995.h"


namespace cpu_condition {

namespace {

constexpr char STOPPED[] = "stopped";
constexpr char HALTED[] = "halted";

// MAME's cores tell only their subclasses whether they are at rest, and the reference systems use them as they are.
// So these subclasses, of which no object is made, name the members. Each gives null for a CPU that is at work.
struct m68000_view : m68000_device
{
	static const char *rest(const m68000_device &cpu)
	{
		constexpr u16 STOP_OPCODE = 0x4e72;
		const u16 state = cpu.*&m68000_view::m_inst_state;
		if (state == S_DOUBLE_FAULT)
			return HALTED;
		return state == (cpu.*&m68000_view::m_decode_table)[STOP_OPCODE] ? STOPPED : nullptr;
	}

	static bool is_between(const m68000_device &cpu)
	{
		return !(cpu.*&m68000_view::m_inst_substate) && cpu.*&m68000_view::m_inst_state >= S_first_instruction;
	}

	static bool is_resetting(const m68000_device &cpu) { return cpu.*&m68000_view::m_inst_state == S_RESET; }
};

struct m68020_view : m68000_musashi_device
{
	static const char *rest(const m68000_musashi_device &cpu)
	{
		const u32 level = cpu.*&m68020_view::m_stopped;
		if (level & STOP_LEVEL_HALT)
			return HALTED;
		return level ? STOPPED : nullptr;
	}
};

struct i8086_view : i8086_cpu_device
{
	static const char *rest(const i8086_cpu_device &cpu) { return cpu.*&i8086_view::m_halt ? STOPPED : nullptr; }
};

struct tms9995_view : tms9995_device
{
	static const char *rest(const tms9995_device &cpu) { return cpu.*&tms9995_view::m_idle_state ? STOPPED : nullptr; }
};

const char *rest(const cpu_device &cpu)
{
	if (const auto *const core = dynamic_cast<const m68000_device *>(&cpu))
		return m68000_view::rest(*core);
	if (const auto *const core = dynamic_cast<const m68000_musashi_device *>(&cpu))
		return m68020_view::rest(*core);
	if (const auto *const core = dynamic_cast<const i8086_cpu_device *>(&cpu))
		return i8086_view::rest(*core);
	if (const auto *const core = dynamic_cast<const tms9995_device *>(&cpu))
		return tms9995_view::rest(*core);
	return nullptr;
}

const char *rest_or_hold(const cpu_device &cpu)
{
	if (cpu.suspended(SUSPEND_REASON_RESET))
		return "held in reset";
	return cpu.suspended(SUSPEND_REASON_HALT) ? HALTED : rest(cpu);
}

[[maybe_unused]] const bool registered = (cpu_rest = rest_or_hold);

struct awaited_cycle
{
	const shared_bus_device *bus;
	bus_cycle cycle;
};

std::optional<awaited_cycle> awaited(const cpu_device &cpu)
{
	for (shared_bus_device &bus : device_interface_enumerator<shared_bus_device>(cpu.machine().root_device()))
	{
		const bus_layout layout = bus.layout();
		for (unsigned number = 0; number < layout.masters.size(); number++)
		{
			if (layout.masters[number].device == &cpu && rendezvous_is_waiting(&bus.core(), number))
				return awaited_cycle{&bus, bus.core().cycles[number]};
		}
	}
	return std::nullopt;
}

bool has_lent_its_bus(const cpu_device &cpu)
{
	if (const auto *const master = dynamic_cast<const m68000_master_device *>(&cpu))
		return !master->has_bus();
	const auto *const paged = dynamic_cast<const m68020_paged_device *>(&cpu);
	return paged && !paged->has_buses();
}

} // anonymous namespace


std::string describe_pc(const cpu_device &cpu, offs_t pc)
{
	const address_space &space = cpu.space(AS_PROGRAM);
	return describe_address(cpu, pc & space.logaddrmask(), space.logaddrchars());
}

// The cores differ in whether they have moved beyond a STOP or HLT, and neither of the 8086's PCs follows a far jump.
offs_t pc(const cpu_device &cpu)
{
	constexpr offs_t STOP_BYTES = 4;
	constexpr offs_t HLT_BYTES = 1;
	const bool stopped = rest(cpu) == STOPPED;
	if (dynamic_cast<const i8086_cpu_device *>(&cpu))
		return 16 * cpu.state_int(I8086_CS) + cpu.state_int(I8086_IP) - (stopped ? HLT_BYTES : 0);
	if (stopped && dynamic_cast<const m68000_device *>(&cpu))
		return cpu.pcbase() - STOP_BYTES;
	if (dynamic_cast<const m68000_musashi_device *>(&cpu))
		return cpu.pc() - (stopped ? STOP_BYTES : 0);

	// The 68000 has fetched a word ahead.
	const auto *const core = dynamic_cast<const m68000_device *>(&cpu);
	return core && (m68000_view::is_between(*core) || m68000_view::is_resetting(*core)) ? cpu.pc() - 2 : cpu.pcbase();
}

bool is_within_instruction(const cpu_device &cpu)
{
	if (const auto *const core = dynamic_cast<const m68000_device *>(&cpu))
		return !m68000_view::is_between(*core);
	if (const auto *const core = dynamic_cast<const m68020_paged_device *>(&cpu))
		return core->is_within_instruction();
	const auto *const core = dynamic_cast<const i8086_master_device *>(&cpu);
	return !core || core->is_within_instruction();
}

std::string activity(const cpu_device &cpu)
{
	if (const char *const word = rest_or_hold(cpu))
		return word;
	if (const std::optional<awaited_cycle> wait = awaited(cpu))
		return std::string("waiting for the bus ") + wait->bus->tag();
	return has_lent_its_bus(cpu) ? "waiting for its own bus" : "running";
}

std::string doing(const cpu_device &cpu)
{
	std::string text = activity(cpu);
	if (const std::optional<awaited_cycle> wait = awaited(cpu); wait && !(wait->cycle.flags & BUS_CONTROL))
	{
		text += util::string_format(" in mid-instruction, to %s %s", wait->cycle.flags & BUS_WRITE ? "write" : "read",
			describe_address(cpu, wait->cycle.address, wait->bus->space(AS_PROGRAM).addrchars()));
	}
	return text;
}

std::string describe(const cpu_device &cpu)
{
	const address_space &space = cpu.space(AS_PROGRAM);
	return util::string_format("%s at PC %s: %s", cpu.tag() + 1,
		describe_code(cpu, pc(cpu) & space.logaddrmask(), space.logaddrchars()), doing(cpu));
}

} // namespace cpu_condition
