; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; A boot ROM for the tests of isbc8612a. Board 0 reads track 0 of drive 0 into its own RAM and jumps there, or ends the
; run with the 8271's result. Other boards halt.

%include "isbc_disk.asm"

IMAGE_SIZE	equ	0x200

start:
	xor	ax, ax
	mov	ss, ax
	mov	sp, 16 * BOOT_SEGMENT
	read_port HOST_NUMBER
	test	ax, ax
	jnz	halt

	open_console
	open_disks
	transfer TO_MEMORY, BOOT_SEGMENT, 0
	command	DRIVE_0 + READ_SECTORS, 0, 1, 26
	test	ax, ax
	jnz	fail
	jmp	BOOT_SEGMENT:0

fail:	mov	dx, HOST_EXIT
	out	dx, ax
halt:	hlt
	jmp	halt

	end_image IMAGE_SIZE, start
