//go:build !purego

#include "textflag.h"

#define CELL(k) \
	Get R0; I32WrapI64;                                         \
	Get R1; I32WrapI64; I64Load $(8*k); Tee R5;                 \
	Get R2; I32WrapI64; I64Load $(8*k); Get R4; I64Add; Tee R6; \
	Get R5; Get R6; I64GtS; Select; I64Store $(8*k)

#define ADVANCE(r) Get r; I64Const $32; I64Add; Set r

TEXT ·maxPlusLoop(SB), NOSPLIT, $0-40
	MOVD dst+0(FP), R0
	MOVD a+8(FP), R1
	MOVD b+16(FP), R2
	MOVD n+24(FP), R3
	MOVD v+32(FP), R4
	Loop
		CELL(0); CELL(1); CELL(2); CELL(3)
		ADVANCE(R0); ADVANCE(R1); ADVANCE(R2)
		Get R3; I64Const $4; I64Sub; Tee R3; I32WrapI64; BrIf $0
	End
	RET
