//go:build !purego

#include "textflag.h"
#include "loops_wasm.h"

// SEARCH walks R0 to R3 until the test holds, and counts in R4 the elements passed.
#define STEP(test, k) test(k); BrIf $1; ADD(R4, 1)
#define SEARCH(test) \
	Block; Loop;                                                \
	STEP(test, 0); STEP(test, 1); STEP(test, 2); STEP(test, 3); \
	ADD(R0, 32); ADD(R1, 32); ADD(R2, 32); ADD(R3, 32);         \
	REPEAT(4); End

#define IMPROVING(k) \
	LOAD(R0, k); LOAD(R1, k); F64Mul; Tee F20; Get F16; F64Lt; \
	TIMES(F20, F20); LOAD(R2, k); Get F17; F64Mul; F64Gt; I32And

TEXT ·nextImproving(SB), NOSPLIT, $0-56
	MOVD reduced+0(FP), R0
	MOVD direction+8(FP), R1
	MOVD weight+16(FP), R2
	ARGUMENT(limit+24(FP), F16)
	ARGUMENT(score+32(FP), F17)
	MOVD n+40(FP), R15
	SEARCH(IMPROVING)
	MOVD R4, ret+48(FP)
	RET

// MISSES tests the miss on the stack, against score·weight in F21.
#define MISSES Tee F20; Get F16; F64Gt; TIMES(F20, F20); Get F21; F64Gt; I32And
#define VIOLATED(k) \
	LOAD(R3, k); Get F17; F64Mul; Set F21;    \
	LOAD(R1, k); LOAD(R0, k); F64Sub; MISSES; \
	LOAD(R0, k); LOAD(R2, k); F64Sub; MISSES; I32Or

TEXT ·nextViolated(SB), NOSPLIT, $0-64
	MOVD value+0(FP), R0
	MOVD lower+8(FP), R1
	MOVD upper+16(FP), R2
	MOVD weight+24(FP), R3
	ARGUMENT(tolerance+32(FP), F16)
	ARGUMENT(score+40(FP), F17)
	MOVD n+48(FP), R15
	SEARCH(VIOLATED)
	MOVD R4, ret+56(FP)
	RET

// REACHED tests whether the rate in F20 exceeds least, and covers the distance on the stack.
#define REACHED TIMES(F18, F20); F64Le; Get F20; Get F17; F64Gt; I32And
#define BREAKPOINT(k) \
	LOAD(R0, k); Get F16; F64Mul; LOAD(R2, k); Tee F21; F64Mul; Set F20; \
	LOAD(R1, k); Get F21; F64Mul; REACHED

TEXT ·nextBreakpoint(SB), NOSPLIT, $0-64
	MOVD row+0(FP), R0
	MOVD reduced+8(FP), R1
	MOVD direction+16(FP), R2
	ARGUMENT(sign+24(FP), F16)
	ARGUMENT(least+32(FP), F17)
	ARGUMENT(step+40(FP), F18)
	MOVD n+48(FP), R15
	SEARCH(BREAKPOINT)
	MOVD R4, ret+56(FP)
	RET

#define BLOCKING(k) \
	LOAD(R0, k); Get F16; F64Mul; Set F20; LOAD(R1, k); LOAD(R2, k); F64Sub; REACHED; \
	Get F20; F64Neg; Set F20; LOAD(R3, k); LOAD(R1, k); F64Sub; REACHED; I32Or

TEXT ·nextBlocking(SB), NOSPLIT, $0-72
	MOVD column+0(FP), R0
	MOVD value+8(FP), R1
	MOVD lower+16(FP), R2
	MOVD upper+24(FP), R3
	ARGUMENT(sign+32(FP), F16)
	ARGUMENT(least+40(FP), F17)
	ARGUMENT(step+48(FP), F18)
	MOVD n+56(FP), R15
	SEARCH(BLOCKING)
	MOVD R4, ret+64(FP)
	RET
