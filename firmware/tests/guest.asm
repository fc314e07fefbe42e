; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; What every test guest for mp86 begins with. Its own text follows, and runs from reset with ds and es at the
; Multibus's RAM, bx, si and di at 0, and a resident stack. Nothing before it uses the Multibus.

%include "board.inc"

IMAGE_SIZE	equ	0x10000
IMAGE		equ	0xf000
RESIDENT_RAM	equ	0x1000
SHARED_STACKS	equ	0x9000
SHARED_CODE	equ	0xa000
ARRIVALS	equ	0xbfff

; Sends a word to the test. It keeps every register, but not the flags.
%macro	report 1
	push	ax
	mov	ax, %1
	call	IMAGE:send_word
	pop	ax
%endmacro

%macro	report_port 1
	read_port %1
	report	ax
%endmacro

%macro	report_clocks 0
	read_clocks
	call	IMAGE:send
%endmacro

; Between these two, which change ax, dx and the flags, lie the instructions whose clocks are reported. They begin at an
; even address with a full queue, as each AAD is long enough to fill it.
%macro	start_timing 0
	align	2
	aad
	read_port HOST_CLOCKS
	mov	[cs:began], ax
	aad
%endmacro

%macro	report_timing 0
	read_port HOST_CLOCKS
	sub	ax, [cs:began]
	sub	ax, 86
	report	ax
%endmacro

; Spends 18 clocks a turn, and clears cx.
%macro	idle 1
	mov	cx, %1
	loop	$
%endmacro

; set SEGMENT_REGISTER, VALUE changes ax.
%macro	set 2
	mov	ax, %2
	mov	%1, ax
%endmacro

; set_vector NUMBER, HANDLER changes ax.
%macro	set_vector 2
	push	ds
	set	ds, 0
	mov	word [4 * (%1)], %2
	mov	word [4 * (%1) + 2], IMAGE
	pop	ds
%endmacro

; Gives each CPU 4 KB of the Multibus for its stack. Changes ax and dx.
%macro	use_shared_stack 0
	read_port HOST_NUMBER
	xchg	ah, al
	add	ax, SHARED_STACKS
	mov	ss, ax
	mov	sp, 0x800
%endmacro

; share_code FIRST, END copies code to the same offsets in SHARED_CODE. Changes ax, cx, si and di.
%macro	share_code 2
	push	es
	set	es, SHARED_CODE
	mov	si, %1
	mov	di, si
	mov	cx, (%2 - %1 + 1) / 2
	rep	cs movsw
	pop	es
%endmacro

began:	dw	0

send_word:
	push	dx
	xor	dx, dx
	call	IMAGE:send
	pop	dx
	retf

; Sends dx:ax. Each console byte has the CPU's number and two bits of the value, so that all CPUs can send at once.
send:
	push	ax
	push	cx
	push	si
	push	di
	mov	si, ax
	mov	di, dx
	mov	cx, 16
.next:	read_port HOST_NUMBER
%rep	2
	shl	si, 1
	rcl	di, 1
	rcl	al, 1
%endrep
	mov	dx, HOST_CONSOLE
	out	dx, al
	loop	.next
	pop	di
	pop	si
	pop	cx
	pop	ax
	retf

; Jump here when done. The last CPU to come ends the run, as CPU 0 adds what makes the total zero. None waits for
; another, which under CRQLCK could be for ever. The pause keeps this out of any timing.
finish:
	idle	200
	set	ds, ARRIVALS
	mov	bx, 1
	read_port HOST_NUMBER
	test	ax, ax
	jnz	.add
	read_port HOST_COUNT
	sub	bx, ax
.add:	lock add [0], bx
	jnz	halt

; Or here, to end the run at once.
quit:
	xor	ax, ax
	mov	dx, HOST_EXIT
	out	dx, ax
halt:	hlt
	jmp	halt

start:
	set	ss, 0
	mov	sp, 0x1000
	set	ds, SHARED_RAM
	mov	es, ax
	xor	bx, bx
	xor	si, si
	xor	di, di
