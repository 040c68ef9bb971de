//go:build !purego

#include "textflag.h"
#include "loops_wasm.h"

// R0 is the sum, R1 the rows, R2 walks the list, and R14 counts the rows that are left.
// R7 counts the terms.

// ROW points R6 at the terms of the next row, sets R15 to their number, and R5 to
// the offset of its multiplier.
#define ROW \
	AT(R2); I64Load32S $0; I64Const $3; I64Shl; Tee R5; I64Const $3; I64Mul; Get R1; I64Add; Set R6; \
	AT(R6); I64Load $8; Tee R15; Get R7; I64Add; Set R7;                                             \
	AT(R6); I64Load $0; Set R6

#define MULTIPLIER(r, f) Get r; Get R5; I64Add; I32WrapI64; F64Load $0; Set f

// TERM sets F18 to the value of the next term, and R8 to its place in the sum.
#define TERM(shift) LOAD(R6, 0); Set F18; AT(R6); I64Load32U $8; I64Const $shift; I64Shl; Get R0; I64Add; Set R8; ADD(R6, 16)
#define GAIN(k, f) AT(R8); TIMES(f, F18); LOAD(R8, k); F64Add; STORE(k)
#define NEXT_ROW ADD(R2, 4); ADD(R14, -1); AT(R14); BrIf $0; End

TEXT ·multiply(SB), NOSPLIT, $0-48
	MOVD sum+0(FP), R0
	MOVD rows+8(FP), R1
	MOVD list+16(FP), R2
	MOVD y+24(FP), R3
	MOVD n+32(FP), R14
	Loop
		ROW; MULTIPLIER(R3, F16)
		AT(R15)
		If
			Loop
				TERM(3); GAIN(0, F16)
			REPEAT(1)
		End
	NEXT_ROW
	MOVD R7, ret+40(FP)
	RET

TEXT ·multiplyPair(SB), NOSPLIT, $0-56
	MOVD sum+0(FP), R0
	MOVD rows+8(FP), R1
	MOVD list+16(FP), R2
	MOVD y+24(FP), R3
	MOVD z+32(FP), R4
	MOVD n+40(FP), R14
	Loop
		ROW; MULTIPLIER(R3, F16); MULTIPLIER(R4, F17)
		AT(R15)
		If
			Loop
				TERM(4); GAIN(0, F16); GAIN(1, F17)
			REPEAT(1)
		End
	NEXT_ROW
	MOVD R7, ret+48(FP)
	RET
