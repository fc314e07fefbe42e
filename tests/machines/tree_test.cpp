// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// make mame-add and mame-remove, on the few files of a MAME tree that they touch. tests/tree/run.sh builds a whole one.

#include "support/scratch.h"

#include <gmock/gmock.h>

namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr char ADD[] = R"(MAME_TREE='my mame' "$ROOT/scripts/tree/add.sh")";
constexpr char REMOVE[] = R"(MAME_TREE='my mame' "$ROOT/scripts/tree/remove.sh")";

class MameTree : public testing::Test
{
protected:
	MameTree() { m_folder.output_of(R"("$ROOT/tests/tree/small-tree.sh" 'my mame')"); }

	outcome run(const std::string &command) const { return m_folder.run(command); }
	std::string in_tree(const std::string &command) const { return m_folder.output_of("cd 'my mame' && " + command); }

	std::string succeeds(const std::string &command) const
	{
		const outcome result = run(command);
		EXPECT_EQ(result.status, 0) << result.err;
		return result.err;
	}

	std::string contents() const
	{
		return in_tree("{ find . -printf '%p %m\\n'; find . -type f -exec cksum {} +; } | sort");
	}

	std::string times() const { return in_tree("find . -printf '%p %T@\\n' | sort"); }

	void expect_refusal(const std::string &command, const std::string &cause) const
	{
		const std::string before = contents() + times();
		const outcome result = run(command);
		EXPECT_EQ(result.status, 1) << cause;
		EXPECT_THAT(result.err, AllOf(HasSubstr(cause), testing::MatchesRegex("[^\n]*nothing was changed\n")));
		EXPECT_TRUE(contents() + times() == before) << cause;
	}

	// Adds as if killed just before it moves files into that folder.
	void interrupt_at(const std::string &folder) const
	{
		m_folder.write("mv", "#!/bin/sh\n[ \"$3\" != " + folder + " ] || exec kill -KILL $PPID\nexec /bin/mv \"$@\"\n");
		EXPECT_EQ(run("chmod +x mv; TMPDIR=$PWD PATH=$PWD:$PATH " + std::string(ADD) + "; exit $?").status, 137);
	}

	scratch m_folder;
};

TEST_F(MameTree, MakeAddsAndRemovesWithoutATrace)
{
	const std::string make = R"(MAKEFLAGS= make -s -C "$ROOT" MAME_TREE='my mame' )";
	const std::string pristine = contents();
	EXPECT_THAT(succeeds(make + "mame-add PMMU_MACHINES=1"), HasSubstr("added"));
	EXPECT_EQ(in_tree("grep -l M68020_PAGED src/mame/{apollo,apple,hp}/* | wc -l"), "3\n");
	EXPECT_THAT(in_tree("grep -v '^$\\|^//' src/mame/mame.lst | xargs"),
		testing::ContainsRegex("macii @source:multimaster/.*/mp68k.cpp mp68k mp68kref .* @source:sun/sun2.cpp"));
	EXPECT_EQ(run("grep -r statefile.h 'my mame'").status, 1);

	EXPECT_THAT(succeeds(make + "mame-remove"), HasSubstr("removed"));
	EXPECT_EQ(contents(), pristine);
	EXPECT_THAT(succeeds(REMOVE), HasSubstr("nothing of multimaster"));
}

TEST_F(MameTree, SourcesBuildsGetWhatTheirHeadersNeed)
{
	succeeds(ADD);
	const auto flags_for = [this](const std::string &header)
	{
		return in_tree("echo '#include \"" + header + "\"' >src/mame/sun/sun2.cpp && " +
			"python3 scripts/build/makedep.py -r . sourcesproject -t mine -l src/mame/mame.lst src/mame/sun/sun2.cpp");
	};
	EXPECT_THAT(flags_for("cpu/m68000/m68020paged.h"),
		AllOf(HasSubstr(R"(CPUS["M680X0"])"), HasSubstr(R"(MACHINES["MULTIMASTER_MC68851"])"),
			HasSubstr(R"(MACHINES["MULTIMASTER"])"), Not(HasSubstr("MULTIMASTER_CONSOLE"))));

	// Only the processor card's file leads to this CPU, and no header leads to that file.
	EXPECT_THAT(flags_for("boards/cortexeb/ebus.h"), HasSubstr(R"(CPUS["TMS9900"])"));
	EXPECT_THAT(flags_for("cpu/m68000/m68000.h"), Not(HasSubstr("MULTIMASTER")));

	EXPECT_EQ(in_tree(R"(grep -oh 'src/[^"]*' scripts/src/*.lua | grep -xFf <(cut -c67- .multimaster/files) | sort)"),
		in_tree("cut -c67- .multimaster/files | grep -v ^src/mame | sort"));
}

TEST_F(MameTree, DevicesOnlyLeavesOutTheMachinesAndTheOtherPatches)
{
	const std::string pristine = contents();
	in_tree("find . -exec touch -d 2001-01-01 {} +");
	succeeds(R"(MAKEFLAGS= make -s -C "$ROOT" MAME_TREE='my mame' mame-add DEVICES_ONLY=1)");
	EXPECT_EQ(in_tree("find src -type f -newermt 2002-01-01 | grep -vxFf <(cut -c67- .multimaster/files) | sort"),
		m_folder.output_of(R"(sed -n 's|^+++ b/||p' "$ROOT"/scripts/mame/patches/needed/* | sort)"));
	EXPECT_EQ(run("grep -E 'src/mame|/host/|/boards/' 'my mame/.multimaster/files'").status, 1);
	EXPECT_EQ(in_tree("grep '^--@.*_STACK' scripts/src/*.lua | cut -d, -f1"),
		"scripts/src/bus.lua:--@src/devices/bus/shared/stack.h\n");
	succeeds(REMOVE);
	EXPECT_EQ(contents(), pristine);
}

TEST_F(MameTree, AddingAgainWritesOnlyWhatDiffers)
{
	const std::string drivers = in_tree("cat src/mame/apple/*");
	succeeds("PMMU_MACHINES=1 " + std::string(ADD));
	in_tree("rm src/lib/chips/mc68452.c && find . -exec touch -d 2001-01-01 {} +");
	EXPECT_THAT(succeeds(ADD), HasSubstr("updated"));
	EXPECT_EQ(in_tree("find src scripts -type f -newermt 2002-01-01 -printf '%f\\n' | sort | xargs"),
		"apollo.cpp hp9k_3xx.cpp macii.cpp mc68452.c\n");
	EXPECT_EQ(in_tree("cat src/mame/apple/*"), drivers);

	const std::string before = times();
	EXPECT_THAT(succeeds(ADD), HasSubstr("already up to date"));
	EXPECT_EQ(times(), before);
}

TEST_F(MameTree, RemovalKeepsTheAuthorsWork)
{
	const std::string edits = R"(mkdir -p src/mame/multimaster && echo mine >src/mame/multimaster/mine.cpp &&
		printf '@source:multimaster/mine.cpp\nmine\n' >>src/mame/mame.lst && printf -- '-- mine' >>scripts/src/cpu.lua &&
		sed -i '1i // mine' src/emu/schedule.cpp)";
	in_tree("truncate -s -1 scripts/src/bus.lua && cp -a . ../original && " + edits);
	const std::string expected = contents();

	succeeds("rm -r 'my mame' && mv original 'my mame' && cp 'my mame/src/emu/diexec.h' . && " + std::string(ADD));
	in_tree(edits + " && cp ../diexec.h src/emu");
	succeeds(REMOVE);
	EXPECT_EQ(contents(), expected);
}

TEST_F(MameTree, WhatTheAuthorChangedOfOursIsNotLost)
{
	succeeds(ADD);
	in_tree("sed -i 's/m_stalled_slice = 0;/m_stalled_slice = 1;/' src/emu/diexec.cpp");
	expect_refusal(REMOVE, "src/emu/diexec.cpp have been changed");
	in_tree("echo >>src/devices/machine/mc68452.h");
	expect_refusal(REMOVE, "mc68452.h is ours, but has been changed");
	expect_refusal(ADD, "mc68452.h is ours, but has been changed");
	in_tree("sed -i '/^mp68kref/a mine' src/mame/mame.lst");
	expect_refusal(REMOVE, "mame.lst have been changed");
}

// Each fault is found before the one made before it.
TEST_F(MameTree, ATreeThatDoesNotFitIsLeftAlone)
{
	const std::pair<const char *, const char *> faults[] = {
		{"chmod a-w src/devices/machine", "src/devices/machine is not writable"},
		{"chmod u+w src/devices/machine; echo 'mp86 // mine' >>src/mame/mame.lst", "already has mp86"},
		{R"(echo 'DEFINE_DEVICE_TYPE(MINE, mine, "i8289", "Mine")' >src/devices/mine.cpp)",
			"mine.cpp defines a device"},
		{"touch src/devices/machine/mc68452.h", "mc68452.h already exists"},
		{"sed -i s/m_basetime/m_base/ src/emu/schedule.cpp", "scheduler.patch does not fit"},
		{"chmod a-w src/emu/diexec.cpp", "diexec.cpp is not writable"},
		{"sed -i 's/$/\\r/' src/emu/diexec.h", "diexec.h has CRLF line ends"},
		{"sed -i '/BARE_BUILD_VERSION/s/\"0[.0-9]*\"/\"0.250\"/' makefile", "holds MAME 0.250"},
		{"rm src/mame/mame.lst", "not a whole MAME source tree"},
	};
	for (const auto &[fault, cause] : faults)
	{
		in_tree(fault);
		expect_refusal(ADD, cause);
	}
	expect_refusal(R"(MAME_TREE= "$ROOT/scripts/tree/add.sh")", "MAME_TREE=folder");
	expect_refusal("PMMU_MACHINES=yes " + std::string(ADD), "1 or 0");
}

TEST_F(MameTree, AGeneratorThatFailsLosesNothing)
{
	in_tree("echo 'raise SystemExit(1)' >src/devices/cpu/m68000/m68kmake.py");
	expect_refusal(ADD, "m68kmake.py failed");
}

TEST_F(MameTree, AnInterruptedRunIsFinishedByTheNext)
{
	const std::string pristine = contents();
	interrupt_at("scripts/src");
	EXPECT_NE(contents(), pristine);

	in_tree("cp scripts/src/bus.lua .. && echo '-- mine' >>scripts/src/bus.lua");
	EXPECT_THAT(run(REMOVE).err, HasSubstr("bus.lua has changed since the interruption"));
	in_tree("grep -q mine scripts/src/bus.lua && cp ../bus.lua scripts/src");

	EXPECT_THAT(succeeds(REMOVE), HasSubstr("finishing an interrupted run"));
	EXPECT_EQ(contents(), pristine);
}

} // anonymous namespace
