// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs guests that begin with firmware/tests/guest.a99.

#ifndef TESTS_MACHINES_CORTEXEB_FIXTURE_H
#define TESTS_MACHINES_CORTEXEB_FIXTURE_H

#include "emulator.h"

#include "support/filled.h"

class Cortexeb : public emulator_test
{
protected:
	// In `text`, a semicolon ends a statement too, and a colon marks a label.
	void assemble(const std::string &text) const override
	{
		std::string source = " COPY \"guest.a99\"\n";
		std::istringstream lines(text + "\nB @FINISH");
		for (std::string line; std::getline(lines, line);)
		{
			std::istringstream statements(line.substr(0, line.find("//")));
			for (std::string statement; std::getline(statements >> std::ws, statement, ';');)
			{
				const size_t colon = statement.find(':');
				source += (colon == std::string::npos ? " " + statement : statement.replace(colon, 1, " ")) + "\n";
			}
		}
		folder().write("test.a99", source);
		folder().output_of(
			R"("$ROOT/build/as9900" -I "$ROOT/firmware/tests" -I "$ROOT/firmware/cortexeb" -o guest.s28 test.a99)");
	}

	std::string guest_file() const override { return "guest.s28"; }

	// Reports the clocks that the statements take, and a fixed number more.
	static std::string timed(const std::string &statements)
	{
		return "\nMOV @HOST_CLOCKS,R9; MOV @HOST_CLOCKS+2,R9\n" + statements +
			"\nMOV @HOST_CLOCKS,R8; MOV @HOST_CLOCKS+2,R8; S R9,R8; XOP R8,0\n";
	}

	// Spends about six clocks a turn.
	static std::string idle(unsigned turns) { return filled("\nLI R7,{}; DEC R7; JNE $-2\n", turns); }

	// Sets a register of the card in a slot.
	static std::string set(unsigned slot, const std::string &name, unsigned value)
	{
		return filled("\nLI R12,{}*CARD_STEP+CRU_CARDS+CARD_{}; LI R6,{}; LDCR R6,0; CLR R12\n", slot, name, value);
	}

	static std::string show(unsigned slot, const std::string &name)
	{
		return filled("\nLI R12,{}*CARD_STEP+CRU_CARDS+CARD_{}; STCR R6,0; XOP R6,0; CLR R12\n", slot, name);
	}
};

#endif // TESTS_MACHINES_CORTEXEB_FIXTURE_H
