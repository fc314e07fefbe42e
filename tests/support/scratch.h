// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A temporary folder, and commands that run in it.

#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include <filesystem>
#include <string>

struct outcome
{
	int status = 0;
	std::string out;
	std::string err;
};

class scratch
{
public:
	scratch();
	~scratch();
	scratch(const scratch &) = delete;
	scratch &operator=(const scratch &) = delete;

	void write(const std::string &name, const std::string &contents) const;
	std::string read(const std::string &name) const;

	// A shell command, for which $ROOT is the checkout. One that hangs is killed, and has status 137.
	outcome run(const std::string &command) const;

	// Its standard output. Throws if it fails.
	std::string output_of(const std::string &command) const;

private:
	std::filesystem::path m_path;
};

// Shell text that runs the project's make from the folder, as a user would
inline constexpr char MAKE[] = R"(unset DISPLAY MAKEFLAGS MAKELEVEL; make -s -j1 -C "$ROOT" )";

std::string read_file(const std::filesystem::path &path);

#endif // TESTS_SUPPORT_SCRATCH_H
