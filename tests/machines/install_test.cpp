// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// `make install`. tests/dist.sh does the same from an archive and from a clone.

#include "support/scratch.h"

#include <gmock/gmock.h>

namespace {

constexpr char ONLY_COPY[] = "-o build/multimaster -o build/libmultimaster.a PREFIX='my prefix' ";

TEST(Install, TheEmulatorRunsFromItsPrefixAndUninstallRemovesEveryFile)
{
	const scratch folder;
	folder.output_of(MAKE + std::string(ONLY_COPY) + "install");
	const outcome result =
		folder.run("env -i PATH=\"$PWD/my prefix/bin\" multimaster dma68k -video none -sound none -nothrottle");
	EXPECT_THAT(result.err, testing::EndsWith("guest exit 0\n"));
	EXPECT_EQ(result.status, 0);

	const outcome page = folder.run("groff -man -ww -Tascii -P-cbou 'my prefix/share/man/man1/multimaster.1'");
	EXPECT_EQ(page.err, "");
	std::istringstream systems(folder.output_of("my*/bin/multimaster -listsource | awk '$2 ~ /drivers/ { print $1 }'"));
	for (std::string system; systems >> system;)
		EXPECT_THAT(page.out, testing::HasSubstr(system));

	folder.output_of(MAKE + std::string(ONLY_COPY) + "uninstall");
	EXPECT_EQ(folder.output_of("find 'my prefix' -type f -o -name '*multimaster*'"), "");
}

} // anonymous namespace
