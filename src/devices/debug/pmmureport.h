// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An MC68851's state as text. See docs/debugging/debugging-pmmu.md. Side effects must be disabled, as these read the
// tables.

#ifndef MAME_DEBUG_PMMUREPORT_H
#define MAME_DEBUG_PMMUREPORT_H

#pragma once

#include "chips/mc68851_inspect.h"

#include <string>


class pmmu_report
{
public:
	// `viewer` is the CPU whose symbols apply.
	pmmu_report(const mc68851 &chip, const device_t &viewer)
		: m_chip(chip)
		, m_viewer(viewer)
	{
	}

	// Whole lines
	std::string registers() const;
	std::string walk(offs_t address, unsigned fc, mc68851_access access) const;
	std::string ranges(unsigned fc, offs_t first, offs_t last) const;
	std::string atc() const;
	std::string root_table() const;

	// Parts of a line
	std::string logical(offs_t address) const;
	std::string cycle(offs_t address, unsigned fc, mc68851_access access) const;
	std::string cause_of_fault(offs_t address, unsigned fc, mc68851_access access) const;
	std::string root(u64 value) const;

private:
	std::string physical(offs_t address) const;
	std::string descriptor(const mc68851_step &step) const;
	std::string verdict(const mc68851_verdict &verdict) const;
	std::string entry(unsigned number) const;

	const mc68851 &m_chip;
	const device_t &m_viewer;
};

#endif // MAME_DEBUG_PMMUREPORT_H
