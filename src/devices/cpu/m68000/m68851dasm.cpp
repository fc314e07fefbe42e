// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "m68851dasm.h"

#include <sstream>


namespace {

using util::string_format;

std::string line(const std::string &mnemonic, const std::string &operands)
{
	return string_format("%-7s %s", mnemonic, operands);
}

std::string condition_name(unsigned condition)
{
	return {"blsawigc"[condition / 2], "sc"[condition % 2]};
}

std::string register_name(unsigned number)
{
	static const char *const names[] = {"TC", "DRP", "SRP", "CRP", "CAL", "VAL", "SCC", "AC", "PSR", "PCSR"};
	if (number < MC68851_BAD0)
		return names[number];
	return string_format("%s%u", number < MC68851_BAC0 ? "BAD" : "BAC", (number - MC68851_BAD0) % 8);
}

std::string function_code(const mc68851_instruction &instruction)
{
	switch (instruction.fc_source)
	{
	case MC68851_FC_FROM_SFC: return "SFC";
	case MC68851_FC_FROM_DFC: return "DFC";
	case MC68851_FC_FROM_DN: return string_format("D%u", instruction.fc);
	default: return string_format("#%u", instruction.fc);
	}
}

} // anonymous namespace


offs_t m68851_disassembler::disassemble(
	std::ostream &stream, offs_t pc, const data_buffer &opcodes, const data_buffer &params)
{
	std::ostringstream text;
	const offs_t result = m_is_mapped(pc) ? mapped_instruction(text, pc, opcodes, params) : 0;
	if (result && m_is_mapped(pc + (result & LENGTHMASK) - 1))
	{
		stream << text.view();
		return result;
	}
	stream << (result ? line("dc.w", string_format("$%04x; the rest is unmapped", opcodes.r16(pc))) : "(unmapped)");
	return 2 | SUPPORTED;
}

offs_t m68851_disassembler::mapped_instruction(
	std::ostream &stream, offs_t pc, const data_buffer &opcodes, const data_buffer &params)
{
	if ((opcodes.r16(pc) & 0xfe00) != 0xf000)
		return m68k_disassembler::disassemble(stream, pc, opcodes, params);

	m_buffer = &opcodes;
	m_cpu_pc = pc;
	m_cpu_ir = read_imm_16();
	m_flags = 0;
	const std::string text = coprocessor_instruction();
	stream << (text.empty() ? line("dc.w", string_format("$%04x; opcode 1111", m_cpu_ir)) : text);
	return (text.empty() ? 2 : (m_cpu_pc - pc) | m_flags) | SUPPORTED;
}

std::string m68851_disassembler::operand(unsigned size)
{
	if (size < 8 || (m_cpu_ir & 0x3f) != 0x3c)
		return get_ea_mode_str(m_cpu_ir, std::min(size / 2, 2U));
	const u64 high = read_imm_32();
	return string_format("#$%x", high << 32 | read_imm_32());
}

std::string m68851_disassembler::coprocessor_instruction()
{
	const unsigned ea = m_cpu_ir & 0x3f;
	const unsigned type = BIT(m_cpu_ir, 6, 3);
	if (type < 2)
		return type ? conditional() : general();
	if (type < 4 && ea < MC68851_CONDITIONS)
	{
		const offs_t base = m_cpu_pc;
		const offs_t target = base + (type == 3 ? read_imm_32() : s16(read_imm_16()));
		m_flags = STEP_COND;
		return line("pb" + condition_name(ea), string_format("$%x", target));
	}
	if (type == 4 && mc68851_ea_is(ea, MC68851_EA_OF_PSAVE))
		return line("psave", operand(4));
	if (type == 5 && mc68851_ea_is(ea, MC68851_EA_OF_PRESTORE))
		return line("prestore", operand(4));
	return {};
}

std::string m68851_disassembler::general()
{
	const mc68851_instruction instruction = mc68851_decode(m_cpu_ir & 0x3f, read_imm_16());
	const std::string ea = instruction.size || instruction.takes_address ? operand(instruction.size) : "";
	const std::string fc = function_code(instruction);
	const std::string an = string_format("A%u", instruction.an);

	switch (instruction.operation)
	{
	case MC68851_PMOVE_LOAD: return line("pmove", ea + ", " + register_name(instruction.pmmu_register));
	case MC68851_PMOVE_STORE: return line("pmove", register_name(instruction.pmmu_register) + ", " + ea);
	case MC68851_PLOAD: return line(instruction.write ? "ploadw" : "ploadr", fc + ", " + ea);
	case MC68851_PTEST:
		return line(instruction.write ? "ptestw" : "ptestr",
			string_format("%s, %s, #%u%s", fc, ea, instruction.level, instruction.uses_an ? ", " + an : ""));
	case MC68851_PFLUSHA: return "pflusha";
	case MC68851_PFLUSH:
		return line(instruction.shared ? "pflushs" : "pflush",
			string_format("%s, #%u%s", fc, instruction.mask, ea.empty() ? "" : ", " + ea));
	case MC68851_PFLUSHR: return line("pflushr", ea);
	case MC68851_PVALID: return line("pvalid", (instruction.uses_an ? an : "VAL") + ", " + ea);
	default: return {};
	}
}

std::string m68851_disassembler::conditional()
{
	const unsigned ea = m_cpu_ir & 0x3f;
	const unsigned condition = read_imm_16() & MC68851_CONDITION_FIELD;
	if (condition >= MC68851_CONDITIONS)
		return {};

	const std::string name = condition_name(condition);
	if (mc68851_ea_is(ea, MC68851_EA_DATA_ALTERABLE))
		return line("ps" + name, operand(1));
	if (mc68851_ea_is(ea, MC68851_EA_AN))
	{
		const offs_t base = m_cpu_pc;
		m_flags = STEP_COND;
		return line("pdb" + name, string_format("D%u, $%x", ea % 8, offs_t(base + s16(read_imm_16()))));
	}
	if (ea == 0x3a || ea == 0x3b)
		return line("ptrap" + name, string_format("#$%x", ea == 0x3a ? read_imm_16() : read_imm_32()));
	return ea == 0x3c ? "ptrap" + name : "";
}
