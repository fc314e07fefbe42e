// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A state saved at a seeded random moment goes on, in a new process, as the unbroken run does.
// The environment's MOMENTS asks for more of them than usual.

#include "pmmu020_fixture.h"
#include "random_guest.h"

#include "support/dice.h"
#include "support/filled.h"

#include <cstdlib>
#include <set>

namespace {

struct trial
{
	std::string name;
	std::string arguments;
	unsigned moments;
	std::string program{}; // only for the first process: a state must hold all that it needs of it

	// The stock CPUs of a reference system can observe the scheduler, and so the script's timer too.
	bool is_exact() const { return name.find("ref") == std::string::npos; }
};

std::ostream &operator<<(std::ostream &stream, const trial &given)
{
	return stream << given.arguments;
}

constexpr char LINUX[] = R"(-program "$ROOT/build/linux/vmlinux" -initrd "$ROOT/build/linux/paging.cpio")";

constexpr char MARK[] = "<saved>";

constexpr char PRELUDE[] = R"(
	local machine = manager.machine
	local function wait_until(nanoseconds)
		local at = emu.attotime(nanoseconds // 1000000000, nanoseconds % 1000000000 * 1000000000)
		while machine.time < at do emu.wait(at - machine.time) end
	end
	stopping = emu.add_machine_stop_notifier(function ()
		io.stderr:write(string.format("%d ns\n", machine.time.seconds * 1000000000 + machine.time.nsec))
	end)
)";

std::string unmarked(std::string text)
{
	for (size_t at = text.find(MARK); at != std::string::npos; at = text.find(MARK, at))
		text.erase(at, std::string_view(MARK).size());
	return text;
}

class StateMoments : public emulator_test, public testing::WithParamInterface<trial>
{
protected:
	outcome run_with(const std::string &options, const std::string &lua, const std::string &environment = "") const
	{
		folder().write("moments.lua", PRELUDE + lua);
		return run(
			GetParam().arguments + " -seconds_to_run 100 -autoboot_delay 0 -autoboot_script moments.lua " + options,
			environment);
	}

	// In nanoseconds, within the run
	static std::vector<uint64_t> moments_in(const outcome &whole)
	{
		const char *const asked = std::getenv("MOMENTS");
		const size_t count = asked ? std::stoul(asked) : GetParam().moments;
		const uint64_t length = std::stoull(whole.err.substr(whole.err.find('\n') + 1));
		dice random(unsigned(GetParam().arguments.size()));
		std::set<uint64_t> moments;
		while (moments.size() < count)
			moments.insert(length / 1000 * random.below(990) + random.below(length / 1000) + 1);
		return {moments.begin(), moments.end()};
	}

	std::string state(const std::string &name) const
	{
		const std::string &arguments = GetParam().arguments;
		return folder().read("states/" + arguments.substr(0, arguments.find(' ')) + '/' + name + ".sta");
	}
};

TEST_P(StateMoments, GoOnAsTheUnbrokenRunDoes)
{
	const trial &given = GetParam();
	if (given.program == "-program guest.elf")
		assemble(random_guest(4));
	const outcome plain = run_with(given.program, "");
	ASSERT_THAT(plain.err, testing::HasSubstr("guest exit"));
	const std::vector<uint64_t> moments = moments_in(plain);

	std::string saves =
		filled("saving = emu.add_machine_pre_save_notifier(function () io.write('{}') end)\n", std::string(MARK));
	for (size_t n = 0; n < moments.size(); n++)
		saves += filled("wait_until({}) machine:save('{}')\n", moments[n], n);
	const outcome unbroken = run_with(given.program, saves);

	// Equal machines give equal files, so this compares every saved item and all of RAM.
	for (size_t n = 1; n < moments.size(); n++)
	{
		// The script waits on as the unbroken one did, since its timer has a place in the order of all timers.
		const uint64_t next = n + 1 < moments.size() ? moments[n + 1] : 0;
		run_with(filled("-state {}", n - 1),
			filled("wait_until({}) machine:save('again') machine:exit() wait_until({})", moments[n], next));
		EXPECT_TRUE(state("again") == state(std::to_string(n))) << "from " << moments[n - 1] << " to " << moments[n];
	}

	const outcome last = run_with(filled("-state {}", moments.size() - 1), "");
	EXPECT_TRUE(MARK + last.out == unbroken.out.substr(unbroken.out.rfind(MARK)));
	EXPECT_EQ(last.err, unbroken.err);
	if (!given.is_exact())
		return;

	EXPECT_TRUE(unmarked(unbroken.out) == plain.out);
	EXPECT_EQ(unbroken.err, plain.err);
	const outcome first = run_with("-state 0", "", "MULTIMASTER_QUANTUM=1009 MULTIMASTER_ORDER=reverse");
	EXPECT_TRUE(first.out == unmarked(unbroken.out.substr(unbroken.out.find(MARK))));
	EXPECT_EQ(first.err, plain.err);
}

INSTANTIATE_TEST_SUITE_P(EverySystem, StateMoments,
	testing::Values(trial{"mp68k", "mp68k", 3}, trial{"mp68k_busy", "mp68k -bus x4", 8, "-program guest.elf"},
		trial{"dma68k", "dma68k", 8}, trial{"cortexeb", "cortexeb -ebus2 cpu -ebus3 irq -ebus4 dma", 3},
		trial{"mp86", "mp86", 8}, trial{"mp86_rotating", "mp86 -bus x3 -arbitration rotating -strapping single", 4},
		trial{"pmmu020", "pmmu020", 3}, trial{"linux", "pmmu020", 2, LINUX}, trial{"mvme136", "mvme136 -bus x4", 4},
		trial{"isbc8612a", "isbc8612a -bus x2", 4}, trial{"mp68kref", "mp68kref -bus x4", 3, "-program guest.elf"},
		trial{"cortexref", "cortexref", 2}, trial{"mp86ref", "mp86ref", 3}, trial{"pmmu020ref", "pmmu020ref", 2}),
	[](const auto &each) { return each.param.name; });

TEST_F(Pmmu020, AStaleAtcEntryOutlivesASave)
{
	const std::vector<uint32_t> seen = reports_of_paged(R"(
		move.l #1, FRAME(0)
		move.l #2, FRAME(1)
		MAP(0, 0)
		tst.l PAGE(0)
		move.l #FRAME(1) + 1, ENTRY(0)
		idle 20000
		report PAGE(0)
		pflusha
		report PAGE(0)
	)");
	EXPECT_THAT(seen, testing::ElementsAre(1, 2));
	expect_state_resumes("pmmu020", 10000);
}

} // anonymous namespace
