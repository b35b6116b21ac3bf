//go:build !purego

#include "textflag.h"

// The 4 words from index n of tail keep the last n of 4 terms.
DATA  tail<>+32(SB)/8, $-1
DATA  tail<>+40(SB)/8, $-1
DATA  tail<>+48(SB)/8, $-1
DATA  tail<>+56(SB)/8, $-1
GLOBL tail<>(SB), RODATA|NOPTR, $64

TEXT ·narrowDotVector(SB), NOSPLIT, $0-56
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ b_base+24(FP), DI

	// Start with the terms left over by whole registers.
	MOVQ     CX, DX
	ANDQ     $3, DX
	LEAQ     tail<>(SB), AX
	VMOVDQU  -32(SI)(CX*8), Y0
	VPMULUDQ -32(DI)(CX*8), Y0, Y0
	VPAND    (AX)(DX*8), Y0, Y0
	SUBQ     DX, CX

next:
	VMOVDQU  -32(SI)(CX*8), Y1
	VPMULUDQ -32(DI)(CX*8), Y1, Y1
	VPADDQ   Y1, Y0, Y0
	SUBQ     $4, CX
	JNZ      next

	VEXTRACTI128 $1, Y0, X1
	VPADDQ       X1, X0, X0
	VPSRLDQ      $8, X0, X1
	VPADDQ       X1, X0, X0
	VMOVQ        X0, ret+48(FP)
	VZEROUPPER
	RET

TEXT ·convolveVector(SB), NOSPLIT, $0-56
	MOVQ  sums+0(FP), AX
	MOVQ  a_base+8(FP), SI
	MOVQ  a_len+16(FP), CX
	MOVQ  window_base+32(FP), DI
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3

next:
	VPBROADCASTQ -8(SI)(CX*8), Y4
	VPMULUDQ     (DI), Y4, Y5
	VPMULUDQ     32(DI), Y4, Y6
	VPMULUDQ     64(DI), Y4, Y7
	VPMULUDQ     96(DI), Y4, Y8
	VPADDQ       Y5, Y0, Y0
	VPADDQ       Y6, Y1, Y1
	VPADDQ       Y7, Y2, Y2
	VPADDQ       Y8, Y3, Y3
	ADDQ         $8, DI
	DECQ         CX
	JNZ          next

	VMOVDQU Y0, (AX)
	VMOVDQU Y1, 32(AX)
	VMOVDQU Y2, 64(AX)
	VMOVDQU Y3, 96(AX)
	VZEROUPPER
	RET
