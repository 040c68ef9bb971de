//go:build !purego

#include "textflag.h"

// Throughout, AX counts the listed rows and CX holds n.

// NEXT_ROW loads the next listed row: its number in BX and its terms from SI to
// R11. R12 counts the terms.
#define NEXT_ROW \
	MOVL (R9)(AX*4), BX;    \
	INCQ AX;                \
	LEAQ (BX)(BX*2), DX;    \
	MOVQ (R8)(DX*8), SI;    \
	MOVQ 8(R8)(DX*8), R11;  \
	ADDQ R11, R12;          \
	SHLQ $4, R11;           \
	ADDQ SI, R11

TEXT ·multiply(SB), NOSPLIT, $0-48
	MOVQ sum+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ list+16(FP), R9
	MOVQ y+24(FP), R10
	MOVQ n+32(FP), CX
	XORQ AX, AX
	XORQ R12, R12

row:
	NEXT_ROW
	VMOVSD (R10)(BX*8), X14
	CMPQ   SI, R11
	JEQ    next
	PCALIGN $32

term:
	MOVL        8(SI), DX
	VMOVSD      (DI)(DX*8), X0
	VFMADD231SD (SI), X14, X0
	VMOVSD      X0, (DI)(DX*8)
	ADDQ        $16, SI
	CMPQ        SI, R11
	JNE         term

next:
	CMPQ AX, CX
	JLT  row
	MOVQ R12, ret+40(FP)
	RET

TEXT ·multiplyPair(SB), NOSPLIT, $0-56
	MOVQ sum+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ list+16(FP), R9
	MOVQ y+24(FP), R10
	MOVQ z+32(FP), R13
	MOVQ n+40(FP), CX
	XORQ AX, AX
	XORQ R12, R12

row:
	NEXT_ROW
	VMOVSD  (R10)(BX*8), X14
	VMOVHPD (R13)(BX*8), X14, X14
	CMPQ    SI, R11
	JEQ     next
	PCALIGN $32

term:
	MOVL        8(SI), DX
	ADDL        DX, DX
	VMOVDDUP    (SI), X0
	VFMADD213PD (DI)(DX*8), X14, X0
	VMOVUPD     X0, (DI)(DX*8)
	ADDQ        $16, SI
	CMPQ        SI, R11
	JNE         term

next:
	CMPQ AX, CX
	JLT  row
	MOVQ R12, ret+48(FP)
	RET
