//go:build !purego

#include "textflag.h"
#include "loops_wasm.h"

#define AXPY(k) AT(R0); LOAD(R1, k); Get F16; F64Mul; LOAD(R0, k); F64Add; STORE(k)

TEXT ·axpy(SB), NOSPLIT, $0-32
	MOVD y+0(FP), R0
	MOVD x+8(FP), R1
	ARGUMENT(a+16(FP), F16)
	MOVD n+24(FP), R15
	Loop
		FOUR(AXPY)
		ADD(R0, 32); ADD(R1, 32)
	REPEAT(4)
	RET

#define PRODUCT(k) LOAD(R0, k); LOAD(R1, k); F64Mul

TEXT ·dot(SB), NOSPLIT, $0-32
	MOVD x+0(FP), R0
	MOVD y+8(FP), R1
	MOVD n+16(FP), R15
	Loop
		FOUR(PRODUCT)
		F64Add; F64Add; F64Add; Get F16; F64Add; Set F16
		ADD(R0, 32); ADD(R1, 32)
	REPEAT(4)
	Get SP; Get F16; F64Store ret+24(FP)
	RET

#define SQUARE(k) AT(R0); LOAD(R1, k); Tee F16; Get F16; F64Mul; LOAD(R0, k); F64Add; STORE(k)

TEXT ·addSquares(SB), NOSPLIT, $0-24
	MOVD y+0(FP), R0
	MOVD x+8(FP), R1
	MOVD n+16(FP), R15
	Loop
		FOUR(SQUARE)
		ADD(R0, 32); ADD(R1, 32)
	REPEAT(4)
	RET

// KEEP lists place R2 at R1, and moves R1 on if the entry's size, as bits, is above R3.
// R5 is then all ones, and otherwise zero.
#define KEEP(k) \
	AT(R1); Get R2; I64Store32 $0; ADD(R2, 1);                                      \
	I64Const $0; AT(R0); I64Load $(8*k); Tee R4; I64Const $1; I64Shl; Get R3; I64GtU; \
	I64ExtendI32U; I64Sub; Set R5;                                                  \
	AT(R0); Get R4; Get R5; I64And; I64Store $(8*k);                                \
	Get R5; I64Const $4; I64And; Get R1; I64Add; Set R1

TEXT ·support(SB), NOSPLIT, $0-48
	MOVD x+0(FP), R0
	MOVD index+8(FP), R1
	F64Load tiny+24(FP); I64ReinterpretF64; I64Const $1; I64Shl; Set R3
	MOVD n+32(FP), R15
	Loop
		FOUR(KEEP)
		ADD(R0, 32)
	REPEAT(4)
	Get SP; Get R1; I64Load index+8(FP); I64Sub; I64Const $2; I64ShrU; I64Store ret+40(FP)
	RET

// EDGE moves the weight at R0, for t in F19, the norm in F17 and the product in F21.
#define EDGE(floor) \
	AT(R0);                                                                        \
	TIMES(F19, F17); Get F21; Get F21; F64Add; F64Sub; Get F19; F64Mul; \
	LOAD(R0, 0); F64Add; Tee F20; Get floor; Get F20; Get floor; F64Gt; Select;    \
	STORE(0)

TEXT ·updateEdges(SB), NOSPLIT, $0-56
	MOVD weight+0(FP), R0
	MOVD row+8(FP), R1
	MOVD product+16(FP), R2
	ARGUMENT(scale+24(FP), F16)
	ARGUMENT(norm+32(FP), F17)
	ARGUMENT(floor+40(FP), F18)
	MOVD n+48(FP), R15
	Loop
		LOAD(R1, 0); Get F16; F64Mul; Set F19
		LOAD(R2, 0); Set F21
		EDGE(F18)
		ADD(R0, 8); ADD(R1, 8); ADD(R2, 8)
	REPEAT(1)
	RET

TEXT ·spendPairs(SB), NOSPLIT, $0-56
	MOVD pairs+0(FP), R1
	MOVD weight+8(FP), R0
	MOVD reduced+16(FP), R2
	ARGUMENT(scale+24(FP), F16)
	ARGUMENT(norm+32(FP), F17)
	ARGUMENT(step+40(FP), F18)
	MOVD n+48(FP), R15
	Loop
		LOAD(R1, 0); Tee F22; Get F16; F64Mul; Set F19
		LOAD(R1, 1); Set F21
		TIMES(F19, F19); F64Const $1.0; F64Add; Set F23
		EDGE(F23)
		AT(R2); LOAD(R2, 0); TIMES(F18, F22); F64Sub; STORE(0)
		AT(R1); I64Const $0; I64Store $0
		AT(R1); I64Const $0; I64Store $8
		ADD(R0, 8); ADD(R1, 16); ADD(R2, 8)
	REPEAT(1)
	RET
