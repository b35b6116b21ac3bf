package ntt

// A block of 2h numbers, the b-th of its level, holds a polynomial modulo
// t^(2h) - w² for w = roots[b]. The butterflies (x, y) ↦ (x + w·y, x - w·y) split it
// into the remainders by t^h - w and t^h + w, blocks 2b and 2b+1 of the next level.
// Starting from t^size - 1, the last level holds the values at all roots of unity.
//
// The way back runs the transposed butterflies (x, y) ↦ (x + y, w·(x - y)) in the
// opposite order. The Fourier matrix is symmetric and its square is size times a
// reversal, so that returns size·a[-n mod size] at n, with no inverse roots needed.
//
// Following Harvey, numbers stay in [0, 4p) on the way out and in [0, 2p) on the
// way back, which saves most reductions.

// cachedBlock is the size of a block that is finished level by level in the first cache.
const cachedBlock = 4096

// forward transforms block b, leaving residues in [0, p) in an order that backward knows.
func (t *table) forward(a []uint32, b int) {
	if half := len(a) / 2; len(a) > cachedBlock {
		t.split(a, half, b)
		t.forward(a[:half], 2*b)
		t.forward(a[half:], 2*b+1)
		return
	}
	for half := len(a) / 2; half >= lanes; half, b = half/2, 2*b {
		t.split(a, half, b)
	}
	t.splitLanes(a, b)
}

func (t *table) backward(a []uint32, b int) {
	if half := len(a) / 2; len(a) > cachedBlock {
		t.backward(a[:half], 2*b)
		t.backward(a[half:], 2*b+1)
		t.join(a, half, b)
		return
	}
	b *= len(a) / lanes
	t.joinLanes(a, b)
	for half := lanes; half < len(a); half *= 2 {
		b /= 2
		t.join(a, half, b)
	}
}
