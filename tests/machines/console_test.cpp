// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Console input, terminals, signals and -consoleN, as docs/running/console.md and the boards' pages describe them.

#include "cortexeb_fixture.h"
#include "mp86_fixture.h"

namespace {

using testing::EndsWith;
using testing::HasSubstr;

// CPU 0 sends each byte back with one added, and the clock at which it came. A full stop ends the run.
constexpr char ECHO[] = R"(
	on_cpu 0, 1f
2:	cmp.w #-1, HOST_CONSOLE + 2
	beq 2b
	move.w #9, HOST_EXIT
1:	move.w HOST_CONSOLE + 2, %d0
	bmi 1b
	cmp.b #'.', %d0
	beq 3f
	addq.b #1, %d0
	move.b %d0, HOST_CONSOLE
#ifdef TIMED
	report HOST_CLOCKS
#endif
	bra 1b
3:	move.w #0, HOST_EXIT
	stop #0x2700
)";

class Console : public emulator_test
{
protected:
	// The script may use the functions in terminal.py.
	std::string drive(const std::string &python) const
	{
		folder().write("drive.py", read_file("tests/machines/terminal.py") + python);
		const outcome result = folder().run("python3 drive.py");
		return result.out + result.err;
	}
};

TEST_F(Console, OnlyCpu0GetsInputAndEveryByteValuePasses)
{
	assemble(ECHO);
	folder().write("typed", std::string("HAL\0\xff\r\n\x1d\x03.left", 14));
	EXPECT_EQ(expect_any_schedule_agrees("mp68k -bus x4 <typed").out, std::string("IBM\x01\0\x0e\x0b\x1e\x04", 9));
	EXPECT_EQ(run_guest("dma68k <typed").out.substr(0, 3), "IBM");
}

TEST_F(Console, ASlowPipeGivesTheSameRunAsAFile)
{
	assemble(ECHO, "-DTIMED");
	folder().write("typed", "abc.");
	const outcome from_file = run_guest("mp68k -bus x2 <typed");
	EXPECT_EQ(from_file.out.size(), 3U * 17);
	EXPECT_TRUE(run_guest("mp68k -bus x2 < <(sleep 0.2; printf ab; sleep 0.1; printf c.)").out == from_file.out);
}

TEST_F(Console, LookingTakesNoByte)
{
	assemble(ECHO);
	folder().write("typed", "ab.");
	EXPECT_EQ(run_script("mp68k -bus x1 <typed", "cpu(0).spaces.program:read_u16(0xff0002)").out, "bc");
}

TEST_F(Console, AnAutobootCommandIsTypedWithNoWindow)
{
	assemble(ECHO);
	EXPECT_EQ(run_guest(R"(dma68k -autoboot_command 'HAL 9\n.')").out, "IBM!:\x0e");
}

TEST_F(Console, APlaybackGetsTheRecordedBytesAtTheirClocks)
{
	assemble(ECHO, "-DTIMED");
	folder().write("typed", "ab");
	folder().write("other", "xyz.");
	const outcome recorded = run_guest("mp68k -bus x2 -record a -autoboot_command c. <typed");
	EXPECT_EQ(recorded.out.size(), 3U * 17);
	const outcome played = run_guest("mp68k -bus x2 -playback a <other", "MULTIMASTER_QUANTUM=997");
	EXPECT_TRUE(played.out == recorded.out);
	EXPECT_THAT(played.err, HasSubstr("guest exit 0\n"));

	// The consoles take over where a recording ends.
	run_script("mp68k -bus x2 -record a <typed", "wait_clocks(50000) machine:exit()");
	EXPECT_EQ(run_guest("mp68k -bus x2 -playback a <other").out.size(), 5U * 17);
}

TEST_F(Console, APipeSeesEachAnswerBeforeItSendsMore)
{
	assemble(ECHO);
	EXPECT_EQ(drive(R"(
run = start(stdin=subprocess.PIPE, stdout=subprocess.PIPE)
for key in b"ab.":
    os.write(run.stdin.fileno(), bytes([key]))
    print(os.read(run.stdout.fileno(), 1))
print(run.wait()))"),
		"b'b'\nb'c'\nb''\n0\n");
}

TEST_F(Console, KeysArriveAtOnceAndEveryExitRestoresTheTerminal)
{
	assemble(ECHO);
	EXPECT_EQ(drive(R"(
for ending in (b".", b"\x1d", signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGABRT):
    terminal = Terminal()
    terminal.expect(b"Control-] ends the run.\r\n")
    terminal.type(b"a\x03\r")
    echoed = terminal.expect(b"\x0e")
    terminal.type(ending) if isinstance(ending, bytes) else terminal.run.send_signal(ending)
    print(echoed == b"b\x04\x0e", terminal.run.wait(), terminal.is_restored()))"),
		"True 0 True\nTrue 0 True\nTrue -15 True\nTrue -1 True\nTrue -2 True\nTrue -6 True\n");
}

TEST_F(Console, ControlCEndsAGuestThatHangsAndKeepsItsStatistics)
{
	assemble("move.b #'x', HOST_CONSOLE; 1: tst.w (%a0); bra 1b");
	EXPECT_EQ(drive(R"(
terminal = Terminal("-stats", "totals.csv")
terminal.expect(b"x")
terminal.type(b"\x03")
print(terminal.run.wait(), int(open("totals.csv").readlines()[1].split(",")[2]) > 10))"),
		"-2 True\n");
}

TEST_F(Console, EachCpuCanHaveAFile)
{
	assemble("move.w HOST_NUMBER, %d0; add.b #'A', %d0; move.b %d0, HOST_CONSOLE");
	EXPECT_EQ(run_guest("mp68k -bus x16 -console1 'one file' -console11 eleven").out, "ACDEFGHIJKMNOP");
	EXPECT_EQ(folder().read("one file") + folder().read("eleven"), "BL");
	EXPECT_THAT(run_guest("mp68k -console11 a").err, HasSubstr("there is no CPU 11"));

	const outcome refused = run_guest("mp68k -console1 none/a");
	EXPECT_EQ(refused.status, 4);
	EXPECT_THAT(refused.err, HasSubstr("none/a: No such file or directory"));
	EXPECT_THAT(run_guest("mp68k -console1 /dev/full").err,
		HasSubstr("Error: cannot write the console /dev/full: No space left on device\n"));
}

constexpr const char *CPU_1_PROMPTS_AND_EXITS_WITH_THE_ANSWER = R"(
		on_cpu 1, 1f
		stop #0x2700
	1:	move.b #'>', HOST_CONSOLE
	2:	move.w HOST_CONSOLE + 2, %d0
		bmi 2b
		move.w %d0, HOST_EXIT
	)";

TEST_F(Console, ASocketIsAConsoleForAnyCpu)
{
	assemble(CPU_1_PROMPTS_AND_EXITS_WITH_THE_ANSWER);
	EXPECT_EQ(drive(R"(
run = start("-console1", "domain.console", stdin=subprocess.DEVNULL)
client = socket.socket(socket.AF_UNIX)
while client.connect_ex("console"):
    time.sleep(0.01)
print(client.recv(1))
client.send(b"\x05")
print(run.wait()))"),
		"b'>'\n69\n");
}

TEST_F(Console, APeerThatStopsReadingIsNamedAndLosesNothing)
{
	assemble("on_cpu 1, 1f; stop #0x2700; 1: move.w #3999, %d0; lea HOST_CONSOLE, %a1\n"
			 "2: .rept 100; move.b %d0, (%a1); .endr; dbf %d0, 2b; move.w #0, HOST_EXIT");
	EXPECT_EQ(drive(R"(
server = socket.socket(socket.AF_UNIX)
server.bind("console")
server.listen()
run = start("-nothrottle", "-console1", "domain.console", stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
peer = server.accept()[0]
print(run.stderr.readline(), len(peer.makefile("rb").read()), run.wait()))"),
		"The run waits until the console domain.console is read.\n 400000 0\n");
}

TEST_F(Console, APseudoTerminalIsAConsoleForAnyCpu)
{
	assemble(CPU_1_PROMPTS_AND_EXITS_WITH_THE_ANSWER);
	EXPECT_EQ(drive(R"(
import select
run = start("-console1", "pty", stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
words, name = run.stderr.readline().rsplit(maxsplit=1)
terminal = os.open(name, os.O_RDWR | os.O_NOCTTY)
select.select([terminal], [], [])
print(words, os.read(terminal, 1))
os.write(terminal, b"\x05")
print(run.wait()))"),
		"The console of CPU 1 is b'>'\n69\n");
}

TEST_F(Mp86, Cpu0ReadsItsInputAsAWord)
{
	assemble(on_each(
		{"again: read_port HOST_CONSOLE + 2; cmp ax, -1; je again; report ax", "report_port HOST_CONSOLE + 2"}));
	folder().write("typed", "\xfe");
	EXPECT_EQ(decode_reports(expect_any_schedule_agrees("mp86 -bus x2 <typed").out), reports({{0xfe}, {0xffff}}));
}

TEST_F(Cortexeb, TheMainBoardReadsItsInputByBytes)
{
	assemble("MOV @>F162,R6; MOV @>F162,R7; MOV @>F162,R8; XOP R6,0; XOP R7,0; XOP R8,0");
	folder().write("typed", "AB");
	const outcome result = run_guest("cortexeb <typed");
	EXPECT_EQ(decode_reports(result.out), reports({{'A', 'B', 0xffff}}));
	EXPECT_THAT(result.err, EndsWith("guest exit 0\n"));
}

} // anonymous namespace
