// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "instruction.h"

#include <inttypes.h>

enum
{
	MODE_INDIRECT = 0x10,
	MODE_SYMBOLIC = 0x20,
	MODE_INCREMENT = 0x30,
	SECOND_OPERAND_SHIFT = 6
};

struct encoder
{
	struct scanner *scanner;
	const struct scope *scope;
	struct instruction result;
};

static unsigned read_field(const struct encoder *encoder, const char *what, int32_t least, int32_t most)
{
	return (unsigned)expression_in_range(encoder->scanner, encoder->scope, what, least, most);
}

static unsigned read_register(const struct encoder *encoder)
{
	return read_field(encoder, "a register", 0, 15);
}

static uint16_t append_word(struct encoder *encoder)
{
	const uint16_t word = expression_word(encoder->scanner, encoder->scope);
	encoder->result.words[encoder->result.length++] = word;
	return word;
}

static void require_even(const struct encoder *encoder, uint32_t address)
{
	if (address & 1)
		fail(encoder->scanner->place, "the address >%04" PRIX32 " is odd", address);
}

// The + of *R1+ would pass for an addition, so the register is one name or number.
static unsigned read_indirect(const struct encoder *encoder)
{
	const struct value value = expression_term(encoder->scanner, encoder->scope);
	expression_check(encoder->scanner, value, "a register", 0, 15);
	return (unsigned)value.number | (scan_accept(encoder->scanner, '+') ? MODE_INCREMENT : MODE_INDIRECT);
}

static unsigned read_general(struct encoder *encoder)
{
	if (scan_accept(encoder->scanner, '*'))
		return read_indirect(encoder);
	if (!scan_accept(encoder->scanner, '@'))
		return read_register(encoder);

	append_word(encoder);
	if (!scan_accept(encoder->scanner, '('))
		return MODE_SYMBOLIC;
	const unsigned index = read_field(encoder, "an index register", 1, 15);
	scan_expect(encoder->scanner, ')');
	return MODE_SYMBOLIC | index;
}

// The CPU would ignore the low bit, which is seldom what was meant. An index may yet make the address even.
static unsigned word_sized(const struct encoder *encoder, unsigned operand)
{
	if (operand == MODE_SYMBOLIC && encoder->scope->complete)
		require_even(encoder, encoder->result.words[encoder->result.length - 1]);
	return operand;
}

static unsigned read_pair(struct encoder *encoder, enum format format)
{
	const unsigned first = read_general(encoder);
	if (format == FORMAT_TWO_WORDS || format == FORMAT_GENERAL_REGISTER)
		word_sized(encoder, first);
	scan_expect(encoder->scanner, ',');

	unsigned second = 0;
	switch (format)
	{
	case FORMAT_TWO_WORDS: second = word_sized(encoder, read_general(encoder)); break;
	case FORMAT_TWO_BYTES: second = read_general(encoder); break;
	case FORMAT_XOP: second = read_field(encoder, "an XOP number", 0, 15); break;
	case FORMAT_CRU_FIELD:
		second = read_field(encoder, "a bit count", 0, 16) % 16;
		if (!second || second > 8)
			word_sized(encoder, first);
		break;
	default: second = read_register(encoder); break;
	}
	return first | second << SECOND_OPERAND_SHIFT;
}

static unsigned read_jump(const struct encoder *encoder)
{
	const struct value target = expression_read(encoder->scanner, encoder->scope);
	if (!target.known)
		return 0;
	require_even(encoder, (uint32_t)target.number);

	// The program counter wraps at 64 KB.
	int64_t bytes = (int64_t)target.number - encoder->scope->location - 2;
	if (target.number >> 16 == encoder->scope->location >> 16)
		bytes = (int16_t)bytes;

	const int64_t words = bytes / 2;
	if (words < INT8_MIN || words > INT8_MAX)
		fail(encoder->scanner->place, "the jump is too far: %" PRId64 " words, where -128 to 127 fit", words);
	return (uint8_t)words;
}

static unsigned read_operands(struct encoder *encoder, enum format format)
{
	unsigned bits = 0;
	switch (format)
	{
	case FORMAT_NONE: return 0;
	case FORMAT_GENERAL: return word_sized(encoder, read_general(encoder));
	case FORMAT_CRU_BIT: return read_field(encoder, "a CRU displacement", INT8_MIN, INT8_MAX) & 0xff;
	case FORMAT_JUMP: return read_jump(encoder);
	case FORMAT_REGISTER: return read_register(encoder);
	case FORMAT_IMMEDIATE: append_word(encoder); return 0;
	case FORMAT_WORKSPACE: require_even(encoder, append_word(encoder)); return 0;
	case FORMAT_SHIFT:
		bits = read_register(encoder);
		scan_expect(encoder->scanner, ',');
		return bits | read_field(encoder, "a shift count", 0, 15) << 4;
	case FORMAT_REGISTER_IMMEDIATE:
		bits = read_register(encoder);
		scan_expect(encoder->scanner, ',');
		append_word(encoder);
		return bits;
	default: return read_pair(encoder, format);
	}
}

struct instruction instruction_read(const struct opcode *opcode, struct scanner *scanner, const struct scope *scope)
{
	struct encoder encoder = {.scanner = scanner, .scope = scope, .result = {.length = 1}};
	const unsigned operands = read_operands(&encoder, opcode->format);
	if (opcode->format != FORMAT_NONE)
		scan_next_field(scanner);
	encoder.result.words[0] = (uint16_t)(opcode->bits | operands);
	return encoder.result;
}
