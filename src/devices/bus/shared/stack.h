// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A separate host stack, for a BUS_MASTER whose core cannot abandon an access and repeat it (see master.h)

	When the core must wait for the bus, its memory handler calls leave(), and MAME's scheduler carries on with
	the other CPUs. After the cycle, enter() resumes the core inside that handler.

	This is the only file that needs Boost.Context, so it has no source file: it is built only into a driver
	that includes it.

***************************************************************************/

#ifndef MAME_BUS_SHARED_STACK_H
#define MAME_BUS_SHARED_STACK_H

#pragma once

#include "master.h"

#include <boost/context/fiber.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>

#include <exception>


template <typename Core> class fiber_stack final : public core_stack
{
public:
	// enter() calls `run`, or resumes it if it was suspended by leave().
	explicit fiber_stack(std::function<void()> run)
		: m_run(std::move(run))
		, m_inside(std::allocator_arg, boost::context::protected_fixedsize_stack(BYTES),
			  [this](fiber &&outside) { return serve(std::move(outside)); })
	{
	}

	virtual void enter() override
	{
		m_inside = std::move(m_inside).resume();
		if (m_error)
			std::rethrow_exception(std::exchange(m_error, nullptr));
	}

	virtual void leave() override { m_outside = std::move(m_outside).resume(); }

private:
	using fiber = boost::context::fiber;

	// The debugger's windows and scripts run on it too. Only the pages that are used take memory.
	static constexpr size_t BYTES = 8 << 20;

	fiber serve(fiber &&outside)
	{
		m_outside = std::move(outside);
		for (;; leave())
		{
			try
			{
				m_run();
			}
			catch (const boost::context::detail::forced_unwind &)
			{
				throw;
			}
			catch (...)
			{
				m_error = std::current_exception();
			}
		}
	}

	std::function<void()> m_run;
	std::exception_ptr m_error;
	fiber m_outside;
	fiber m_inside; // last, as destroying it unwinds the core
};

#endif // MAME_BUS_SHARED_STACK_H
