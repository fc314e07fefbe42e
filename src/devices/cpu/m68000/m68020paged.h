// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 68020, with a 68881, and an MC68851 between them and the bus. See docs/chips/m68020.md.

	The program space is the physical bus. A handler there signals BERR through pmmu().bus_error().
	Other masters connect to the 68851's pins: BR, BG and BGACK are already wired to it.

	Windows in the physical bus lead to a shared one, for the CPU's cycles and the 68851's searches alike:

		M68020_PAGED(config, m_cpu, 16_MHz_XTAL).set_bus(m_bus, 0).add_window(0x20000000, 0x200fffff);

	TAS, CAS, CAS2 and the update of a descriptor keep that bus. A cycle that times out is a bus error.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68020PAGED_H
#define MAME_CPU_M68000_M68020PAGED_H

#pragma once

#include "m68000pins.h"
#include "m68881.h"

#include "bus/shared/link.h"
#include "cpu/m68000/m68kmusashi.h"
#include "machine/mc68851.h"

#include "chips/mc68851_instruction.h"

#include <csetjmp>
#include <optional>
#include <vector>


class m68020_paged_device : public m68000_musashi_device, private shared_bus_master, private mc68851_cycle_filter
{
	friend class shared_bus_link;

public:
	m68020_paged_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	mc68851_device &pmmu() const { return m_pmmu ? *m_pmmu : *m_pmmu.lookup(); }

	// configuration
	template <typename T> m68020_paged_device &set_bus(T &&tag, unsigned number)
	{
		m_link.port().set_bus(std::forward<T>(tag), number);
		return *this;
	}

	m68020_paged_device &add_window(offs_t first, offs_t last) { return add_window(first, last, first); }
	m68020_paged_device &add_window(offs_t first, offs_t last, offs_t base, u8 modifier = 0)
	{
		m_link.add_window({first, last, base, modifier});
		return *this;
	}

	// For the handler of an interrupt acknowledge: the vector is to come from this read on the shared bus instead. If
	// that times out, the interrupt is spurious.
	void acknowledge_on_bus(const bus_cycle &cycle) { m_acknowledge = cycle; }

	// False while another master has the logical or the physical bus
	bool is_within_instruction() const { return m_waited; }
	bool has_buses() const { return m68000_arbiter_has_bus(&m_arbiter) && m_pmmu->has_physical_bus(); }

	// Unlike set_input_line, this acts at once. Call it from a timer, or from this CPU's own access.
	void irq_w(int level, int state) { execute_set_input(level, state); }

protected:
	virtual void device_validity_check(validity_checker &) const override ATTR_COLD { m_link.validity_check(true); }
	virtual void device_resolve_objects() override ATTR_COLD { m_link.resolve_objects("m_posted"); }
	virtual space_config_vector memory_space_config() const override;
	virtual void device_clock_changed() override { m_link.rebase(); }
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_pre_save() override;

	virtual u32 execute_min_cycles() const noexcept override { return 2; }
	virtual void execute_run() override { m_link.run(*this); }
	virtual void execute_set_input(int line, int state) override;
	virtual void state_import(const device_state_entry &entry) override;
	virtual bool memory_translate(int spacenum, int intention, offs_t &address, address_space *&target_space) override;
	virtual std::unique_ptr<util::disasm_interface> create_disassembler() override;

private:
	static constexpr unsigned NONE = ~0U;
	static constexpr unsigned LOG_SIZE = 256;
	static constexpr unsigned LOG_IN_FRAME = 14;
	static constexpr unsigned FRAME_LONGS = 23;
	static constexpr unsigned CODE_WORDS = 16;   // more than an instruction fetches
	static constexpr unsigned MOST_CYCLES = 64;  // more than an operand and its searches take
	static constexpr u32 FETCH_FAILED = 0x10000; // in place of a word of code

	// The CPU goes by steps, each of which can be rolled back and run again.
	enum step_kind : u8
	{
		STEP_INSTRUCTION,
		STEP_RESET,
		STEP_ACKNOWLEDGE,
		STEP_BUS_VECTOR,
		STEP_INTERRUPT,
		STEP_TRACE,
		STEP_FAULT,
		STEP_LINE_FAULT
	};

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
		u16 opcode; // with all the registers, as BKPT replaces it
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
	void skip_locked_instruction();
	void sr_instruction();
	void reveal_interrupts();
	void stop();

	// m68020paged.cpp: the run loop
	void run_core();
	void run_and_catch();
	void run();
	void forget_accesses();
	void take_checkpoint();
	void keep_registers();
	void roll_back();
	void restore_registers();
	void drop_replay();
	void fetch_opcode();
	void fetch_opcode_by_words();
	bool load_cache(offs_t address);
	u16 cached_word(offs_t address) const;
	void fetch_opcode_from_cache();
	u16 fetch_word();
	void step();
	void end_eventful_instruction();

	// m68020paged_exception.cpp: the steps that are no instruction
	void choose_exception();
	bool take_exceptions();
	void acknowledge_interrupt();
	void take_interrupt();
	void take_line_fault();

	// m68020paged_shared.cpp: waiting for a shared bus
	void start_windows() ATTR_COLD;
	template <typename F> auto attempt(u8 fetch, bool uses_chip, F &&operation);
	[[noreturn]] void give_up(bool used_chip, u8 fetch);
	virtual bool filter_cycle(offs_t physical, unsigned size, unsigned fc, u8 flags, u32 &data) override;
	bool wait_for_bus(const bus_cycle &cycle);
	bool wait_or_leave();
	void suspend_step();
	bool end_bus_use();

	// m68020paged_pins.cpp: lending the bus
	void wire_pins() ATTR_COLD;
	void start_pins() ATTR_COLD;
	int as_r();
	int rmc_r();

	// m68020paged_bus.cpp: bus cycles
	void install_accessors() ATTR_COLD;
	template <unsigned Size> u32 read(offs_t address);
	template <unsigned Size> void write(offs_t address, u32 data);
	template <unsigned Size> u32 fetch(offs_t address);
	template <unsigned Size> u32 note_code(offs_t address, u32 data);
	bool translates() const { return mc68851_is_enabled(&m_pmmu->chip()); }
	u32 fetch_slowly(offs_t address, unsigned size);
	u32 access_slowly(offs_t address, unsigned length, bool write, u32 data);
	u32 access_in_page(offs_t address, unsigned size, unsigned remaining, bool write, u32 data);
	bool run_cycles(
		offs_t address, unsigned size, unsigned fc, mc68851_access access, bool write, u32 &data, int prepaid = 0);
	bool run_cpu_space_cycle(offs_t address, unsigned size, bool write, u32 &data);
	std::optional<u32> try_cpu_space(offs_t address, unsigned size, std::optional<u32> data = std::nullopt);

	// m68020paged_fault.cpp: fault frames
	static bus_fault data_fault(offs_t address, u32 data, unsigned size, unsigned fc, bool write, bool locked);
	static bus_fault fetch_fault(offs_t address);
	static bus_fault odd_pc_fault(offs_t address);
	void note_fault(const bus_fault &fault);
	void begin_fault(const bus_fault &fault, unsigned vector);
	void make_fault_frame(const bus_fault &fault, unsigned vector, unsigned done);
	void take_fault();
	void rte();
	void return_to_coprocessor();
	void return_from_fault(unsigned format);
	void format_error();

	// m68020paged_coprocessor.cpp: what both coprocessors need of the CPU
	using longs = m68881_operation::longs;
	unsigned ea() const { return m_ir & 0x3f; }
	unsigned ea_fc() const;
	offs_t effective_address(unsigned size);
	longs read_longs_at(offs_t address, unsigned count);
	void write_longs_at(offs_t address, const longs &data, unsigned count);
	longs read_operand(unsigned size);
	offs_t write_operand(unsigned size, const longs &data);
	bool is_conditional() const;
	void finish_conditional(bool holds);
	void finish_branch(bool holds);
	void take_mid_instruction_exception(u8 vector, offs_t address);

	// m68020paged_fpu.cpp: the 68881's instructions
	bool fpu_accepts(bool legal);
	bool fpu_starts(bool legal);
	bool fpu_reaches_operand(unsigned modes);
	bool fpu_permits(bool legal);
	void take_fpu_exception(u8 vector);
	u8 fpu_finish(const m68881_operation &operation);
	std::optional<bool> fpu_test(unsigned condition, bool legal);
	void fpu_general();
	void fpu_compute(u16 command);
	void fpu_store(u16 command);
	void fpu_move_controls(u16 command);
	void fpu_move_registers(u16 command);
	void fpu_conditional();
	void fpu_branch();
	void fpu_save();
	void fpu_restore();

	// m68020paged_pmmu.cpp: the 68851's instructions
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
	// m68020paged_logical.cpp: what watchpoints see
	static constexpr int AS_LOGICAL = 7;
	struct operand
	{
		offs_t last;
		u32 data;
	};
	void logical_map(address_map &map) ATTR_COLD;
	void start_logical_space() ATTR_COLD;
	u8 logical_r(offs_t address);
	void logical_w(offs_t address, u8 data);
	void show_operand(offs_t address, unsigned size, bool write, u32 data);

	shared_bus_link m_link;
	address_space_config m_logical_config{
		"logical", ENDIANNESS_BIG, 32, 32, 0, address_map_constructor(FUNC(m68020_paged_device::logical_map), this)};
	util::notifier_subscription m_logical_notifier;
	std::optional<operand> m_shown;
	u32 m_always_slow_until = 0; // NONE once that space has had a tap
	std::vector<opcode_handler_ptr> m_handlers;
	std::vector<decoded> m_decoded;

	m68000_pins m_arbiter{*this};
	u64 m_rmc_ends = 0; // in half clocks

	u8 m_step = STEP_INSTRUCTION;
	bool m_eventful = false; // it takes more to end this instruction than to charge its clocks
	u8 m_level = 0;          // of an interrupt
	u8 m_vector = 0;
	std::optional<bus_cycle> m_acknowledge;
	u32 m_frame[FRAME_LONGS]{};
	bool m_line_fault = false; // M68K_LINE_BUSERROR has been asserted,
	u8 m_line_cycle[3]{};      // when the core's function code, direction and size were these

	u8 m_fpu_pending = 0; // the vector of an exception that the next FPU instruction takes
	longs m_fpu_operand{};

	// This step's data accesses, counted from zero
	checkpoint m_checkpoint{};
	unsigned m_done = 0;
	unsigned m_slow_until = 0;
	unsigned m_locked_from = NONE;
	u32 m_log[LOG_SIZE]{}; // what each read returned

	// An instruction that RTE has resumed
	bool m_resuming = false;
	bool m_resumed = false; // and it has begun
	u32 m_replay_count = 0; // so many accesses had been made,
	u32 m_finished = NONE;  // and the handler made this one

	// A step that has waited runs again as far as the cycle that it posted, from what it had read.
	bool m_waited = false;
	u32 m_redone = 0;         // its finished data accesses, which are in the log
	u32 m_code[CODE_WORDS]{}; // its fetches, by address
	u8 m_waiting_fetch = 0;   // which of them waited, or zero
	u8 m_kept_cycles = 0;     // the physical cycles of the access that waited
	u32 m_cycle_data[MOST_CYCLES]{};
	bool m_cycle_answered[MOST_CYCLES]{};
	u32 m_overlap = 0; // clocks of its shared cycles that the core's own count has too

	// Within one run of a step
	std::jmp_buf m_way_out{}; // no destructor may lie between run_core and a cycle that can wait
	std::optional<std::pair<u32, u32>> m_hidden_interrupts;
	mc68851 m_chip_before{};
	unsigned m_cycles = 0;
	int m_count_on_resuming = 0;
	s64 m_cycle_end = 0;
	bool m_giving_up = false;
	bool m_peeking = false;
	bool m_echoing = false;
};

// Makes physical cycles through the 68851. If one has to wait, the chip is put back and the step abandoned.
template <typename F> auto m68020_paged_device::attempt(u8 fetch, bool uses_chip, F &&operation)
{
	if (!m_link.connected())
		return operation();

	if (uses_chip)
		m_chip_before = m_pmmu->chip();
	m_cycles = 0;
	m_pmmu->m_filter = this;
	const auto result = operation();
	m_pmmu->m_filter = nullptr;
	if (m_giving_up)
		give_up(uses_chip, fetch);
	return result;
}

template <unsigned Size> inline u32 m68020_paged_device::note_code(offs_t address, u32 data)
{
	if constexpr (Size == 4)
		m_code[address / 2 % CODE_WORDS] = data >> 16;
	m_code[(address + Size - 2) / 2 % CODE_WORDS] = u16(data);
	return data;
}


// The core fetches by words, and the chip by long words, so only the first half of each pays for a translation.
template <unsigned Size> inline u32 m68020_paged_device::fetch(offs_t address)
{
	const page_cache &pages = m_pmmu->pages();
	const u8 *const page = pages.find_code<Size>(m_mmu_tmp_fc, address);
	if (!page)
		return fetch_slowly(address, Size);
	m_icount -= address & 2 ? 0 : m_pmmu->translation_clocks();
	return note_code<Size>(address, pages.load<Size>(page, address));
}


DECLARE_DEVICE_TYPE(M68020_PAGED, m68020_paged_device)

#endif // MAME_CPU_M68000_M68020PAGED_H
