// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The VCD writer's own conversion of times and its buffering, beside the same text built with the standard library.

#include "formats/vcd.h"

#include "support/scratch.h"

#include <gtest/gtest.h>

#include <memory>
#include <string>

namespace {

TEST(VcdWriter, StampsOnlyMomentsWithChangesThroughEveryCarryAndBlock)
{
	const scratch folder;
	const std::string path = folder.output_of("printf %s \"$PWD\"") + "/trace.vcd";
	const auto file = std::make_unique<vcd>();
	ASSERT_EQ(vcd_open(file.get(), path.c_str()), 0);
	vcd_end_declarations(file.get());
	std::string expected = "$version multimaster trace 1 $end\n$timescale 1 ns $end\n$enddefinitions $end\n";

	// Short steps pass 10,000 ns at a time, and the later ones leap.
	uint64_t time = 0;
	for (unsigned moment = 0; time < UINT64_MAX / 2; moment++, time += moment < 60000 ? 625 : time / 7)
	{
		char *out = vcd_begin_moment(file.get(), time);
		if (moment % 3)
		{
			out = vcd_change_bits(out, 93, 0b11, 0b01);
			expected += "#" + std::to_string(time) + "\n1~\n0!\"\n";
		}
		vcd_end_moment(file.get(), out);
		if (moment % 3 == 1)
		{
			vcd_end_moment(file.get(), vcd_change_vector(vcd_begin_moment(file.get(), time - 1), 0, 6));
			expected += "b110 !\n";
		}
		ASSERT_EQ(vcd_size(file.get()), expected.size());
	}

	ASSERT_EQ(vcd_close(file.get(), time), 0);
	EXPECT_GT(expected.size(), 4U * VCD_BLOCK_SIZE);
	EXPECT_TRUE(folder.read("trace.vcd") == expected + "#" + std::to_string(time) + "\n");
}

} // anonymous namespace
