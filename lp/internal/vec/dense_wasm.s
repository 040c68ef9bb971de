//go:build !purego

#include "textflag.h"
#include "loops_wasm.h"

// R0 to R3 walk the lines, R4 walks x and R5 the sum. F16 to F19 are the
// multipliers, F20 to F23 the lines' entries, F24 to F27 the dots, and F28 is x's entry.

#define LINE(k, r, times) \
	AT(R6); I64Load $(8*k); I64Const $3; I64Shl; Get R7; I64Add; Set r; \
	AT(R6); F64Load $(32+8*k); Set times

// START loads the Lines at R6, for the matrix at R7. The dots begin at zero, as all registers do.
#define START LINE(0, R0, F16); LINE(1, R1, F17); LINE(2, R2, F18); LINE(3, R3, F19)
#define NEXT ADD(R0, 32); ADD(R1, 32); ADD(R2, 32); ADD(R3, 32); ADD(R4, 32); ADD(R5, 32); REPEAT(4)

#define ENTRIES(k) LOAD(R0, k); Set F20; LOAD(R1, k); Set F21; LOAD(R2, k); Set F22; LOAD(R3, k); Set F23

#define SUM(k) \
	ENTRIES(k); AT(R5);                               \
	TIMES(F16, F20); TIMES(F17, F21); F64Add;         \
	TIMES(F18, F22); TIMES(F19, F23); F64Add; F64Add; \
	LOAD(R5, k); F64Add; STORE(k)

#define DOT(entry, dot) TIMES(F28, entry); Get dot; F64Add; Set dot
#define DOTS(k) ENTRIES(k); LOAD(R4, k); Set F28; DOT(F20, F24); DOT(F21, F25); DOT(F22, F26); DOT(F23, F27)
#define STORE_DOTS AT(R8); Get F24; STORE(0); AT(R8); Get F25; STORE(1); AT(R8); Get F26; STORE(2); AT(R8); Get F27; STORE(3)

#define TAKE(k, r, entry, times) AT(r); Get entry; TIMES(times, F28); F64Sub; STORE(k)
#define SUBTRACT(k) TAKE(k, R0, F20, F16); TAKE(k, R1, F21, F17); TAKE(k, R2, F22, F18); TAKE(k, R3, F23, F19)
#define SUM_SUBTRACT(k) LOAD(R4, k); Set F28; SUM(k); SUBTRACT(k)
#define DOTS_SUBTRACT(k) DOTS(k); SUBTRACT(k)

TEXT ·linesSum(SB), NOSPLIT, $0-32
	MOVD l+0(FP), R6
	MOVD matrix+8(FP), R7
	MOVD sum+16(FP), R5
	MOVD n+24(FP), R15
	START
	Loop
		FOUR(SUM)
	NEXT
	RET

TEXT ·linesDots(SB), NOSPLIT, $0-40
	MOVD l+0(FP), R6
	MOVD matrix+8(FP), R7
	MOVD x+16(FP), R4
	MOVD dots+24(FP), R8
	MOVD n+32(FP), R15
	START
	Loop
		FOUR(DOTS)
	NEXT
	STORE_DOTS
	RET

TEXT ·linesSumAndSubtract(SB), NOSPLIT, $0-40
	MOVD l+0(FP), R6
	MOVD matrix+8(FP), R7
	MOVD x+16(FP), R4
	MOVD sum+24(FP), R5
	MOVD n+32(FP), R15
	START
	Loop
		FOUR(SUM_SUBTRACT)
	NEXT
	RET

TEXT ·linesDotsAndSubtract(SB), NOSPLIT, $0-40
	MOVD l+0(FP), R6
	MOVD matrix+8(FP), R7
	MOVD x+16(FP), R4
	MOVD dots+24(FP), R8
	MOVD n+32(FP), R15
	START
	Loop
		FOUR(DOTS_SUBTRACT)
	NEXT
	STORE_DOTS
	RET
