//go:build !purego

#include "textflag.h"

// Throughout, AX counts elements and CX holds n.

// SUM leaves the sum of the lanes of y in its low lane x.
#define SUM(y, x) \
	VEXTRACTF128 $1, y, X15; \
	VADDPD       X15, x, x;  \
	VHADDPD      x, x, x

// A predicate of VCMPPD, which is true for NaN.
#define NOT_AT_MOST $0x16

#define AXPY(offset, y) \
	VMOVUPD     offset(DI)(AX*8), y;      \
	VFMADD231PD offset(SI)(AX*8), Y14, y; \
	VMOVUPD     y, offset(DI)(AX*8)

TEXT ·axpy(SB), NOSPLIT, $0-32
	MOVQ         y+0(FP), DI
	MOVQ         x+8(FP), SI
	VBROADCASTSD a+16(FP), Y14
	MOVQ         n+24(FP), CX
	XORQ         AX, AX
	MOVQ         CX, DX
	ANDQ         $-16, DX
	JZ           rest

loop:
	AXPY(0, Y0)
	AXPY(32, Y1)
	AXPY(64, Y2)
	AXPY(96, Y3)
	ADDQ $16, AX
	CMPQ AX, DX
	JLT  loop

rest:
	CMPQ AX, CX
	JGE  done
	AXPY(0, Y0)
	ADDQ $4, AX
	JMP  rest

done:
	VZEROUPPER
	RET

#define DOT(offset, sum) \
	VMOVUPD     offset(DI)(AX*8), Y4; \
	VFMADD231PD offset(SI)(AX*8), Y4, sum

TEXT ·dot(SB), NOSPLIT, $0-32
	MOVQ   x+0(FP), DI
	MOVQ   y+8(FP), SI
	MOVQ   n+16(FP), CX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	XORQ   AX, AX
	MOVQ   CX, DX
	ANDQ   $-16, DX
	JZ     rest

loop:
	DOT(0, Y0)
	DOT(32, Y1)
	DOT(64, Y2)
	DOT(96, Y3)
	ADDQ $16, AX
	CMPQ AX, DX
	JLT  loop

rest:
	CMPQ AX, CX
	JGE  done
	DOT(0, Y0)
	ADDQ $4, AX
	JMP  rest

done:
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	SUM(Y0, X0)
	VMOVSD X0, ret+24(FP)
	VZEROUPPER
	RET

TEXT ·addSquares(SB), NOSPLIT, $0-24
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ n+16(FP), CX
	XORQ AX, AX

loop:
	VMOVUPD     (SI)(AX*8), Y0
	VFMADD213PD (DI)(AX*8), Y0, Y0
	VMOVUPD     Y0, (DI)(AX*8)
	ADDQ        $4, AX
	CMPQ        AX, CX
	JLT         loop
	VZEROUPPER
	RET

TEXT ·support(SB), NOSPLIT, $0-48
	MOVQ         x+0(FP), SI
	MOVQ         index+8(FP), DI
	MOVQ         table+16(FP), R8
	VBROADCASTSD tiny+24(FP), Y14
	MOVQ         n+32(FP), CX
	XORQ         AX, AX
	XORQ         DX, DX
	VPCMPEQQ     Y11, Y11, Y11
	VPSLLD       $2, X11, X12     // -4 in each lane
	VPSRLQ       $1, Y11, Y11     // all but the sign
	VPXOR        X13, X13, X13    // AX in each lane

loop:
	VMOVUPD   (SI)(AX*8), Y0
	VANDPD    Y11, Y0, Y1
	VCMPPD    NOT_AT_MOST, Y14, Y1, Y1
	VANDPD    Y1, Y0, Y0
	VMOVUPD   Y0, (SI)(AX*8)
	VMOVMSKPD Y1, BX
	ADDL      BX, BX
	VPADDD    (R8)(BX*8), X13, X2
	VMOVDQU   X2, (DI)(DX*4)
	POPCNTL   BX, BX
	ADDQ      BX, DX
	VPSUBD    X12, X13, X13
	ADDQ      $4, AX
	CMPQ      AX, CX
	JLT       loop
	MOVQ      DX, ret+40(FP)
	VZEROUPPER
	RET

TEXT ·updateEdges(SB), NOSPLIT, $0-56
	MOVQ         weight+0(FP), DI
	MOVQ         row+8(FP), SI
	MOVQ         product+16(FP), DX
	VBROADCASTSD scale+24(FP), Y11
	VBROADCASTSD norm+32(FP), Y12
	VBROADCASTSD floor+40(FP), Y13
	MOVQ         n+48(FP), CX
	XORQ         AX, AX

loop:
	VMULPD      (SI)(AX*8), Y11, Y0
	VMOVUPD     (DX)(AX*8), Y1
	VADDPD      Y1, Y1, Y1
	VFMSUB231PD Y12, Y0, Y1
	VFMADD213PD (DI)(AX*8), Y0, Y1
	VMAXPD      Y13, Y1, Y1 // a NaN gives way to the floor
	VMOVUPD     Y1, (DI)(AX*8)
	ADDQ        $4, AX
	CMPQ        AX, CX
	JLT         loop
	VZEROUPPER
	RET

TEXT ·spendPairs(SB), NOSPLIT, $0-56
	MOVQ         pairs+0(FP), SI
	MOVQ         weight+8(FP), DI
	MOVQ         reduced+16(FP), DX
	VBROADCASTSD scale+24(FP), Y11
	VBROADCASTSD norm+32(FP), Y12
	VBROADCASTSD step+40(FP), Y14
	MOVQ         n+48(FP), CX
	MOVQ         $0x3ff0000000000000, AX
	VMOVQ        AX, X13
	VBROADCASTSD X13, Y13 // 1
	VXORPD       Y10, Y10, Y10
	XORQ         AX, AX

loop:
	VMOVUPD      (SI), X2
	VMOVUPD      16(SI), X3
	VINSERTF128  $1, 32(SI), Y2, Y2
	VINSERTF128  $1, 48(SI), Y3, Y3
	VUNPCKLPD    Y3, Y2, Y0 // the pivot row
	VUNPCKHPD    Y3, Y2, Y1 // the products
	VMOVUPD      Y10, (SI)
	VMOVUPD      Y10, 32(SI)
	VMOVUPD      (DX)(AX*8), Y2
	VFNMADD231PD Y14, Y0, Y2
	VMOVUPD      Y2, (DX)(AX*8)
	VMULPD       Y11, Y0, Y0
	VADDPD       Y1, Y1, Y1
	VFMSUB231PD  Y12, Y0, Y1
	VFMADD213PD  (DI)(AX*8), Y0, Y1
	VFMADD213PD  Y13, Y0, Y0
	VMAXPD       Y0, Y1, Y1
	VMOVUPD      Y1, (DI)(AX*8)
	ADDQ         $64, SI
	ADDQ         $4, AX
	CMPQ         AX, CX
	JLT          loop
	VZEROUPPER
	RET
