// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Each 68851 instruction in each addressing mode. The legal modes and the effects are those of the programmer's
// reference manual.

#include "pmmu020_fixture.h"

#include <utility>

namespace {

// Every memory mode leads to the cell, which begins a page. The pointer holds CELL - 2.
constexpr uint32_t CELL = 0x1000;
constexpr uint32_t POINTER = 0x2000;
constexpr uint32_t CELL_DESCRIPTOR = 0x102004;
constexpr uint32_t FILLER = 0xeeeeeeee;
constexpr uint32_t CONDITION_CODES = 0x15;

constexpr uint64_t FIRST_ROOT = 0x7fff000200100000;
constexpr uint64_t OTHER_ROOT = 0x1234000200100005;

constexpr const char *PROLOGUE = R"(
	lea 0x102000, %a1
	moveq #1, %d0
1:	move.l %d0, (%a1)+
	add.l #0x1000, %d0
	cmp.l #0x400000, %d0
	bcs.s 1b
	move.l #0x102002, ROOT
	move.l #report_refusal, 4 * 8
	move.l #report_refusal, 4 * 11
	jmp 9f

	.org 0x1000
cell:
	.org 0x2000
pointer:
	.long cell - 2
result:
	.quad 0
prepare:
	pmove #0, %tc
	pmove root_pointer, %crp
	pmove #0x80c0aa00, %tc
	move.l #0xeeeeeeee, %d1
	.irp at, 0, 4, 8; move.l %d1, cell + \at; .endr
	clr.l result
	clr.l result + 4
	moveq #4, %d2
	moveq #0, %d6
	rts
unmark_cell:
	move.l #cell + 1, 0x102004
	pflusha
	rts
report_registers:
	report %d6
	report %d1
	report %a1
	rts
report_cell:
	.irp at, 0, 4, 8; report cell + \at; .endr
	rts
report_psr:
	pmove %psr, result + 2
	report result
	rts
report_result:
	report result
	report result + 4
	rts
report_refusal: // the frame's format and vector, and how far its PC is from a5 and a1 from the cell
	move.l 2(%sp), %d0
	sub.l %a5, %d0
	add.l %a1, %d0
	sub.l #cell, %d0
	swap %d0
	add.w 6(%sp), %d0
	report %d0
	lea 0x40000, %sp
	jmp (%a6)
9:
)";

enum : unsigned
{
	DN = 0x01,
	AN = 0x02,
	POSTINCREMENT = 0x04,
	PREDECREMENT = 0x08,
	CONTROL_ALTERABLE = 0x10,
	PC_RELATIVE = 0x20,
	IMMEDIATE = 0x40,
	MEMORY_ALTERABLE = CONTROL_ALTERABLE | POSTINCREMENT | PREDECREMENT,
	MEMORY = MEMORY_ALTERABLE | PC_RELATIVE | IMMEDIATE
};

unsigned kind_of(unsigned ea)
{
	const unsigned modes[] = {
		DN, AN, CONTROL_ALTERABLE, POSTINCREMENT, PREDECREMENT, CONTROL_ALTERABLE, CONTROL_ALTERABLE};
	const unsigned mode_7[] = {CONTROL_ALTERABLE, CONTROL_ALTERABLE, PC_RELATIVE, PC_RELATIVE, IMMEDIATE, 0, 0, 0};
	return ea < 0x38 ? modes[ea / 8] : mode_7[ea % 8];
}

// d2 is 4.
struct mode
{
	const char *text;
	unsigned kind;
	uint32_t a1;
};

constexpr mode MODES[] = {{"%d1", DN, 0}, {"%a1", AN, FILLER}, {"(%a1)", CONTROL_ALTERABLE, CELL},
	{"(%a1)+", POSTINCREMENT, CELL}, {"-(%a1)", PREDECREMENT, CELL}, {"-8(%a1)", CONTROL_ALTERABLE, CELL + 8},
	{"(6, %a1, %d2.w * 2)", CONTROL_ALTERABLE, CELL - 14},
	{"(0x12345, %a1, %d2.l * 4)", CONTROL_ALTERABLE, CELL - 0x12355},
	{"([8, %a1, %d2.w], 2)", CONTROL_ALTERABLE, POINTER - 12},
	{"([0x10000, %a1], %d2.l * 8, -30)", CONTROL_ALTERABLE, POINTER - 0x10000}, {"0x1000:w", CONTROL_ALTERABLE, 0},
	{"0x1000:l", CONTROL_ALTERABLE, 0}, {"(cell:w, %pc)", PC_RELATIVE, 0}, {"(1b:b, %pc, %d3.l)", PC_RELATIVE, 0},
	{"(cell - 4:l, %pc, %d2.w)", PC_RELATIVE, 0}, {"([pointer, %pc], 2)", PC_RELATIVE, 0}, {"#", IMMEDIATE, 0}};

struct instruction
{
	std::string text; // {} is the operand
	uint32_t words;   // the first two, with an ea of zero
	unsigned modes;
	unsigned size = 0;
	uint64_t loaded = 0;
	std::vector<uint8_t> stored{};
	std::string before{};
	std::string after{};
	std::vector<uint32_t> reported{}; // by `after`
};

std::vector<uint8_t> bytes_of(uint64_t value, unsigned size)
{
	std::vector<uint8_t> bytes;
	while (size--)
		bytes.push_back(value >> 8 * size);
	return bytes;
}

std::string put(const std::string &label, uint64_t value, unsigned size)
{
	if (size == 8)
		return filled("move.l #{1}, {0}; move.l #{2}, {0} + 4\n", label, value >> 32, uint32_t(value));
	return filled("move.{} #{}, {}\n", "bwl"[size / 2], value, label);
}

void add_pmoves(std::vector<instruction> &all)
{
	const std::tuple<std::string, uint16_t, unsigned, uint64_t> registers[] = {{"tc", 0x4000, 4, 0x03d19900},
		{"drp", 0x4400, 8, OTHER_ROOT}, {"srp", 0x4800, 8, OTHER_ROOT}, {"crp", 0x4c00, 8, OTHER_ROOT},
		{"cal", 0x5000, 1, 0xa0}, {"val", 0x5400, 1, 0x60}, {"scc", 0x5800, 1, 0x93}, {"ac", 0x5c00, 2, 0xb2},
		{"psr", 0x6000, 2, 0xa583}, {"bad3", 0x700c, 2, 0x4e71}, {"bac6", 0x7418, 2, 0x42}};
	for (const auto &[name, command, size, value] : registers)
	{
		const unsigned in_register = size < 8 ? DN | AN : 0;
		const uint64_t at_top = value << (64 - 8 * size);
		all.push_back({.text = "pmove {}, %" + name,
			.words = 0xf0000000 | command,
			.modes = MEMORY | in_register,
			.size = size,
			.loaded = value,
			.before = (size < 8 ? "pmove result, %" : "pmove root_pointer, %") + name,
			.after = "pmove %" + name + ", result; jsr report_result",
			.reported = {uint32_t(at_top >> 32), uint32_t(at_top)}});
		all.push_back({.text = "pmove %" + name + ", {}",
			.words = 0xf0000200 | command,
			.modes = MEMORY_ALTERABLE | in_register,
			.size = size,
			.stored = bytes_of(value, size),
			.before = put("result", value, size) + "pmove result, %" + name});
	}
	all.push_back({.text = "pmove %pcsr, {}",
		.words = 0xf0006600,
		.modes = MEMORY_ALTERABLE | DN | AN,
		.size = 2,
		.stored = {0x80, 0},
		.before = put("result", OTHER_ROOT, 8) + "pmove result, %crp"});
}

void add_address_takers(std::vector<instruction> &all)
{
	const auto add = [&all](const char *text, uint16_t command, const char *before, const char *after,
						 const std::vector<uint32_t> &reported)
	{
		all.push_back({.text = text,
			.words = 0xf0000000 | command,
			.modes = CONTROL_ALTERABLE,
			.before = before,
			.after = after,
			.reported = reported});
	};
	const char *const find = "ptestr #1, cell, #0; jsr report_psr; report 0x102004";
	add("ploadr #1, {}", 0x2211, "jsr unmark_cell", find, {0, CELL + 0x09});
	add("ploadw #1, {}", 0x2011, "jsr unmark_cell", find, {0x0200, CELL + 0x19});
	add("pflush #1, #7, {}", 0x38f1, "jsr unmark_cell; ploadr #1, cell", find, {0x0400, CELL + 0x09});
	add("pflushs #1, #7, {}", 0x3cf1, "jsr unmark_cell; ploadr #1, cell", find, {0x0400, CELL + 0x09});

	const char *const forget = "jsr unmark_cell; pmove #0, %psr; sub.l %a2, %a2";
	add("ptestr #1, {}, #7, %a2", 0x9f51, forget, "jsr report_psr; report %a2", {2, CELL_DESCRIPTOR});
	add("ptestw #1, {}, #1", 0x8411, forget, "jsr report_psr; report %a2", {1, 0});
	add("pvalid %val, {}", 0x2800, "pmove #0xb0, %ac; pmove #0, %val", "", {});
	add("pvalid %a2, {}", 0x2c02, "pmove #0xb0, %ac; pmove #0xe0, %val; lea 0x1fffffff, %a2", "report %a2",
		{0x1fffffff});
}

std::vector<instruction> instructions()
{
	std::vector<instruction> all;
	add_pmoves(all);
	add_address_takers(all);
	all.push_back({.text = "pflushr {}",
		.words = 0xf000a000,
		.modes = MEMORY,
		.size = 8,
		.loaded = FIRST_ROOT,
		.after = "pmove root_pointer, %crp; pmove %pcsr, result + 2; report result",
		.reported = {0x8000}});
	all.push_back({.text = "psbs {}",
		.words = 0xf0400000,
		.modes = MEMORY_ALTERABLE | DN,
		.size = 1,
		.stored = {0xff},
		.before = "pmove #0x8000, %psr"});
	all.push_back({.text = "psave {}",
		.words = 0xf1000000,
		.modes = CONTROL_ALTERABLE | PREDECREMENT,
		.size = 36,
		.stored = {0xc0, 0x20, 0, 0, 0x81, 0x02, 0x33, 0, 0, 0x10, 0, 0},
		.before = "pmove #0x8102, %psr; pmove #0x33, %scc; pmove #0, %cal; pmove #0, %val; pmove root_pointer, %srp"});
	all.push_back({.text = "prestore {}",
		.words = 0xf1400000,
		.modes = CONTROL_ALTERABLE | PC_RELATIVE | POSTINCREMENT,
		.size = 36,
		.before = "pmove #0x4003, %psr; psave 0x1000; pmove #0, %psr", // GNU as would make a label PC-relative
		.after = "jsr report_psr",
		.reported = {0x4003}});
	return all;
}

std::string with_operand(const instruction &instruction, const std::string &operand)
{
	return std::string(instruction.text).replace(instruction.text.find("{}"), 2, operand);
}

std::string line_for(const instruction &instruction, const mode &mode)
{
	if (mode.kind != IMMEDIATE)
		return with_operand(instruction, mode.text);
	if (instruction.size < 8)
		return with_operand(instruction, filled("#{}", instruction.loaded));

	// GNU as has no immediate of eight bytes.
	return filled(".long {}; .quad {}", instruction.words | 0x3c0000, instruction.loaded);
}

std::string text_for(const instruction &instruction, const mode &mode)
{
	std::string text = filled("jsr prepare\n{}\nmove.l #{}, %a1\n", instruction.before,
		mode.a1 + (mode.kind == PREDECREMENT ? instruction.size : 0));
	if (instruction.loaded && (mode.kind & (DN | AN)))
		text += filled("move.l #{}, {}\n", instruction.loaded, mode.text);
	else if (instruction.loaded && mode.kind != IMMEDIATE)
		text += put("cell", instruction.loaded, instruction.size);

	// Only the very next instruction can copy the condition codes to d6.
	return text +
		filled("move.l #cell - 1f, %d3; move.w #{}, %ccr\n1: {}\nmove.w %ccr, %d6; jsr report_registers\n{}\n{}\n",
			CONDITION_CODES, line_for(instruction, mode), instruction.stored.empty() ? "" : "jsr report_cell",
			instruction.after);
}

// As much as fits of the bytes, shifted into the low end of `value`
uint32_t appended(uint32_t value, const std::vector<uint8_t> &bytes)
{
	for (const uint8_t byte : bytes)
		value = value << 8 | byte;
	return value;
}

std::vector<uint32_t> expected_of(const instruction &instruction, const mode &mode)
{
	const std::vector<uint8_t> &stored = instruction.stored;
	uint32_t d1 = FILLER;
	uint32_t a1 = mode.a1 + (mode.kind == POSTINCREMENT ? instruction.size : 0);
	if (mode.kind == DN)
		d1 = stored.empty() ? instruction.loaded : appended(FILLER, stored);
	if (mode.kind == AN)
		a1 = stored.empty() ? instruction.loaded : appended(stored[0] & 0x80 ? UINT32_MAX : 0, stored);

	std::vector<uint32_t> expected = {CONDITION_CODES, d1, a1};
	std::vector<uint8_t> cell = mode.kind & MEMORY ? stored : std::vector<uint8_t>();
	cell.resize(12, uint8_t(FILLER));
	for (auto next = cell.begin(); !stored.empty() && next != cell.end(); next += 4)
		expected.push_back(appended(0, {next, next + 4}));
	expected.insert(expected.end(), instruction.reported.begin(), instruction.reported.end());
	return expected;
}

std::string refused(const std::string &line, uint16_t sr = 0x2700)
{
	return filled("lea 1f, %a5; lea 2f, %a6; lea cell, %a1; move.w #{}, %sr\n1: {}\nillegal\n2:\n", sr, line);
}

class Pmmu020Addressing : public Pmmu020
{
protected:
	void add(const std::string &name, const std::string &text, const std::vector<uint32_t> &expected)
	{
		m_text += text;
		m_cases.emplace_back(name, expected);
	}

	void run_cases()
	{
		assemble_paged(PROLOGUE + std::exchange(m_text, ""));
		const outcome result = run_guest("pmmu020");
		std::vector<uint32_t> rest = decode_reports(result.out).at(0);
		for (const auto &[name, expected] : std::exchange(m_cases, {}))
		{
			const auto end = rest.begin() + std::min(expected.size(), rest.size());
			ASSERT_EQ(std::vector(rest.begin(), end), expected) << name;
			rest.erase(rest.begin(), end);
		}
		EXPECT_THAT(rest, testing::IsEmpty());
		EXPECT_EQ(result.err, "guest exit 0\n");
	}

	size_t pending() const { return m_cases.size(); }

private:
	std::string m_text;
	std::vector<std::pair<std::string, std::vector<uint32_t>>> m_cases;
};

TEST_F(Pmmu020Addressing, EveryLegalModeWorks)
{
	for (const instruction &instruction : instructions())
	{
		// The cell must stay within a 16-bit displacement.
		if (pending() > 200)
			run_cases();
		for (const mode &mode : MODES)
		{
			if (instruction.modes & mode.kind)
				add(line_for(instruction, mode), text_for(instruction, mode), expected_of(instruction, mode));
		}
	}
	add("a byte on the stack", "pmove %scc, -(%sp); report %sp; pmove (%sp)+, %scc; report %sp\n", {0x3fffe, 0x40000});
	run_cases();
}

TEST_F(Pmmu020Addressing, EveryIllegalModeTakesTheFLineException)
{
	for (const instruction &instruction : instructions())
	{
		for (unsigned ea = 0; ea < 64; ea++)
		{
			// PDBcc and PTRAPcc have the modes that PScc lacks.
			const unsigned taken = instruction.words == 0xf0400000 ? AN | PC_RELATIVE | IMMEDIATE : 0;
			if (!((instruction.modes | taken) & kind_of(ea)))
			{
				add(filled("{} with ea {}", instruction.text, ea),
					refused(filled(".long {}", instruction.words | ea << 16)), {exception(0, 11)});
			}
		}
	}
	for (const char *const line : {".word 0xf090, 2", ".word 0xf0ff, 0, 4", ".word 0xf041, 16", ".word 0xf049, 63, 2"})
		add(line, refused(line), {exception(0, 11)});
	run_cases();
}

TEST_F(Pmmu020Addressing, AllButPvalidArePrivileged)
{
	add("allowing modules", "pmove #0x80, %ac\n", {});
	for (const instruction &instruction : instructions())
	{
		const std::string line = with_operand(instruction, instruction.modes & POSTINCREMENT ? "(%a1)+" : "(%a1)");
		add(line, refused(line, 0), {exception(0, line.starts_with("pvalid") ? 4 : 8)});
	}
	for (const char *const line : {"pflusha", "pflush #1, #7", "pflushs %sfc, #7", "pbbc.w 1b", ".word 0xf0c1, 0, 6",
			 "pdbbs %d1, 1b", "ptrapbs", "ptrapbs.w #1", "ptrapbs.l #1"})
	{
		add(line, refused(line, 0), {exception(0, 8)});
	}
	run_cases();
}

} // anonymous namespace
