// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What a program does with a value that it reads, judged from its disassembly, for any of MAME's CPUs.

#ifndef MAME_DEBUG_READUSE_H
#define MAME_DEBUG_READUSE_H

#pragma once


enum class read_use : u8
{
	PLAIN,
	TESTED, // a conditional branch soon follows,
	AWAITED // and a short loop makes the same read again
};

read_use use_of_read(cpu_device &cpu, offs_t pc);

#endif // MAME_DEBUG_READUSE_H
