// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Our GDB server, driven by gdb-multiarch. Expected values come from the guests' own text.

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
		folder().write("commands",
			filled("define attach_again\ntarget remote 127.0.0.1:{}\nend\nattach_again\n", port) + commands);

		// GDB connects only once our own stub has the port.
		const std::string client = R"(
			for try in {1..500}; do
				grep -q listening .err && exec gdb-multiarch -batch -nx -x commands {} &>gdb.log
				sleep 0.02
			done &
		)";
		m_emulator =
			run_guest(filled("{} -debug -debugger gdbstub -debugger_host 127.0.0.1 -debugger_port {}", arguments, port),
				"trap wait EXIT;" + std::string(client).replace(client.find("{} &"), 2, m_symbols));
		EXPECT_EQ(m_emulator.status, m_status) << m_emulator.err << folder().read("gdb.log");
		return folder().output_of("sed -n 's/^= //p; /^Error\\|^commands:/,$p' gdb.log");
	}

	std::string guest_file() const override { return m_guest; }

	outcome m_emulator;
	int m_status = 0;
	std::string m_symbols = "guest.elf";
	std::string m_guest = "guest.elf";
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

TEST_F(Gdb, EveryCpuIsAThreadAndNoneSlipsPastABreakpoint)
{
	assemble(COUNTING);
	EXPECT_EQ(debug("mp68k -bus x4", R"(
		break *again
		commands
			silent
			set $hits = $hits + 1
			continue
		end
		set $hits = 0
		break *done thread 1
		continue
		printf "= %d %d %d\n", $_thread, $_inferior_thread_count, $hits
		thread 4
		printf "= %d\n", *(short *) 0x800006
		detach
	)"),
		"1 4 400\n100\n");
}

TEST_F(Gdb, RunsBackwards)
{
	assemble(COUNTING);
	EXPECT_EQ(debug("mp68k -bus x4", R"(
		tbreak *done thread 3
		continue
		reverse-stepi
		printf "= %d %d %d\n", $_thread, $pc == &counted, (short) $d7
		watch *(short *) 0x800002
		reverse-continue
		reverse-continue
		printf "= %d %d %d\n", $_thread, $pc == &again, *(short *) 0x800002 + (short) $d7
		set $before = *(short *) 0x800002
		continue
		printf "= %d\n", *(short *) 0x800002 - $before
		delete
		break *start thread 4
		reverse-continue
		printf "= %d %d\n", $_thread, *(short *) 0x800006
		delete
		reverse-continue
		continue
	)"),
		"3 1 0\n2 1 99\n1\n4 0\n");
	EXPECT_THAT(folder().read("gdb.log"), testing::ContainsRegex("No more reverse-execution history.*exited normally"));
	EXPECT_EQ(m_emulator.out, run_guest("mp68k -bus x4").out);
}

TEST_F(Gdb, AWatchOnALongWordNeverShowsItTorn)
{
	assemble(R"(
		on_cpu 1, 2f
	1:	add.l #0x10001, %d3
		move.l %d3, (%a0)
		idle 20
		bra.s 1b
	2:	tst.w 0x100(%a0)
		bra.s 2b
	)");
	EXPECT_EQ(debug("mp68k -bus x2", R"(
		watch *(unsigned *) 0x800000
		continue
		printf "= %x\n", *(unsigned *) 0x800000
		continue
		printf "= %x\n", *(unsigned *) 0x800000
		kill
	)"),
		"10001\n20002\n");
}

TEST_F(Gdb, HearsOfBusStopsInterruptsAndTheExitAndMayComeBack)
{
	assemble(R"(
		on_cpu 0, 2f
		idle 100
		move.w #7, (%a0)
	1:	tst.w 2(%a0)
		beq.s 1b
		move.w #5, HOST_EXIT
	2:	stop #0x2700
	)");
	m_status = 64 + 5;
	EXPECT_EQ(debug("mp68k -bus x2 -seconds_to_run 100000", R"(
		compare-sections
		monitor busstop access,800000,2,w
		continue
		printf "= %d\n", $_thread
		monitor lastwrite 800000
		python import os, signal, threading; threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
		continue
		info threads
		detach
		attach_again
		set *(short *) 0x800002 = 1
		continue
		printf "= %d\n", $_exitcode
	)"),
		"2\n5\n");
	const std::string log = folder().read("gdb.log");
	for (const char *const expected : {"matched.", ": master 1 (bus:x2:board1:cpu) wrote 0007 to 800000", "SIGINT",
			 "\"bus:x2:board0:cpu\" (stopped)", "\nClock "})
		EXPECT_THAT(log, HasSubstr(expected));
	EXPECT_THAT(log, testing::Not(HasSubstr("MIS-MATCHED")));
}

TEST_F(Gdb, ARepeatedBreakpointIsOneAndBadPacketsAreRefused)
{
	assemble("nop; .org 0x1000; 1: nop", "");
	debug("mp68k -bus x1", R"(
		maint packet Z0,800,2
		maint packet Z0,800,2
		maint packet z0,800,2
		monitor bplist
		maint packet mzz
		maint packet P99=00
		maint packet M0,4:00
		maint packet Hg77
		maint packet Z2,fffffe,8
		kill
	)");
	EXPECT_THAT(folder().read("gdb.log"), HasSubstr("No breakpoints currently installed"));
	EXPECT_EQ(folder().output_of("grep -c 'received: .E01' gdb.log"), "5\n");
}

TEST_F(Gdb, CallsAFunctionThatReturnsADoubleAndShowsControlRegisters)
{
	folder().write("half.c", R"(
		__attribute__((noinline)) double half(double x) { return x / 2; }
		volatile double seen;
		__attribute__((noinline)) void check(void) { *(volatile short *)0xffff0004 = seen != 1.5; }
		void start(void) { __asm__("movec %0, %%vbr" : : "d"(0x400)); check(); for (;;) {} }
	)");
	folder().output_of("m68k-linux-gnu-gcc -m68020 -m68881 -g -O1 -nostdlib -static "
					   "-Wl,-Ttext=0x1000,-e,start,--build-id=none half.c -o guest.elf");
	EXPECT_EQ(debug("pmmu020 -vectors entry", R"(
		break check
		continue
		set $fp3 = -2.25
		printf "= %g %g %x %x %x\n", seen = half(3.0), (double) $fp3, $vbr, $tc, $crp
		detach
	)"),
		"1.5 -2.25 400 0 0\n");
}

TEST_F(Gdb, ShowsThe8086)
{
	assemble("");
	folder().write("test.asm", R"(
		mov ax, 0x8000
		mov ds, ax
		mov cx, 5
	again: inc word [0]
		loop again
		hlt
		times 0x30 - ($ - $$) db 0
		jmp 0xfffc:0
		times 0x40 - ($ - $$) db 0
	)");
	folder().output_of("nasm -o guest.bin test.asm");
	m_guest = "guest.bin";
	m_symbols = "";
	EXPECT_EQ(debug("mp86 -bus x2", R"(
		break *0xfffcc thread 2
		continue
		continue
		printf "= %d %x %x %x %d\n", $_thread, $cs, $ip, $ds, $ecx
		reverse-stepi
		printf "= %x\n", $pc
		kill
	)"),
		"2 fffc c 8000 4\nfffc8\n");
}

TEST_F(Gdb, EachProgramHasItsOwnSymbols)
{
	assemble("nop; nop; nop; second_only: moveq #2, %d5; jmp finish");
	folder().output_of("mv guest.elf second.elf");
	assemble("idle 100; first_only: jmp finish");
	EXPECT_EQ(debug("mp68k -bus x2 -cpu1 second.elf", R"(
		set schedule-multiple on
		break first_only
		break second_only
		continue
		printf "= %d %d\n", $_inferior, $pc == &second_only
		continue
		printf "= %d %d\n", $_inferior, $pc == &first_only
		continue
	)"),
		"2 1\n1 1\n");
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
