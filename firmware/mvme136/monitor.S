// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The ROM of an MVME136, in place of 135Bug. It starts the program, serves its TRAP #15 calls, and reports an exception
// that nothing else has caught. It keeps no variables. See docs/running/mvme136.md.

#define STACK 0x3000
#define MASTER_STACK 0x1800
#define USER_STACK 0x1000

#define CIO_MICR 0xfffb0000
#define INTERRUPT_MASK 0xfffb0038

#define DUART_ACR 0xfffb0044
#define DUART_IMR 0xfffb0045
#define DUART_MRB 0xfffb0048
#define DUART_SRB 0xfffb0049
#define DUART_CSRB 0xfffb0049
#define DUART_CRB 0xfffb004a
#define DUART_DATA 0xfffb004b
#define RXRDY 0
#define TXRDY 2
#define TXEMT 3

#define ENTRY_POINT 0xfffb00f0
#define RETURNED 0xfffb00f4
#define FAILED 0xfffb00f6

// The console takes so many looks in a row to mean that a byte is wanted.
#define LOOKS 8

// Longer than two characters at the lowest rate
#define DRAIN_TURNS 500000

	.text
	.long	STACK, start

	.globl	start
start:
	lea	8, %a0
1:	move.l	#exception, (%a0)+
	cmp.w	#0x400, %a0
	bne.s	1b
	move.l	#system_call, 4 * 47
	clr.b	CIO_MICR
	bsr.s	set_up_console
	lea	MASTER_STACK, %a0
	movec	%a0, %msp
	lea	USER_STACK, %a0
	move.l	%a0, %usp
	move.l	ENTRY_POINT, %a0
	jsr	(%a0)
return:
	move.w	#0x2700, %sr
	bsr.s	shut_down
	clr.w	RETURNED
halt:	stop	#0x2700
	bra.s	halt

// 19,200 baud, eight bits, no parity and one stop bit
set_up_console:
	move.b	#0x20, DUART_CRB
	move.b	#0x30, DUART_CRB
	move.b	#0x10, DUART_CRB
	move.b	#0x13, DUART_MRB
	move.b	#0x07, DUART_MRB
	move.b	#0x80, DUART_ACR
	move.b	#0xcc, DUART_CSRB
	move.b	#0x05, DUART_CRB
	rts

// Stops interrupts and input, and lets the last characters go. The program may have stopped the transmitter.
shut_down:
	st	INTERRUPT_MASK
	clr.b	DUART_IMR
	move.b	#0x02, DUART_CRB
	move.l	#DRAIN_TURNS, %d0
1:	btst	#TXEMT, DUART_SRB
	bne.s	2f
	subq.l	#1, %d0
	bne.s	1b
2:	rts


//  System calls. Each finds its arguments at a2, and moves that past those that it removes.

#define SAVED %d0-%d1/%a0-%a2
#define NEW_SP 20(%sp)
#define FRAME 24
#define FRAME_SR FRAME(%sp)
#define FRAME_CCR FRAME + 1(%sp)
#define FRAME_PC FRAME + 2(%sp)
#define SUPERVISOR 5
#define ZERO 2

system_call:
	subq.l	#4, %sp
	movem.l	SAVED, -(%sp)
	move.l	FRAME_PC, %a0
	move.w	(%a0), %d0
	lea	(calls - 4, %pc), %a1
1:	addq.l	#4, %a1
	tst.w	2(%a1)
	beq.s	unknown_call
	cmp.w	(%a1), %d0
	bne.s	1b

	addq.l	#2, FRAME_PC
	lea	FRAME + 8(%sp), %a2
	btst	#SUPERVISOR, FRAME_SR
	bne.s	2f
	move.l	%usp, %a2
2:	move.w	2(%a1), %d0
	jmp	(calls, %pc, %d0.w)

unknown_call:
	movem.l	(%sp)+, SAVED
	addq.l	#4, %sp
	bra	exception

// A supervisor's arguments lie just above the frame, which moves up over them.
end_call:
	btst	#SUPERVISOR, FRAME_SR
	bne.s	1f
	move.l	%a2, %usp
	lea	FRAME + 8(%sp), %a2
1:	move.l	FRAME + 4(%sp), -(%a2)
	move.l	FRAME(%sp), -(%a2)
	move.l	%a2, NEW_SP
	movem.l	(%sp)+, SAVED
	move.l	(%sp), %sp
	rte

calls:	.word	0x00, read_character - calls
	.word	0x01, test_input - calls
	.word	0x20, write_character - calls
	.word	0x21, write_string - calls
	.word	0x22, write_line - calls
	.word	0x26, end_line - calls
	.word	0x63, return - calls
	.word	0, 0

read_character:
	btst	#RXRDY, DUART_SRB
	beq.s	read_character
	move.b	DUART_DATA, (%a2)
	bra.s	end_call

test_input:
	bclr	#ZERO, FRAME_CCR
	moveq	#LOOKS - 1, %d0
1:	btst	#RXRDY, DUART_SRB
	dbne	%d0, 1b
	bne.s	end_call
	bset	#ZERO, FRAME_CCR
	bra.s	end_call

write_character:
	move.b	(%a2), %d0
	addq.l	#2, %a2
	bsr.s	put
	bra	end_call

write_string:
	bsr.s	put_argument
	bra	end_call

write_line:
	bsr.s	put_argument
end_line:
	bsr.s	put_line_end
	bra	end_call


//  Output. These change d0, d1, a0 and a1.

put_argument:
	movem.l	(%a2)+, %a0-%a1
1:	cmp.l	%a1, %a0
	bcc.s	2f
	move.b	(%a0)+, %d0
	bsr.s	put
	bra.s	1b
2:	rts

put_line_end:
	moveq	#'\r', %d0
	bsr.s	put
	moveq	#'\n', %d0
put:	btst	#TXRDY, DUART_SRB
	beq.s	put
	move.b	%d0, DUART_DATA
	rts

// Prints the text at a0, with a value from a2 in place of each % (a long) and # (a word).
put_form:
	move.b	(%a0)+, %d0
	beq.s	3f
	cmp.b	#'#', %d0
	beq.s	2f
	cmp.b	#'%', %d0
	beq.s	1f
	bsr.s	put
	bra.s	put_form
1:	bsr.s	put_word
2:	bsr.s	put_word
	bra.s	put_form
3:	rts

put_word:
	moveq	#0, %d1
1:	bfextu	(%a2){%d1:4}, %d0
	move.b	(digits, %pc, %d0.w), %d0
	bsr.s	put
	addq.w	#4, %d1
	cmp.w	#16, %d1
	bne.s	1b
	addq.l	#2, %a2
	rts

digits:	.ascii	"0123456789ABCDEF"


//  Exceptions. Programs copy one entry of our table to many of theirs, so the vector comes from the frame.

exception:
	or.w	#0x0700, %sr
	movem.l	%d0-%d7/%a0-%a6, -(%sp)
	lea	60(%sp), %a6
	move.w	6(%a6), %d7
	and.w	#0x0fff, %d7
	lsr.w	#2, %d7

	movec	%vbr, %d0
	move.l	%usp, %a0
	move.l	%a6, -(%sp)
	move.l	%a0, -(%sp)
	move.l	%d0, -(%sp)
	move.w	(%a6), -(%sp)
	move.l	2(%a6), -(%sp)
	move.w	6(%a6), -(%sp)

	bsr	shut_down
	bsr	set_up_console
	move.b	#0x02, DUART_CRB
	lea	(heading, %pc), %a0
	bsr	put_form
	move.l	%d7, %d0
	bsr.s	put_decimal
	move.l	%sp, %a2
	lea	(registers, %pc), %a0
	bsr	put_form

	// A bus fault's frame is of format A or B.
	move.b	6(%a6), %d0
	and.b	#0xe0, %d0
	cmp.b	#0xa0, %d0
	bne.s	1f
	move.l	0x10(%a6), -(%sp)
	move.w	0x0a(%a6), -(%sp)
	move.l	%sp, %a2
	lea	(fault, %pc), %a0
	bsr	put_form

1:	bsr	shut_down
	move.w	%d7, FAILED
	bra	halt

put_decimal:
	and.l	#0xffff, %d0
	divu.w	#10, %d0
	move.l	%d0, -(%sp)
	tst.w	%d0
	beq.s	1f
	bsr.s	put_decimal
1:	move.l	(%sp)+, %d0
	swap	%d0
	add.b	#'0', %d0
	bra	put

heading:
	.asciz	"\r\nException "
registers:
	.ascii	" (format and offset #)\r\n"
	.ascii	"PC=% SR=# VBR=% USP=% FRAME=%\r\n"
	.ascii	"D0=% D1=% D2=% D3=%\r\nD4=% D5=% D6=% D7=%\r\n"
	.asciz	"A0=% A1=% A2=% A3=%\r\nA4=% A5=% A6=%\r\n"
fault:	.asciz	"SSW=# ADDRESS=%\r\n"
	.balign	4
