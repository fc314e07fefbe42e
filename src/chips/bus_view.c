// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "bus_view.h"

#include "bits.h"
#include "i8289_bus.h"
#include "mc68452_bus.h"
#include "sn74ls2001_bus.h"

static const struct bus_holder unheld = {BUS_NOBODY, false};

static uint32_t pack(bool first, bool second, bool third)
{
	return (first ? 1U : 0U) | (second ? 2U : 0U) | (third ? 4U : 0U);
}

// A word for each bit. A trace asks at every event, so this does four at a time.
static void spread_bits(uint64_t bits, uint32_t *words, unsigned count)
{
	static const struct four
	{
		uint32_t words[4];
	} spread[16] = {{{0, 0, 0, 0}}, {{1, 0, 0, 0}}, {{0, 1, 0, 0}}, {{1, 1, 0, 0}}, {{0, 0, 1, 0}}, {{1, 0, 1, 0}},
		{{0, 1, 1, 0}}, {{1, 1, 1, 0}}, {{0, 0, 0, 1}}, {{1, 0, 0, 1}}, {{0, 1, 0, 1}}, {{1, 1, 0, 1}}, {{0, 0, 1, 1}},
		{{1, 0, 1, 1}}, {{0, 1, 1, 1}}, {{1, 1, 1, 1}}};
	for (; count >= 4; count -= 4, words += 4, bits >>= 4)
		*(struct four *)words = spread[bits % 16];
	for (; count; count--, bits >>= 1)
		*words++ = bits & 1;
}

static struct bus_holder mc68452_holder(const void *context)
{
	const struct mc68452_bus *const logic = context;
	if (logic->phase < MC68452_BUS_TRANSFERRING)
		return unheld;
	return (struct bus_holder){logic->owner, logic->locked || (logic->modes[logic->owner] & MC68452_BUS_HOLD)};
}

// As the chips come to rest after each clock edge, whether or not the bus steps them
static uint32_t mc68452_pins(const void *context, uint32_t *masters, unsigned count)
{
	const struct mc68452_bus *const logic = context;
	const bool owned = logic->phase >= MC68452_BUS_TRANSFERRING;
	spread_bits(logic->requests, masters, count);
	if (logic->phase == MC68452_BUS_ARBITRATING && logic->round && highest_in(logic->round) < count)
		masters[highest_in(logic->round)] |= pack(false, true, false);
	return pack(logic->requests, owned, owned && logic->requests >> logic->owner > 1);
}

const struct bus_view mc68452_bus_view = {"BR BGACK BCLR", "DBR DBG", mc68452_holder, mc68452_pins};

static struct bus_holder sn74ls2001_holder(const void *context)
{
	const struct sn74ls2001_bus *const logic = context;
	if (!logic->owners)
		return unheld;
	const unsigned owner = lowest_in(logic->owners);
	return (struct bus_holder){(uint8_t)owner, logic->masters[owner].chip.pins & SN74LS2001_LOCK};
}

static uint32_t sn74ls2001_pins(const void *context, uint32_t *masters, unsigned count)
{
	const struct sn74ls2001_bus *const logic = context;
	for (unsigned number = 0; number < count; number++)
		masters[number] = logic->masters[number].chip.pins;
	return pack(logic->requests, logic->owners, false);
}

const struct bus_view sn74ls2001_bus_view = {"BRQ BUSY",
	"RESET BRQ CYEND LOCK IRQI TOEN TRACK GRANTIN BRQIN BUSYN GRANTOUT PBRQ BEN INTE READY TO", sn74ls2001_holder,
	sn74ls2001_pins};

static struct bus_holder i8289_holder(const void *context)
{
	const struct i8289_bus *const logic = context;
	if (!logic->busy)
		return unheld;
	const unsigned owner = lowest_in(logic->busy);
	return (struct bus_holder){(uint8_t)owner, logic->masters[owner].chip.pins & I8289_LOCK};
}

static uint32_t i8289_pins(const void *context, uint32_t *masters, unsigned count)
{
	const struct i8289_bus *const logic = context;
	for (unsigned number = 0; number < count; number++)
		masters[number] = logic->masters[number].chip.pins;
	return pack(logic->busy, logic->cbrq, false);
}

const struct bus_view i8289_bus_view = {"BUSY CBRQ",
	"S0 S1 S2 SYSB LOCK CRQLCK IOB RESB ANYRQST INIT BPRN BUSY CBRQ BREQ BPRO PULLS_BUSY PULLS_CBRQ AEN", i8289_holder,
	i8289_pins};
