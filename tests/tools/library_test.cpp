// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// libmultimaster as another project gets it: from the source archive, through `make install-lib` and pkg-config.

#include "support/scratch.h"

#include <gmock/gmock.h>

namespace {

using testing::HasSubstr;

constexpr char STRICT_CC[] = R"(
	cc() {
		PKG_CONFIG_PATH="$PWD/my prefix/lib/pkgconfig" pkg-config --cflags --libs multimaster |
			xargs "${CC:-gcc}" -Wall -Wextra -Wpedantic -Werror "$@"
	}
)";

class Library : public testing::Test
{
protected:
	std::string make(const std::string &arguments) const
	{
		return m_folder.output_of(MAKE + ("-o build/libmultimaster.a " + arguments));
	}
	void install() const { make("install-lib PREFIX='my prefix'"); }
	std::string shell(const std::string &command) const { return m_folder.output_of(STRICT_CC + command); }

	scratch m_folder;
};

// A grant comes 28 ns after BG, and the next 52 ns after the end of BGACK, as in the sheet.
TEST_F(Library, TheExampleShowsTheSheetsPriorityAndDelays)
{
	install();
	const std::string output = shell("cc -std=c11 'my prefix/share/doc/multimaster/examples/arbitrate.c' && ./a.out");
	EXPECT_EQ(output, "  28 ns: user 6 has the bus\n 580 ns: user 4 has the bus\n1132 ns: user 1 has the bus\n");
	EXPECT_THAT(read_file("docs/drivers/library.md"), HasSubstr(output));
}

TEST_F(Library, EachHeaderStandsAloneInFreestandingC11AndAllInCpp)
{
	install();
	EXPECT_EQ(shell(R"(
		for header in 'my prefix'/include/multimaster/*.h; do
			gcc -std=c11 -Wall -Wpedantic -Werror -ffreestanding -nostdinc -isystem $(gcc -print-file-name=include) \
				-fsyntax-only -x c "$header" || exit
		done
		printf '#include <multimaster/multimaster.h>\nint main() { i8289 chip; i8289_reset(&chip); }\n' >use.cpp
		CC=g++ cc use.cpp && ./a.out && echo done
	)"),
		"done\n");
}

TEST_F(Library, EveryHeaderIsInstalledOrInternal)
{
	install();
	EXPECT_EQ(shell(R"(comm -3 <(cd "$ROOT/src/chips" && ls *.h) <(ls 'my prefix/include/multimaster'))"),
		"bits.h\ndma_channel.h\nebus_agent.h\nmc68851_interface.h\nmc68851_internal.h\n");
}

TEST_F(Library, ItNeedsNoHeapStdioOrCppAndHasNoGlobalState)
{
	const std::string symbols = shell(R"(ld -r --whole-archive "$ROOT/build/libmultimaster.a" -o all.o && nm all.o)");
	EXPECT_THAT(symbols, HasSubstr("T mc68851_translate\n"));
	m_folder.write("symbols", symbols);

	// What a compiler may call by itself, even in freestanding code
	EXPECT_EQ(shell("sed -n 's/.* U //p' symbols | sed -E "
					"'/^(mem(cpy|move|set|cmp)|__[a-z]+di[23]|__stack_chk_.*|_GLOBAL_.*)$/d'"),
		"");
	EXPECT_EQ(shell(R"(size -A all.o | awk '($1 == ".data" || $1 == ".bss") && $2')"), "");
	shell("gcc -shared -Wl,-z,text all.o -o shared.so");
}

TEST_F(Library, TheArchiveInstallsItWithoutMameAndPacksToTheSameBytes)
{
	shell("cp \"$ROOT/$(" + std::string(MAKE) + "dist)\" first.tar.gz");
	EXPECT_EQ(shell(R"(
		set -e
		unset MAKEFLAGS MAKELEVEL
		tar -xf first.tar.gz
		export MULTIMASTER_CACHE=$PWD/cache MAME_SRC=/nowhere
		make -s -C multimaster-*/ install-lib dist OPTIMISE=-O0 PREFIX='my prefix' >log
		cmp first.tar.gz multimaster-*/build/multimaster-*.tar.gz
		test ! -e cache
		rm -r multimaster-*/
		cc 'my prefix/share/doc/multimaster/examples/arbitrate.c' && ./a.out | wc -l
	)"),
		"3\n");
}

TEST_F(Library, DestdirStagesItAndUninstallLeavesOtherFiles)
{
	const std::string where = " DESTDIR='a $(stage)' PREFIX=/opt/mm";
	make("install-lib" + where);
	EXPECT_THAT(
		m_folder.read("a $(stage)/opt/mm/lib/pkgconfig/multimaster.pc"), testing::StartsWith("prefix=/opt/mm\n"));

	m_folder.write("a $(stage)/opt/mm/include/multimaster/mine.h", "");
	make("uninstall" + where);
	EXPECT_EQ(shell("find a* -type f"), "a $(stage)/opt/mm/include/multimaster/mine.h\n");
}

TEST_F(Library, APrefixThatCannotBeWrittenIsOneError)
{
	m_folder.write("file", "");
	const outcome result = m_folder.run(MAKE + std::string("-o build/libmultimaster.a install-lib PREFIX=file/usr"));
	EXPECT_NE(result.status, 0);
	EXPECT_THAT(result.err, testing::ContainsRegex("^make: cannot write in [^\n]*/file: use sudo"));
}

} // anonymous namespace
