// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Takes the place of the boot ROM of MAME's hp9k330. It waits until tests/hp9k330/boot.lua has loaded Linux, describes
// the machine in boot records after the kernel, and enters it.

#define RAM 0xff000000

// The last 256 KB are kept from Linux, which maps memory in blocks of that size.
#define MAILBOX 0xfffc0000
#define ENTRY (MAILBOX + 0)
#define KERNEL_END (MAILBOX + 4)
#define RAM_DISK (MAILBOX + 8) // its address and size
#define COMMAND_LINE (MAILBOX + 16)
#define COMMAND_LINE_SIZE 256
#define STACK (MAILBOX + 0x800)

// From Linux's bootinfo.h and bootinfo-hp300.h
#define BI_LAST 0
#define BI_MACHTYPE 1
#define BI_CPUTYPE 2
#define BI_FPUTYPE 3
#define BI_MMUTYPE 4
#define BI_MEMCHUNK 5
#define BI_RAMDISK 6
#define BI_COMMAND_LINE 7
#define BI_HP300_MODEL 0x8000
#define BI_HP300_UART_SCODE 0x8001
#define BI_HP300_UART_ADDR 0x8002

#define MACH_HP300 9
#define HP_330 1
#define FIRST_OF_ITS_KIND 1 // the 68020, 68881 and 68851
#define SELECT_CODE 9

.macro	record tag, values:vararg
0:	.word	\tag, 9f - 0b
	.long	\values
9:
.endm

.macro	append source, size
	lea	\source, %a0
	moveq	#(\size) / 4 - 1, %d0
1:	move.l	(%a0)+, (%a1)+
	dbra	%d0, 1b
.endm

.macro	append_record tag, source, size
	move.w	#\tag, (%a1)+
	move.w	#4 + \size, (%a1)+
	append	\source, \size
.endm

vectors:
	.long	STACK, start - vectors
	.rept	62
	.long	stuck - vectors
	.endr

records:
	record	BI_MACHTYPE, MACH_HP300
	record	BI_CPUTYPE, FIRST_OF_ITS_KIND
	record	BI_FPUTYPE, FIRST_OF_ITS_KIND
	record	BI_MMUTYPE, FIRST_OF_ITS_KIND
	record	BI_MEMCHUNK, RAM, MAILBOX - RAM
	record	BI_HP300_MODEL, HP_330
	record	BI_HP300_UART_SCODE, SELECT_CODE
	record	BI_HP300_UART_ADDR, 0x600000 + 0x10000 * SELECT_CODE
records_end:

start:
	tst.l	ENTRY
	beq.s	start

	move.l	KERNEL_END, %a1
	append	records(%pc), (records_end-records)
	append_record BI_RAMDISK, RAM_DISK, 8
	append_record BI_COMMAND_LINE, COMMAND_LINE, COMMAND_LINE_SIZE
	move.w	#BI_LAST, (%a1)

	move.l	ENTRY, %a0
	jmp	(%a0)

stuck:	bra.s	stuck
