// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// MAME's GDB stub, driven by gdb-multiarch. Expected values come from the guests' own text.

#include "pmmu020_fixture.h"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

namespace {

using testing::HasSubstr;

unsigned free_local_port()
{
	sockaddr_in address{};
	address.sin_family = AF_INET;
	address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
	socklen_t size = sizeof(address);
	auto *const generic = reinterpret_cast<sockaddr *>(&address);

	const int probe = socket(AF_INET, SOCK_STREAM, 0);
	const bool bound = probe >= 0 && bind(probe, generic, size) == 0 && getsockname(probe, generic, &size) == 0;
	close(probe);
	if (!bound)
		throw std::runtime_error("no local port is free");
	return ntohs(address.sin_port);
}

// Every CPU counts to 100 in its own word of global RAM.
constexpr char COUNTING[] = R"(
	moveq #0, %d0
	move.w HOST_NUMBER, %d0
	move.l %d0, %d1
	add.w %d1, %d1
	moveq #99, %d7
again:
	addq.w #1, (%a0, %d1.w)
counted:
	dbf %d7, again
done:
	report %d5
)";

class Gdb : public Pmmu020
{
protected:
	// Returns the lines that GDB's commands print after "= ". The emulator's own outcome goes to m_emulator.
	std::string debug(const std::string &arguments, const std::string &commands)
	{
		const unsigned port = free_local_port();
		folder().write("commands", filled("target remote 127.0.0.1:{}\n", port) + commands);

		// GDB connects only once our own stub has the port.
		const std::string client = R"(
			for try in {1..500}; do
				grep -q listening .err && exec gdb-multiarch -batch -nx -x commands guest.elf &>gdb.log
				sleep 0.02
			done &
		)";
		m_emulator =
			run_guest(filled("{} -debug -debugger gdbstub -debugger_host 127.0.0.1 -debugger_port {}", arguments, port),
				"trap wait EXIT;" + client);
		EXPECT_EQ(m_emulator.status, 0) << m_emulator.err << folder().read("gdb.log");
		return folder().output_of("sed -n 's/^= //p; /^Error\\|^commands:/,$p' gdb.log");
	}

	outcome m_emulator;
};

TEST_F(Gdb, WatchesAWordOfGlobalRam)
{
	assemble(COUNTING);
	EXPECT_EQ(debug("mp68k -bus x4 -debugger_cpu board2", R"(
		watch *(short *) 0x800004
		continue
		continue
		printf "= %d %d %d\n", *(short *) 0x800004, $d7, $pc == &counted
		delete
		detach
	)"),
		"2 98 1\n");
}

TEST_F(Gdb, DebugsTheChosenCpuAlone)
{
	assemble(COUNTING);
	EXPECT_EQ(debug("mp68k -bus x4 -debugger_cpu board2", R"(
		printf "= %d\n", $pc == &start
		break *counted
		continue
		printf "= %d %d %d\n", $d0, $d7, *(short *)0x800004
		continue
		printf "= %d %d %d\n", $d0, $d7, *(short *)0x800004
		stepi
		printf "= %d %d\n", $pc == &again, $d7
		set *(short *)0x800004 = 1000
		stepi
		printf "= %d %d\n", $pc == &counted, *(short *)0x800004
		delete
		break *done
		continue
		printf "= %d %d %x\n", $d0, *(short *)0x800004, $ps & 0xff00
		set $d5 = 42
		detach
	)"),
		"1\n2 99 1\n2 98 2\n1 97\n1 1001\n2 1098 2700\n");
	EXPECT_EQ(decode_reports(m_emulator.out), (reports{{0}, {0}, {42}, {0}}));
}

TEST_F(Gdb, ChangesNothingThatAGuestCanSee)
{
	assemble("jmp 0x3000; .org 0x3000" + std::string(RACE));
	debug("mp68k -bus x4 -debugger_cpu :bus:x4:board1:cpu", R"(
		break *0x3006
		ignore 1 20
		continue
		x/8x 0x800000
		set *(long *)0x800100 = 1
		stepi 10
		detach
	)");
	EXPECT_TRUE(m_emulator.out == run_guest("mp68k -bus x4").out);
}

// CPU 0 is stopped by the interrupt, but GDB must go on showing CPU 1.
TEST_F(Gdb, CanInterruptWhileTheChosenCpuStarves)
{
	assemble(R"(
		move.w HOST_NUMBER, %d0
		bne.s 1f
		move.w #BUS_HOLD, BUS_MODE
		tst.w (%a0)
	2:	bra.s 2b
	1:	idle 100
	ready:
		nop
	starves:
		tst.w (%a0)
	)");
	EXPECT_EQ(debug("mp68k -bus x2 -debugger_cpu board1 -seconds_to_run 100000", R"(
		tbreak *ready
		continue
		python import os, signal, threading; threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
		continue
		printf "= %d %d\n", $d0 & 0xffff, $pc == &starves
		kill
	)"),
		"1 1\n");
}

TEST_F(Gdb, TakesTheFirstCpuByDefaultAndCanJumpAndWatch)
{
	assemble(R"(
		move.w #1, HOST_EXIT
	onward:
		move.l #7, 0x20000
		nop
		move.w #1, HOST_EXIT
	)");
	EXPECT_EQ(debug("dma68k", R"(
		set $pc = &onward
		watch *(short *)0x20002
		continue
		printf "= %d\n", *(long *)0x20000
		kill
	)"),
		"7\n");
}

TEST_F(Gdb, SeesThe68020sMemoryThroughItsTables)
{
	assemble_paged(R"(
		MAP(0, 0)
		MAP(1, 0)
		move.w #0x1122, FRAME(0) + 0xffe
		move.w #0x3344, FRAME(1)
		move.l #0x70054e75, FRAME(0)
		jsr PAGE(0)
		report %d0
		report FRAME(1)
		report ENTRY(1)
	)");
	EXPECT_EQ(debug("pmmu020", R"(
		break *0x40000000
		continue
		printf "= %x %x\n", $pc, *(long *)0x40000ffe
		set *(long *)0x40000ffe = 0x55667788
		stepi
		printf "= %x %d\n", $pc, $d0
		set $d0 = 6
		python
try: gdb.selected_inferior().read_memory(0x40001ffe, 4)
except gdb.MemoryError: print("= unmapped")
end
		detach
	)"),
		"40000000 11223344\n40000002 5\nunmapped\n");

	// Page 1's descriptor is still neither used nor modified.
	EXPECT_EQ(decode_reports(m_emulator.out), (reports{{6, 0x77880000, 0x2fe001}}));
}

TEST_F(Gdb, AnUnknownCpuIsRefusedWithTheChoices)
{
	const outcome result = run(
		filled("mp68k -bus x2 -debug -debugger gdbstub -debugger_host 127.0.0.1 -debugger_port {} -debugger_cpu board",
			free_local_port()));
	EXPECT_THAT(result.err, HasSubstr("no CPU is called 'board'; there are: :bus:x2:board0:cpu :bus:x2:board1:cpu"));
	EXPECT_EQ(result.status, 3);
}

} // anonymous namespace
