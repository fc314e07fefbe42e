// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_bench.h"

#include <string.h>

enum
{
	USED_AND_MODIFIED = 0x18,

	// By an address's top four bits
	READ_ONLY = 0xe,
	UNANSWERED = 0xf
};

void promise(struct bench *bench, bool holds, const char *otherwise)
{
	if (!holds && !bench->broken)
		bench->broken = otherwise;
}

// A bus error ends a search that would not end by itself.
static bool spend(struct bench *bench, unsigned *allowed)
{
	promise(bench, *allowed, "more bus cycles than the searches can need");
	if (!*allowed)
		return false;
	--*allowed;
	return true;
}

static bool read_long(void *context, uint32_t address, uint32_t *value)
{
	struct bench *const bench = context;
	promise(bench, address % 4 == 0, "a descriptor's address is not a multiple of four");
	*value = bench->memory[address / 4 % BENCH_LONGS];
	return spend(bench, &bench->reads_allowed) && address >> 28 != UNANSWERED;
}

static bool write_byte(void *context, uint32_t address, uint8_t value)
{
	struct bench *const bench = context;
	uint32_t *const descriptor = &bench->memory[address / 4 % BENCH_LONGS];
	promise(bench, !bench->inspecting, "an inspection wrote to memory");
	promise(bench, address % 4 == 3 && value == (uint8_t)(*descriptor | (value & USED_AND_MODIFIED)),
		"a search did more to a descriptor than set U or M");
	if (!spend(bench, &bench->writes_allowed) || address >> 28 >= READ_ONLY)
		return false;
	*descriptor |= value;
	return true;
}

static void forget_all(void *context)
{
	struct bench *const bench = context;
	promise(bench, !bench->inspecting, "an inspection made the host forget a page");
	bench->keeps = false;
}

static void forget(void *context, uint32_t page, unsigned fc)
{
	struct bench *const bench = context;
	const bool is_kept = fc == bench->kept.fc && !((page ^ bench->kept.address) >> mc68851_page_bits(&bench->chip));
	if (is_kept || bench->inspecting)
		forget_all(bench);
}

void bench_init(struct bench *bench, const uint8_t *input, size_t size)
{
	*bench = (struct bench){.input = input, .left = size};
	for (size_t at = 0; size && at / 4 < BENCH_LONGS; at++)
		bench->memory[at / 4] = bench->memory[at / 4] << 8 | input[at % size];
	mc68851_init(&bench->chip,
		(struct mc68851_host){
			.read = read_long, .write_byte = write_byte, .forget = forget, .forget_all = forget_all, .context = bench});
	mc68851_arbiter_reset(&bench->arbiter);
}

// A long descriptor is two reads, and marking it is a read and a write.
void allow_searches(struct bench *bench, unsigned count)
{
	bench->reads_allowed = 3 * MOST_DESCRIPTORS * count;
	bench->writes_allowed = MOST_DESCRIPTORS * count;
}

uint32_t take(struct bench *bench, unsigned bytes)
{
	uint32_t value = 0;
	for (; bytes && bench->left; bytes--, bench->left--)
		value = value << 8 | *bench->input++;
	return value;
}

uint64_t take_double(struct bench *bench)
{
	const uint64_t high = take(bench, 4);
	return high << 32 | take(bench, 4);
}

// Two random addresses would seldom share a page.
uint32_t take_address(struct bench *bench)
{
	return take(bench, 1) & 1 ? take(bench, 4) : bench->kept.address;
}

struct cycle take_cycle(struct bench *bench)
{
	const uint32_t kind = take(bench, 1);
	return (struct cycle){take_address(bench), kind & 0x80 ? kind & 15 : bench->kept.fc, (kind >> 4 & 7) % 3};
}

struct mc68851_translation run_cycle(struct bench *bench, struct cycle cycle)
{
	allow_searches(bench, cycle.access != MC68851_RMC);
	const struct mc68851_translation result = mc68851_translate(&bench->chip, cycle.address, cycle.fc, cycle.access);
	if (result.denied)
		return result;

	const uint32_t offset_mask = (UINT32_C(1) << mc68851_page_bits(&bench->chip)) - 1;
	promise(bench, !((result.physical ^ cycle.address) & offset_mask), "a translation changed the offset in the page");
	bench->kept = cycle;
	bench->kept_result = result;
	bench->keeps = true;
	return result;
}

#define SAME(field) (memcmp(&one->field, &other->field, sizeof one->field) == 0)

bool same_registers_and_caches(const struct mc68851 *one, const struct mc68851 *other)
{
	return SAME(registers) && SAME(tags) && SAME(frames) && SAME(flags) && SAME(aliases) && SAME(valid) &&
		SAME(locked) && SAME(history) && SAME(roots) && SAME(root_ages);
}

// A host that kept the translation would not have asked the chip.
static void check_kept_cycle(struct bench *bench)
{
	const struct mc68851 before = bench->chip;
	const struct cycle kept = bench->kept;
	allow_searches(bench, 0);
	const struct mc68851_translation again = mc68851_translate(
		&bench->chip, kept.address, kept.fc, bench->kept_result.writable ? MC68851_WRITE : kept.access);
	promise(bench, !again.denied && again.physical == bench->kept_result.physical,
		"a translation changed, and the host was not told to forget it");
	promise(bench, same_registers_and_caches(&before, &bench->chip), "a cycle that the host may keep changed the chip");
}

void check_state(struct bench *bench)
{
	const struct mc68851 *const chip = &bench->chip;
	const bool lock_warning = chip->registers[MC68851_PCSR] & MC68851_PCSR_LW;
	const int locked = __builtin_popcountll(chip->locked);
	promise(bench, !(chip->locked & ~chip->valid), "an empty entry is locked");
	promise(bench, locked < MC68851_ATC_ENTRIES, "every entry is locked");
	promise(bench, lock_warning == (locked == MC68851_ATC_ENTRIES - 1), "LW disagrees with the locks");

	unsigned ages = 0;
	for (unsigned alias = 0; alias < MC68851_TASK_ALIASES; alias++)
		ages |= 1U << chip->root_ages[alias];
	promise(bench, ages == 0xff, "the root pointer table has lost its order");

	if (bench->keeps)
		check_kept_cycle(bench);
}
