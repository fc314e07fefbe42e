; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; How the test guests of isbc8612a drive the iSBC 204. Each macro changes ax.

%include "isbc.inc"

BOOT_SEGMENT	equ	0x100

; start_command CODE, PARAMETER...
%macro	start_command 1-*
%%busy:	in	al, FDC_STATUS
	test	al, FDC_BUSY
	jnz	%%busy
	put	FDC_COMMAND, %1
%rep	%0 - 1
%rotate 1
	put	FDC_PARAMETER, %1
%endrep
%endmacro

; Leaves the result in ax.
%macro	end_command 0
	await	FDC_STATUS, FDC_DONE
	in	al, FDC_RESULT
	mov	ah, 0
%endmacro

%macro	command 1+
	start_command %1
	end_command
%endmacro

; transfer DIRECTION, SEGMENT, OFFSET
%macro	transfer 3
	put	DMA_MODE, 4
	put	DMA_COUNT, 0, %1
	put	DMA_SEGMENT, (%2) & 0xff, (%2) >> 8
	put	DMA_ADDRESS, (%3) & 0xff, (%3) >> 8
%endmacro

; Steps take 1 ms, and the head unloads after a turn at rest. There are no bad tracks, and the heads are on track 0.
%macro	open_disks 0
	put	DISK_RESET, 0
	start_command SPECIFY, 0x0d, 1, 0, 0x10
	start_command SPECIFY, 0x10, 255, 255, 0
	start_command SPECIFY, 0x18, 255, 255, 0
	start_command DRIVE_0 + DRIVE_STATUS
	in	al, FDC_RESULT
%endmacro
