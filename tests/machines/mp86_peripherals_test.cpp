// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The chips and doorbells of mp86's boards. Expected values come from Intel's data sheets and docs/running/mp86.md.

#include "mp86_fixture.h"

#include "support/dice.h"

namespace {

using testing::_;
using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::Ge;
using testing::Le;

constexpr double CLOCKS_PER_COUNT = 5e6 / 1228800;

class Peripherals : public Mp86
{
protected:
	void assemble(const std::string &text) const override { Mp86::assemble("%include \"peripherals.asm\"\n" + text); }
};

class StrappedPeripherals : public Peripherals, public testing::WithParamInterface<const char *>
{
};

// Each CPU takes 20 ticks of its own period with its stack on the Multibus, and sums what it sees between them.
TEST_P(StrappedPeripherals, TimerInterruptsAndCounterReadsAreExactOnABusyBus)
{
	const std::string system = filled("mp86 -bus x3 -arbitration rotating -strapping {}", GetParam());
	const reports seen = reports_under_any_schedule(system, R"(
		use_shared_stack; set_vector FIRST_VECTOR + IR_TIMER, tick
		start_counter 1, 2, 0
		read_port HOST_NUMBER; add ax, 300; mov cx, ax; start_counter 0, 2, cx
		start_pic 1 << IR_TIMER; sti
	work:
		read_counter 1; add si, ax; rol si, 1; add [bx], si
		cmp di, 21; jb work
		cli; sub bp, [cs:first]; report bp; report si; jmp done
	first: dw 0
	tick:
		push ax; read_port HOST_CLOCKS; mov bp, ax; add si, ax
		inc di; cmp di, 1; jne later; mov [cs:first], ax
	later:
		end_interrupt; pop ax; iret
	done:
	)");
	for (size_t cpu = 0; cpu < 3; cpu++)
		EXPECT_NEAR(seen.at(cpu).at(0), 20 * double(300 + cpu) * CLOCKS_PER_COUNT, 100);
	expect_state_resumes(system, 20011);
}

// A token goes round three CPUs that are halted between rings, and takes one period of 1,024 clocks a step.
TEST_P(StrappedPeripherals, ADoorbellWakesAHaltedCpuAtTheNextMultipleOf1024Clocks)
{
	const std::string system = filled("mp86 -bus x3 -arbitration rotating -strapping {}", GetParam());
	const reports seen = reports_under_any_schedule(system, R"(
		set_vector FIRST_VECTOR + IR_DOORBELL, rung
		start_pic 1 << IR_DOORBELL; write_port DOORBELL_ARM, 1
		read_port HOST_NUMBER; mov si, ax; inc si; cmp si, 3; jne asleep
		xor si, si; idle 100; write_port DOORBELL_RING, si
	asleep:
		sti; hlt; cmp di, 5; jb asleep
		cli; sub bp, bx; report bp; and bx, 1023; report bx; jmp done
	rung:
		read_port HOST_CLOCKS; mov bp, ax; inc di; cmp di, 1; jne later; mov bx, ax
	later:
		write_port DOORBELL_CLEAR, 0; write_port DOORBELL_RING, si; end_interrupt; iret
	done:
	)");
	EXPECT_THAT(seen, Each(ElementsAre(AllOf(Ge(4 * 3072 - 150), Le(4 * 3072 + 150)), Le(150))));
	if (GetParam() == std::string("iob"))
		expect_state_resumes(system, 14000);
}

INSTANTIATE_TEST_SUITE_P(Straps, StrappedPeripherals, testing::Values("resident", "single", "iob", "both"));

TEST_F(Peripherals, OnlyAnArmedDoorbellRingsAndOnlyForItsOwnNumber)
{
	const std::string guest = R"(
		start_pic 0
		%macro pending 0; idle 70; in al, PIC_COMMAND; cbw; report ax; %endmacro
		write_port DOORBELL_RING, 0; pending
		write_port DOORBELL_ARM, 1; pending
		write_port DOORBELL_RING, 1; write_port DOORBELL_RING, 0x100; pending
		write_port DOORBELL_RING, 0; pending
		write_port DOORBELL_CLEAR, 0; pending
		write_port DOORBELL_RING, 0; idle 70; write_port DOORBELL_ARM, 0; pending
	)";
	for (const char *const system : {"mp86 -bus x1", "mp86ref -bus x1"})
		EXPECT_THAT(reports_of(system, guest), ElementsAre(ElementsAre(0, 0, 0, 2, 0, 0)));
}

TEST_F(Peripherals, EveryCounterRunsAt1228800HzAndThe8255KeepsItsOutputs)
{
	const std::string guest = R"(
		%macro measure 1
			start_counter %1, 2, 0; idle 2
			read_counter %1; mov si, ax; read_port HOST_CLOCKS; mov di, ax; idle 2000
			read_counter %1; sub si, ax; read_port HOST_CLOCKS; sub ax, di; report ax; report si
		%endmacro
		measure 0; measure 1; measure 2
		send_to PPI_CONTROL, 0x80; send_to PPI_B, 0x5a; send_to PPI_CONTROL, 0x07
		in al, PPI_B; mov ah, al; in al, PPI_C; report ax
	)";
	for (const char *const system : {"mp86 -bus x1", "mp86ref -bus x1"})
	{
		const std::vector<uint32_t> seen = reports_of(system, guest).at(0);
		for (size_t counter = 0; counter < 3; counter++)
			EXPECT_NEAR(seen.at(2 * counter + 1), seen.at(2 * counter) / CLOCKS_PER_COUNT, 1);
		EXPECT_EQ(seen.at(6), 0x5a08U);
	}
}

// Ten bits a character at 38,400 baud, which is 1,302 clocks
TEST_F(Peripherals, SerialInterruptsAreExactOnABusyBus)
{
	const std::string system = "mp86 -bus x2 -serial0 loopback -serial1 loopback";
	const reports seen = reports_under_any_schedule(system, R"(
		use_shared_stack
		set_vector FIRST_VECTOR + IR_RECEIVER, received; set_vector FIRST_VECTOR + IR_TRANSMITTER, ready
		start_pic 1 << IR_RECEIVER | 1 << IR_TRANSMITTER; start_usart 0x4e, 0x37, 2; sti
	work:
		add [bx], si; add si, [bx]; cmp di, 20 * 21 / 2; jb work
		cli; sub bp, [cs:first]; report di; report bp; report si; jmp done
	first: dw 0
	sent: db 0
	ready:
		push ax; inc byte [cs:sent]; mov al, [cs:sent]; out USART_DATA, al; end_interrupt; pop ax; iret
	received:
		push ax; read_port HOST_CLOCKS; mov bp, ax; test di, di; jnz later; mov [cs:first], ax
	later:
		in al, USART_DATA; cbw; add di, ax; end_interrupt; pop ax; iret
	done:
	)");
	EXPECT_THAT(seen, Each(ElementsAre(210, AllOf(Ge(19 * 1302 - 250), Le(19 * 1302 + 250)), _)));
	expect_state_resumes(system, 20011);
}

TEST_F(Peripherals, RandomAccessesAreExactAndBringNothingDown)
{
	for (unsigned seed = 1; seed <= 2; seed++)
	{
		dice random(seed);
		std::vector<std::string> texts(3);
		for (std::string &text : texts)
		{
			text =
				"start_usart 0x4d, 0x37, 3; start_counter 0, 3, 90; start_pic 0xff; write_port DOORBELL_ARM, 1; sti;";
			for (unsigned step = 0; step < 400; step++)
			{
				const unsigned port = 0xc0 + 2 * random.below(16);
				const std::string steps[] = {filled("send_to {}, {}", port, random.below(random.below(2) ? 256 : 4)),
					filled("in al, {}; add si, ax; rol si, 1", port), "add [bx], si; add si, [bx]",
					filled("write_port {}, {}", 0xff10 + 2 * random.below(3), random.below(3)),
					filled("idle {}", 1 + random.below(9)), "sti"};
				text += steps[random.below(std::size(steps))] + '\n';
			}
		}

		// The handler returns with interrupts off, so that a level that stays high cannot stop the guest.
		reports_under_any_schedule(filled("mp86 -bus x3 -serial1 loopback -strapping {} </dev/null",
									   seed % 2 ? "resident" : "single -arbitration rotating"),
			R"(
				use_shared_stack; set es, 0; mov cx, 256
				vectors: mov ax, handler; stosw; mov ax, cs; stosw; loop vectors; jmp begin
				handler: push ax; push dx; read_port HOST_CLOCKS; add si, ax; end_interrupt; pop dx; pop ax; retf 2
				begin:
			)" + on_each(texts) +
				"cli; report si; report_clocks");
	}
}

// MAME's 8253 sets an anonymous timer for each write, and no state can be saved while one is pending.
TEST_F(Peripherals, AStateIsSavedAtOnceThoughACpuThatIsAheadHasWrittenToItsTimer)
{
	assemble(on_each({"idle 3000; out PIT_CONTROL, al", "idle 100; out PPI_A, al; idle 4000"}));
	const outcome result = run_script("mp86 -bus x2", R"(
		tap = cpu(1).spaces.io:install_write_tap(0xc8, 0xc9, "ask", function ()
			asked = machine.time
			machine:save("saved")
		end)
		saving = emu.add_machine_pre_save_notifier(function () io.write((machine.time - asked):as_ticks(5000000)) end)
	)");
	EXPECT_THAT(result.out, testing::MatchesRegex("[0-9]{1,2}"));
}

// The two writes begin together. MAME would stop only the first CPU for its timer, and the other's is the shorter.
TEST_F(Peripherals, AWriteActsBeforeTheNextInstructionWhateverOtherCpusDo)
{
	const std::string start = "send_to PPI_CONTROL, 0x80; mov dx, PPI_A; mov ax, 7;";
	const std::string end = "; in al, dx; report ax";
	EXPECT_THAT(reports_of("mp86 -bus x2", on_each({start + "out PPI_A, al" + end, start + "out dx, al" + end})),
		Each(ElementsAre(7)));
}

TEST_F(Peripherals, AResetStopsTheCounters)
{
	assemble("start_pic 0; idle 20000; in al, PIC_COMMAND; cbw; report ax; start_counter 0, 2, 100; idle 9000");
	const outcome result = run_script("mp86 -bus x1", "wait_clocks(600000) machine:soft_reset()");
	EXPECT_THAT(decode_reports(result.out), ElementsAre(ElementsAre(0, 0)));
}

} // anonymous namespace
