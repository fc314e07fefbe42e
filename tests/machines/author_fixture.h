// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Builds a driver from the test's folder, as `make DRIVER=` does.

#ifndef TESTS_MACHINES_AUTHOR_FIXTURE_H
#define TESTS_MACHINES_AUTHOR_FIXTURE_H

#include "support/scratch.h"

#include <gmock/gmock.h>

class Author : public testing::Test
{
protected:
	// `driver` is shell text. The executable goes to the folder, so that other tests keep theirs.
	outcome build(const std::string &driver) const
	{
		outcome result = m_folder.run(MAKE + (R"(-o mame executable="$PWD/emulator" DRIVER=)" + driver));
		if (result.err.starts_with("waiting for another build"))
			result.err.erase(0, result.err.find('\n') + 1);
		return result;
	}

	std::string run(const std::string &arguments) const
	{
		return m_folder.output_of("unset DISPLAY; ./emulator " + arguments +
			" -video none -sound none -nothrottle -noreadconfig -seconds_to_run 1 | sed '/^Average speed/d'");
	}

	scratch m_folder;
};

#endif // TESTS_MACHINES_AUTHOR_FIXTURE_H
