// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The numbers are fitted to traces of a real chip, but for the rows that say otherwise. See docs/chips/i8086.md.

#include "i8086scripts.h"

#include <array>
#include <iterator>


namespace i8086_scripts {

namespace {

constexpr uint8_t ANY = 0xff;

struct row
{
	uint16_t form;
	uint8_t ignored;    // bits of the opcode
	uint8_t operations; // a bit for each value of ModR/M's middle field
	std::string_view plain;
	std::string_view with_memory = {};
};

// The first row that fits counts.
constexpr row ROWS[] = {
	{0x06, 0x18, ANY, "7t"},   // PUSH segment
	{0x0f, 0x00, ANY, "4t1j"}, // POP CS and MOV to CS, which jump by our choice
	{0x8e, 0x00, 0x22, "1j", "2t3j"},
	{0x07, 0x18, ANY, "4t1"},                         // POP segment
	{0x26, 0x18, ANY, "2"},                           // segment prefix
	{0x27, 0x08, ANY, "4"},                           // DAA, DAS
	{0x37, 0x08, ANY, "8v"},                          // AAA, AAS
	{0x38, 0x03, ANY, "2", "2t4"},                    // CMP
	{0x00, 0x39, ANY, "2", "2t8t"},                   // arithmetic, to r/m
	{0x02, 0x39, ANY, "2", "2t4"},                    // from r/m
	{0x04, 0x38, ANY, "2q2"},                         // to AL
	{0x05, 0x38, ANY, "2q1q1"},                       // to AX
	{0x40, 0x0f, ANY, "2"},                           // INC, DEC
	{0x50, 0x07, ANY, "7t"},                          // PUSH
	{0x58, 0x07, ANY, "4t1"},                         // POP
	{0x60, 0x1f, ANY, "2q2?1s4j"},                    // conditional jumps
	{0x81, 0x00, 0x80, "1q1q1", "2t3q1q2"},           // CMP with a word
	{0x81, 0x00, ANY, "1q1q1", "2t3q1q5t"},           // arithmetic with a word
	{0x80, 0x03, 0x80, "1q2", "2t3q3"},               // CMP with a byte
	{0x80, 0x03, ANY, "1q2", "2t3q6t"},               // arithmetic with a byte
	{0x84, 0x01, ANY, "2", "2t4"},                    // TEST
	{0x86, 0x01, ANY, "3", "2t9t"},                   // XCHG
	{0x88, 0x01, ANY, "1", "6t"},                     // MOV to r/m
	{0x8a, 0x01, ANY, "1", "2t3"},                    // MOV from r/m
	{0x8c, 0x00, ANY, "1", "5t"},                     // MOV from segment
	{0x8d, 0x00, ANY, "1", "2"},                      // LEA
	{0x8e, 0x00, ANY, "1", "2t3"},                    // MOV to segment
	{0x8f, 0x00, ANY, "4t2", "5t6t"},                 // POP r/m
	{0x90, 0x07, ANY, "3"},                           // XCHG with AX
	{0x98, 0x00, ANY, "2"},                           // CBW
	{0x99, 0x00, ANY, "5v"},                          // CWD
	{0x9a, 0x00, ANY, "2q1q1q1q2s5t4j5t"},            // CALL far
	{0x9b, 0x00, ANY, "3?2u"},                        // WAIT, from Intel's manual
	{0x9c, 0x00, ANY, "7t"},                          // PUSHF
	{0x9d, 0x00, ANY, "4t1"},                         // POPF
	{0x9e, 0x00, ANY, "4"},                           // SAHF
	{0x9f, 0x00, ANY, "2"},                           // LAHF
	{0xa0, 0x01, ANY, "2q1q3t1"},                     // MOV to AL or AX
	{0xa2, 0x01, ANY, "2q1q4t"},                      // MOV from AL or AX
	{0xa4, 0x01, ANY, "5t4t3"},                       // MOVS
	{0xa6, 0x01, ANY, "6t5t5"},                       // CMPS
	{0xa8, 0x00, ANY, "2q2"},                         // TEST AL
	{0xa9, 0x00, ANY, "2q1q1"},                       // TEST AX
	{0xaa, 0x01, ANY, "5t3"},                         // STOS
	{0xac, 0x01, ANY, "5t4"},                         // LODS
	{0xae, 0x01, ANY, "7t5"},                         // SCAS
	{0xb0, 0x07, ANY, "2q2"},                         // MOV of a byte
	{0xb8, 0x07, ANY, "2q1q1"},                       // MOV of a word
	{0xc0, 0x02, ANY, "2q1q4ts2j1"},                  // RET n
	{0xc1, 0x02, ANY, "4ts1j"},                       // RET
	{0xc4, 0x01, ANY, "6t1", "2t7t1"},                // LES, LDS
	{0xc6, 0x00, ANY, "1q2", "2q5t"},                 // MOV of a byte to r/m
	{0xc7, 0x00, ANY, "1q1q1", "2q1q4t"},             // MOV of a word to r/m
	{0xc8, 0x02, ANY, "2q1q4ts5t1j1"},                // RETF n
	{0xc9, 0x02, ANY, "6ts5t1j"},                     // RETF
	{0xcc, 0x00, ANY, "6wi"},                         // INT 3
	{0xcd, 0x00, ANY, "2q3wi"},                       // INT n
	{0xce, 0x00, ANY, "4?3wi"},                       // INTO
	{0xcf, 0x00, ANY, "6ts5t1j4t1"},                  // IRET
	{0xd0, 0x01, ANY, "1", "2t7t"},                   // shifts by 1
	{0xd2, 0x01, ANY, "7v", "2t12vt"},                // shifts by CL
	{0xd4, 0x00, ANY, "2q9v?1wi"},                    // AAM
	{0xd5, 0x00, ANY, "2q57v"},                       // AAD
	{0xd6, 0x00, ANY, "3v"},                          // SALC
	{0xd7, 0x00, ANY, "7t1"},                         // XLAT
	{0xd8, 0x07, ANY, "1", "2t3"},                    // ESC
	{0xe0, 0x01, ANY, "4q2?1s4j"},                    // LOOPNE, LOOPE
	{0xe2, 0x00, ANY, "4q1?1s4j"},                    // LOOP
	{0xe3, 0x00, ANY, "4q2?1s4j"},                    // JCXZ
	{0xe4, 0x01, ANY, "2q4t1"},                       // IN
	{0xe6, 0x01, ANY, "2q5t"},                        // OUT
	{0xe8, 0x00, ANY, "2q1q1s4j5t"},                  // CALL
	{0xe9, 0x00, ANY, "2q1q1s4j"},                    // JMP
	{0xea, 0x00, ANY, "2q1q1q1q1s2j"},                // JMP far
	{0xeb, 0x00, ANY, "2q2s4j"},                      // JMP short
	{0xec, 0x01, ANY, "4t1"},                         // IN from DX
	{0xee, 0x01, ANY, "5t"},                          // OUT to DX
	{0xf4, 0x00, ANY, "2s"},                          // HLT, from Intel's manual
	{0xf6, 0x00, 0x03, "2q2", "2t3q3"},               // TEST with a byte
	{0xf7, 0x00, 0x03, "2q1q1", "2t3q1q2"},           // TEST with a word
	{0xf6, 0x01, 0x0c, "2", "2t7t"},                  // NOT, NEG
	{0xf6, 0x01, 0x30, "20v", "2t21v"},               // MUL, IMUL
	{0xf6, 0x01, 0xc0, "8v?5wi", "2t9v?5wi"},         // DIV, IDIV
	{0xfe, 0x01, 0x03, "2", "2t7t"},                  // INC, DEC
	{0xfe, 0x00, ANY, "2", "2t3"},                    // undefined, and a guess
	{0xff, 0x00, 0x04, "2s4j5t", "2t3s4j5t"},         // CALL r/m
	{0xff, 0x00, 0x08, "6t2s5t4j5t", "2t6t2s5t4j5t"}, // CALL far
	{0xff, 0x00, 0x10, "2s1j", "2t3s1j"},             // JMP r/m
	{0xff, 0x00, 0x20, "2s4t1j", "2t4s3t1j"},         // JMP far
	{0xff, 0x00, 0xc0, "7t", "2t8t"},                 // PUSH r/m
	{0xf0, 0x0f, ANY, "2"},                           // prefixes and flags
	{NO_ROUNDS, 0x00, ANY, "7"},                      // REP with CX at 0
	{FIRST_ROUND + 0xa4, 0x01, ANY, "12t4t4"},        // REP MOVS
	{NEXT_ROUND + 0xa4, 0x01, ANY, "3t4t4"},
	{FIRST_ROUND + 0xa6, 0x01, ANY, "13t5t6v"}, // REP CMPS
	{NEXT_ROUND + 0xa6, 0x01, ANY, "4t5t6v"},
	{FIRST_ROUND + 0xaa, 0x01, ANY, "12t4"}, // REP STOS
	{NEXT_ROUND + 0xaa, 0x01, ANY, "3t4"},
	{FIRST_ROUND + 0xac, 0x01, ANY, "12t7"}, // REP LODS
	{NEXT_ROUND + 0xac, 0x01, ANY, "3t7"},
	{FIRST_ROUND + 0xae, 0x01, ANY, "14t6v"}, // REP SCAS
	{NEXT_ROUND + 0xae, 0x01, ANY, "5t6v"},
	{INTR, 0x00, ANY, "5t3t2i"},     // from Intel's manual
	{NMI_OR_TRAP, 0x00, ANY, "4wi"}, // likewise
};

// By ModR/M's last field
constexpr std::string_view ADDRESSES[3][8] = {
	{"6", "7", "7", "6", "4", "4", "2q1q2", "4"},
	{"6q4", "7q4", "7q4", "6q4", "4q4", "4q4", "4q4", "4q4"},
	{"6q1q3", "7q1q3", "7q1q3", "6q1q3", "4q1q3", "4q1q3", "4q1q3", "4q1q3"},
};

constexpr auto ROW_NUMBERS = []
{
	std::array<std::array<uint8_t, 8>, FORMS> numbers{};
	for (unsigned number = std::size(ROWS); number--;)
	{
		const row &each = ROWS[number];
		for (unsigned bits = 0; bits <= each.ignored; bits++)
		{
			for (unsigned operation = 0; operation < 8; operation++)
			{
				if (each.operations >> operation & 1)
					numbers[each.form | (bits & each.ignored)][operation] = uint8_t(number);
			}
		}
	}
	return numbers;
}();

} // anonymous namespace


const std::string_view INTERRUPT = "5t4t1s4t7t4j5t";

std::string_view for_address(uint8_t modrm)
{
	return modrm < 0xc0 ? ADDRESSES[modrm >> 6][modrm & 7] : "";
}

std::string_view for_operation(unsigned form, uint8_t modrm)
{
	const row &found = ROWS[ROW_NUMBERS[form][modrm >> 3 & 7]];
	return modrm < 0xc0 && !found.with_memory.empty() ? found.with_memory : found.plain;
}

} // namespace i8086_scripts
