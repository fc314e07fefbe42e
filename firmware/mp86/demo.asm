; license:BSD-3-Clause
; copyright-holders:multimaster contributors
;
; The demonstration of mp86: the CPUs use the Multibus flat out for a while, then race for two counters.
;
; No CPU waits for another, because under CRQLCK an owner that waited would keep the bus from those below it for ever.
; Each halts when it is done, and the last one prints.

%include "board.inc"

IMAGE_SIZE	equ	0x400
STACK_TOP	equ	0x1000

%define SPAN		200000
%define BURST_CYCLES	100
INCREMENTS	equ	1000
BAR_WIDTH	equ	40

struc	shared
.bare_counter:	resw	1
.locked_counter: resw	1
.arrivals:	resw	1
.cycles:	resw	MAX_CPUS
.scratch:	resw	BURST_CYCLES
endstruc

; Prints its arguments, which are those of db.
%macro	print 1+
	call	print_following
	db	%1, 0
%endmacro

; print_number VALUE, WIDTH
%macro	print_number 2
	mov	ax, %1
	mov	cx, %2
	call	print_decimal
%endmacro

start:
	xor	ax, ax
	mov	ss, ax
	mov	sp, STACK_TOP
	mov	ax, SHARED_RAM
	mov	ds, ax
	mov	es, ax
	cld

	call	use_the_bus
	call	race_for_counters
	read_port HOST_NUMBER
	mov	bx, ax
	shl	bx, 1
	mov	[shared.cycles + bx], bp
	call	arrive
	jnz	halt

	call	print_cycles
	call	print_counters
	mov	dx, HOST_EXIT
	out	dx, ax
halt:	hlt
	jmp	halt

; Returns in bp the cycles of the bursts that ended within the span. Its end also lines the CPUs up for the race.
use_the_bus:
	mov	bp, -BURST_CYCLES
.burst:	add	bp, BURST_CYCLES
	mov	si, shared.scratch
	mov	di, si
	mov	cx, BURST_CYCLES / 2
	rep	movsw
	read_clocks
	sub	ax, SPAN & 0xffff
	sbb	dx, SPAN >> 16
	jb	.burst
	ret

race_for_counters:
	mov	cx, INCREMENTS
.bare:	inc	word [shared.bare_counter]
	loop	.bare
	mov	cx, INCREMENTS
.locked: lock inc word [shared.locked_counter]
	loop	.locked
	ret

; Sets ZF on the last CPU to come. The 8086 cannot add and fetch at once, so CPU 0 adds what makes the total zero.
arrive:
	mov	bx, 1
	read_port HOST_NUMBER
	test	ax, ax
	jnz	.add
	read_port HOST_COUNT
	sub	bx, ax
.add:	lock add [shared.arrivals], bx
	ret

print_cycles:
	read_port HOST_COUNT
	mov	bp, ax
	print	"mp86: "
	print_number bp, 0
	print	` x 8086 at 5 MHz, sharing one Multibus\n\n`
	print	"Bus cycles in ", %str(SPAN), " clocks, counted in whole bursts of ", %str(BURST_CYCLES), `\n\n`
	print	`CPU  cycles\n`
	call	find_most
	xor	si, si
.row:	print_number si, 3
	mov	bx, si
	mov	bx, [shared.cycles + bx + si]
	print_number bx, 8
	call	print_bar
	print	`\n`
	inc	si
	cmp	si, bp
	jb	.row
	print	`\n`
	ret

; Returns in di the most cycles that any of the bp CPUs got, and at least 1.
find_most:
	mov	di, 1
	mov	si, shared.cycles
	mov	cx, bp
.next:	lodsw
	cmp	ax, di
	jbe	.less
	mov	di, ax
.less:	loop	.next
	ret

; Draws bx as a share of di. Less than a quarter counts as starved.
print_bar:
	mov	ax, BAR_WIDTH
	mul	bx
	div	di
	mov	bx, ax
	mov	cx, ax
	jcxz	.judge
	print	"  "
.mark:	print	"#"
	loop	.mark
.judge:	cmp	bx, BAR_WIDTH / 4
	jae	.done
	print	"  starved"
.done:	ret

; Returns the exit code in ax.
print_counters:
	print	"Counter without LOCK:"
	mov	bx, [shared.bare_counter]
	call	print_count
	je	.locked
	print	": updates were lost"
.locked: print	`\nCounter with LOCK:   `
	mov	bx, [shared.locked_counter]
	call	print_count
	jne	.wrong
	print	`\n`
	xor	ax, ax
	ret
.wrong:	print	`: wrong\n`
	mov	ax, 1
	ret

; Prints bx beside what bp CPUs should have counted, and compares the two.
print_count:
	print_number bx, 6
	print	" of "
	mov	ax, INCREMENTS
	mul	bp
	mov	di, ax
	print_number di, 0
	cmp	bx, di
	ret

; Prints the text that follows the call, and returns after it. Changes ax and dx.
print_following:
	pop	ax
	push	si
	mov	si, ax
	mov	dx, HOST_CONSOLE
.next:	cs lodsb
	test	al, al
	jz	.done
	out	dx, al
	jmp	.next
.done:	mov	ax, si
	pop	si
	jmp	ax

; Prints ax at the right of cx columns. Changes ax, cx and dx.
print_decimal:
	xor	dx, dx
	div	word [cs:ten]
	push	dx
	dec	cx
	test	ax, ax
	jz	.pad
	call	print_decimal
	jmp	.digit
.pad:	dec	cx
	js	.digit
	print	" "
	jmp	.pad
.digit:	pop	ax
	add	al, "0"
	mov	dx, HOST_CONSOLE
	out	dx, al
	ret

ten:	dw	10

	end_image IMAGE_SIZE, start
