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
