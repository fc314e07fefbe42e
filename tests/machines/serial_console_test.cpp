// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The `console` card, as docs/running/serial.md describes it, on the 8251 of mp86.

#include "mp86_fixture.h"

namespace {

// Like a monitor, it throws away what arrives while it prints. It ends at a full stop, or at a receiver's error.
constexpr char MONITOR[] = R"(
	jmp begin
print:
	mov ah, al
.busy: in al, USART_CONTROL; test al, RX_READY; jz .none; in al, USART_DATA; jmp .busy
.none: test al, TX_READY; jz .busy; mov al, ah; out USART_DATA, al; ret
take:
	await_usart RX_READY; test al, RX_ERRORS; jnz failed; in al, USART_DATA; cmp al, '.'; je ended; ret
failed:
	write_port HOST_EXIT, 1
ended:
	await_usart TX_EMPTY; jmp quit
begin:
)";

class SerialConsole : public Mp86
{
protected:
	void assemble(const std::string &text) const override
	{
		Mp86::assemble("%include \"peripherals.asm\"\n" + std::string(MONITOR) + text);
	}

	std::string answer(const std::string &input, const std::string &text) const
	{
		folder().write("input", input);
		assemble(text);
		const outcome result = run_guest("mp86 -bus x1 <input");
		EXPECT_EQ(result.err, "guest exit 0\n");
		return result.out;
	}
};

TEST_F(SerialConsole, FollowsTheRateAndFramingAsTheGuestChangesThem)
{
	// 8N1 at x16; 7E2 at x1; 8O1 at x64; 6O1.5 at x16
	EXPECT_EQ(answer("\xc1\x43\xc1\x43\xc1\x43\xc1\x43.", R"(
		%macro echo_two 2
			start_usart %1, 0x37, %2; call take; call print; call take; call print; await_usart TX_EMPTY
		%endmacro
		echo_two 0x4e, 8; echo_two 0xf9, 100; echo_two 0x5f, 3; echo_two 0x96, 2; call take
	)"),
		"\xc1\x43\x41\x43\xc1\x43\x01\x03");
}

TEST_F(SerialConsole, ABreakIsAFramingError)
{
	folder().write("input", "\x02");
	assemble("start_usart 0x4e, 0x37, 2; await_usart 0x20; in al, USART_DATA; cbw; write_port HOST_EXIT, ax");
	EXPECT_EQ(run_guest("mp86 -bus x1 -seconds_to_run 1 -break ^B <input").err, "guest exit 0\n");
}

TEST_F(SerialConsole, LosesNothingToAMonitorThatPrintsOrIsBusyAndIsExact)
{
	// While it works, it looks for a key now and then, as an interpreter does.
	EXPECT_EQ(answer("abc.", R"(
		read_port HOST_NUMBER; test ax, ax; jz monitor; spin: inc word [bx]; jmp spin
	monitor:
		start_usart 0x4e, 0x37, 2
	again:
		call take; mov si, 20; mov di, ax
	work:
		idle 30; inc word [bx]; in al, USART_CONTROL; test al, RX_READY; jnz failed; dec si; jnz work
		%rep 4; mov ax, di; call print; %endrep; jmp again
	)"),
		"aaaabbbbcccc");
	EXPECT_EQ(expect_any_schedule_agrees("mp86 -bus x2 <input").out, "aaaabbbbcccc");
}

// As a monitor does while it loads from another port
TEST_F(SerialConsole, HoldsItsInputWhileTheGuestDiscardsWhateverComes)
{
	EXPECT_EQ(answer("ab.", R"(
		start_usart 0x4e, 0x37, 2; mov cx, 500
		discard: in al, USART_CONTROL; in al, USART_DATA; loop discard
		again: call take; call print; jmp again
	)"),
		"ab");
}

TEST_F(SerialConsole, FeedsAGuestThatPollsSlowlyAndOneThatOnlyTakesInterrupts)
{
	EXPECT_EQ(answer("slow.", R"(
		start_usart 0x4e, 0x37, 2
		again: idle 300; in al, USART_CONTROL; test al, RX_READY; jz again; call take; call print; jmp again
	)"),
		"slow");
	EXPECT_EQ(answer("halted.", R"(
		set_vector FIRST_VECTOR + IR_RECEIVER, received; start_pic 1 << IR_RECEIVER; start_usart 0x4e, 0x37, 2
		again: sti; hlt; jmp again
		received: call take; call print; end_interrupt; iret
	)"),
		"halted");
}

TEST_F(SerialConsole, TakesNoInputUntilTheReceiverIsEnabledAndShowsNoBreak)
{
	EXPECT_EQ(answer("kept", R"(
		start_usart 0x4e, 0x3b, 2; idle 300; send_to USART_CONTROL, 0x33
		times 900 in al, USART_CONTROL
		read_port HOST_INPUT; call print; jmp ended
	)"),
		"k");
}

TEST_F(SerialConsole, EachBoardHasItsOwnSlotAndConsoleAndAStateResumesInMidCharacter)
{
	assemble(R"(
		start_usart 0x4e, 0x33, 2; mov si, 9
		again: read_port HOST_NUMBER; add al, 'A'; call print; dec si; jnz again; await_usart TX_EMPTY
	)");
	EXPECT_EQ(
		run_guest("mp86 -bus x16 -console12 log -serial1 '' -serial15 loopback").out.substr(0, 13), "ACDEFGHIJKLNO");
	EXPECT_EQ(folder().read("log"), "MMMMMMMMM");
	EXPECT_EQ(run_guest("mp86ref -bus x1").out, "AAAAAAAAA");
	expect_state_resumes("mp86 -bus x2", 9000);
}

TEST_F(SerialConsole, MamesNullModemTalksAt9600Baud)
{
	assemble("start_usart 0x4e, 0x37, 8; mov al, 'h'; call print; mov al, 'i'; call print; await_usart TX_EMPTY");
	EXPECT_EQ(run_guest("mp86 -bus x1 -serial0 null_modem -bitb line").out, "");
	EXPECT_EQ(folder().read("line"), "hi");
}

} // anonymous namespace
