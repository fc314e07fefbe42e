// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The assembler as a user runs it. The encodings are those of TI's opcode table.

#include "support/scratch.h"

#include <gmock/gmock.h>

#include <string>
#include <utility>

namespace {

using testing::HasSubstr;
using pair = std::pair<const char *, const char *>;

constexpr char AS9900[] = R"("$ROOT/build/as9900" )";

class As9900 : public testing::Test
{
protected:
	outcome run(const std::string &arguments) const { return m_folder.run(AS9900 + arguments); }

	// The raw image as words of hex, or else the message
	std::string assembled(const std::string &text, const std::string &options = "") const
	{
		m_folder.write("a.a99", text);
		const outcome result = m_folder.run("rm -f a.bin; " + (AS9900 + options) +
			" -o a.bin a.a99 || { test -e a.bin && echo 'left output' >&2; exit 1; }");
		EXPECT_EQ(result.status != 0, !result.err.empty()) << text;
		if (result.status)
			return result.err.substr(0, result.err.size() - 1);

		std::string words;
		for (const unsigned char byte : m_folder.read("a.bin"))
		{
			if (words.size() % 5 == 4)
				words += ' ';
			words += {"0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
		}
		return words;
	}

	void expect_each(std::initializer_list<pair> cases) const
	{
		for (const auto &[text, expected] : cases)
			EXPECT_EQ(assembled(text), expected) << text;
	}

	const scratch &folder() const { return m_folder; }

private:
	scratch m_folder;
};

TEST_F(As9900, EncodesEveryMnemonic)
{
	expect_each({{" A 0,0\n AB 0,0\n C 0,0\n CB 0,0\n S 0,0\n SB 0,0", "A000 B000 8000 9000 6000 7000"},
		{" SOC 0,0\n SOCB 0,0\n SZC 0,0\n SZCB 0,0\n MOV 0,0\n MOVB 0,0", "E000 F000 4000 5000 C000 D000"},
		{" COC 1,2\n CZC 1,2\n XOR 1,2\n MPY 1,2\n DIV 1,2\n XOP 1,2", "2081 2481 2881 3881 3C81 2C81"},
		{" B 1\n BL 1\n BLWP 1\n CLR 1\n SETO 1\n INV 1\n NEG 1\n ABS 1", "0441 0681 0401 04C1 0701 0541 0501 0741"},
		{" SWPB 1\n INC 1\n INCT 1\n DEC 1\n DECT 1\n X 1", "06C1 0581 05C1 0601 0641 0481"},
		{" MPYS 1\n DIVS 1\n LST 1\n LWP 1\n STST 1\n STWP 1", "01C1 0181 0081 0091 02C1 02A1"},
		{" LDCR 1,2\n STCR 1,16\n STCR 1,0\n SBO 1\n SBZ -128\n TB 127", "3081 3401 3401 1D01 1E80 1F7F"},
		{" JEQ $\n JGT $\n JH $\n JHE $\n JL $\n JLE $\n JLT $", "13FF 15FF 1BFF 14FF 1AFF 12FF 11FF"},
		{" JMP $\n JNC $\n JNE $\n JNO $\n JOC $\n JOP $", "10FF 17FF 16FF 19FF 18FF 1CFF"},
		{" SLA 1,2\n SRA 1,15\n SRC 1,0\n SRL 1,R0", "0A21 08F1 0B01 0901"},
		{" AI 1,2\n ANDI 1,2\n CI 1,2\n LI 1,-1\n ORI 1,2", "0221 0002 0241 0002 0281 0002 0201 FFFF 0261 0002"},
		{" LWPI >F000\n LIMI 4", "02E0 F000 0300 0004"},
		{" RTWP\n IDLE\n RSET\n CKOF\n CKON\n LREX\n NOP\n RT", "0380 0340 0360 03C0 03A0 03E0 1000 045B"}});
}

TEST_F(As9900, EncodesEveryAddressingMode)
{
	expect_each({{" MOV *R1,*R15+", "CFD1"}, {" MOV *1+,R2", "C0B1"}, {" MOV @2,@4(R3)", "C8E0 0002 0004"},
		{" MOV @-1(R1),*R2", "C4A1 FFFF"}, {" MOVB @1,@3", "D820 0001 0003"}, {" LDCR @1,8", "3220 0001"},
		{" CLR *LATER+\n CLR @2(LATER)\nLATER EQU 7", "04F7 04E7 0002"}, {" MOV @$,@$", "C820 0000 0000"}});
}

TEST_F(As9900, JumpsReachTheirLimits)
{
	expect_each({{" JMP $+256", "107F"}, {" JMP >FF02", "1080"}, {" JMP ON\n NOP\nON JMP 0", "1001 1000 10FD"},
		{" JMP $+258", "a.a99:1: the jump is too far: 128 words, where -128 to 127 fit"},
		{" JMP >FF00", "a.a99:1: the jump is too far: -129 words, where -128 to 127 fit"},
		{" JMP >10002", "a.a99:1: the jump is too far: 32768 words, where -128 to 127 fit"}});
}

TEST_F(As9900, EvaluatesFromLeftToRight)
{
	expect_each({{" DATA 2+3*4,7-1/2,-7/2,2*-3,+5", "0014 0003 FFFD FFFA 0005"},
		{" DATA >aB,010,'A','AB','''',' ',','", "00AB 000A 0041 4142 0027 0020 002C"},
		{" DATA 1\n DATA $,$+2", "0001 0002 0004"}, {" DATA 8/N,>12345/16\nN EQU 2", "0004 1234"},
		{" DATA -32768,65535\n BYTE -128,255", "8000 FFFF 80FF"}});
}

TEST_F(As9900, LaysOutData)
{
	expect_each({{" BYTE 1\nW DATA W", "01FF 0002"}, {" BYTE 1\nI JMP I", "01FF 10FF"},
		{" BYTE 1\nE EVEN so\n BYTE E", "01FF 02"}, {" BYTE 1\nALONE\n BYTE ALONE", "01FF 02"},
		{" BYTE 1\n\n * none\nODD EQU $\nT TEXT 'a ''b'\n BYTE ODD,T", "0161 2027 6201 01"},
		{"B BSS 3\n BYTE B\n BSS 9", "FFFF FF00"}, {"O AORG 2\n DATA O\n AORG 0\n BYTE 1", "01FF 0002"},
		{" NOP\n END\nnot read at all", "1000"}, {"", ""}});
}

TEST_F(As9900, TakesTextAsEditorsLeaveIt)
{
	expect_each({{"* title\n\tli\tr1,go\tit's a comment\nGo\trt and this\n", "0201 0004 045B"},
		{"\xef\xbb\xbf NOP\r\n NOP\r NOP  ", "1000 1000 1000"},
		{"\r\n\r\n X", "a.a99:3: expected a value, found the end of the line"}});
	const std::string name(5000, 'L');
	EXPECT_EQ(assembled(name + "1 DATA " + name + "2\n" + name + "2 DATA " + name + "1"), "0002 0000");
}

TEST_F(As9900, NamesThePlaceAndCauseOfAnError)
{
	const pair cases[] = {{" CLR R16", "R16 is not defined"}, {" CLR 16", "a register must be from 0 to 15, not 16"},
		{" CLR *16+", "a register must be from 0 to 15, not 16"},
		{" CLR @2(R0)", "an index register must be from 1 to 15, not 0"},
		{" SLA R1,16", "a shift count must be from 0 to 15, not 16"},
		{" LDCR R1,17", "a bit count must be from 0 to 16, not 17"},
		{" XOP R1,16", "an XOP number must be from 0 to 15, not 16"},
		{" SBO 128", "a CRU displacement must be from -128 to 127, not 128"},
		{" BYTE 256", "a byte must be from -128 to 255, not 256"},
		{" LI R1,>10000", "a word must be from -32768 to 65535, not 65536"},
		{" DATA 99999999999", "the value does not fit in 32 signed bits"},
		{" DATA 65536*65536", "the value does not fit in 32 signed bits"}, {" DATA 1/0", "division by zero"},
		{" JMP 3", "the address >0003 is odd"}, {" MOV R1,@3", "the address >0003 is odd"},
		{" MOV @3,R1", "the address >0003 is odd"}, {" B @3", "the address >0003 is odd"},
		{" STCR @3,9", "the address >0003 is odd"}, {" LWPI 3", "the address >0003 is odd"},
		{"first NOP", "FIRST is already defined, at a.a99:1"},
		{"R1 NOP", "R1 is already defined, as a register or by -D"},
		{"A EQU B+1\nB EQU 1", "B+1 needs a symbol that is not defined yet"}, {" EQU 1", "EQU needs a label"},
		{" BSS -1", "BSS cannot reserve -1 bytes"}, {" AORG >100001", "the address is outside >00000 to >FFFFF"},
		{" MOVE R1,R2", "MOVE is not an instruction or a directive"},
		{" MOV R1, R2", "expected a value, found a blank"}, {" MOV R1", "expected \",\", found the end of the line"},
		{" CLR R1,R2", "expected the end of the field, found \",R2\""},
		{" DATA 12A", "expected the end of the field, found \"A\""}, {" DATA >G", "expected a hex digit, found \"G\""},
		{" CLR @2(R1", "expected \")\", found the end of the line"}, {"1ST NOP", "expected a label, found \"1ST\""},
		{" \x01", "expected an instruction or a directive, found the byte >01"},
		{" TEXT 'open", "expected a closing quote, found the end of the line"},
		{" DATA 'ABC'", "a character constant has one or two characters"},
		{" DATA ''", "a character constant has one or two characters"}, {" COPY \"none\"", "cannot find \"none\""},
		{" COPY \"./a.a99\"", "recursive COPY of \"./a.a99\""}, {" COPY \".\"", "cannot read .: Is a directory"}};
	for (const auto &[line, cause] : cases)
		EXPECT_EQ(assembled(std::string("FIRST NOP\n") + line), std::string("a.a99:2: ") + cause);

	expect_each({{" NOP\n AORG 1\n BYTE 0", "a.a99:3: the address >0001 is already filled"},
		{" AORG >FFFFF\n BYTE 1,2", "a.a99:2: the address is outside >00000 to >FFFFF"}});
	EXPECT_EQ(assembled(std::string(" NOP\0", 5)), "as9900: a.a99 is not text");
}

TEST_F(As9900, CopiesFromBesideTheFileAndThenFromEachFolder)
{
	folder().output_of("mkdir one two");
	folder().write("one/first", " BYTE 1\n COPY \"second\"");
	folder().write("two/first", " BYTE 9");
	folder().write("one/second", " BYTE 2");
	folder().write("second", " BYTE 3");
	EXPECT_EQ(assembled(" COPY \"first\"\n COPY \"second\"\n COPY \"second\"", "-I one -Itwo"), "0102 0303");

	folder().write("one/second", "\n COPY \"../a.a99\"");
	EXPECT_EQ(assembled(" COPY \"one/first\""), "one/second:2: recursive COPY of \"../a.a99\"");
}

TEST_F(As9900, TakesDefinitions)
{
	EXPECT_EQ(assembled(" DATA A,B", "-D 'A=>10' -DB=A-17"), "0010 FFFF");
	EXPECT_EQ(assembled("", "-D A"), "as9900: -D takes NAME=VALUE, not \"A\"");
	EXPECT_EQ(assembled("", "-D A=1x"), "as9900: expected the end of -D's value, found \"x\"");
}

TEST_F(As9900, WritesRecordsThatSrecCatReads)
{
	for (const char *const origin : {">FF00", ">FFF0", ">FFF00"})
	{
		const std::string text =
			std::string("GO NOP\n AORG ") + origin + "\n TEXT '" + std::string(256, 'x') + "'\n END GO+8";
		folder().write("a.a99", text);
		folder().output_of(AS9900 + std::string("-o a.s19 a.a99 && ") + AS9900 + "-o a.bin <(cat a.a99)");
		const outcome result = folder().run("srec_cat a.s19 -fill 0xff -over a.s19 -o - -binary | cmp - a.bin");
		EXPECT_EQ(result.status, 0) << origin;
		EXPECT_EQ(result.err, "");
		EXPECT_THAT(folder().output_of("srec_info a.s19"), HasSubstr("Start Address: 00000008"));
	}
}

TEST_F(As9900, RefusesBadCommands)
{
	folder().write("a.a99", " NOP");
	const pair cases[] = {{"", "no source file\nusage:"}, {"a.a99", "no output file"}, {"a.a99 -o", "-o needs a value"},
		{"-x", "unexpected \"-x\""}, {"-o out a.a99 b", "unexpected \"b\""}, {"-o out b", "cannot read b: No such"},
		{"-o none/out a.a99", "cannot write none/out"}, {"-o ./a.a99 a.a99", "is one of the sources"}};
	for (const auto &[arguments, message] : cases)
	{
		const outcome result = run(arguments);
		EXPECT_EQ(result.status, 1) << arguments;
		EXPECT_THAT(result.err, HasSubstr(message));
	}
	EXPECT_EQ(folder().output_of("ls; cat a.a99"), "a.a99\n NOP");
}

TEST_F(As9900, RemovesAnOutputThatWasCutShort)
{
	folder().write("a.a99", " AORG >8000\n NOP");
	const outcome result = folder().run(std::string("trap '' XFSZ; ulimit -f 1; ") + AS9900 + "-o a.bin a.a99");
	EXPECT_EQ(result.err, "as9900: cannot write a.bin: File too large\n");
	EXPECT_EQ(folder().output_of("ls"), "a.a99\n");
}

} // anonymous namespace
