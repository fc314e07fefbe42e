// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The instruction set, from the M68000 programmer's reference manual.

#include "peer_builder.h"

#include <algorithm>
#include <bit>
#include <map>

namespace {

// Addressing modes: a bit for each of 0 to 6, and then for each of mode 7's
constexpr unsigned DN = 0x001;
constexpr unsigned AN = 0x002;
constexpr unsigned POSTINCREMENT = 0x008;
constexpr unsigned PREDECREMENT = 0x010;
constexpr unsigned IMMEDIATE = 0x800;
constexpr unsigned ANY = 0xfff;
constexpr unsigned DATA = ANY & ~AN;
constexpr unsigned ALTERABLE = 0x1ff;
constexpr unsigned DATA_ALTERABLE = ALTERABLE & ~AN;
constexpr unsigned MEMORY_ALTERABLE = DATA_ALTERABLE & ~DN;
constexpr unsigned CONTROL = 0x7e4;
constexpr unsigned CONTROL_ALTERABLE = CONTROL & ALTERABLE;

unsigned mode_of(unsigned ea)
{
	return ea < 070 ? ea / 8 : 7 + ea % 8;
}

unsigned destination_of(unsigned opcode)
{
	return (opcode >> 3 & 070) | (opcode >> 9 & 7);
}

// A case in the making, whose opcode and command word have been emitted
struct instruction : peer_builder
{
	using peer_builder::peer_builder;

	unsigned opcode = 0;
	unsigned command = 0;
	unsigned size = 0;
	indexing kind = indexing::BRIEF;

	unsigned ea() const { return opcode & 077; }
	unsigned x() const { return opcode >> 9 & 7; }
	unsigned y() const { return opcode & 7; }

	void nothing() {}
	void with(uint32_t value) { operand(ea(), kind, size, {value}); }
	void plain() { with(values.integer()); }
	void immediate() { operand(074, kind, size, {values.integer()}); }
	void stack() { point(A7); }
	void branch_from(uint32_t base, unsigned bytes) { emit(landing(opcode >> 12 == 6) - base, bytes); }
	void loop() { branch_from(pc(), 2); }
	void bounds() { operand(ea(), kind, 8, {values.integer(), values.integer()}); }
	uint32_t status() { return (values.bits() & ~0x4000U) | 0x0400; }
	void to_status() { with(status()); }
	void combine_status() { emit(opcode == 0x0a7c ? status() & ~0x0400 : status()); }

	void immediate_and_plain()
	{
		immediate();
		plain();
	}

	void move()
	{
		plain();
		const auto other = indexing(random.below(4));
		if (mode_of(destination_of(opcode)) > 1)
			operand(destination_of(opcode), other, size, {values.integer()});
	}

	void pair(unsigned mode)
	{
		operand(mode | y(), kind, size, {values.integer()});
		operand(mode | x(), kind, size, {values.integer()});
	}
	void ascending() { pair(030); }
	void descending() { pair(040); }

	void packing()
	{
		if (opcode & 8)
			descending();
		immediate();
	}

	void peripheral() { address(050 | y(), kind, operand_address()); }

	void load_address()
	{
		stack();
		address(ea(), kind, values.integer());
	}

	void jump()
	{
		if (!(opcode & 0x40))
			stack();
		address(ea(), kind, landing());
	}

	void branch()
	{
		stack();
		if (size == 1)
			put(START + 1, opcode = (opcode & 0xff00) | uint8_t(landing() - pc()), 1);
		else
			branch_from(pc(), size);
	}

	void link()
	{
		stack();
		immediate();
	}
	void unlink() { point(A0 + y()); }

	void returns()
	{
		put(point(A7) + (opcode == 0x4e77 ? 2 : 0), landing());
		emit(values.integer(), opcode == 0x4e74 ? 2 : 0);
	}

	void frame(uint32_t address, uint32_t sr, unsigned format)
	{
		put(address, sr, 2);
		put(address + 2, landing());
		put(address + 6, format << 12 | (values.bits() & 0x3fc), 2);
	}

	// The frames of faults and coprocessors hold internal state, which no two emulators share.
	void rte()
	{
		const unsigned format = values.any_of({0, 0, 1, 2, 2, 5, 6, 12, 15});
		state[PEER_SR] &= ~0x1000U;
		frame(point(A7), status() | (format == 1 ? 0x3000 : 0), format);
		frame(SPARE_STACK, status(), 0);
	}

	// Only a trace wakes it.
	void stop()
	{
		state[PEER_SR] = (state[PEER_SR] & 0x3fff) | 0x8000;
		emit(status());
	}

	void control_register()
	{
		const unsigned number = random.below(15);
		const unsigned control = values.any_of({0, 1, 2, 0x800, 0x801, 0x802, 0x803, 0x804, 3, 0x805});
		emit(command = number << 12 | control);
		if (control == 0x801)
			pin(number, PEER_VECTORS + 0x400);
		else if (control >= 0x803)
			pin(number, SPARE_STACK - 2 * random.below(8));
	}

	void other_space()
	{
		require(command >> 11 != 2 * A7);
		plain();
	}

	void bit_field()
	{
		const int32_t offset = command & 0x800 ? int32_t(pin(command >> 6 & 7, values.integer())) : 0;
		if (mode_of(ea()) > 1)
			address(ea(), kind, operand_address() - (offset >> 3));
	}

	void two_swaps()
	{
		for (int half = 0; half < 2; half++)
		{
			const uint32_t word = values.bits() & 0xf1c7;
			emit(word);
			const uint32_t compared = pin(word & 7, values.integer());
			const uint32_t target = point(word >> 12);
			require(target - (OPERANDS - 16) <= 32);
			if (!random.one_in(3) && target - (OPERANDS - 16) <= 32)
				put(target, compared, size);
		}
	}

	void swap() { with(random.one_in(2) ? pin(command & 7, values.integer()) : values.integer()); }

	// The 68881

	void fpu_registers(uint32_t enables)
	{
		for (unsigned number = 0; number < 8; number++)
			std::ranges::copy(values.extended(), &state[PEER_FP + 3 * number]);
		const uint32_t mode = values.any_of({0U, values.bits() & 0x30, values.bits() & 0xf0});
		state[PEER_FPCR] = (random.one_in(4) ? values.bits() & enables : 0) | mode;
		state[PEER_FPSR] = values.bits() & values.any_of({0x0ffffff8U, 0x0f000000U});
		state[PEER_FPIAR] = values.bits();
	}

	// The FNOP collects any exception.
	void fpu_end()
	{
		emit(0xf2800000, 4);
		state[PEER_SR] &= state[PEER_FPCR] & 0xff00 ? 0x3fff : 0xffff;
	}

	void fpu_operand()
	{
		const unsigned format = command >> 10 & 7;
		operand(ea(), kind, std::array{4, 4, 12, 12, 2, 8, 1, 12}[format], values.real(format));
	}

	void fpu_compute()
	{
		fpu_registers(is_transcendental(command) ? 0xfd00 : 0xff00); // emulators differ on which results are exact
		if (command & 0x4000)
			fpu_operand();
		require(command >> 10 != 0x17);
		fpu_end();
	}

	void fpu_constant()
	{
		fpu_registers(0xff00);
		fpu_end();
	}

	void fpu_store()
	{
		fpu_registers(0xff00);
		if ((command >> 10 & 7) == 7)
			require(!(command & 15));
		fpu_operand();
	}

	void fpu_move()
	{
		fpu_registers(0xff00);
		operand(ea(), kind, 12, {values.bits(), values.bits(), values.bits()});
	}

	void fpu_controls()
	{
		fpu_registers(0xff00);
		const unsigned count = std::max(1, std::popcount(command & 0x1c00));
		operand(ea(), kind, 4 * count, {values.bits(), values.bits(), values.bits()});
	}

	void fpu_test()
	{
		fpu_registers(0x8000);
		if ((opcode & 0xff80) == 0xf280)
			branch_from(pc(), size);
		else if (mode_of(ea()) == 1)
			loop();
		else if (ea() >= 072)
			emit(values.bits(), size);
		else
			plain();
	}

	void fpu_save()
	{
		fpu_registers(0);
		state[PEER_FPU_FRAME] = values.any_of({0U, state[PEER_FPU_FRAME]});
		plain();
	}

	void fpu_restore()
	{
		fpu_registers(0);
		const uint32_t format = values.any_of({0x1f18, 0x1f18, 0x0000, 0x0018, 0x2018, 0x1f1c});
		const uint32_t address = operand(ea(), kind, 12, {format << 16, 0, values.bits()});
		put(std::min(address, OPERANDS + 32) + 24, state[PEER_FPU_FRAME + 6]);
	}

	void undefined() { emit(0x4000); }
};

// In a pattern, s is a size, and e and d are addressing modes. A case is made for each value of those, and of the bits
// marked g. The bits marked x are random.
struct form
{
	std::string_view name;
	std::string_view pattern;
	void (instruction::*build)();
	unsigned size = 0;
	unsigned modes = 0;
	std::string_view command = {};
	bool privileged = false;
};

using i = instruction;
constexpr bool PRIVILEGED = true;
constexpr std::string_view ANY_WORD = "xxxxxxxxxxxxxxxx";

// The first that matches counts. Those with nothing to build are left out.
// clang-format off
constexpr form FORMS[] = {
	{"Hatari's own",       "011100110000000x", nullptr},
	{"Hatari's own",       "0000000000001xx0", nullptr},
	{"RTM",                "000001101100xxxx", nullptr},
	{"CALLM",              "0000011011eeeeee", nullptr, 0, CONTROL},
	{"the 68851's",        "1111000xxxxxxxxx", nullptr},

	{"ORI to CCR",         "0000000000111100", &i::immediate, 2},
	{"ANDI to CCR",        "0000001000111100", &i::immediate, 2},
	{"EORI to CCR",        "0000101000111100", &i::immediate, 2},
	{"ORI, ANDI to SR",    "000000g001111100", &i::combine_status, 2, 0, {}, PRIVILEGED},
	{"EORI to SR",         "0000101001111100", &i::combine_status, 2, 0, {}, PRIVILEGED},
	{"ORI, ANDI, SUBI, ADDI", "00000gg0sseeeeee", &i::immediate_and_plain, 0, DATA_ALTERABLE},
	{"EORI",               "00001010sseeeeee", &i::immediate_and_plain, 0, DATA_ALTERABLE},
	{"CMPI",               "00001100sseeeeee", &i::immediate_and_plain, 0, DATA & ~IMMEDIATE},
	{"CMP2, CHK2",         "00000ss011eeeeee", &i::bounds, 0, CONTROL, "gxxxg00000000000"},
	{"BTST #",             "0000100000eeeeee", &i::plain, 1, DATA & ~IMMEDIATE, "00000000xxxxxxxx"},
	{"BCHG, BCLR, BSET #", "00001000ggeeeeee", &i::plain, 1, DATA_ALTERABLE, "00000000xxxxxxxx"},
	{"BTST",               "0000xxx100eeeeee", &i::plain, 1, DATA},
	{"BCHG, BCLR, BSET",   "0000xxx1ggeeeeee", &i::plain, 1, DATA_ALTERABLE},
	{"MOVEP",              "0000xxx1gg001xxx", &i::peripheral},
	{"MOVES",              "00001110sseeeeee", &i::other_space, 0, MEMORY_ALTERABLE, "xxxxg00000000000", PRIVILEGED},
	{"CAS.B",              "0000101011eeeeee", &i::swap, 1, MEMORY_ALTERABLE, "0000000xxx000xxx"},
	{"CAS.W",              "0000110011eeeeee", &i::swap, 2, MEMORY_ALTERABLE, "0000000xxx000xxx"},
	{"CAS.L",              "0000111011eeeeee", &i::swap, 4, MEMORY_ALTERABLE, "0000000xxx000xxx"},
	{"CAS2.W",             "0000110011111100", &i::two_swaps, 2},
	{"CAS2.L",             "0000111011111100", &i::two_swaps, 4},
	{"MOVE.B",             "0001ddddddeeeeee", &i::move, 1, ANY},
	{"MOVE.L",             "0010ddddddeeeeee", &i::move, 4, ANY},
	{"MOVE.W",             "0011ddddddeeeeee", &i::move, 2, ANY},

	{"NEGX, CLR, NEG, NOT", "01000gg0sseeeeee", &i::plain, 0, DATA_ALTERABLE},
	{"MOVE from SR",       "0100000011eeeeee", &i::plain, 2, DATA_ALTERABLE, {}, PRIVILEGED},
	{"MOVE from CCR",      "0100001011eeeeee", &i::plain, 2, DATA_ALTERABLE},
	{"MOVE to CCR",        "0100010011eeeeee", &i::plain, 2, DATA},
	{"MOVE to SR",         "0100011011eeeeee", &i::to_status, 2, DATA, {}, PRIVILEGED},
	{"NBCD",               "0100100000eeeeee", &i::plain, 1, DATA_ALTERABLE},
	{"LINK.L",             "0100100000001ggg", &i::link, 4},
	{"SWAP, BKPT",         "010010000100gxxx", &i::nothing},
	{"PEA",                "0100100001eeeeee", &i::load_address, 4, CONTROL},
	{"EXT",                "010010001g000xxx", &i::nothing},
	{"EXTB",               "0100100111000xxx", &i::nothing},
	{"MOVEM to memory",    "010010001geeeeee", &i::plain, 4, CONTROL_ALTERABLE | PREDECREMENT, ANY_WORD},
	{"MOVEM from memory",  "010011001geeeeee", &i::plain, 4, CONTROL | POSTINCREMENT, ANY_WORD},
	{"TST",                "01001010sseeeeee", &i::plain, 0, ANY},
	{"TAS",                "0100101011eeeeee", &i::plain, 1, DATA_ALTERABLE},
	{"MUL.L, DIV.L",       "010011000geeeeee", &i::plain, 4, DATA, "0xxxgg0000000xxx"},
	{"TRAP",               "010011100100gggg", &i::nothing},
	{"LINK.W",             "0100111001010ggg", &i::link, 2},
	{"UNLK",               "0100111001011ggg", &i::unlink},
	{"MOVE USP",           "010011100110gggg", &i::nothing, 0, 0, {}, PRIVILEGED},
	{"RESET, NOP",         "010011100111000g", &i::nothing, 0, 0, {}, PRIVILEGED},
	{"STOP",               "0100111001110010", &i::stop, 0, 0, {}, PRIVILEGED},
	{"RTE",                "0100111001110011", &i::rte, 0, 0, {}, PRIVILEGED},
	{"TRAPV",              "0100111001110110", &i::nothing},
	{"RTD, RTS, RTR",      "01001110011101gg", &i::returns},
	{"MOVEC",              "010011100111101g", &i::control_register, 0, 0, {}, PRIVILEGED},
	{"JSR, JMP",           "010011101geeeeee", &i::jump, 4, CONTROL},
	{"LEA",                "0100xxx111eeeeee", &i::load_address, 4, CONTROL},
	{"CHK.L",              "0100xxx100eeeeee", &i::plain, 4, DATA},
	{"CHK.W",              "0100xxx110eeeeee", &i::plain, 2, DATA},

	{"ADDQ, SUBQ",         "0101xxxgsseeeeee", &i::plain, 0, ALTERABLE},
	{"Scc",                "0101gggg11eeeeee", &i::plain, 1, DATA_ALTERABLE},
	{"DBcc",               "0101gggg11001xxx", &i::loop},
	{"TRAPcc.W",           "0101gggg11111010", &i::immediate, 2},
	{"TRAPcc.L",           "0101gggg11111011", &i::immediate, 4},
	{"TRAPcc",             "0101gggg11111100", &i::nothing},
	{"Bcc.W",              "0110gggg00000000", &i::branch, 2},
	{"Bcc.L",              "0110gggg11111111", &i::branch, 4},
	{"Bcc.B",              "0110ggggxxxxxxxx", &i::branch, 1},
	{"MOVEQ",              "0111xxx0gxxxxxxx", &i::nothing},

	{"OR, AND to Dn",      "1g00xxx0sseeeeee", &i::plain, 0, DATA},
	{"OR, AND to memory",  "1g00xxx1sseeeeee", &i::plain, 0, MEMORY_ALTERABLE},
	{"DIV.W, MUL.W",       "1g00xxxg11eeeeee", &i::plain, 2, DATA},
	{"SBCD, ABCD",         "1g00xxx100000xgg", &i::nothing},
	{"SBCD, ABCD in memory", "1g00ggg100001ggg", &i::descending, 1},
	{"PACK",               "1000ggg10100gggg", &i::packing, 2},
	{"UNPK",               "1000ggg11000gggg", &i::packing, 2},
	{"EXG",                "1100xxx10100gxxx", &i::nothing},
	{"EXG Dn,An",          "1100xxx110001xxx", &i::nothing},
	{"SUB, ADD to Dn",     "1g01xxx0sseeeeee", &i::plain, 0, ANY},
	{"SUB, ADD to memory", "1g01xxx1sseeeeee", &i::plain, 0, MEMORY_ALTERABLE},
	{"SUBA.W, ADDA.W",     "1g01xxx011eeeeee", &i::plain, 2, ANY},
	{"SUBA.L, ADDA.L",     "1g01xxx111eeeeee", &i::plain, 4, ANY},
	{"SUBX, ADDX",         "1g01xxx1ss000xgg", &i::nothing},
	{"SUBX, ADDX in memory", "1g01ggx1ss001ggx", &i::descending},
	{"CMP",                "1011xxx0sseeeeee", &i::plain, 0, ANY},
	{"CMPA.W",             "1011xxx011eeeeee", &i::plain, 2, ANY},
	{"CMPA.L",             "1011xxx111eeeeee", &i::plain, 4, ANY},
	{"EOR",                "1011xxx1sseeeeee", &i::plain, 0, DATA_ALTERABLE},
	{"CMPM",               "1011ggx1ss001ggx", &i::ascending},
	{"a shift",            "1110gxxgssgggxxg", &i::nothing},
	{"a shift in memory",  "11100ggg11eeeeee", &i::plain, 2, MEMORY_ALTERABLE},
	{"BFTST",              "1110100011eeeeee", &i::bit_field, 4, DN | CONTROL, "0000gxxxxxgxxxxx"},
	{"BFINS",              "1110111111eeeeee", &i::bit_field, 4, DN | CONTROL_ALTERABLE, "0xxxgxxxxxgxxxxx"},
	{"BFEXTU, BFEXTS",     "111010g111eeeeee", &i::bit_field, 4, DN | CONTROL, "0xxxgxxxxxgxxxxx"},
	{"BFFFO",              "1110110111eeeeee", &i::bit_field, 4, DN | CONTROL, "0xxxgxxxxxgxxxxx"},
	{"BFCHG, BFCLR, BFSET", "11101gg011eeeeee", &i::bit_field, 4, DN | CONTROL_ALTERABLE, "0000gxxxxxgxxxxx"},

	{"FScc",               "1111001001eeeeee", &i::fpu_test, 1, DATA_ALTERABLE, "00000000000ggxxx"},
	{"FDBcc",              "1111001001001xxx", &i::fpu_test, 2, 0, "00000000000ggggg"},
	{"FTRAPcc.W",          "1111001001111010", &i::fpu_test, 2, 0, "00000000000ggxxx"},
	{"FTRAPcc.L",          "1111001001111011", &i::fpu_test, 4, 0, "00000000000ggxxx"},
	{"FTRAPcc",            "1111001001111100", &i::fpu_test, 0, 0, "00000000000ggggg"},
	{"FBcc.W",             "1111001010xggggg", &i::fpu_test, 2},
	{"FBcc.L",             "1111001011xggggg", &i::fpu_test, 4},
	{"FSAVE",              "1111001100eeeeee", &i::fpu_save, 4, CONTROL_ALTERABLE | PREDECREMENT, {}, PRIVILEGED},
	{"FRESTORE",           "1111001101eeeeee", &i::fpu_restore, 4, CONTROL | POSTINCREMENT, {}, PRIVILEGED},
	{"the 68881's others", "1111001000eeeeee", nullptr, 4, ANY},
	{"undefined",          "ggggggggggxxxxxx", &i::undefined}};

// These share their opcodes. They are tried in the modes that they do not allow, too.
constexpr form GENERAL_FORMS[] = {
	{"FPU on registers",   "1111001000000000", &i::fpu_compute, 4, 0, "000gxxgxx0gggggg"},
	{"FPU on an operand",  "1111001000eeeeee", &i::fpu_compute, 4, ANY, "010xxxxxx0gggggg"},
	{"FMOVECR",            "1111001000000000", &i::fpu_constant, 4, 0, "010111xxx0gggggg"},
	{"FMOVE out",          "1111001000eeeeee", &i::fpu_store, 4, ANY, "011gggxxxgxxxxxx"},
	{"FMOVEM of controls", "1111001000eeeeee", &i::fpu_controls, 4, ANY, "10gggg0000000000"},
	{"FMOVEM",             "1111001000eeeeee", &i::fpu_move, 4, ANY, "11gg0000xxxxxxxx"},
	{"FMOVEM by Dn",       "1111001000eeeeee", &i::fpu_move, 4, ANY, "11gg10000xxx0000"}};
// clang-format on

unsigned bits_marked(std::string_view pattern, char mark)
{
	unsigned mask = 0;
	for (const char each : pattern)
		mask = mask << 1 | (each == mark);
	return mask;
}

unsigned size_of(const form &kind, unsigned opcode)
{
	const unsigned mask = bits_marked(kind.pattern, 's');
	return mask ? 1 << ((opcode & mask) >> std::countr_zero(mask)) : kind.size;
}

// The opcodes of a form, by what makes them a case of their own
using groups = std::map<unsigned, std::vector<uint16_t>>;

groups claim_opcodes(const form &kind, std::vector<bool> &claimed)
{
	const unsigned ones = bits_marked(kind.pattern, '1');
	const unsigned fixed = ones | bits_marked(kind.pattern, '0');
	const unsigned grouping = bits_marked(kind.pattern, 'g') | bits_marked(kind.pattern, 's');
	const bool moves = bits_marked(kind.pattern, 'd');
	groups found;
	for (unsigned opcode = ones; opcode <= 0xffff; opcode++)
	{
		if ((opcode & fixed) != ones || claimed[opcode])
			continue;
		const unsigned size = size_of(kind, opcode);
		const unsigned allowed = size == 1 ? ~AN : ~0U;
		const unsigned mode = kind.modes ? mode_of(opcode & 077) : 0;
		const unsigned other = moves ? mode_of(destination_of(opcode)) : 0;
		if (size == 8 || (kind.modes && !((kind.modes & allowed) >> mode & 1)) || !((ALTERABLE & allowed) >> other & 1))
			continue;
		claimed[opcode] = true;
		found[(opcode & grouping) << 8 | other << 4 | mode].push_back(opcode);
	}
	return found;
}

peer_case make_case(
	dice &random, const form &kind, const std::vector<uint16_t> &opcodes, unsigned command, indexing how)
{
	for (;;)
	{
		instruction next(random, kind.privileged && !random.one_in(8));
		next.opcode = opcodes[random.below(opcodes.size())];
		next.command = command | (next.values.bits() & bits_marked(kind.command, 'x'));
		next.size = size_of(kind, next.opcode);
		next.kind = how;
		next.emit(next.opcode);
		next.emit(next.command, kind.command.empty() ? 0 : 2);
		(next.*kind.build)();
		if (const std::optional<arena> start = next.finish())
			return {kind.name, uint16_t(next.opcode), uint16_t(next.command), *start};
	}
}

void add_cases(std::vector<peer_case> &cases, dice &random, const form &kind, std::vector<bool> &claimed)
{
	const unsigned grouping = bits_marked(kind.command, 'g');
	for (const auto &[key, opcodes] : claim_opcodes(kind, claimed))
	{
		const unsigned kinds = key % 16 == 6 || key % 16 == 10 ? 4 : 1;
		for (unsigned bits = 0; kind.build && bits <= grouping;
			bits = bits == grouping ? ~0U : (bits - grouping) & grouping)
		{
			for (unsigned how = 0; how < kinds; how++)
				cases.push_back(make_case(random, kind, opcodes, bits | bits_marked(kind.command, '1'), indexing(how)));
		}
	}
}

} // anonymous namespace

std::vector<peer_case> one_of_everything(dice &random)
{
	std::vector<peer_case> cases;
	std::vector<bool> claimed(0x10000);
	for (const form &kind : FORMS)
		add_cases(cases, random, kind, claimed);
	for (const form &kind : GENERAL_FORMS)
	{
		claimed.assign(0x10000, false);
		add_cases(cases, random, kind, claimed);
	}
	return cases;
}

peer_case fpu_case(dice &random, unsigned command)
{
	const form kind{"FPU", {}, &i::fpu_constant, 0, 0, "0"};
	peer_case result = make_case(random, kind, {0xf210}, command, indexing::BRIEF);
	result.start[PEER_SR] = 0x0700;
	result.start[PEER_FPCR] &= 0xff;
	result.start[peer_builder::A0] = address_of(PEER_DATA);
	std::ranges::copy(peer_values(random).packed(random.below(4)), &result.start[PEER_DATA]);
	return result;
}
