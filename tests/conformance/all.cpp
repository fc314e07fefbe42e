// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The cores that `make conformance` tries.

#include "emu.h"

#include "m6502.h"
#include "m6809.h"
#include "m68k.h"
#include "sh2.h"
#include "x86.h"
#include "z80.h"

#include "cpu/i86/i186.h"
#include "cpu/i86/i86.h"
#include "cpu/m68000/m68000.h"
#include "cpu/m68000/m68010.h"
#include "cpu/m68000/m68020.h"
#include "cpu/nec/nec.h"

CONFORMANCE_SYSTEM(z80, Z80, Z80_CORE)
CONFORMANCE_SYSTEM(m6502, M6502, M6502_CORE)
CONFORMANCE_SYSTEM(m6809, MC6809E, M6809_CORE)
CONFORMANCE_SYSTEM(i8088, I8088, X86_CORE)
CONFORMANCE_SYSTEM(i80186, I80186, X86_CORE)
CONFORMANCE_SYSTEM(v30, V30, X86_CORE)
CONFORMANCE_SYSTEM(m68000, M68000, M68000_CORE)
CONFORMANCE_SYSTEM(m68010, M68010, M68000_CORE)
CONFORMANCE_SYSTEM(m68020, M68020, M68020_CORE)
CONFORMANCE_SYSTEM(sh2, SH7604, SH2_CORE)
