// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mp86_random_guest.h"

#include "support/dice.h"
#include "support/filled.h"

namespace {

// Two pointers and a displacement stay below DATA_SIZE, and so below the stack.
constexpr unsigned POINTER_LIMIT = 0x40;
constexpr unsigned DATA_SIZE = 0x100;

constexpr char ROUTINES[] = R"(
	jmp begin
hash: dw 0
%macro mix 1-*; %rep %0; add [cs:hash], %1; rol word [cs:hash], 1; %rotate 1; %endrep; %endmacro
mix_registers:
	pushf; mix ax, bx, cx, dx, si, di, bp, sp
	pop bx; mix bx; mov bx, es; mix bx; mov bx, ds; mix bx
	retf
mix_data:
	set ds, SHARED_RAM; xor si, si; mov cx, {0} / 2; cld
.next: lodsw; mix ax; loop .next
report_hash:
	report [cs:hash]
	retf
handler:
	push bp; mov bp, sp; mov bp, [bp + 2]; mix bp; pop bp
	iret
begin:
	set_vector 0, handler; set_vector 1, handler; set_vector 3, handler; set_vector 4, handler
	mov si, data; mov cx, {0} / 2; rep cs movsw
	use_shared_stack
)";

class generator
{
public:
	generator(unsigned seed, const random_8086_options &options)
		: m_dice(seed)
		, m_options(options)
	{
	}

	std::string guest()
	{
		std::string text = filled(ROUTINES, DATA_SIZE);
		if (m_options.shared_code)
			text += "share_code steps, data; jmp SHARED_CODE:steps\n";
		text += "steps:\n";
		for (unsigned number = 1; number <= m_options.steps; number++)
		{
			text += filled("step{}:\n", number) + pointers();
			text += step() + "\ncall IMAGE:mix_registers\n";
			if (number % 50 == 0)
				text += "call IMAGE:report_hash\n";
		}
		return text + "call IMAGE:mix_data; jmp IMAGE:finish\ndata:\n" + bytes(DATA_SIZE);
	}

private:
	template <typename T> T one_of(std::initializer_list<T> choices)
	{
		return choices.begin()[m_dice.below(choices.size())];
	}

	static std::string byte(unsigned value) { return filled("db {};", value); }

	std::string bytes(unsigned count)
	{
		std::string text;
		while (count--)
			text += byte(m_dice.below(256));
		return text;
	}

	std::string pointers()
	{
		std::string text;
		for (const char *const name : {"ds", "es"})
		{
			const bool unanswered = m_options.timing && m_dice.one_in(20);
			const char *const answered = m_dice.one_in(4) ? "RESIDENT_RAM" : "SHARED_RAM";
			text += filled("mov bx, {}; mov {}, bx;", unanswered ? "UNANSWERED" : answered, name);
		}
		for (const char *const name : {"bx", "bp", "si", "di"})
			text += filled("mov {}, {};", name, 0x10 + m_dice.below(POINTER_LIMIT - 0x10));
		return text + filled("mov sp, {}\n", 0x800 + m_dice.one_in(4));
	}

	// Any but 4, which may be SP
	unsigned a_register() { return one_of({0, 1, 2, 3, 5, 6, 7}); }

	std::string prefixes()
	{
		const std::string lock = m_dice.one_in(5) ? byte(0xf0) : "";
		return lock + (m_dice.one_in(4) ? byte(one_of({0x26, 0x36, 0x3e})) : "");
	}

	std::string with_operand(unsigned opcode, unsigned field, unsigned immediates = 0, bool memory_only = false)
	{
		const unsigned mode = m_dice.below(memory_only ? 3 : 4);
		const unsigned base = mode == 3 ? a_register() : m_dice.below(8);
		std::string text = prefixes() + byte(opcode) + byte(mode << 6 | field << 3 | base);
		if (mode == 1)
			text += byte(m_dice.below(POINTER_LIMIT));
		else if (mode == 2 || (mode == 0 && base == 6))
			text += filled("dw {};", m_dice.below(POINTER_LIMIT));
		return text + bytes(immediates);
	}

	std::string operation()
	{
		const unsigned wide = m_dice.below(2);
		const unsigned field = m_dice.below(8);
		const unsigned variant = m_dice.below(4);
		switch (m_options.as_stock ? one_of({0U, 1U, 2U, 3U, 4U, 5U, 8U, 9U, 10U}) : m_dice.below(11))
		{
		case 0:
		case 1: return with_operand(field << 3 | variant, a_register()); // ADD to CMP
		case 2: return with_operand(0x80 + wide, field, 1 + wide);
		case 3: return with_operand(0x83, field, 1);
		case 4: return with_operand(0x84 + field, a_register()); // TEST, XCHG and MOV
		case 5: return with_operand(0xc6 + wide, 0, 1 + wide);
		case 6: return with_operand(0xd0 + variant, field);                        // shifts
		case 7: return with_operand(0xf6 + wide, field, field < 2 ? 1 + wide : 0); // TEST to IDIV
		case 8: return with_operand(0xfe + wide, field % 2);                       // INC and DEC
		case 9: return with_operand(0xc4 + wide, a_register(), 0, true);           // LES and LDS
		default: return wide ? with_operand(0xff, 6) : with_operand(0x8f, 0);      // PUSH and POP
		}
	}

	std::string string_operation()
	{
		std::string text = one_of({"cld;", "std;"});
		text += filled("mov cx, {};", m_dice.below(8));
		text += prefixes();
		text += one_of({"", "db 0xf2;", "db 0xf3;", "db 0xf3, 0x26;"});
		const bool compares = !m_options.as_stock && m_dice.one_in(5);
		return text + byte((compares ? 0xa6 : one_of({0xa4, 0xaa, 0xac, 0xae})) + m_dice.below(2));
	}

	std::string traced_operation()
	{
		const std::string flip_trap_flag = "mov sp, 0x800; pushf; xor byte [ss:0x7ff], 1; popf;";
		return flip_trap_flag + operation() + flip_trap_flag + "nop";
	}

	std::string step()
	{
		switch (m_dice.below(12))
		{
		case 0:
		case 1: return string_operation();
		case 2:
			if (!m_options.as_stock && m_dice.one_in(4))
				return one_of({"aam 0", "aam", "aad", "daa", "aas"});
			return one_of({"int3", "into", "cbw", "cwd", "lahf", "push ds; pop es", "and al, 63; xlatb", "mov ax, [7]",
				"mov [9], ax", "mov [bx], ds", "mov es, [si]", "call .on; .on: pop ax",
				"push cs; call .in; jmp .out; .in: retf 2; .out:"});
		case 3: return traced_operation();
		case 4:
		{
			const std::string jump = byte(0x70 + m_dice.below(16)) + "db .over - $ - 1;";
			return jump + operation() + ".over:";
		}
		case 5:
			if (m_options.timing)
				return one_of({"read_port HOST_CLOCKS", "read_port TIME_OUTS", "read_port 0x101", "idle 9"});
			[[fallthrough]];
		default: return operation();
		}
	}

	dice m_dice;
	random_8086_options m_options;
};

} // anonymous namespace

std::string random_8086_guest(unsigned seed, const random_8086_options &options)
{
	return generator(seed, options).guest();
}
