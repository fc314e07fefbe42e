// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A user's program for libmultimaster 0.1.0. Every later release must build and pass it unchanged.

#include <multimaster/multimaster.h>

#include <stdio.h>

static unsigned passed;

static void check(bool holds, const char *what)
{
	passed += holds;
	if (!holds)
		printf("FAILED: %s\n", what);
}

static void try_mc68452(void)
{
	struct mc68452 chip;
	mc68452_reset(&chip);
	mc68452_drive(&chip, 0, MC68452_DBR(2) | MC68452_DBR(5) | MC68452_BG);
	while (mc68452_next_event(&chip) != TIME_NEVER)
		mc68452_advance(&chip, mc68452_next_event(&chip));
	check((chip.pins & MC68452_ALL_DBG) == MC68452_DBG(5), "the MC68452 grants the higher request");

	struct mc68452_tree tree;
	mc68452_tree_reset(&tree, MC68452_TREE_MAX_USERS);
	mc68452_tree_drive(&tree, 0, UINT64_C(1) << 40 | 2, false);
	mc68452_tree_advance(&tree, MC68452_TREE_MAX_DELAY);
	check(mc68452_tree_grants(&tree) == UINT64_C(1) << 40, "a cascade grants within 80 ns");
}

static void try_m68000(void)
{
	struct m68000_arbiter unit;
	m68000_arbiter_reset(&unit);
	m68000_arbiter_drive(&unit, 0, M68000_BR);
	m68000_arbiter_advance(&unit, m68000_arbiter_next_event(&unit));
	check((unit.pins & M68000_BG) && !m68000_arbiter_begin_cycle(&unit, 20, 4), "the 68000 gives way to BR");
}

static void try_i8289(void)
{
	struct i8289 chip;
	i8289_reset(&chip);
	i8289_drive(&chip, I8289_READ_MEMORY | I8289_BPRN);
	for (unsigned turn = 0; turn < 4; turn++)
		i8289_clock(&chip, I8289_CLK_FALLS | I8289_BCLK_FALLS);
	check((chip.pins & I8289_AEN) && (chip.pins & I8289_PULLS_BUSY), "the 8289 takes a free bus");
	check(i8289_longest_chain(10000000) == 3, "three 8289s fit in a chain at 10 MHz");
}

static void try_sn74ls2001(void)
{
	struct sn74ls2001 chip;
	sn74ls2001_reset(&chip);
	sn74ls2001_drive(&chip, SN74LS2001_BRQ | SN74LS2001_TOEN);
	for (unsigned turn = 0; turn < SN74LS2001_GRANT_TIMEOUT + 2; turn++)
		sn74ls2001_clock(&chip, SN74LS2001_BCLK_RISES | SN74LS2001_LCLK_RISES);
	check((chip.pins & (SN74LS2001_TO | SN74LS2001_BEN)) == SN74LS2001_TO, "the LS2001 times out with no grant");
}

// One table at address 0, whose entry n is a write-protected page at 8000 + 1000 * n
static bool read_descriptor(void *context, uint32_t address, uint32_t *value)
{
	(void)context;
	*value = (0x8000 + address / 4 * 0x1000) | 0xd;
	return true;
}

static bool write_descriptor(void *context, uint32_t address, uint8_t value)
{
	(void)context;
	(void)address;
	(void)value;
	return true;
}

static void try_mc68851(void)
{
	struct mc68851 chip;
	mc68851_init(&chip, (struct mc68851_host){.read = read_descriptor, .write_byte = write_descriptor});
	mc68851_write_register(&chip, MC68851_CRP, UINT64_C(0x7fff000200000000));
	mc68851_write_register(&chip, MC68851_TC, MC68851_TC_E | 0xc8c000);
	check(mc68851_translate(&chip, 0x3123, 1, MC68851_READ).physical == 0xb123, "the 68851 translates");
	check(mc68851_translate(&chip, 0x3123, 1, MC68851_WRITE).denied, "the 68851 protects");

	const struct mc68851_instruction ptest = mc68851_decode(0x10, 0x9e11); // PTESTR #1,(A0),#7
	struct mc68851_operands operands = {.address = 0x3123, .fc = ptest.fc};
	mc68851_execute(&chip, &ptest, &operands);
	check(mc68851_read_register(&chip, MC68851_PSR) == (MC68851_PSR_W | 1), "PTEST reports one level, protected");

	struct mc68851_arbiter arbiter;
	mc68851_arbiter_reset(&arbiter);
	mc68851_arbiter_drive(&arbiter, MC68851_PBR);
	for (unsigned turn = 0; turn < 4; turn++)
		mc68851_arbiter_clock(&arbiter, &chip);
	check(arbiter.pins & MC68851_PBG, "the 68851 lends its physical bus");
}

static bool append_digit(void *context, struct bus_cycle *cycle)
{
	unsigned *const digits = context;
	*digits = *digits * 10 + cycle->data;
	return true;
}

static void wake(void *context, unsigned master)
{
	(void)context;
	(void)master;
}

// Masters 0 and 1 write the digits 1 and 2 at the same tick.
static unsigned order_of_writes(struct rendezvous_logic logic)
{
	unsigned digits = 0;
	struct rendezvous bus;
	rendezvous_init(
		&bus, 3, 0, logic, (struct rendezvous_host){.transfer = append_digit, .wake = wake, .context = &digits});
	rendezvous_reset(&bus, 0);
	for (uint16_t master = 0; master < 2; master++)
	{
		bus.cycles[master] = (struct bus_cycle){.data = master + 1, .lanes = 0xff, .flags = BUS_WRITE};
		rendezvous_post(&bus, master, 0);
	}
	for (unsigned turn = 0; turn < 4; turn++)
	{
		rendezvous_settle(&bus);
		if (!rendezvous_is_waiting(&bus, turn % 2))
			rendezvous_reach(&bus, turn % 2, 1000);
	}
	return digits;
}

static void try_buses(void)
{
	enum
	{
		HZ = 5000000
	};

	struct mc68452_bus global;
	mc68452_bus_reset(&global, &(struct mc68452_bus_config){.masters = 2, .hz = HZ, .timeout = 64});
	check(order_of_writes(mc68452_bus_logic(&global)) == 21, "the last master comes first on an MC68452");

	struct i8289_bus multibus;
	i8289_bus_reset(&multibus,
		&(struct i8289_bus_config){
			.tick_hz = wave_tick_rate(1, HZ), .bclk_hz = HZ, .clk_hz = {HZ, HZ}, .scheme = PRIORITY_PARALLEL});
	check(order_of_writes(i8289_bus_logic(&multibus)) == 12, "master 0 comes first among 8289s");

	struct sn74ls2001_bus ebus;
	sn74ls2001_bus_reset(&ebus,
		&(struct sn74ls2001_bus_config){
			.tick_hz = wave_tick_rate(1, HZ), .bclk_hz = HZ, .lclk_hz = {HZ, HZ}, .scheme = PRIORITY_SERIAL});
	check(order_of_writes(sn74ls2001_bus_logic(&ebus)) == 12, "master 0 comes first among LS2001s");
}

int main(void)
{
	try_mc68452();
	try_m68000();
	try_i8289();
	try_sn74ls2001();
	try_mc68851();
	try_buses();
	printf("%u checks passed\n", passed);
	return 0;
}
