// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs guests that begin with firmware/tests/guest.asm.

#ifndef TESTS_MACHINES_MP86_FIXTURE_H
#define TESTS_MACHINES_MP86_FIXTURE_H

#include "emulator.h"

#include "support/filled.h"

class Mp86 : public emulator_test
{
protected:
	// In `text`, a semicolon ends a statement too, and // begins a comment.
	void assemble(const std::string &text) const override
	{
		std::string source = "%include \"guest.asm\"\n";
		std::istringstream lines(text + "\njmp IMAGE:finish; end_image IMAGE_SIZE, start");
		for (std::string line; std::getline(lines, line);)
			source += line.substr(0, line.find("//")) + "\n";
		std::ranges::replace(source, ';', '\n');
		folder().write("test.asm", source);
		folder().output_of(R"(nasm -I "$ROOT/firmware/tests/" -I "$ROOT/firmware/mp86/" -o guest.bin test.asm)");
	}

	std::string guest_file() const override { return "guest.bin"; }

	// Gives each CPU a text of its own. All begin on the same clock, and go on after the last.
	static std::string on_each(const std::vector<std::string> &texts)
	{
		std::string table = "\nread_port HOST_NUMBER; add ax, ax; mov bp, ax; jmp [cs:parts + bp]; parts:\n";
		std::string parts;
		for (size_t cpu = 0; cpu < texts.size(); cpu++)
		{
			table += filled("dw part{}\n", cpu);
			parts += filled("align 2; part{}:\n{}\njmp near joined\n", cpu, texts[cpu]);
		}
		return table + parts + "joined:\n";
	}

	// Reports the clocks that the statements take.
	static std::string timed(const std::string &statements)
	{
		return "\nstart_timing\n" + statements + "\nreport_timing\n";
	}

	// Runs the guest, and lists its accesses to 80000-8FFFF in order: R or W for a word, r or w for a byte, and the
	// offset in hex. A * stands for any number of accesses to B0000-B7FFF.
	std::string accesses(const std::string &arguments, const std::string &environment = "") const
	{
		const outcome result = run_script(arguments, R"(
			local bus = machine.devices[":multibus"]
			local space, previous = bus and bus.spaces.bus or cpu(0).spaces.program, ""
			local function note(word)
				if word ~= "*" or previous ~= "*" then io.stderr:write(word, " ") end
				previous = word
			end
			local function noter(letter)
				return function (address, data, lanes)
					note(string.format("%s%x", lanes == 0xffff and letter or letter:lower(),
						address - 0x80000 + (lanes == 0xff00 and 1 or 0)))
				end
			end
			taps = {
				space:install_read_tap(0x80000, 0x8ffff, "reads", noter("R")),
				space:install_write_tap(0x80000, 0x8ffff, "writes", noter("W")),
				space:install_read_tap(0xb0000, 0xb7fff, "others", function () note("*") end)
			}
		)",
			environment);
		EXPECT_THAT(result.err, testing::EndsWith("guest exit 0\n"));
		return result.err.substr(0, result.err.rfind(" guest exit"));
	}

	std::string accesses_of(const std::string &arguments, const std::string &text) const
	{
		assemble(text);
		return accesses(arguments);
	}
};

#endif // TESTS_MACHINES_MP86_FIXTURE_H
