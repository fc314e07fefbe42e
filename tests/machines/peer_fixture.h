// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs cases through firmware/tests/peer.S. PEER_ROUNDS says how many seeds a test tries.

#ifndef TESTS_MACHINES_PEER_FIXTURE_H
#define TESTS_MACHINES_PEER_FIXTURE_H

#include "emulator.h"
#include "peer_case.h"

#include <cstdlib>
#include <iomanip>
#include <sstream>

class Peer : public emulator_test
{
protected:
	void SetUp() override
	{
		folder().output_of(R"(m68k-linux-gnu-gcc -m68020 -c "$ROOT/firmware/tests/peer.S" &&
			m68k-linux-gnu-ld -Ttext=0 -e0 --oformat binary peer.o -o runner.bin)");
	}

	static unsigned rounds()
	{
		const char *const setting = std::getenv("PEER_ROUNDS");
		return setting ? std::stoul(setting) : 1;
	}

	// The code, the registers, and each long word in which the two results differ
	static std::string describe(const peer_case &each, const arena &ours, const arena &expected)
	{
		std::ostringstream text;
		text << each.name << ":" << std::hex << std::setfill('0');
		const auto show = [&](unsigned first, unsigned last)
		{
			for (unsigned index = first; index <= last; index++)
				text << " " << std::setw(8) << each.start[index];
			text << "\n";
		};
		show(PEER_CODE + 4, PEER_CODE + 8);
		show(PEER_REGISTERS, PEER_SR);
		if (each.opcode >> 9 == 0x79)
			show(PEER_FP, PEER_FPSR);
		for (unsigned index = 0; index < PEER_LONGS; index++)
		{
			if (ours[index] == expected[index])
				continue;
			text << "  long " << std::dec << index << std::hex << " was " << each.start[index] << ", is " << ours[index]
				 << ", should be " << expected[index] << "\n";
		}
		return text.str();
	}

	std::vector<arena> run_ours(const std::vector<peer_case> &cases, const std::string &system = "pmmu020") const
	{
		folder().write("peer.bin", image_of(cases));
		return results_in(run(system + " -program peer.bin -seconds_to_run 100").out, cases);
	}

	// As a GEMDOS program, with only a text segment and nothing to relocate
	std::vector<arena> run_hatari(const std::vector<peer_case> &cases) const
	{
		const std::string text = image_of(cases).substr(PEER_TEXT);
		std::string header = "\x60\x1a";
		append(header, text.size());
		folder().write("peer.tos", header + std::string(22, 0) + text + std::string(4, 0));
		const outcome result = folder().run(
			"HOME=$PWD SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy hatari --tos none --memsize 14 --cpulevel 2 "
			"--addr24 off --compatible off --cpu-exact off --cpuclock 32 --fpu 68881 --fpu-softfloat on --natfeats on "
			"--sound off --fast-forward on --frameskips 8 --run-vbls 5000 --log-level fatal peer.tos");
		return results_in(result.err, cases);
	}

private:
	static void append(std::string &bytes, uint32_t value)
	{
		for (int shift = 24; shift >= 0; shift -= 8)
			bytes += char(value >> shift);
	}

	std::string image_of(const std::vector<peer_case> &cases) const
	{
		std::string image = folder().read("runner.bin");
		append(image, cases.size());
		for (const peer_case &each : cases)
		{
			for (const uint32_t value : each.start)
				append(image, value);
		}
		return image;
	}

	static std::vector<arena> results_in(const std::string &output, const std::vector<peer_case> &cases)
	{
		std::vector<arena> results;
		std::istringstream lines(output);
		for (std::string line; std::getline(lines, line);)
		{
			if (!line.starts_with('='))
				continue;
			const auto number = [&](size_t at, size_t digits)
			{ return std::stoul(line.substr(at, digits), nullptr, 16); };
			arena &result = results.emplace_back(cases.at(results.size()).start);
			for (size_t at = 1; at < line.size(); at += 10)
				result.at(number(at, 2)) = number(at + 2, 8);
		}
		if (results.size() < cases.size())
			throw std::runtime_error("the run ended at " + describe(cases[results.size()], {}, {}));
		return results;
	}
};

#endif // TESTS_MACHINES_PEER_FIXTURE_H
