// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The opcodes that we do not leave to the core

#include "emu.h"
#include "i8086master.h"

#include "i8086scripts.h"

#include "cpu/i86/i86inline.h"


void i8086_master_device::run_opcode(u8 opcode)
{
	const bool word = BIT(opcode, 0);
	switch (opcode)
	{
	case 0x0f: m_sregs[CS] = POP(); break;
	case 0x27:
	case 0x2f: adjust_decimal(BIT(opcode, 3)); break;
	case 0x37:
	case 0x3f: adjust_ascii(BIT(opcode, 3)); break;
	case 0x6c:
	case 0x7c: JMP(SF != OF); break;
	case 0x82: i8086_cpu_device::common_op(0x80); break;
	case 0x8f: pop_operand(); break;
	case 0x99: // CWD
		i8086_cpu_device::common_op(opcode);
		spend(m_regs.w[DX] & 1);
		break;
	case 0x9a:
	{
		const u16 offset = fetch_word();
		call_far(fetch_word(), offset);
		break;
	}
	case 0x9b: wait_for_test(); break;
	case 0xcc: interrupt(3); break;
	case 0xcd: interrupt(fetch()); break;
	case 0xce:
		if (OF)
			fault(4);
		break;
	case 0xd0:
	case 0xd1:
	case 0xd2:
	case 0xd3: shift(word, BIT(opcode, 1)); break;
	case 0xd4: adjust_after_multiply(); break;
	case 0xd5: adjust_before_divide(); break;
	case 0xd6: // SALC
		i8086_cpu_device::common_op(opcode);
		spend(CF);
		break;
	case 0xe8:
	{
		const u16 distance = fetch_word();
		call(m_ip + distance);
		break;
	}
	case 0xf0:
	case 0xf1: m_lock = m_prefixed = m_eventful = true; break;
	case 0xf2:
	case 0xf3:
		m_repeat_prefix = opcode;
		m_prefixed = true;
		break;
	case 0xf6:
	case 0xf7: run_group_f6(word); break;
	case 0xff: run_group_ff(); break;
	default:
		if (opcode >= 0xd8)
			escape();
		else
			run_string(opcode);
		break;
	}
}

void i8086_master_device::run_string(u8 opcode)
{
	if (!m_repeat_prefix)
	{
		run_element(opcode);
	}
	else if (!m_regs.w[CX])
	{
		m_form = i8086_scripts::NO_ROUNDS;
	}
	else
	{
		m_repeated = opcode;
		m_repeat_while_equal = m_repeat_prefix == OP_REPE;
		repeat(i8086_scripts::FIRST_ROUND);
	}
}

// The core's CMPS would read its operands in the wrong order.
void i8086_master_device::run_element(u8 opcode)
{
	if ((opcode & 0xfe) != 0xa6)
	{
		i8086_cpu_device::common_op(opcode);
		return;
	}
	drop_old_cycle();
	const bool word = BIT(opcode, 0);
	const u16 left = word ? GetMemW(DS, m_regs.w[SI]) : GetMemB(DS, m_regs.w[SI]);
	subtract(word, left, word ? GetMemW(ES, m_regs.w[DI]) : GetMemB(ES, m_regs.w[DI]));
	const int stride = (m_DF ? -1 : 1) * (word ? 2 : 1);
	m_regs.w[SI] += stride;
	m_regs.w[DI] += stride;
}

// One round a step. The core would fetch the instruction again whenever a timeslice ended within it.
void i8086_master_device::repeat(u16 round)
{
	m_form = round + m_repeated;
	run_element(m_repeated);
	const bool compares = (m_repeated & 6) == 6;
	const bool stopped = compares && ZF != m_repeat_while_equal;
	spend(!stopped);
	if (!--m_regs.w[CX] || stopped)
		m_repeated = 0;
}

// The core would pop before it had the displacement.
void i8086_master_device::pop_operand()
{
	m_modrm = fetch();
	drop_old_cycle();
	if (m_modrm < 0xc0)
		get_ea(2, I8086_WRITE);
	const auto operand_segment = std::pair(m_easeg, m_segment_base);
	const u16 value = POP();
	std::tie(m_easeg, m_segment_base) = operand_segment;
	PutbackRMWord(value);
}

// TEST is logged like an access, so that a replay finds it the same.
void i8086_master_device::wait_for_test()
{
	forget_poll();
	if (m_accesses >= m_logged)
		m_log[m_accesses] = m_test_state;
	if (m_log[m_accesses++])
		return;
	branch();
	m_ip--;
}

// The operand is read, for a coprocessor to see.
void i8086_master_device::escape()
{
	forget_poll();
	if (is_live())
		m_esc_opcode_handler(m_pc);
	m_modrm = fetch();
	const u32 address = m_modrm < 0xc0 ? get_ea(2, I8086_READ) : 0;
	if (m_modrm < 0xc0)
		read_word(address);
	if (is_live())
		m_esc_data_handler(address);
}

// The chip jumps, and fetches from there, before it pushes the return address.
void i8086_master_device::call(u16 offset)
{
	PUSH(std::exchange(m_ip, offset));
}

void i8086_master_device::call_far(u16 segment, u16 offset)
{
	PUSH(std::exchange(m_sregs[CS], segment));
	call(offset);
}

void i8086_master_device::fault(int number)
{
	branch();
	interrupt(number);
}

void i8086_master_device::run_group_ff()
{
	const u16 value = operand(true);
	const u32 carry = m_CarryVal;
	switch (BIT(m_modrm, 3, 3))
	{
	case 0: PutbackRMWord(add(true, value, 1)); break;
	case 1: PutbackRMWord(subtract(true, value, 1)); break;
	case 2: call(value); break;
	case 3: call_far(GetnextRMWord(), value); break;
	case 4: m_ip = value; break;
	case 5:
		m_sregs[CS] = GetnextRMWord();
		m_ip = value;
		break;
	default: PUSH(m_modrm >= 0xc0 && (m_modrm & 7) == SP ? value - 2 : value); break;
	}
	m_CarryVal = carry;
}

u16 i8086_master_device::operand(bool word)
{
	m_modrm = fetch();
	return word ? GetRMWord() : GetRMByte();
}

void i8086_master_device::put_back(bool word, u16 value)
{
	if (word)
		PutbackRMWord(value);
	else
		PutbackRMByte(u8(value));
}
