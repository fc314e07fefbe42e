// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "peer_builder.h"

#include <algorithm>

namespace {

uint32_t extended_from(uint32_t value, unsigned size)
{
	return size ? uint32_t(int32_t(value << (32 - 8 * size)) >> (32 - 8 * size)) : 0;
}

} // anonymous namespace

peer_builder::peer_builder(dice &source, bool supervisor)
	: random(source)
	, values(source)
{
	std::ranges::generate(m_first, [this] { return values.integer(); });
	m_now = m_first;
	std::generate(&state[PEER_DATA], &state[PEER_STACKS], [this] { return values.integer(); });
	std::fill(&state[PEER_CODE], &state[PEER_DATA], 0x4afc4afc);

	// Hatari's video interrupts are of levels 2 and 4.
	const uint32_t trace = values.any_of({0, 0, 0, 0, 0, 0, 0x8000, 0x4000});
	state[PEER_SR] = trace | supervisor << 13 | (values.bits() & 0x131f) | 0x0400;
	state[PEER_PC] = START;
	state[PEER_USP] = OPERANDS;
	state[PEER_ISP] = address_of(PEER_STACKS + 28);
	state[PEER_MSP] = SPARE_STACK;
	state[PEER_SFC] = 1;
	state[PEER_DFC] = 5;
	state[PEER_VBR] = PEER_VECTORS;
	state[PEER_CACR] = random.below(2);
	state[PEER_FPU_FRAME] = 0x1f180000;
	state[PEER_FPU_FRAME + 6] = 0x5c0effff;
	if (supervisor)
		pin(A7, operand_address() & ~1U);
}

std::optional<arena> peer_builder::finish() const
{
	arena result = state;
	std::copy_n(m_first.begin(), A7, result.begin());
	const unsigned stack = state[PEER_SR] & 0x1000 ? PEER_MSP : PEER_ISP;
	result[state[PEER_SR] & 0x2000 ? stack : PEER_USP] = m_first[A7];
	return m_possible ? std::optional(result) : std::nullopt;
}

void peer_builder::put(uint32_t address, uint32_t value, unsigned size)
{
	for (uint32_t offset = address - PEER_ARENA; size--; offset++)
	{
		const unsigned shift = 24 - offset % 4 * 8;
		uint32_t &word = state.at(offset / 4);
		word = (word & ~(0xffU << shift)) | (value >> 8 * size & 0xff) << shift;
	}
}

void peer_builder::emit(uint32_t value, unsigned size)
{
	put(m_pc, value, size);
	m_pc += size;
}

uint32_t peer_builder::pin(unsigned number, uint32_t value)
{
	if (!is_pinned(number))
		m_now[number] = m_first[number] = value;
	m_pinned |= 1 << number;
	return m_now[number];
}

uint32_t peer_builder::landing(bool may_be_odd)
{
	const bool odd = may_be_odd && !(state[PEER_SR] & 0xc000) && random.one_in(16);
	return values.any_of({START - 16, START + 44}) + 2 * random.below(7) + odd;
}

uint32_t peer_builder::value_of(const index_term &index)
{
	return extended_from(pin(index.number, m_now[index.number]), index.is_long ? 4 : 2) << index.scale;
}

uint32_t peer_builder::displacement(unsigned size)
{
	return extended_from(values.integer(), size);
}

// Solves target = base + fixed + index + displacement for whichever is still free. Returns the displacement.
uint32_t peer_builder::reach(
	uint32_t target, std::optional<unsigned> base, uint32_t fixed, std::optional<index_term> index, unsigned size)
{
	const uint32_t wanted = target - fixed - displacement(size);
	if (base)
	{
		const uint32_t added = index && !is_pinned(*base) ? value_of(*index) : 0;
		fixed += pin(*base, wanted - added);
	}
	if (index)
	{
		const uint32_t steps = int32_t(wanted - (base ? m_now[*base] : 0)) >> index->scale;
		pin(index->number, index->is_long ? steps : values.bits() << 16 | uint16_t(steps));
		fixed += value_of(*index);
	}
	require(extended_from(target - fixed, size) == target - fixed);
	return target - fixed;
}

// Without a base register, the base is the PC.
void peer_builder::indexed(std::optional<unsigned> base, indexing kind, uint32_t target)
{
	const index_term index{random.below(16), random.one_in(2), random.below(4)};
	const uint32_t word = index.number << 12 | index.is_long << 11 | index.scale << 9;
	if (kind == indexing::BRIEF)
	{
		emit(word | uint8_t(reach(target, base, base ? 0 : m_pc, index, 1)));
		return;
	}

	const bool no_base = random.one_in(4);
	const bool no_index = kind != indexing::POSTINDEXED && random.one_in(4);
	const unsigned inner = random.below(3);
	const unsigned outer = random.below(3);
	const uint32_t outer_displacement = displacement(2 * outer);
	const unsigned indirection = kind == indexing::FULL ? 0 : (kind == indexing::POSTINDEXED) << 2 | (outer + 1);
	if (indirection)
	{
		put(m_next_pointer, target - outer_displacement - (kind == indexing::POSTINDEXED ? value_of(index) : 0));
		target = m_next_pointer;
		m_next_pointer += 5;
	}
	const uint32_t inner_displacement = reach(target, no_base ? std::nullopt : base, base || no_base ? 0 : m_pc,
		no_index || kind == indexing::POSTINDEXED ? std::nullopt : std::optional(index), 2 * inner);
	emit(word | 0x100 | no_base << 7 | no_index << 6 | (inner + 1) << 4 | indirection);
	emit(inner_displacement, 2 * inner);
	emit(outer_displacement, indirection ? 2 * outer : 0);
}

void peer_builder::address(unsigned ea, indexing kind, uint32_t target)
{
	const unsigned base = A0 + ea % 8;
	switch (ea < 070 ? ea & 070 : ea)
	{
	case 050: emit(reach(target, base, 0, std::nullopt, 2)); break;
	case 060: indexed(base, kind, target); break;
	case 070: emit(reach(target, std::nullopt, 0, std::nullopt, 2)); break;
	case 071: emit(target, 4); break;
	case 072: emit(reach(target, std::nullopt, m_pc, std::nullopt, 2)); break;
	case 073: indexed(std::nullopt, kind, target); break;
	default: reach(target, base, 0, std::nullopt, 0); break;
	}
}

uint32_t peer_builder::operand(unsigned ea, indexing kind, unsigned size, const peer_values::longs &value)
{
	const unsigned base = A0 + ea % 8;
	const bool moves = ea / 8 == 3 || ea / 8 == 4;
	uint32_t target = m_pc + size % 2;
	if (ea < 020)
		return pin(ea, value[0]);
	if (ea == 074)
	{
		emit(values.bits(), size % 2);
		m_pc += size;
	}
	else if (moves || ea / 8 == 2)
	{
		const unsigned step = !moves ? 0 : size + (size == 1 && base == A7);
		target = point(base) - (ea / 8 == 4 ? step : 0);
		m_now[base] = ea / 8 == 4 ? target : target + step;
		require(target - (OPERANDS - 32) < 64);
	}
	else
	{
		address(ea, kind, target = operand_address());
	}
	for (unsigned offset = 0; m_possible && offset < size; offset += 4)
		put(target + offset, value[offset / 4], std::min(size, 4U));
	return target;
}
