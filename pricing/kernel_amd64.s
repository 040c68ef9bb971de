//go:build !purego

#include "textflag.h"

// AVX2 has no 64-bit maximum, so compare and blend. Each vector is stored
// before the next is loaded, because b may overlap dst.
#define STEP(offset) \
	VPADDQ    offset(BX)(AX*8), Y0, Y1; \
	VMOVDQU   offset(SI)(AX*8), Y2;     \
	VPCMPGTQ  Y2, Y1, Y3;               \
	VBLENDVPD Y3, Y1, Y2, Y2;           \
	VMOVDQU   Y2, offset(DI)(AX*8)

// func maxPlusAVX2(dst, a, b *int64, n int, v int64)
TEXT ·maxPlusAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         a+8(FP), SI
	MOVQ         b+16(FP), BX
	MOVQ         n+24(FP), CX
	MOVQ         v+32(FP), AX
	VMOVQ        AX, X0
	VPBROADCASTQ X0, Y0
	XORQ         AX, AX
	PCALIGN      $32

loop:
	STEP(0)
	STEP(32)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET
