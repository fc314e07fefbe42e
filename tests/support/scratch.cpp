// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "scratch.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

scratch::scratch()
{
	std::string name = std::filesystem::temp_directory_path() / "multimaster-XXXXXX";
	if (!mkdtemp(name.data()))
		throw std::runtime_error("cannot create " + name);
	m_path = name;
}

scratch::~scratch()
{
	std::error_code ignored;
	std::filesystem::remove_all(m_path, ignored);
}

void scratch::write(const std::string &name, const std::string &contents) const
{
	std::ofstream(m_path / name, std::ios::binary) << contents;
}

std::string scratch::read(const std::string &name) const
{
	return read_file(m_path / name);
}

outcome scratch::run(const std::string &command) const
{
	write(".command", command);
	setenv("SCRATCH", m_path.c_str(), 1);
	// NOLINTNEXTLINE(bugprone-command-processor): the commands are the tests' own
	const int status = std::system(
		R"(export ROOT="$PWD"; cd "$SCRATCH" && timeout -s KILL 120 bash .command </dev/null >.out 2>.err)");
	return {.status = WEXITSTATUS(status), .out = read(".out"), .err = read(".err")};
}

std::string scratch::output_of(const std::string &command) const
{
	const outcome result = run(command);
	if (result.status)
		throw std::runtime_error(command + " failed:\n" + result.err);
	return result.out;
}

std::string read_file(const std::filesystem::path &path)
{
	const std::ifstream file(path, std::ios::binary);
	if (!file)
		throw std::runtime_error("cannot read " + path.string());
	std::ostringstream contents;
	contents << file.rdbuf();
	return contents.str();
}
