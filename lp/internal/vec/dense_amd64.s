//go:build !purego

#include "textflag.h"

// Throughout, AX counts elements, CX holds n, and Y0 is a piece of x.

#define LINE(k, address, times) \
	MOVQ         (8*k)(BX), address;       \
	LEAQ         (DI)(address*8), address; \
	VBROADCASTSD (32+8*k)(BX), times

// START loads the Lines at BX, for the matrix at DI, and clears four sums.
#define START \
	LINE(0, R8, Y8);   \
	LINE(1, R9, Y9);   \
	LINE(2, R10, Y10); \
	LINE(3, R11, Y11); \
	VXORPD Y4, Y4, Y4; \
	VXORPD Y5, Y5, Y5; \
	VXORPD Y6, Y6, Y6; \
	VXORPD Y7, Y7, Y7; \
	XORQ   AX, AX

#define EACH(step) \
	step(R8, Y8, Y4);   \
	step(R9, Y9, Y5);   \
	step(R10, Y10, Y6); \
	step(R11, Y11, Y7)

#define REPEAT \
	ADDQ $4, AX; \
	CMPQ AX, CX; \
	JLT  loop

// STORE_DOTS adds up the lanes of each of the four sums, and stores them at DX.
#define STORE_DOTS \
	VHADDPD    Y5, Y4, Y4;        \
	VHADDPD    Y7, Y6, Y6;        \
	VPERM2F128 $0x20, Y6, Y4, Y0; \
	VPERM2F128 $0x31, Y6, Y4, Y1; \
	VADDPD     Y1, Y0, Y0;        \
	VMOVUPD    Y0, (DX)

#define SUM(address, times, dot) VFMADD231PD (address)(AX*8), times, Y2

#define DOT(address, times, dot) VFMADD231PD (address)(AX*8), Y0, dot

#define SUM_SUBTRACT(address, times, dot) \
	VMOVUPD      (address)(AX*8), Y1; \
	VFMADD231PD  Y1, times, Y2;       \
	VFNMADD231PD Y0, times, Y1;       \
	VMOVUPD      Y1, (address)(AX*8)

#define DOT_SUBTRACT(address, times, dot) \
	VMOVUPD      (address)(AX*8), Y1; \
	VFMADD231PD  Y1, Y0, dot;         \
	VFNMADD231PD Y0, times, Y1;       \
	VMOVUPD      Y1, (address)(AX*8)

TEXT ·linesSum(SB), NOSPLIT, $0-32
	MOVQ l+0(FP), BX
	MOVQ matrix+8(FP), DI
	MOVQ sum+16(FP), DX
	MOVQ n+24(FP), CX
	START

loop:
	VMOVUPD (DX)(AX*8), Y2
	EACH(SUM)
	VMOVUPD Y2, (DX)(AX*8)
	REPEAT
	VZEROUPPER
	RET

TEXT ·linesDots(SB), NOSPLIT, $0-40
	MOVQ l+0(FP), BX
	MOVQ matrix+8(FP), DI
	MOVQ x+16(FP), SI
	MOVQ dots+24(FP), DX
	MOVQ n+32(FP), CX
	START

loop:
	VMOVUPD (SI)(AX*8), Y0
	EACH(DOT)
	REPEAT
	STORE_DOTS
	VZEROUPPER
	RET

TEXT ·linesSumAndSubtract(SB), NOSPLIT, $0-40
	MOVQ l+0(FP), BX
	MOVQ matrix+8(FP), DI
	MOVQ x+16(FP), SI
	MOVQ sum+24(FP), DX
	MOVQ n+32(FP), CX
	START

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD (DX)(AX*8), Y2
	EACH(SUM_SUBTRACT)
	VMOVUPD Y2, (DX)(AX*8)
	REPEAT
	VZEROUPPER
	RET

TEXT ·linesDotsAndSubtract(SB), NOSPLIT, $0-40
	MOVQ l+0(FP), BX
	MOVQ matrix+8(FP), DI
	MOVQ x+16(FP), SI
	MOVQ dots+24(FP), DX
	MOVQ n+32(FP), CX
	START

loop:
	VMOVUPD (SI)(AX*8), Y0
	EACH(DOT_SUBTRACT)
	REPEAT
	STORE_DOTS
	VZEROUPPER
	RET
