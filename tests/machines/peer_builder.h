// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Lays out one case: random registers and memory, bent just enough to keep every access inside the arena.

#ifndef TESTS_MACHINES_PEER_BUILDER_H
#define TESTS_MACHINES_PEER_BUILDER_H

#include "peer_case.h"
#include "peer_values.h"

#include <optional>

constexpr uint32_t address_of(unsigned index)
{
	return PEER_ARENA + 4 * index;
}

// The indexed modes come in four kinds.
enum class indexing : uint8_t
{
	BRIEF,
	FULL,
	PREINDEXED,
	POSTINDEXED
};

class peer_builder
{
public:
	static constexpr unsigned A0 = 8;
	static constexpr unsigned A7 = 15;
	static constexpr uint32_t START = address_of(PEER_CODE + 4);
	static constexpr uint32_t OPERANDS = address_of(PEER_DATA + 32); // give or take 16; FMOVEM has room on each side
	static constexpr uint32_t SPARE_STACK = address_of(PEER_LONGS - 4);

	peer_builder(dice &source, bool supervisor);

	// Nothing if the registers could not all get the values that the instruction needs
	std::optional<arena> finish() const;
	void require(bool condition) { m_possible &= condition; }

	uint32_t pc() const { return m_pc; }
	void emit(uint32_t value, unsigned size = 2);
	void put(uint32_t address, uint32_t value, unsigned size = 4);

	// Gives a register a value, unless it has been given one. Returns the value that it has.
	uint32_t pin(unsigned number, uint32_t value);
	uint32_t point(unsigned number) { return pin(number, operand_address()); }
	uint32_t operand_address() { return OPERANDS + values.around(0, 16); }

	// Somewhere among the ILLEGALs around the instruction, and now and then odd, if it is not traced
	uint32_t landing(bool may_be_odd = true);

	// Emits a memory mode's extension words, so that it gives this address.
	void address(unsigned ea, indexing kind, uint32_t target);

	// Any mode, with this value there. Returns its address.
	uint32_t operand(unsigned ea, indexing kind, unsigned size, const peer_values::longs &value);

	dice &random;
	peer_values values;
	arena state{};

private:
	struct index_term
	{
		unsigned number;
		bool is_long;
		unsigned scale;
	};

	bool is_pinned(unsigned number) const { return m_pinned >> number & 1; }
	uint32_t value_of(const index_term &index);
	uint32_t displacement(unsigned size);
	uint32_t reach(
		uint32_t target, std::optional<unsigned> base, uint32_t fixed, std::optional<index_term> index, unsigned size);
	void indexed(std::optional<unsigned> base, indexing kind, uint32_t target);

	std::array<uint32_t, 16> m_first{};
	std::array<uint32_t, 16> m_now{}; // after the increments so far
	unsigned m_pinned = 0;
	uint32_t m_pc = START;
	uint32_t m_next_pointer = address_of(PEER_DATA);
	bool m_possible = true;
};

#endif // TESTS_MACHINES_PEER_BUILDER_H
