//go:build !purego

// AVX2 twins of the loops in kernel.go, which says what each computes.
// Every length is a positive multiple of the amount that one pass handles.

#include "textflag.h"

#define X Y0
#define Y Y1
#define T Y2
#define U Y3
#define W Y4        // a multiplier's w in each lane
#define QEVEN Y5    // the quotients for the even lanes, in the low half of each 64 bits
#define QODD Y6     // and those for the odd lanes
#define P Y14
#define TWOP Y13

// PRIME spreads the prime in AX.
#define PRIME \
	VMOVD        AX, X14; \
	VPBROADCASTD X14, P;  \
	VPADDD       P, P, TWOP

#define SHRINK(v, limit) \
	VPSUBD  limit, v, T; \
	VPMINUD T, v, v

// TIMES is multiplier.times.
#define TIMES(v) \
	VPSRLQ   $32, v, T;      \
	VPMULUDQ QEVEN, v, U;    \
	VPMULUDQ QODD, T, T;     \
	VPSRLQ   $32, U, U;      \
	VPBLENDD $0xAA, T, U, U; \
	VPMULLD  W, v, v;        \
	VPMULLD  P, U, U;        \
	VPSUBD   U, v, v

#define SPLIT \
	TIMES(Y);          \
	SHRINK(X, TWOP);   \
	VPSUBD Y, TWOP, T; \
	VPADDD X, Y, U;    \
	VPADDD X, T, Y;    \
	VMOVDQA U, X

#define JOIN \
	VPSUBD Y, TWOP, U; \
	VPADDD X, U, U;    \
	VPADDD X, Y, X;    \
	VMOVDQA U, Y;      \
	SHRINK(X, TWOP);   \
	TIMES(Y)

// ONE_ROOT puts one multiplier in all lanes.
#define ONE_ROOT(offset, base) \
	VPBROADCASTD offset(base), W;         \
	VPBROADCASTD (offset+4)(base), QEVEN; \
	VMOVDQA      QEVEN, QODD

// TWO_ROOTS spreads the next 2 multipliers at R8 over 4 lanes each.
#define TWO_ROOTS \
	VMOVDQU (R8), X2;        \
	VPERMQ  $0x50, Y2, T;    \
	VPSHUFD $0x00, T, W;     \
	VPSHUFD $0x55, T, QEVEN; \
	VMOVDQA QEVEN, QODD;     \
	ADDQ    $16, R8

// FOUR_ROOTS spreads the next 4 multipliers at R9 over 2 lanes each.
#define FOUR_ROOTS \
	VPSHUFD $0xA0, (R9), W;     \
	VPSHUFD $0xF5, (R9), QEVEN; \
	VMOVDQA QEVEN, QODD;        \
	ADDQ    $32, R9

// UNZIP sends the low and the high halves of 8 words of 64 bits to a register each.
#define UNZIP(base, low, high) \
	VMOVDQU (base), T;                \
	VSHUFPS $0x88, 32(base), T, low;  \
	VSHUFPS $0xDD, 32(base), T, high; \
	VPERMQ  $0xD8, low, low;          \
	VPERMQ  $0xD8, high, high;        \
	ADDQ    $64, base

// EIGHT_ROOTS gives each lane one of the next 8 multipliers at R10.
#define EIGHT_ROOTS \
	UNZIP(R10, W, QEVEN); \
	VPSRLQ $32, QEVEN, QODD

// Each SWAP trades the odd runs of 4, 2 or 1 lanes in X for the even runs in Y, which
// brings the two ends of a butterfly into the same lane. Each undoes itself.
#define SWAP4 \
	VPERM2I128 $0x20, Y, X, T; \
	VPERM2I128 $0x31, Y, X, Y; \
	VMOVDQA    T, X

#define SWAP2 \
	VPUNPCKLQDQ Y, X, T; \
	VPUNPCKHQDQ Y, X, Y; \
	VMOVDQA     T, X

#define SWAP1 \
	VPSLLQ   $32, Y, T;      \
	VPSRLQ   $32, X, U;      \
	VPBLENDD $0xAA, T, X, X; \
	VPBLENDD $0xAA, Y, U, Y

TEXT ·loadVector(SB), NOSPLIT, $0-64
	MOVL p+0(FP), AX
	MOVQ dst_base+8(FP), DI
	MOVQ dst_len+16(FP), CX
	MOVQ src_base+32(FP), SI
	MOVQ factors+56(FP), R8
	PRIME

next:
	UNZIP(SI, X, Y)
	ONE_ROOT(0, R8)
	TIMES(X)
	ONE_ROOT(8, R8)
	TIMES(Y)
	VPADDD  X, Y, X
	VMOVDQU X, (DI)
	ADDQ    $32, DI
	SUBQ    $8, CX
	JNZ     next
	VZEROUPPER
	RET

// LEVEL runs butterfly over CX blocks at DI of twice BX numbers, with the roots at R8.
#define LEVEL(butterfly) \
	PRIME;                   \
block:                       \
	ONE_ROOT(0, R8);         \
	MOVQ    BX, DX;          \
next:                        \
	VMOVDQU (DI), X;         \
	VMOVDQU (DI)(BX*4), Y;   \
	butterfly;               \
	VMOVDQU X, (DI);         \
	VMOVDQU Y, (DI)(BX*4);   \
	ADDQ    $32, DI;         \
	SUBQ    $8, DX;          \
	JNZ     next;            \
	LEAQ    (DI)(BX*4), DI;  \
	ADDQ    $8, R8;          \
	DECQ    CX;              \
	JNZ     block;           \
	VZEROUPPER

TEXT ·splitVector(SB), NOSPLIT, $0-64
	MOVL p+0(FP), AX
	MOVQ a_base+8(FP), DI
	MOVQ roots_base+32(FP), R8
	MOVQ roots_len+40(FP), CX
	MOVQ half+56(FP), BX
	LEVEL(SPLIT)
	RET

TEXT ·joinVector(SB), NOSPLIT, $0-64
	MOVL p+0(FP), AX
	MOVQ a_base+8(FP), DI
	MOVQ roots_base+32(FP), R8
	MOVQ roots_len+40(FP), CX
	MOVQ half+56(FP), BX
	LEVEL(JOIN)
	RET

// PASS runs steps on each two registers' worth of the CX numbers at DI. A pass for
// each level keeps the chains of dependent instructions short enough to overlap.
#define PASS(label, steps) \
	XORQ    DX, DX;          \
label:                       \
	VMOVDQU (DI)(DX*4), X;   \
	VMOVDQU 32(DI)(DX*4), Y; \
	steps;                   \
	VMOVDQU X, (DI)(DX*4);   \
	VMOVDQU Y, 32(DI)(DX*4); \
	ADDQ    $16, DX;         \
	CMPQ    DX, CX;          \
	JB      label

TEXT ·splitLanesVector(SB), NOSPLIT, $0-104
	MOVL p+0(FP), AX
	MOVQ a_base+8(FP), DI
	MOVQ a_len+16(FP), CX
	MOVQ fours_base+32(FP), R8
	MOVQ twos_base+56(FP), R9
	MOVQ ones_base+80(FP), R10
	PRIME
	PASS(fours, SWAP4; TWO_ROOTS; SPLIT)
	PASS(twos, SWAP2; FOUR_ROOTS; SPLIT)
	PASS(ones, SWAP1; EIGHT_ROOTS; SPLIT; SHRINK(X, TWOP); SHRINK(X, P); SHRINK(Y, TWOP); SHRINK(Y, P))
	VZEROUPPER
	RET

TEXT ·joinLanesVector(SB), NOSPLIT, $0-104
	MOVL p+0(FP), AX
	MOVQ a_base+8(FP), DI
	MOVQ a_len+16(FP), CX
	MOVQ fours_base+32(FP), R8
	MOVQ twos_base+56(FP), R9
	MOVQ ones_base+80(FP), R10
	PRIME
	PASS(ones, EIGHT_ROOTS; JOIN; SWAP1)
	PASS(twos, FOUR_ROOTS; JOIN; SWAP2)
	PASS(fours, TWO_ROOTS; JOIN; SWAP4)
	VZEROUPPER
	RET

// TERMS applies op to the sums X (even lanes) and Y (odd lanes) and the product at
// index DX of each pair in a list. A pair is two slices, 48 bytes.
#define TERMS(op, base, count, label, done) \
	MOVQ     base, SI;       \
	MOVQ     count, BX;      \
label:                       \
	DECQ     BX;             \
	JS       done;           \
	MOVQ     (SI), AX;       \
	VMOVDQU  (AX)(DX*4), T;  \
	MOVQ     24(SI), AX;     \
	VMOVDQU  (AX)(DX*4), U;  \
	VPMULUDQ T, U, W;        \
	op       W, X, X;        \
	VPSRLQ   $32, T, T;      \
	VPSRLQ   $32, U, U;      \
	VPMULUDQ T, U, W;        \
	op       W, Y, Y;        \
	ADDQ     $48, SI;        \
	JMP      label;          \
done:

// REDC clears the low half of each sum by a multiple of p. Y7 holds 1/p.
#define REDC(v) \
	VPMULUDQ Y7, v, T; \
	VPMULUDQ P, T, T;  \
	VPSUBQ   T, v, v

TEXT ·combineVector(SB), NOSPLIT, $0-88
	MOVL         p+0(FP), AX
	PRIME
	MOVL         inverse+4(FP), AX
	VMOVD        AX, X7
	VPBROADCASTD X7, Y7
	VPBROADCASTQ start+8(FP), Y8
	MOVQ         dst_base+16(FP), DI
	MOVQ         dst_len+24(FP), CX
	MOVQ         plus_base+40(FP), R8
	MOVQ         plus_len+48(FP), R9
	MOVQ         minus_base+64(FP), R10
	MOVQ         minus_len+72(FP), R11
	XORQ         DX, DX

next:
	VMOVDQA  Y8, X
	VMOVDQA  Y8, Y
	TERMS(VPADDQ, R8, R9, add, added)
	TERMS(VPSUBQ, R10, R11, subtract, subtracted)
	REDC(X)
	REDC(Y)
	VPSRLQ   $32, X, X
	VPBLENDD $0xAA, Y, X, X
	VPADDD   P, X, X
	SHRINK(X, TWOP)
	VMOVDQU  X, (DI)(DX*4)
	ADDQ     $8, DX
	CMPQ     DX, CX
	JB       next
	VZEROUPPER
	RET
