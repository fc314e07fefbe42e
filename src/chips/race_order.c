// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "race_order.h"

#include "bits.h"

#include <stddef.h>

// race_cell.marks
enum
{
	LOCKED = 0x01,
	POLLED = 0x02,
	GUARDS = 0x04,
	MANY_WRITERS = 0x08,
	UPDATED = 0x10, // see updated_by
	TORN = 0x20,    // one instruction has changed it and a neighbour in two transfers
	SET_BEFORE = 0x40,
	READ_AFTER = 0x80,
	AWAITED = 0x100
};

enum
{
	WIDEST_OPERAND = 4
};

static uint32_t *slot_of(const struct race_order *order, uint32_t address)
{
	uint32_t slot = (address / 16 * UINT32_C(0x9e3779b1) >> 15) * 16 + address % 16;
	while (order->index[slot % RACE_ORDER_CELLS] &&
		order->cells[order->index[slot % RACE_ORDER_CELLS] - 1].address != address)
		slot += 17;
	return &order->index[slot % RACE_ORDER_CELLS];
}

static struct race_cell *find(const struct race_order *order, uint32_t address)
{
	const uint32_t number = *slot_of(order, address);
	return number ? &order->cells[number - 1] : NULL;
}

static struct race_cell *find_or_add(struct race_order *order, uint32_t address)
{
	uint32_t *const slot = slot_of(order, address);
	if (!*slot && order->cell_count < RACE_ORDER_BYTES)
	{
		order->cells[order->cell_count].address = address;
		*slot = ++order->cell_count;
	}
	order->is_full |= !*slot;
	return *slot ? &order->cells[*slot - 1] : NULL;
}

static uint64_t *known_to_writer(const struct race_order *order, const struct race_cell *cell)
{
	return order->known + (size_t)(cell - order->cells) * order->master_count;
}

static void mark(const struct race_order *order, uint32_t first, uint32_t last, uint16_t marks)
{
	for (uint32_t offset = 0; offset <= last - first; offset++)
	{
		struct race_cell *const cell = find(order, first + offset);
		if (cell)
			cell->marks |= marks;
	}
}

static bool reads_flags(const struct race_order *order, uint32_t pc)
{
	for (unsigned index = 0; index < order->flag_reader_count; index++)
	{
		if (order->flag_readers[index] == pc)
			return true;
	}
	return false;
}

// Returns whether the instruction tests what it reads. If so, whatever else it reads is a flag too.
static bool note_flag_reader(struct race_order *order, unsigned master, uint32_t pc)
{
	if (reads_flags(order, pc))
		return true;
	const bool tested = order->host.is_tested(order->host.context, master, pc);
	if (tested && order->flag_reader_count < RACE_ORDER_FLAG_READERS)
		order->flag_readers[order->flag_reader_count++] = pc;
	return tested;
}

// Returns whether the two race. If only the latest lesson orders them, what was read then is a flag.
static bool compare(struct race_order *order, const struct race_access *first, const struct race_access *second)
{
	if (!first->time || first->master == second->master)
		return false;
	const struct race_master *const self = &order->masters[second->master];
	if (first->time > self->knows[first->master])
		return true;

	const struct race_lesson *const lesson = &self->lessons[first->master];
	if (lesson->is_read && first->time > lesson->known_before && first->pc != lesson->write_pc &&
		note_flag_reader(order, second->master, lesson->read_pc))
	{
		mark(order, lesson->first, lesson->last, GUARDS);
	}
	return false;
}

static void learn_from(struct race_order *order, const struct race_cell *cell, const struct race_access *read)
{
	struct race_master *const self = &order->masters[read->master];
	const uint64_t *const known = known_to_writer(order, cell);
	for (unsigned other = 0; other < order->master_count; other++)
	{
		struct race_lesson *const lesson = &self->lessons[other];
		const bool goes_on = lesson->is_read && lesson->read_pc == read->pc && lesson->write_pc == cell->write.pc &&
			cell->address == lesson->last + 1 && cell->address - lesson->first < WIDEST_OPERAND;
		const bool repeats = lesson->is_read && lesson->read_pc == read->pc && cell->address >= lesson->first &&
			cell->address <= lesson->last;
		if (goes_on)
			lesson->last = cell->address;
		else if (known[other] > self->knows[other] && !repeats)
			*lesson =
				(struct race_lesson){self->knows[other], cell->address, cell->address, read->pc, cell->write.pc, true};
		self->knows[other] = time_later(self->knows[other], known[other]);
	}
}

// A master's own earlier read gives way first, and then the oldest.
static void remember_read(struct race_cell *cell, const struct race_access *read)
{
	struct race_access *place = cell->reads;
	for (struct race_access *each = cell->reads; each < cell->reads + RACE_ORDER_READERS; each++)
	{
		if (each->time && each->master == read->master)
		{
			place = each;
			break;
		}
		place = each->time < place->time ? each : place;
	}
	*place = *read;
}

static bool see_read(struct race_order *order, struct race_cell *cell, const struct race_access *read)
{
	const bool races = compare(order, &cell->write, read);
	if (races)
		order->host.race(order->host.context, cell->address, &cell->write, read);
	if (cell->write.time && cell->write.master != read->master)
		learn_from(order, cell, read);
	remember_read(cell, read);
	return races;
}

static void see_write(struct race_order *order, struct race_cell *cell, const struct race_access *write)
{
	if (compare(order, &cell->write, write))
		order->host.race(order->host.context, cell->address, &cell->write, write);
	for (struct race_access *read = cell->reads; read < cell->reads + RACE_ORDER_READERS; read++)
	{
		if (compare(order, read, write))
			order->host.race(order->host.context, cell->address, read, write);
		read->time = 0;
	}

	if (cell->write.time && cell->write.master != write->master)
		cell->marks |= MANY_WRITERS;
	cell->write = *write;
	uint64_t *const known = known_to_writer(order, cell);
	for (unsigned other = 0; other < order->master_count; other++)
		known[other] = order->masters[write->master].knows[other];
}

static void read_mail(const struct race_order *order, struct race_master *self, uint64_t time)
{
	if (!self->mail_time || time < self->mail_time)
		return;
	self->mail_time = 0;
	for (unsigned other = 0; other < order->master_count; other++)
	{
		if (self->mail[other] > self->knows[other])
			self->lessons[other].is_read = false;
		self->knows[other] = time_later(self->knows[other], self->mail[other]);
	}
}

static bool covers(const struct race_run *run, uint32_t address)
{
	return run->access.time && address >= run->first && address <= run->last;
}

// The transfers of one instruction to one operand make a run. Returns whether this one widens the latest.
static bool join_run(struct race_master *self, const struct race_access *access, const struct race_operand *operand)
{
	const uint32_t last = operand->address + operand->size - 1;
	struct race_run *const run = &self->latest;
	const bool alike = run->access.time && run->access.pc == access->pc && run->access.is_write == access->is_write;
	if (alike && operand->follows_at_once && (operand->address == run->last + 1 || last + 1 == run->first) &&
		run->last - run->first + operand->size < WIDEST_OPERAND)
	{
		run->first = operand->address < run->first ? operand->address : run->first;
		run->last = last > run->last ? last : run->last;
		return true;
	}

	// The 68000's CLR reads what it is about to write. That read tells nothing of the program.
	const bool clears = covers(run, operand->address) && run->access.pc == access->pc && !operand->values[0] &&
		!operand->values[operand->size - 1] && access->is_write;
	if (!clears)
		self->earlier = *run;
	*run = (struct race_run){.access = *access, .first = operand->address, .last = last};
	return false;
}

// What the instructions around a write say of the byte
static void note_context(struct race_cell *cell, const struct race_master *self, enum bus_deed deed, bool is_zero)
{
	const struct race_run *const earlier = &self->earlier;
	if (earlier->access.is_write && !covers(earlier, cell->address))
	{
		cell->marks |= SET_BEFORE;
		cell->set_before = earlier->first;
	}
	if (deed == BUS_DEED_WRITE && !is_zero && earlier->raced && covers(earlier, cell->address))
	{
		cell->marks |= UPDATED;
		cell->updated_by = earlier->access.pc;
	}
}

static void note_read_after(const struct race_order *order, const struct race_master *self)
{
	const struct race_run *const written = &self->earlier;
	if (!written->access.is_write || covers(written, self->latest.first))
		return;
	for (uint32_t offset = 0; offset <= written->last - written->first; offset++)
	{
		struct race_cell *const cell = find(order, written->first + offset);
		if (!cell)
			continue;
		cell->marks |= READ_AFTER;
		cell->read_after = self->latest.first;
	}
}

void race_order_see(struct race_order *order, const struct bus_transfer *transfer, const struct race_operand *operand,
	enum bus_deed deed)
{
	if (deed == BUS_DEED_NONE || !order->cells)
		return;
	struct race_master *const self = &order->masters[transfer->master];
	const struct race_access access = {transfer->tick + 1, transfer->pc, transfer->master, deed >= BUS_DEED_WRITE};
	read_mail(order, self, access.time);
	self->knows[access.master] = access.time;
	const bool widens = join_run(self, &access, operand);
	if (!access.is_write && !widens)
		note_read_after(order, self);

	// A compiler may make the first turn of a waiting loop an instruction of its own.
	const struct race_run *const earlier = &self->earlier;
	const bool looks_again = !access.is_write && !earlier->access.is_write && covers(earlier, operand->address) &&
		earlier->access.pc != access.pc &&
		order->host.is_tested(order->host.context, access.master, earlier->access.pc);
	const bool polls = (deed == BUS_DEED_POLL || looks_again) && note_flag_reader(order, access.master, access.pc);

	bool changes = false;
	for (uint32_t offset = 0; offset < operand->size; offset++)
	{
		struct race_cell *const cell = find_or_add(order, operand->address + offset);
		if (!cell)
			continue;
		if ((transfer->flags & BUS_LOCK) || deed == BUS_DEED_LOCKED_WRITE)
			cell->marks |= LOCKED;
		if (polls)
		{
			cell->marks |= POLLED;
			cell->polled_by = access.pc;
		}
		if (access.is_write)
		{
			changes |= cell->value != operand->values[offset];
			note_context(cell, self, deed, !(transfer->data & transfer->lanes));
			see_write(order, cell, &access);
		}
		else
		{
			self->latest.raced |= see_read(order, cell, &access) && !(transfer->flags & BUS_LOCK);
		}
		cell->value = operand->values[offset];
	}

	if (widens && changes && self->latest.changed && deed == BUS_DEED_WRITE)
		mark(order, self->latest.first, self->latest.last, TORN);
	self->latest.changed |= changes;
}

void race_order_signal(struct race_order *order, uint64_t senders, uint64_t receivers, uint64_t tick)
{
	for (unsigned receiver = 0; receiver < order->master_count; receiver++)
	{
		struct race_master *const self = &order->masters[receiver];
		if (!(receivers & bit_of(receiver)))
			continue;
		self->mail_time = self->mail_time ? time_earlier(self->mail_time, tick + 1) : tick + 1;
		for (unsigned sender = 0; sender < order->master_count; sender++)
		{
			struct race_master *const source = &order->masters[sender];
			if (!(senders & bit_of(sender)))
				continue;

			// A master may pass an interrupt on without having used the bus.
			for (unsigned other = 0; other < order->master_count; other++)
			{
				const uint64_t mailed = source != self && source->mail_time <= tick ? source->mail[other] : 0;
				self->mail[other] = time_later(self->mail[other], time_later(source->knows[other], mailed));
			}
		}
	}
}

void race_order_await(const struct race_order *order, uint32_t address)
{
	mark(order, address, address, AWAITED);
}

static bool guards(const struct race_order *order, const struct race_cell *cell)
{
	bool found = cell->marks & GUARDS;
	for (const struct race_access *read = cell->reads; read < cell->reads + RACE_ORDER_READERS; read++)
		found |= read->pc && reads_flags(order, read->pc);
	return found;
}

static bool is_own_flag(const struct race_order *order, uint32_t address)
{
	const struct race_cell *const cell = find(order, address);
	return cell && ((cell->marks & (POLLED | AWAITED)) || guards(order, cell)) && !(cell->marks & MANY_WRITERS);
}

enum race_role race_order_role(const struct race_order *order, uint32_t address)
{
	const struct race_cell *const cell = find(order, address);
	const unsigned marks = cell ? cell->marks : 0;
	const bool waited_first = (marks & POLLED) && cell->polled_by == cell->updated_by;
	if ((marks & TORN) || ((marks & UPDATED) && (marks & MANY_WRITERS) && !waited_first))
		return RACE_DATA;
	if (marks & LOCKED)
		return RACE_LOCK;
	if (marks & (POLLED | AWAITED))
		return RACE_POLLED;
	if (cell && guards(order, cell))
		return RACE_GUARD;

	const unsigned turn = MANY_WRITERS | SET_BEFORE | READ_AFTER;
	if ((marks & turn) == turn && is_own_flag(order, cell->set_before) && is_own_flag(order, cell->read_after))
		return RACE_TURN;
	return RACE_DATA;
}

bool race_order_follows_own_flag(const struct race_order *order, unsigned master)
{
	const struct race_run *const earlier = &order->masters[master].earlier;
	return earlier->access.is_write && is_own_flag(order, earlier->first);
}
