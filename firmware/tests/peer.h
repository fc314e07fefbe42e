// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What peer.S and the test that feeds it agree on.

#ifndef FIRMWARE_TESTS_PEER_H
#define FIRMWARE_TESTS_PEER_H

// Addresses. Hatari loads a program at PEER_TEXT, and keeps its first stacks below PEER_CASES.
#define PEER_TEXT 0x1100
#define PEER_VECTORS 0x3000
#define PEER_ARENA 0x4000
#define PEER_CASES 0x21000 // their number, and then the cases

// The arena, in long words
#define PEER_REGISTERS 0 // D0 to A6
#define PEER_USP 15
#define PEER_ISP 16
#define PEER_MSP 17
#define PEER_SFC 18
#define PEER_DFC 19
#define PEER_VBR 20
#define PEER_CACR 21
#define PEER_CAAR 22
#define PEER_SR 23 // afterwards the handler's, and in the low word the frame's
#define PEER_PC 24
#define PEER_VECTOR 25 // the frame's format and vector offset
#define PEER_FP 26
#define PEER_FPCR 50
#define PEER_FPSR 51
#define PEER_FPIAR 52
#define PEER_FPU_FRAME 53
#define PEER_CODE 60
#define PEER_DATA 80
#define PEER_STACKS 152
#define PEER_LONGS 212

#endif // FIRMWARE_TESTS_PEER_H
