// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 68020 and 68881, with an MC68851 between them and the bus. See docs/mc68851.md.

	The program space is the physical bus. A handler there signals BERR through pmmu().bus_error().
	Other masters connect to the 68851's pins: BR, BG and BGACK are already wired to it.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68020PAGED_H
#define MAME_CPU_M68000_M68020PAGED_H

#pragma once

#include "cpu/m68000/m68kmusashi.h"
#include "machine/mc68851.h"

#include "chips/mc68851_instruction.h"

#include <optional>
#include <vector>


class m68020_paged_device : public m68000_musashi_device
{
public:
	m68020_paged_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	mc68851_device &pmmu() const { return m_pmmu ? *m_pmmu : *m_pmmu.lookup(); }

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	virtual u32 execute_min_cycles() const noexcept override { return 2; }
	virtual void execute_run() override;
	virtual void state_import(const device_state_entry &entry) override;
	virtual bool memory_translate(int spacenum, int intention, offs_t &address, address_space *&target_space) override;
	virtual std::unique_ptr<util::disasm_interface> create_disassembler() override;

private:
	static constexpr unsigned NONE = ~0U;
	static constexpr unsigned LOG_SIZE = 256;
	static constexpr unsigned LOG_IN_FRAME = 14;

	// Thrown out of the core's instruction handlers
	struct bus_fault
	{
		offs_t address;
		u32 data;
		u16 ssw;
	};

	// What an instruction may change before it faults. Most need only the CCR and two registers to be kept.
	struct checkpoint
	{
		enum class extent : u8
		{
			PC,
			PAIR,
			ALL
		};

		u32 pc;
		u16 sr;
		extent kept;
		u32 registers[16];
		u32 stack_pointers[7];
	};

	struct decoded
	{
		u16 handler;
		u8 clocks;
		u8 partner : 7;    // the register that may change early, beside the ea's An; or ANY_REGISTER
		bool confined : 1; // to registers, and to two words
	};
	static constexpr u8 ANY_REGISTER = 0x7f;

	// m68020paged_decode.cpp: from opcode to handler
	static u8 partner_of(u16 opcode) ATTR_COLD;
	static bool is_confined(u16 opcode) ATTR_COLD;
	void build_dispatch() ATTR_COLD;
	void dispatch() { (this->*m_handlers[m_decoded[m_ir].handler])(); }
	void run_stock_handler() { (this->*m68k_handler_table[m_state_table[m_ir]])(); }
	void locked_instruction();
	void stop();

	// m68020paged.cpp: the run loop
	void run();
	void forget_accesses();
	void take_checkpoint();
	void keep_registers();
	void roll_back();
	void drop_replay();
	void fetch_opcode();
	void fetch_opcode_by_words();
	u16 fetch_word();
	void step();

	// m68020paged_pins.cpp: lending the bus
	void wire_pins() ATTR_COLD;
	void start_pins() ATTR_COLD;
	bool has_buses() const { return m68000_arbiter_has_bus(&m_arbiter) && m_pmmu->has_physical_bus(); }
	int as_r();
	int rmc_r();
	template <u8 Pin> void pin_w(int state);
	void schedule_pins();
	TIMER_CALLBACK_MEMBER(update_pins);

	// m68020paged_bus.cpp: bus cycles
	void install_accessors() ATTR_COLD;
	template <unsigned Size> u32 read(offs_t address);
	template <unsigned Size> void write(offs_t address, u32 data);
	template <unsigned Size> u32 fetch(offs_t address);
	u32 fetch_slowly(offs_t address, unsigned size);
	u32 access_slowly(offs_t address, unsigned length, bool write, u32 data);
	u32 access_in_page(offs_t address, unsigned size, unsigned remaining, bool write, u32 data);
	bool run_cycles(offs_t address, unsigned size, unsigned fc, mc68851_access access, bool write, u32 &data);
	bool run_cpu_space_cycle(offs_t address, unsigned size, bool write, u32 &data);
	std::optional<u32> try_cpu_space(offs_t address, unsigned size, std::optional<u32> data = std::nullopt);

	// m68020paged_fault.cpp: fault frames
	static bus_fault data_fault(offs_t address, u32 data, unsigned size, unsigned fc, bool write, bool locked);
	static bus_fault fetch_fault(offs_t address);
	void note_fault(const bus_fault &fault);
	void take_fault(const bus_fault &fault, unsigned vector);
	void push_fault_frame(const bus_fault &fault, unsigned vector, unsigned done);
	void rte();
	void format_error();

	// m68020paged_pmmu.cpp: the 68851's instructions
	unsigned ea() const { return m_ir & 0x3f; }
	unsigned ea_fc() const;
	offs_t effective_address(unsigned size);
	u64 read_operand(unsigned size);
	void write_operand(unsigned size, u64 data);
	u8 function_code(const mc68851_instruction &instruction) const;
	bool permit(bool legal, bool privileged = true);
	void pmmu_general();
	void pmmu_conditional();
	void pmmu_branch();
	void pmmu_save();
	void pmmu_restore();
	void pmmu_undefined() { m68ki_exception_1111(); }

	// m68020paged_module.cpp: instructions that use the 68851 through CPU space
	void bkpt();
	void callm();
	void rtm();

	required_device<mc68851_device> m_pmmu;
	std::vector<opcode_handler_ptr> m_handlers;
	std::vector<decoded> m_decoded;

	m68000_arbiter m_arbiter{};
	emu_timer *m_pin_timer = nullptr;
	bool m_bg = false;
	u64 m_rmc_ends = 0; // in half clocks

	// This instruction's data accesses, counted from zero
	checkpoint m_checkpoint{};
	unsigned m_done = 0;
	unsigned m_slow_until = 0;
	unsigned m_locked_from = NONE;
	u32 m_log[LOG_SIZE]{}; // what each read returned

	// An instruction that RTE has resumed
	bool m_resuming = false;
	u32 m_replayed = 0;    // so many accesses had been made,
	u32 m_finished = NONE; // and the handler made this one
};


// The core fetches by words, and the chip by long words, so only the first half of each pays for a translation.
template <unsigned Size> inline u32 m68020_paged_device::fetch(offs_t address)
{
	const page_cache &pages = m_pmmu->pages();
	const u8 *const page = pages.find_code<Size>(m_mmu_tmp_fc, address);
	if (!page)
		return fetch_slowly(address, Size);
	m_icount -= address & 2 ? 0 : m_pmmu->translation_clocks();
	return pages.load<Size>(page, address);
}


DECLARE_DEVICE_TYPE(M68020_PAGED, m68020_paged_device)

#endif // MAME_CPU_M68000_M68020PAGED_H
