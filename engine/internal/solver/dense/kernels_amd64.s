//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// kernels.go says what each function does.

#define NEED_AVX2(twin) \
	CMPB ·hasAVX2(SB), $0; \
	JNE  2(PC);            \
	JMP  twin(SB)

// NEXT steps AX by one vector, and loops while it is below CX.
#define NEXT(loop) \
	ADDQ $4, AX; \
	CMPQ AX, CX; \
	JLT  loop

// REDUCE combines the four lanes of Y0 into X0.
#define REDUCE(op) \
	VEXTRACTF128 $1, Y0, X1; \
	op           X1, X0, X0; \
	VPERMILPD    $1, X0, X1; \
	op           X1, X0, X0

DATA firstColumns<>+0(SB)/8, $0
DATA firstColumns<>+8(SB)/8, $1
DATA firstColumns<>+16(SB)/8, $2
DATA firstColumns<>+24(SB)/8, $3
GLOBL firstColumns<>(SB), RODATA|NOPTR, $32

DATA integers<>+0(SB)/8, $const_lanes
DATA integers<>+8(SB)/8, $const_columnMask
GLOBL integers<>(SB), RODATA|NOPTR, $16

TEXT ·scale(SB), NOSPLIT, $0-56
	NEED_AVX2(·scaleGo)
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSD f+48(FP), Y0
	XORL         AX, AX

loop:
	VMULPD  (SI)(AX*8), Y0, Y1
	VMOVUPD Y1, (DI)(AX*8)
	NEXT(loop)
	VZEROUPPER
	RET

TEXT ·addScaled(SB), NOSPLIT, $0-56
	NEED_AVX2(·addScaledGo)
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSD f+48(FP), Y0
	XORL         AX, AX

loop:
	VMOVUPD     (DI)(AX*8), Y1
	VFMADD231PD (SI)(AX*8), Y0, Y1
	VMOVUPD     Y1, (DI)(AX*8)
	NEXT(loop)
	VZEROUPPER
	RET

TEXT ·eliminate(SB), NOSPLIT, $0-56
	NEED_AVX2(·eliminateGo)
	MOVQ cells_base+0(FP), DI
	MOVQ cells_len+8(FP), DX
	LEAQ (DI)(DX*8), DX
	MOVQ step_base+24(FP), SI
	MOVQ step_len+32(FP), CX
	MOVQ c+48(FP), BX

line:
	MOVQ         (DI)(BX*8), AX
	SHLQ         $1, AX         // zero, of either sign?
	JZ           skip
	VBROADCASTSD (DI)(BX*8), Y0
	XORL         AX, AX

loop:
	VMOVUPD     (DI)(AX*8), Y1
	VFMADD231PD (SI)(AX*8), Y0, Y1
	VMOVUPD     Y1, (DI)(AX*8)
	NEXT(loop)

skip:
	LEAQ (DI)(CX*8), DI
	CMPQ DI, DX
	JCS  line
	VZEROUPPER
	RET

TEXT ·copyLines(SB), NOSPLIT, $0-64
	NEED_AVX2(·copyLinesGo)
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), DX
	LEAQ (DI)(DX*8), DX
	MOVQ src_base+24(FP), SI
	MOVQ dstStride+48(FP), CX
	MOVQ srcStride+56(FP), BX

line:
	XORL AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD Y0, (DI)(AX*8)
	NEXT(loop)
	LEAQ    (DI)(CX*8), DI
	LEAQ    (SI)(BX*8), SI
	CMPQ    DI, DX
	JCS     line
	VZEROUPPER
	RET

TEXT ·highest(SB), NOSPLIT, $0-88
	NEED_AVX2(·highestGo)
	MOVQ   d_base+0(FP), SI
	MOVQ   d_len+8(FP), CX
	MOVQ   lower_base+24(FP), BX
	MOVQ   upper_base+48(FP), DX
	VXORPD Y0, Y0, Y0
	VXORPD Y3, Y3, Y3
	XORL   AX, AX

loop:
	VMOVUPD (SI)(AX*8), Y1
	VMULPD  (BX)(AX*8), Y1, Y2
	VMULPD  (DX)(AX*8), Y1, Y1
	VMAXPD  Y1, Y2, Y1
	VADDPD  Y1, Y0, Y0
	VPSLLQ  $1, Y1, Y1         // drop the sign
	VPSRLQ  $1, Y1, Y1
	VADDPD  Y1, Y3, Y3
	NEXT(loop)
	REDUCE(VADDPD)
	VMOVSD  X0, sum+72(FP)
	VMOVAPD Y3, Y0
	REDUCE(VADDPD)
	VMOVSD  X0, size+80(FP)
	VZEROUPPER
	RET

TEXT ·ratios(SB), NOSPLIT, $0-112
	NEED_AVX2(·ratiosGo)
	MOVQ         keys_base+0(FP), DI
	MOVQ         keys_len+8(FP), CX
	MOVQ         goal_base+24(FP), BX
	MOVQ         line_base+48(FP), SI
	MOVQ         span_base+72(FP), DX
	VBROADCASTSD direction+96(FP), Y5
	VBROADCASTSD ·ratioConstants+0(SB), Y6  // pivotTolerance
	VBROADCASTSD ·ratioConstants+8(SB), Y7  // tieBreak
	VBROADCASTSD ·ratioConstants+16(SB), Y8 // noKey
	VBROADCASTSD integers<>+0(SB), Y9       // lanes
	VBROADCASTSD integers<>+8(SB), Y10      // columnMask
	VMOVDQU      firstColumns<>(SB), Y11
	VXORPD       Y12, Y12, Y12
	VMOVAPD      Y8, Y0
	XORL         AX, AX

loop:
	VMULPD    (SI)(AX*8), Y5, Y1      // slope
	VCMPPD    $1, Y1, Y6, Y2          // pivotTolerance < slope
	VCMPPD    $1, (DX)(AX*8), Y12, Y3 // 0 < span
	VANDPD    Y3, Y2, Y2
	VSUBPD    (BX)(AX*8), Y12, Y3
	VMAXPD    Y7, Y3, Y3
	VDIVPD    Y1, Y3, Y3              // ratio
	VANDNPD   Y3, Y10, Y3
	VORPD     Y11, Y3, Y3             // key
	VBLENDVPD Y2, Y3, Y8, Y3
	VMOVUPD   Y3, (DI)(AX*8)
	VMINPD    Y0, Y3, Y0
	VPADDQ    Y9, Y11, Y11
	NEXT(loop)
	REDUCE(VMINPD)
	VMOVSD    X0, ret+104(FP)
	VZEROUPPER
	RET

TEXT ·nextKey(SB), NOSPLIT, $0-40
	NEED_AVX2(·nextKeyGo)
	MOVQ         keys_base+0(FP), SI
	MOVQ         keys_len+8(FP), CX
	VBROADCASTSD after+24(FP), Y5
	VBROADCASTSD ·ratioConstants+16(SB), Y8 // noKey
	VMOVAPD      Y8, Y0
	XORL         AX, AX

loop:
	VMOVUPD   (SI)(AX*8), Y1
	VCMPPD    $1, Y1, Y5, Y2 // after < key
	VBLENDVPD Y2, Y1, Y8, Y1
	VMINPD    Y0, Y1, Y0
	NEXT(loop)
	REDUCE(VMINPD)
	VMOVSD    X0, ret+32(FP)
	VZEROUPPER
	RET

TEXT ·subtract(SB), NOSPLIT, $0-80
	NEED_AVX2(·subtractGo)
	MOVQ    dst_base+0(FP), DI
	MOVQ    src_base+24(FP), SI
	MOVQ    src_len+32(FP), CX
	MOVQ    use+48(FP), AX
	VMOVDQU (AX), Y1
	VMOVDQU 32(AX), Y4
	MOVQ    guards+56(FP), AX
	VMOVDQU (AX), Y2
	VMOVDQU 32(AX), Y5
	XORL    AX, AX
	CMPQ    words+64(FP), $const_lanes
	JNE     pairs

single:
	VMOVDQU (SI), Y0
	VPSUBQ  Y1, Y0, Y0
	MOVQ    AX, BX
	SHLQ    $5, BX
	VMOVDQU Y0, (DI)(BX*1)
	VPTEST  Y2, Y0         // carries if every guard is still set
	ADCQ    $0, AX
	ADDQ    $32, SI
	SUBQ    $4, CX
	JNZ     single
	SHLQ    $2, AX
	JMP     done

pairs:
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y3
	VPSUBQ  Y1, Y0, Y0
	VPSUBQ  Y4, Y3, Y3
	MOVQ    AX, BX
	SHLQ    $6, BX
	VMOVDQU Y0, (DI)(BX*1)
	VMOVDQU Y3, 32(DI)(BX*1)
	VPANDN  Y2, Y0, Y0
	VPANDN  Y5, Y3, Y3
	VPOR    Y3, Y0, Y0       // the missing guards
	VPXOR   Y3, Y3, Y3
	VPTEST  Y0, Y3           // carries if there is none
	ADCQ    $0, AX
	ADDQ    $64, SI
	SUBQ    $8, CX
	JNZ     pairs
	SHLQ    $3, AX

done:
	MOVQ AX, ret+72(FP)
	VZEROUPPER
	RET
