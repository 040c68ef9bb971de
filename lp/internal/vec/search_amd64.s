//go:build !purego

#include "textflag.h"

// Throughout, AX counts elements and CX holds n.

// SEARCH ends a loop that stops at the first lane set in Y0, with its index in AX.
#define SEARCH \
	VMOVMSKPD Y0, BX; \
	TESTL     BX, BX; \
	JNZ       found;  \
	ADDQ      $4, AX; \
	CMPQ      AX, CX; \
	JLT       loop;   \
	JMP       done;   \
found:                \
	BSFL      BX, BX; \
	ADDQ      BX, AX; \
done:                 \
	VZEROUPPER

// The predicates of VCMPPD, which are false for NaN.
#define LESS $0x11
#define AT_MOST $0x12
#define GREATER $0x1e

TEXT ·nextImproving(SB), NOSPLIT, $0-56
	MOVQ         reduced+0(FP), SI
	MOVQ         direction+8(FP), DI
	MOVQ         weight+16(FP), DX
	VBROADCASTSD limit+24(FP), Y13
	VBROADCASTSD score+32(FP), Y14
	MOVQ         n+40(FP), CX
	XORQ         AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMULPD  (DI)(AX*8), Y0, Y0
	VMULPD  Y0, Y0, Y1
	VMULPD  (DX)(AX*8), Y14, Y2
	VCMPPD  LESS, Y13, Y0, Y0
	VCMPPD  GREATER, Y2, Y1, Y1
	VANDPD  Y1, Y0, Y0
	SEARCH
	MOVQ    AX, ret+48(FP)
	RET

TEXT ·nextViolated(SB), NOSPLIT, $0-64
	MOVQ         value+0(FP), SI
	MOVQ         lower+8(FP), R8
	MOVQ         upper+16(FP), R9
	MOVQ         weight+24(FP), DX
	VBROADCASTSD tolerance+32(FP), Y13
	VBROADCASTSD score+40(FP), Y14
	MOVQ         n+48(FP), CX
	XORQ         AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD (R8)(AX*8), Y1
	VSUBPD  Y0, Y1, Y1
	VSUBPD  (R9)(AX*8), Y0, Y0
	VMAXPD  Y1, Y0, Y0
	VMULPD  Y0, Y0, Y1
	VMULPD  (DX)(AX*8), Y14, Y2
	VCMPPD  GREATER, Y13, Y0, Y0
	VCMPPD  GREATER, Y2, Y1, Y1
	VANDPD  Y1, Y0, Y0
	SEARCH
	MOVQ    AX, ret+56(FP)
	RET

TEXT ·nextBreakpoint(SB), NOSPLIT, $0-64
	MOVQ         row+0(FP), SI
	MOVQ         reduced+8(FP), DX
	MOVQ         direction+16(FP), DI
	VBROADCASTSD sign+24(FP), Y12
	VBROADCASTSD least+32(FP), Y13
	VBROADCASTSD step+40(FP), Y14
	MOVQ         n+48(FP), CX
	XORQ         AX, AX

loop:
	VMOVUPD (DI)(AX*8), Y3
	VMULPD  (SI)(AX*8), Y12, Y0
	VMULPD  Y3, Y0, Y0
	VMULPD  (DX)(AX*8), Y3, Y1
	VMULPD  Y14, Y0, Y2
	VCMPPD  GREATER, Y13, Y0, Y0
	VCMPPD  AT_MOST, Y2, Y1, Y1
	VANDPD  Y1, Y0, Y0
	SEARCH
	MOVQ    AX, ret+56(FP)
	RET

TEXT ·nextBlocking(SB), NOSPLIT, $0-72
	MOVQ         column+0(FP), DI
	MOVQ         value+8(FP), SI
	MOVQ         lower+16(FP), R8
	MOVQ         upper+24(FP), R9
	VBROADCASTSD sign+32(FP), Y12
	VBROADCASTSD least+40(FP), Y13
	VBROADCASTSD step+48(FP), Y14
	MOVQ         n+56(FP), CX
	XORQ         AX, AX
	VPCMPEQQ     Y11, Y11, Y11
	VPSRLQ       $1, Y11, Y11 // all but the sign

loop:
	VMULPD    (DI)(AX*8), Y12, Y0
	VMOVUPD   (SI)(AX*8), Y1
	VMOVUPD   (R9)(AX*8), Y2
	VSUBPD    Y1, Y2, Y2
	VSUBPD    (R8)(AX*8), Y1, Y1
	VBLENDVPD Y0, Y2, Y1, Y1 // the room on the side that the rate points to
	VANDPD    Y11, Y0, Y0
	VMULPD    Y14, Y0, Y2
	VCMPPD    GREATER, Y13, Y0, Y0
	VCMPPD    AT_MOST, Y2, Y1, Y1
	VANDPD    Y1, Y0, Y0
	SEARCH
	MOVQ      AX, ret+64(FP)
	RET
