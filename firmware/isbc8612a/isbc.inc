; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; What isbc8612a has beside the chips and host port of mp86. docs/running/isbc8612a.md has the details.

%include "board.inc"

BOARD_PARAGRAPHS equ	0x800
RAM_CARD	equ	0x2000		; a segment that is on the card with any number of boards

FDC_COMMAND	equ	0xa0
FDC_STATUS	equ	0xa0
FDC_PARAMETER	equ	0xa1
FDC_RESULT	equ	0xa1
DMA_ADDRESS	equ	0xa4
DMA_COUNT	equ	0xa5
DMA_MODE	equ	0xa8
DMA_SEGMENT	equ	0xaa
DISK_RESET	equ	0xaf

; Commands of the 8271, to which a drive is added
DRIVE_0		equ	0x40
DRIVE_1		equ	0x80
WRITE_SECTORS	equ	0x0b
READ_SECTORS	equ	0x13
READ_ID		equ	0x1b
FORMAT		equ	0x23
SEEK		equ	0x29
DRIVE_STATUS	equ	0x2c
SPECIFY		equ	0x35

; Bits of its status
FDC_BUSY	equ	0x80
FDC_DONE	equ	0x08

; The high byte of the 8257's count
TO_MEMORY	equ	0x40
FROM_MEMORY	equ	0x80

; put PORT, BYTE... changes al.
%macro	put 2-*
%define %%port %1
%rep	%0 - 1
	mov	al, %2
	out	%%port, al
%rotate 1
%endrep
%endmacro

; await PORT, BITS waits until one of them is set, and changes al.
%macro	await 2
%%poll:	in	al, %1
	test	al, %2
	jz	%%poll
%endmacro

; 9,600 baud, 8 bits, no parity
%macro	open_console 0
	put	PIT_CONTROL, 0xb6
	put	PIT_2, 8, 0
	put	USART_CONTROL, 0x4e, 0x37
%endmacro

TX_READY	equ	1
TX_EMPTY	equ	4
