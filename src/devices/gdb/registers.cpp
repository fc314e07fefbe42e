// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "registers.h"

#include "debug/cpucondition.h"

#include "cpu/i86/i86.h"
#include "cpu/i86/i86inline.h"
#include "cpu/m68000/m68000.h"
#include "cpu/m68000/m68kmusashi.h"

#include "corestr.h"
#include "multibyte.h"

#include <set>


namespace {

// No object is made of these. They name what the cores show only their subclasses.
struct m68881_view : m68000_musashi_device
{
	static bool is_fitted(const m68000_musashi_device &cpu) { return cpu.*&m68881_view::m_has_fpu; }
	static extFloat80_t &data(m68000_musashi_device &cpu, unsigned number)
	{
		return (cpu.*&m68881_view::m_fpr)[number];
	}
	static u32 &fpiar(m68000_musashi_device &cpu) { return cpu.*&m68881_view::m_fpiar; }
};

struct i8086_view : i8086_common_cpu_device
{
	static u16 flags(const i8086_common_cpu_device &cpu) { return (cpu.*&i8086_view::CompressFlags)(); }
	static void set_flags(i8086_common_cpu_device &cpu, u16 value) { (cpu.*&i8086_view::ExpandFlags)(value); }
};

class register_list
{
public:
	register_list(cpu_device &cpu, std::vector<gdb_register> &all)
		: m_cpu(cpu)
		, m_all(all)
	{
	}

	void add_68000();
	void add_68881(m68000_musashi_device &cpu);
	void add_8086(i8086_common_cpu_device &cpu);
	void add_the_rest();

private:
	const device_state_entry &entry(std::string_view symbol);
	void add(std::string name, std::string type, size_t size, std::function<u64()> get, std::function<void(u64)> set);
	void add_entry(std::string name, std::string_view symbol, std::string type = "int");

	cpu_device &m_cpu;
	std::vector<gdb_register> &m_all;
	std::string m_feature;
	std::set<std::string, std::less<>> m_used{"PC", "IR", "PREF_ADDR", "PREF_DATA", "A7", "SP"};
};

const device_state_entry &register_list::entry(std::string_view symbol)
{
	m_used.emplace(symbol);
	return **std::ranges::find(
		m_cpu.state_entries(), symbol, [](const auto &each) { return std::string_view(each->symbol()); });
}

void register_list::add(
	std::string name, std::string type, size_t size, std::function<u64()> get, std::function<void(u64)> set)
{
	const bool is_big = m_cpu.space(AS_PROGRAM).endianness() == ENDIANNESS_BIG;
	const auto shift = [=](size_t index) { return 8 * (is_big ? size - 1 - index : index); };
	gdb_register &added = m_all.emplace_back(m_feature, std::move(name), std::move(type), size);
	added.get = [size, shift, get = std::move(get)]
	{
		const u64 value = get();
		gdb_register::bytes bytes(size, 0);
		for (size_t index = 0; index < std::min(size, sizeof(value)); index++)
			bytes[index] = char(value >> shift(index));
		return bytes;
	};
	if (!set)
		return;
	added.set = [shift, set = std::move(set)](const gdb_register::bytes &bytes)
	{
		u64 value = 0;
		for (size_t index = 0; index < bytes.size(); index++)
			value |= u64(u8(bytes[index])) << shift(index);
		set(value);
	};
}

void register_list::add_entry(std::string name, std::string_view symbol, std::string type)
{
	const device_state_entry &state = entry(symbol);
	const auto set = [&state](u64 value) { state.set_value(value); };
	add(
		std::move(name), std::move(type), state.datamask() >> 32 ? 8 : 4, [&state] { return state.value(); },
		state.writeable() ? std::function(set) : nullptr);
}

void register_list::add_68000()
{
	m_feature = "org.gnu.gdb.m68k.core";
	for (unsigned number = 0; number < 8; number++)
		add_entry("d" + std::to_string(number), "D" + std::to_string(number));
	for (unsigned number = 0; number < 7; number++)
		add_entry(number == 6 ? "fp" : "a" + std::to_string(number), "A" + std::to_string(number), "data_ptr");

	// The 68000's SP is always the supervisor's.
	cpu_device &cpu = m_cpu;
	const bool is_banked = dynamic_cast<m68000_device *>(&cpu);
	const auto active = [&cpu, is_banked]
	{ return is_banked && !BIT(cpu.state_int(M68K_SR), 13) ? M68K_USP : M68K_SP; };
	add(
		"sp", "data_ptr", 4, [&cpu, active] { return cpu.state_int(active()); },
		[&cpu, active](u64 value) { cpu.set_state_int(active(), value); });
	add_entry("ps", "SR");
	add(
		"pc", "code_ptr", 4, [&cpu] { return cpu_condition::pc(cpu); },
		[&cpu](u64 value) { cpu.set_state_int(STATE_GENPCBASE, value); });
}

// GDB takes this feature for a 68881 when its registers have 96 bits.
void register_list::add_68881(m68000_musashi_device &cpu)
{
	m_feature = "org.gnu.gdb.coldfire.fp";
	for (unsigned number = 0; number < 8; number++)
	{
		extFloat80_t &value = m68881_view::data(cpu, number);
		entry("FP" + std::to_string(number));
		m_all.emplace_back(
			m_feature, "fp" + std::to_string(number), "float", 12,
			[&value]
			{
				u8 bytes[12]{};
				put_u16be(bytes, value.signExp);
				put_u64be(bytes + 4, value.signif);
				return gdb_register::bytes(std::begin(bytes), std::end(bytes));
			},
			[&value](const gdb_register::bytes &text)
			{
				const std::vector<u8> bytes(text.begin(), text.end());
				value.signExp = get_u16be(bytes.data());
				value.signif = get_u64be(&bytes[4]);
			});
	}
	add_entry("fpcontrol", "FPCR");
	add_entry("fpstatus", "FPSR");
	u32 &fpiar = m68881_view::fpiar(cpu);
	add("fpiaddr", "code_ptr", 4, [&fpiar] { return fpiar; }, [&fpiar](u64 value) { fpiar = u32(value); });
}

// GDB knows only a 386 with an FPU, and nothing of segments. So EIP is the whole address, and IP comes with the rest.
void register_list::add_8086(i8086_common_cpu_device &cpu)
{
	m_feature = "org.gnu.gdb.i386.core";
	for (const std::string name : {"AX", "CX", "DX", "BX", "SP", "BP", "SI", "DI"})
		add_entry("e" + strmakelower(name), name);
	add(
		"eip", "code_ptr", 4, [&cpu] { return cpu_condition::pc(cpu) & 0xfffff; },
		[&cpu](u64 value) { cpu.set_state_int(I8086_IP, value - 16 * cpu.state_int(I8086_CS)); });
	add(
		"eflags", "int", 4, [&cpu] { return i8086_view::flags(cpu); },
		[&cpu](u64 value) { i8086_view::set_flags(cpu, u16(value)); });
	for (const std::string name : {"CS", "SS", "DS", "ES"})
		add_entry(strmakelower(name), name);

	const auto absent = [] { return 0; };
	for (const char *const name : {"fs", "gs"})
		add(name, "int", 4, absent, nullptr);
	for (unsigned number = 0; number < 8; number++)
		add("st" + std::to_string(number), "i387_ext", 10, absent, nullptr);
	for (const char *const name : {"fctrl", "fstat", "ftag", "fiseg", "fioff", "foseg", "fooff", "fop"})
		add(name, "int", 4, absent, nullptr);
}

// Such as the 68020's control registers, and the 68851's
void register_list::add_the_rest()
{
	m_feature = "org.mamedev.system";
	for (const auto &each : m_cpu.state_entries())
	{
		if (each->visible() && !each->divider() && !each->is_float() && !m_used.contains(each->symbol()))
			add_entry(strmakelower(each->symbol()), each->symbol(), each->datamask() >> 32 ? "uint64" : "uint32");
	}
}

} // anonymous namespace


gdb_registers::gdb_registers(cpu_device &cpu)
{
	register_list list(cpu, all);
	auto *const later_68000 = dynamic_cast<m68000_musashi_device *>(&cpu);
	if (later_68000 || dynamic_cast<m68000_device *>(&cpu))
	{
		architecture = "m68k";
		list.add_68000();
		if (later_68000 && m68881_view::is_fitted(*later_68000))
			list.add_68881(*later_68000);
	}
	else if (auto *const core = dynamic_cast<i8086_common_cpu_device *>(&cpu))
	{
		architecture = "i8086";
		list.add_8086(*core);
	}
	list.add_the_rest();
}

// A call from GDB restores every register but the system's.
std::string gdb_registers::description() const
{
	std::string text = "<?xml version=\"1.0\"?><target><architecture>" + architecture + "</architecture>";
	const std::string *feature = nullptr;
	for (const gdb_register &each : all)
	{
		if (!feature || *feature != each.feature)
			text += util::string_format(R"(%s<feature name="%s">)", feature ? "</feature>" : "", each.feature);
		feature = &each.feature;
		text += util::string_format(R"(<reg name="%s" bitsize="%u" type="%s"%s/>)", each.name, 8 * each.size, each.type,
			each.feature.ends_with("system") ? R"( group="system" save-restore="no")" : "");
	}
	return text + "</feature></target>";
}
