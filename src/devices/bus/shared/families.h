// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	What BUS_MASTER (master.h) needs to know about each family of CPU cores. See docs/drivers/cpus.md.

	For example, a Z80 counts three clocks for a memory access, and a 68000 locks the bus during TAS. A core
	that is not listed gets bus_family_defaults. To describe one, specialise bus_family, here or in the driver.
	It derives from MAME's device, and bus_master derives from it, so it can use the core's protected members.

***************************************************************************/

#ifndef MAME_BUS_SHARED_FAMILIES_H
#define MAME_BUS_SHARED_FAMILIES_H

#pragma once

#include "masterintf.h"

#include <concepts>


template <typename Core> class bus_family_defaults : public Core
{
public:
	using Core::Core;

protected:
	// Clocks that the core counts for one access with no wait states
	static constexpr int ACCESS_CLOCKS = 1;

	// Whether the core can abandon an access with defer_access() and repeat it later. We assume so if it overrides
	// cpu_is_interruptible.
	static constexpr bool REPEATS_ACCESSES = !requires {
		{ &bus_family_defaults::cpu_is_interruptible } -> std::same_as<bool (cpu_device::*)() const>;
	} && std::derived_from<Core, cpu_device>;

	// Called before each cycle, to say whether the instruction locks the bus. It may add bits, such as a function
	// code, to the cycle's modifier.
	bus_lock describe(bus_cycle &) { return bus_lock::NONE; }

	// Called within an access whose cycle has timed out
	void bus_error(offs_t /*address*/, const bus_cycle &) {}

	void run_core() { Core::execute_run(); }

	// Called when the core has waited inside an access, during which other CPUs have run
	void resume_core() {}

	// A byte of the program, read with no bus cycle
	u8 code_at(offs_t address)
	{
		const auto quiet = this->machine().disable_side_effects();
		return this->space(this->has_space(AS_OPCODES) ? AS_OPCODES : AS_PROGRAM).read_byte(address);
	}
};

template <typename Core> class bus_family : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;
};


template <std::derived_from<class z80_device> Core> class bus_family<Core> : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;

protected:
	static constexpr int ACCESS_CLOCKS = 3;
};


// MAME's Z8000 says that it is interruptible, but never repeats an access.
template <std::derived_from<class z8002_device> Core> class bus_family<Core> : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;

protected:
	static constexpr int ACCESS_CLOCKS = 3;
	static constexpr bool REPEATS_ACCESSES = false;
};


// The 68000 and its subclasses, such as the 68008 and the encrypted variants
template <std::derived_from<class m68000_device> Core> class bus_family<Core> : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;

protected:
	static constexpr int ACCESS_CLOCKS = 4;

	bus_lock describe(bus_cycle &cycle)
	{
		const u8 space = this->m_base_ssw & Core::SSW_CPU;
		cycle.modifier |= space | (this->m_sr & Core::SR_S ? Core::SSW_S : 0);
		const bool is_tas = (this->m_irdi & 0xffc0) == 0x4ac0 && this->m_inst_state > Core::S_LINEF;
		return is_tas && space == Core::SSW_DATA ? bus_lock::UNTIL_WRITE : bus_lock::NONE;
	}

	void bus_error(offs_t, const bus_cycle &) { this->trigger_bus_error(); }

	// The core keeps its overrun of the timeslice in a member of its own, so we move that to the cycle count.
	void run_core()
	{
		Core::execute_run();
		this->m_icount -= std::exchange(this->m_count_before_instruction_step, 0);
	}
};


// The 68010 and its successors
template <std::derived_from<class m68000_musashi_device> Core> class bus_family<Core> : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;

protected:
	static constexpr int ACCESS_CLOCKS = std::derived_from<Core, class m68010_device> ? 4 : 3;

	bus_lock describe(bus_cycle &cycle)
	{
		const u16 opcode = this->m_ir;
		const bool is_data = (this->m_mmu_tmp_fc & 3) == 1;
		cycle.modifier |= this->m_mmu_tmp_fc & 7;
		if (is_data && (opcode & 0xffc0) == 0x4ac0 && (opcode & 0x3f) < 0x3a) // TAS
			return bus_lock::UNTIL_WRITE;
		const bool is_cas = (opcode & 0xf9c0) == 0x08c0 && (opcode & 0x0600);
		return is_data && is_cas ? bus_lock::WHOLE_INSTRUCTION : bus_lock::NONE;
	}

	void bus_error(offs_t address, const bus_cycle &cycle)
	{
		this->set_buserror_details(address, !(cycle.flags & BUS_WRITE), this->m_mmu_tmp_fc);
		this->execute_set_input(BUS_ERROR_LINE, device_bus_master_interface::AFTER_INSTRUCTION);
	}

	// All CPUs share SoftFloat's rounding mode.
	void resume_core()
	{
		if (this->m_has_fpu)
			this->apply_fpcr_rounding();
	}

private:
	static constexpr int BUS_ERROR_LINE = 16; // M68K_LINE_BUSERROR
};


template <typename Core> class x86_bus_family : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;

protected:
	static constexpr int ACCESS_CLOCKS = 4;

	static bool is_segment_prefix(u8 byte) { return (byte & 0xe7) == 0x26; }

	// MAME's cores run the LOCK prefix as a separate instruction, so we also look at the byte before `start`.
	bus_lock lock_of(offs_t start, bool may_follow_lock)
	{
		u8 opcode = this->code_at(start);
		if (is_segment_prefix(opcode))
			opcode = this->code_at(start + 1);
		const bool is_xchg = (opcode & 0xfe) == 0x86;
		const bool locked = is_xchg || opcode == 0xf0 || (may_follow_lock && this->code_at(start - 1) == 0xf0);
		return locked ? bus_lock::WHOLE_INSTRUCTION : bus_lock::NONE;
	}
};

template <std::derived_from<class nec_common_device> Core> class bus_family<Core> : public x86_bus_family<Core>
{
public:
	using x86_bus_family<Core>::x86_bus_family;

protected:
	bus_lock describe(bus_cycle &) { return this->lock_of(this->pcbase(), true); }
};

template <std::derived_from<class i8086_common_cpu_device> Core> class bus_family<Core> : public x86_bus_family<Core>
{
public:
	using x86_bus_family<Core>::x86_bus_family;

protected:
	// The core sets m_lock at LOCK, and leaves it set.
	bus_lock describe(bus_cycle &)
	{
		const bus_lock lock = this->lock_of(start(), this->m_lock);
		this->m_lock = this->m_lock && lock != bus_lock::NONE;
		return lock;
	}

	// The core restarts a repeated string instruction in each timeslice, so we refund the clocks of its prefixes.
	void run_core()
	{
		if (this->m_ip == this->m_prev_ip)
		{
			int prefixes = 0;
			bool repeats = false;
			for (u8 byte = 0; prefixes < MOST_PREFIXES; prefixes++, repeats |= !this->is_segment_prefix(byte))
			{
				byte = this->code_at(start() + prefixes);
				if ((byte & 0xfe) != 0xf2 && !this->is_segment_prefix(byte))
					break;
			}
			this->m_icount += repeats ? prefixes * this->m_timing[Core::OVERRIDE] : 0;
		}
		Core::execute_run();
	}

private:
	static constexpr int MOST_PREFIXES = 4;

	offs_t start() const { return (this->m_sregs[Core::CS] << 4) + this->m_prev_ip; }
};


template <std::derived_from<class sh2_device> Core> class bus_family<Core> : public bus_family_defaults<Core>
{
public:
	using bus_family_defaults<Core>::bus_family_defaults;

protected:
	bus_lock describe(bus_cycle &)
	{
		const offs_t start = (this->m_sh2_state->pc - 2) & 0x1fffffff;
		const bool is_tas = this->code_at(start + 1) == 0x1b && this->code_at(start) >> 4 == 4;
		return is_tas ? bus_lock::WHOLE_INSTRUCTION : bus_lock::NONE;
	}
};

#endif // MAME_BUS_SHARED_FAMILIES_H
