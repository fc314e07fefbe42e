// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "racefinder.h"

#include "buswatcher.h"


namespace {

template <typename T> T *allocate(size_t count)
{
	void *const memory = std::calloc(count, sizeof(T));
	if (!memory)
		throw std::bad_alloc();
	return static_cast<T *>(memory);
}

} // anonymous namespace


void race_finder::turn(bool on)
{
	if (on == is_on())
		return;
	if (on)
	{
		m_losses.clear();
		m_races.clear();
		m_learned.clear();
		m_lost_updates = 0;
		m_work = std::make_unique<workings>();
	}
	restart();
	if (!on)
		m_work.reset();
}

void race_finder::restart()
{
	if (!m_work)
		return;
	for (const race_cell &cell : std::span(m_work->order.cells, m_work->order.cell_count))
	{
		if (race_order_role(&m_work->order, cell.address) != RACE_DATA)
			m_learned.push_back(cell.address);
	}
	std::ranges::sort(m_learned);
	m_learned.erase(std::ranges::unique(m_learned).begin(), m_learned.end());

	m_work = std::make_unique<workings>();
	race_order &order = m_work->order;
	order.master_count = m_watcher.layout().masters.size();
	m_work->index.reset(order.index = allocate<u32>(RACE_ORDER_CELLS));
	m_work->cells.reset(order.cells = allocate<race_cell>(RACE_ORDER_BYTES));
	m_work->known.reset(order.known = allocate<u64>(size_t(RACE_ORDER_BYTES) * std::max(order.master_count, 1U)));
	order.host = {
		.race = [](void *self, u32 address, const race_access *first, const race_access *second)
		{ static_cast<race_finder *>(self)->note(address, *first, *second); },
		.is_tested = [](void *self, unsigned master, u32 pc)
		{ return static_cast<race_finder *>(self)->reader_at(master, pc).use != read_use::PLAIN; },
		.context = this,
	};
}

void race_finder::note(offs_t address, const race_access &first, const race_access &second)
{
	// A loop that waits may find its flag set the first time. One that walks an array does not wait.
	const race_access &read = first.is_write ? second : first;
	if (reader *const code = read.is_write ? nullptr : &reader_at(read.master, read.pc);
		code && code->use == read_use::AWAITED)
	{
		code->address = code->address.value_or(address);
		if (address - *code->address < sizeof(u32))
			race_order_await(&m_work->order, address);
	}

	const race_key key(address, std::min(first.pc, second.pc), std::max(first.pc, second.pc));
	if (const auto known = m_races.find(key); known != m_races.end())
		known->second.count++;
	else if (m_races.size() < MOST_RACES)
		m_races.emplace(key, race{address, first, second, 1});
}

race_finder::reader &race_finder::reader_at(unsigned master, offs_t pc)
{
	const auto [known, is_new] = m_work->readers.try_emplace({master, pc});
	if (is_new)
		known->second.use = use_of_read(*m_watcher.cpu(master), pc);
	return known->second;
}

bool race_finder::is_named(offs_t address) const
{
	return std::ranges::any_of(
		m_named, [=](const range &each) { return address >= each.first && address <= each.last; });
}

bool race_finder::is_synchronisation(offs_t address) const
{
	return std::ranges::binary_search(m_learned, address) ||
		(m_work && race_order_role(&m_work->order, address) != RACE_DATA);
}

bool race_finder::see(const bus_transfer &transfer, bus_deed deed, bool follows_at_once, bool tell)
{
	const bus_watcher::operand moved = m_watcher.operand_of(transfer);
	race_operand bytes{moved.address, moved.size, {}, follows_at_once};
	for (unsigned index = 0; index < moved.size; index++)
	{
		const bool is_little = m_watcher.layout().endianness == ENDIANNESS_LITTLE;
		bytes.values[index] = u8(moved.value >> 8 * (is_little ? index : moved.size - 1 - index));
	}

	// What starts and ends a DMA transfer is not seen on the bus.
	if (m_watcher.cpu(transfer.master))
		race_order_see(&m_work->order, &transfer, &bytes, deed);

	lost_update update{};
	if (!race_detector_see(&m_work->detector, &transfer, &update) || is_named(moved.address) ||
		race_order_follows_own_flag(&m_work->order, transfer.master))
	{
		return false;
	}

	m_lost_updates++;
	const std::pair instructions(update.lost.pc, update.write.pc);
	if (const auto known = m_losses.find(instructions); known != m_losses.end())
		known->second.count++;
	else if (m_losses.size() < MOST_KINDS)
		tell |= m_losses.emplace(instructions, loss{update, 1}).second;
	if (tell)
		report_to_user(m_watcher.bus().device().machine(), describe(update));
	return true;
}

void race_finder::signal(u64 senders, u64 receivers, u64 tick)
{
	if (m_work)
		race_order_signal(&m_work->order, senders, receivers, tick);
}

std::string race_finder::describe(const lost_update &update) const
{
	const auto line = [this](const bus_transfer &transfer, const char *verb)
	{
		return util::string_format("  clock %u: %s %s %s, at PC %s\n", m_watcher.clocks(transfer.tick),
			m_watcher.describe_master(transfer.master), verb, m_watcher.describe_value(transfer),
			m_watcher.describe_code(transfer.master, transfer.pc));
	};
	return "Lost update of " + m_watcher.describe_target(update.write) + "\n" + line(update.read, "read ") +
		line(update.lost, "wrote") + line(update.write, "wrote");
}

std::string race_finder::describe(const race_access &access) const
{
	return util::string_format("  clock %u: %s %s, at PC %s\n", m_watcher.clocks(access.time - 1),
		m_watcher.describe_master(access.master), access.is_write ? "wrote" : "read",
		m_watcher.describe_code(access.master, access.pc));
}

// Two instructions that race on many bytes are one kind, shown by its earliest race.
void race_finder::report(command_call &call) const
{
	call.print("Lost updates: %u. The detector is %s.\n", m_lost_updates, is_on() ? "on" : "off");
	for (const auto &[instructions, each] : m_losses)
		call.print("%u like this: %s", each.count, describe(each.first));

	std::map<std::pair<offs_t, offs_t>, race> kinds;
	for (const auto &[key, each] : m_races)
	{
		if (is_named(each.address) || is_synchronisation(each.address))
			continue;
		race &kind = kinds.try_emplace({std::get<1>(key), std::get<2>(key)}, each).first->second;
		if (each.second.time < kind.second.time)
			kind = each;
	}
	std::vector<race> races;
	races.reserve(kinds.size());
	for (const auto &[instructions, kind] : kinds)
		races.push_back(kind);
	std::ranges::stable_sort(races, {}, [](const race &each) { return each.second.time; });

	for (const race &each : std::span(races).first(std::min(races.size(), MOST_KINDS)))
	{
		call.print("Race on %s: nothing orders these\n%s%s",
			m_watcher.describe_address(each.second.master, each.address), describe(each.first), describe(each.second));
	}
	if (races.size() > MOST_KINDS)
		call.print("%u more pairs of instructions race\n", races.size() - MOST_KINDS);
	if (m_races.size() == MOST_RACES || (m_work && m_work->order.is_full))
		call.print("The detector is full, so it may have missed some\n");
}

void race_finder::report_synchronisation(command_call &call) const
{
	static constexpr const char *ROLES[] = {
		"", "a lock", "a flag that was polled", "a flag that guards other data", "a turn"};
	std::map<offs_t, const race_cell *> learned;
	for (const race_cell &cell :
		m_work ? std::span(m_work->order.cells, m_work->order.cell_count) : std::span<race_cell>())
	{
		if (cell.write.time && race_order_role(&m_work->order, cell.address) != RACE_DATA)
			learned.emplace(cell.address, &cell);
	}

	// Bytes that one instruction wrote are one variable.
	const race_cell *before = nullptr;
	for (const auto &[address, cell] : learned)
	{
		if (!before || before->address + 1 != address || before->write.pc != cell->write.pc)
			call.print("%s: %s\n", m_watcher.describe_address(cell->write.master, address),
				ROLES[race_order_role(&m_work->order, address)]);
		before = cell;
	}
	for (const range &each : m_named)
		call.print("%X-%X: %s\n", each.first, each.last, each.is_ignored ? "ignored" : "named as synchronisation");
	if (learned.empty() && m_named.empty())
		call.print("No synchronisation is known\n");
}
