// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// write-vectors as a user runs it. Replaying on our cores shows that a case holds all that it needs, and replaying on
// the second models that another emulator can use it.

#include "arbiter_players.h"
#include "mc68851_players.h"
#include "model_players.h"

#include "support/scratch.h"

#include <gmock/gmock.h>

#include <array>

namespace {

using testing::HasSubstr;
using testing::StartsWith;

constexpr unsigned COUNT = 10;
const std::string WRITE = R"("$ROOT/build/write-vectors" )";
const std::string CHECK = R"(python3 "$ROOT/tests/tools/check_vectors.py" )";

// A case from reset is replayed with none of its start state but the memory.
template <typename Player> void replay_case(const json &test, std::string &place)
{
	Player chip;
	place = "initial";
	if (test["from_reset"].flag())
	{
		chip.load_memory(test["initial"]);
		chip.compare(test["initial"]);
	}
	else
	{
		chip.load(test["initial"]);
	}

	unsigned number = 0;
	for (const json &step : test["steps"].items)
	{
		place = "step " + std::to_string(number++);
		chip.step(step);
	}
	place = "final";
	chip.compare(test["final"]);
}

// The first difference, or else how many random cases agree
template <typename Player> std::string replay(const std::string &text)
{
	json file;
	const char *next = text.c_str();
	read_json(next, file);

	unsigned random_cases = 0;
	for (const json &test : file["cases"].items)
	{
		if (std::is_base_of_v<model_player, Player> && !test["from_reset"].flag())
			continue;
		std::string place;
		try
		{
			replay_case<Player>(test, place);
		}
		catch (const std::exception &difference)
		{
			return std::string(test["name"].text) + ", " + place + ": " + difference.what();
		}
		random_cases += test["name"].text.starts_with("random ");
	}
	return std::to_string(random_cases) + " agree";
}

class Vectors : public testing::Test
{
protected:
	std::string written(const std::string &set, unsigned count) const
	{
		m_folder.output_of(WRITE + "--count " + std::to_string(count) + " v");
		return m_folder.read("v/" + set + ".json");
	}

	// The set must agree as it is, and must not once each text has been replaced in turn.
	template <typename Player>
	void expect_replay(
		const std::string &set, unsigned agreeing, std::initializer_list<std::array<std::string, 3>> corruptions) const
	{
		EXPECT_EQ(replay<Player>(written(set, COUNT)), std::to_string(agreeing) + " agree");

		const std::string whole = written(set, 0);
		for (const auto &[from, to, complaint] : corruptions)
		{
			std::string text = whole;
			ASSERT_THAT(text, HasSubstr(from));
			EXPECT_THAT(replay<Player>(text.replace(text.find(from), from.size(), to)), HasSubstr(complaint));
		}
	}

	void expect_error(const std::string &command, const std::string &message) const
	{
		const outcome result = m_folder.run(command);
		EXPECT_EQ(result.status, 1) << command;
		EXPECT_THAT(result.err, StartsWith("write-vectors: " + message + "\n"));
		EXPECT_EQ(result.err.rfind("write-vectors: "), 0U) << result.err;
	}

	const scratch &folder() const { return m_folder; }

private:
	scratch m_folder;
};

TEST_F(Vectors, Mc68452Replays)
{
	expect_replay<mc68452_player>("mc68452", COUNT,
		{{R"({"time":24,)", R"({"time":23,)", "step 1: out differs"},
			{R"({"time":24,)", R"({"time":25,)", "step 1: time differs"},
			{R"(,"released_late":["DBR2-"])", "", "released_late differs"}});
}

TEST_F(Vectors, M68000Replays)
{
	expect_replay<m68000_player>("m68000-arbitration", COUNT,
		{{R"("out":["BG-"])", R"("out":[])", "step 3: out differs"},
			{R"("begins":false)", R"("begins":true)", "begins differs"}});
}

TEST_F(Vectors, I8289Replays)
{
	expect_replay<i8289_player>("i8289", COUNT,
		{{R"(,"AEN-"]})", "]}", "a read takes a free bus, step 6: out differs"},
			{R"("needs_bus":true)", R"("needs_bus":false)", "final: needs_bus differs"},
			{R"("asked":false)", R"("asked":true)", "initial: asked differs"}});
}

TEST_F(Vectors, Sn74ls2001Replays)
{
	expect_replay<sn74ls2001_player>("sn74ls2001", COUNT, {{R"(,"TO-"]})", "]}", "out differs"}});
}

TEST_F(Vectors, Mc68851ArbitrationReplays)
{
	expect_replay<mc68851_arbiter_player>("mc68851-arbitration", COUNT,
		{{R"("out":["PBG-"])", R"("out":[])", "step 2: out differs"},
			{R"("result":"retry")", R"("result":"waits")", "result differs"}});
}

TEST_F(Vectors, Mc68851TranslationReplays)
{
	expect_replay<mc68851_player>("mc68851-translation", COUNT,
		{{R"("physical":"00800123")", R"("physical":"00801123")", "physical differs"},
			{R"(["write","00010003","0a"],)", "", "bus differs"},
			{R"(["00010000","0001200a"])", R"(["00010000","00012002"])", "final: memory differs"},
			{R"("flags":["M"])", R"("flags":[])", "final: flags differs"}});
}

TEST_F(Vectors, TheSecond8289AgreesFromReset)
{
	expect_replay<i8289_model_player>("i8289", COUNT / 2, {{R"(,"AEN-"]})", "]}", "AEN- differs"}});
}

TEST_F(Vectors, TheSecondSn74ls2001AgreesFromReset)
{
	expect_replay<sn74ls2001_model_player>("sn74ls2001", COUNT / 2, {{R"(,"TO-"]})", "]}", "TO- differs"}});
}

TEST_F(Vectors, AreValidLabelledAndHashedAndReachEveryPinAndEvent)
{
	EXPECT_EQ(folder().output_of(WRITE + "--count 40 v && " + CHECK + "v/*"), "6 sets\n");

	const outcome changed =
		folder().run(R"(sed -i 's/"time":24,/"time":25,/' v/mc68452.json; )" + CHECK + "v/mc68452*");
	EXPECT_THAT(changed.err, HasSubstr("wrong hash: one user takes the bus"));
	EXPECT_THAT(folder().run(WRITE + "--count 0 v && " + CHECK + "v/i8289*").err, HasSubstr("random cases miss"));
}

TEST_F(Vectors, DependOnTheSeedAlone)
{
	folder().output_of(WRITE + "--count 3 a && " + WRITE + "--seed 1 --count 3 b/c/ && diff -r a b/c");
	folder().output_of(WRITE + "--count 5 more && " + WRITE + "--count 3 --seed 4294967295 other");
	const auto new_hashes = [&](const std::string &name)
	{
		return folder().output_of(
			"grep -ho '\"hash\":\"[0-9a-f]*' a/* > a.txt; grep -h hash " + name + "/* | grep -cvFf a.txt");
	};
	EXPECT_EQ(new_hashes("more"), "12\n");
	EXPECT_EQ(new_hashes("other"), "18\n");
}

TEST_F(Vectors, TheManualsExampleIsReal)
{
	const std::string manual = read_file("docs/drivers/vectors.md");
	const size_t begin = manual.find("{\"name\"");
	ASSERT_NE(begin, std::string::npos);
	EXPECT_THAT(written("i8289", 0), HasSubstr(manual.substr(begin, manual.find("\n```", begin) - begin)));
}

TEST_F(Vectors, RefuseBadOptions)
{
	for (const char *const number : {"-1", "x", "1k", " 1", "", "4294967296", "99999999999999999999"})
	{
		expect_error(WRITE + "--count '" + number + "' v",
			std::string("the count must be a whole number from 0 to 4294967295, not \"") + number + '"');
	}
	expect_error(WRITE + "v --seed", "--seed needs a value");
	expect_error(WRITE + "v w", "unexpected \"w\"");
	expect_error(WRITE + "--fast v", "unexpected \"--fast\"");
	expect_error(WRITE, "no folder");
	EXPECT_EQ(folder().output_of("ls"), "");
}

TEST_F(Vectors, AFailedWriteLeavesTheOldFilesAndNoOthers)
{
	folder().output_of(WRITE + "--count 0 v && cp -r v old && touch file && mkdir -p w/i8289.json");
	expect_error(WRITE + "file/v", "cannot create file/v: Not a directory");
	expect_error(WRITE + "file", "cannot write file/mc68452.json: Not a directory");
	expect_error(WRITE + "--count 0 w", "cannot write w/i8289.json: Is a directory");
	EXPECT_EQ(folder().output_of("ls w"), "i8289.json\n");

	// The first three sets fit.
	expect_error("ulimit -f 90; " + WRITE + "--count 1 v", "cannot write v/sn74ls2001.json: File too large");
	expect_error("ln -s /dev/full v/i8289.json.part && " + WRITE + "--count 1 v",
		"cannot write v/i8289.json: No space left on device");
	EXPECT_EQ(folder().run("diff -r old v").out, "");
}

} // anonymous namespace
