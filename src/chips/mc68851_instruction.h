// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The MC68851's instructions

	A general instruction is the word F000 + ea, and a command word. The CPU decodes the two, gathers the operands that
	the result names, and only then executes it. A bus error on an operand thus leaves the chip as it was.

	This is the direct path. It bypasses the coprocessor interface registers, and only a state frame affects them.
*/

#ifndef MULTIMASTER_CHIPS_MC68851_INSTRUCTION_H
#define MULTIMASTER_CHIPS_MC68851_INSTRUCTION_H

#include "mc68851.h"

#ifdef __cplusplus
extern "C" {
#endif

enum mc68851_operation
{
	MC68851_UNDEFINED, // takes the F-line exception
	MC68851_PMOVE_LOAD,
	MC68851_PMOVE_STORE,
	MC68851_PLOAD,
	MC68851_PTEST,
	MC68851_PFLUSHA,
	MC68851_PFLUSH,
	MC68851_PFLUSHR,
	MC68851_PVALID // the only one that is not privileged
};

// Where the function code comes from
enum mc68851_fc_source
{
	MC68851_FC_NONE,
	MC68851_FC_FROM_SFC,
	MC68851_FC_FROM_DFC,
	MC68851_FC_FROM_DN,
	MC68851_FC_IMMEDIATE
};

// Sets of addressing modes, for mc68851_ea_is
enum
{
	MC68851_EA_DN = 0x001,
	MC68851_EA_AN = 0x002,
	MC68851_EA_POSTINCREMENT = 0x008,
	MC68851_EA_PREDECREMENT = 0x010,
	MC68851_EA_CONTROL_ALTERABLE = 0x1e4,
	MC68851_EA_CONTROL = 0x7e4,
	MC68851_EA_DATA_ALTERABLE = 0x1fd,
	MC68851_EA_ALTERABLE = 0x1ff,
	MC68851_EA_ANY = 0xfff,
	MC68851_EA_OF_PSAVE = MC68851_EA_CONTROL_ALTERABLE | MC68851_EA_PREDECREMENT,
	MC68851_EA_OF_PRESTORE = MC68851_EA_CONTROL | MC68851_EA_POSTINCREMENT
};

enum
{
	MC68851_CONDITIONS = 16,
	MC68851_CONDITION_FIELD = 0x3f // of PBcc's first word, or the second of the others; the rest is ignored
};

struct mc68851_instruction
{
	enum mc68851_operation operation;

	uint8_t size;       // bytes of data that pass through the ea, if any
	bool takes_address; // the ea itself is an operand
	enum mc68851_register pmmu_register;

	enum mc68851_fc_source fc_source;
	uint8_t fc; // the value, or the number of Dn

	bool uses_an; // PVALID reads it, and PTEST writes it
	uint8_t an;

	bool write;   // PLOADW, PTESTW
	bool shared;  // PFLUSHS
	uint8_t mask; // PFLUSH
	uint8_t level;
};

struct mc68851_operands
{
	uint64_t data; // in, or out for MC68851_PMOVE_STORE
	uint32_t address;
	uint32_t an; // in for PVALID, out for PTEST
	uint8_t fc;
	uint16_t clocks; // out: those of a search
};

// `ea` is the low six bits of the first word.
bool mc68851_ea_is(unsigned ea, unsigned modes);
struct mc68851_instruction mc68851_decode(unsigned ea, uint16_t command);

// Returns an exception vector, or zero.
unsigned mc68851_execute(
	struct mc68851 *chip, const struct mc68851_instruction *instruction, struct mc68851_operands *operands);

// The clocks of a general instruction, without its fetch, the CPU's cycles for its operand, or any search
unsigned mc68851_instruction_clocks(const struct mc68851_instruction *instruction);

// For PBcc, PDBcc, PScc and PTRAPcc. `condition` is below MC68851_CONDITIONS.
bool mc68851_condition(const struct mc68851 *chip, unsigned condition);

// PSAVE: fills in the frame, and returns its size in bytes. Call mc68851_abort once the frame is safely in memory.
unsigned mc68851_save(const struct mc68851 *chip, uint8_t frame[MC68851_LARGEST_FRAME]);

// Ends any dialogue in the coprocessor interface registers.
void mc68851_abort(struct mc68851 *chip);

// PRESTORE: the size of the frame that starts with this word, or zero for a format error; then the frame itself.
unsigned mc68851_frame_size(uint16_t format);
void mc68851_restore(struct mc68851 *chip, const uint8_t *frame);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68851_INSTRUCTION_H
