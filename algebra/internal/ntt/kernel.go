package ntt

import "github.com/dqrepl/dqrepl/algebra/internal/word"

// The loops that take the time. Each hands over to its twin in assembly where there is one.

// vectorized selects the twins. Only tests change it.
var vectorized = word.Vectorized

const (
	lanes       = 8 // residues in a vector register
	vectorBlock = 2 * lanes
)

// load sets dst[n] in [0, 4p) to src[n] times a constant c: low is c, high is c·2^32.
func (t *table) load(dst []uint32, src []uint64, low, high multiplier) {
	done := 0
	if vectorized && len(src) >= lanes {
		done = len(src) &^ (lanes - 1)
		loadVector(t.p, dst[:done], src, &[2]multiplier{low, high})
	}
	for n, x := range src[done:] {
		dst[done+n] = low.times(uint32(x), t.p) + high.times(uint32(x>>32), t.p)
	}
	clear(dst[len(src):])
}

// split runs one level forward, on blocks of 2·half numbers from block b on.
func (t *table) split(a []uint32, half, b int) {
	p, roots := t.p, t.roots[b:b+len(a)/(2*half)]
	if vectorized {
		splitVector(p, a, roots, half)
		return
	}
	for n, root := range roots {
		xs, ys := a[2*n*half:][:half], a[(2*n+1)*half:][:half]
		for i, x := range xs {
			x, y := shrink(x, 2*p), root.times(ys[i], p)
			xs[i], ys[i] = x+y, x-y+2*p
		}
	}
}

// join runs one level backward.
func (t *table) join(a []uint32, half, b int) {
	p, roots := t.p, t.roots[b:b+len(a)/(2*half)]
	if vectorized {
		joinVector(p, a, roots, half)
		return
	}
	for n, root := range roots {
		xs, ys := a[2*n*half:][:half], a[(2*n+1)*half:][:half]
		for i, x := range xs {
			y := ys[i]
			xs[i], ys[i] = shrink(x+y, 2*p), root.times(x-y+2*p, p)
		}
	}
}

// laneRoots returns the roots of the three levels inside the blocks of 8 numbers from b on.
func (t *table) laneRoots(a []uint32, b int) (fours, twos, ones []multiplier) {
	end := b + len(a)/lanes
	return t.roots[b:end], t.roots[2*b : 2*end], t.roots[4*b : 4*end]
}

// splitLanes runs the last three levels forward, and reduces to [0, p).
func (t *table) splitLanes(a []uint32, b int) {
	if vectorized {
		fours, twos, ones := t.laneRoots(a, b)
		splitLanesVector(t.p, a, fours, twos, ones)
		return
	}
	t.split(a, 4, b)
	t.split(a, 2, 2*b)
	t.split(a, 1, 4*b)
	for n, x := range a {
		a[n] = shrink(shrink(x, 2*t.p), t.p)
	}
}

// joinLanes runs the first three levels backward.
func (t *table) joinLanes(a []uint32, b int) {
	if vectorized {
		fours, twos, ones := t.laneRoots(a, b)
		joinLanesVector(t.p, a, fours, twos, ones)
		return
	}
	t.join(a, 1, 4*b)
	t.join(a, 2, 2*b)
	t.join(a, 4, b)
}

// A pair is two transforms to be multiplied point by point.
type pair struct{ x, y []uint32 }

// combine sets dst in [0, 2p) to (Σ plus - Σ minus)/2^32, for up to MaxTerms pairs in
// all. Starting from p² for each product subtracted keeps the sum in [0, 8p²].
func (t *table) combine(dst []uint32, plus, minus []pair) {
	p := uint64(t.p)
	start := uint64(len(minus)) * p * p
	if vectorized {
		combineVector(t.p, t.inverse, start, dst, plus, minus)
		return
	}
	for n := range dst {
		sum := start
		for _, term := range plus {
			sum += uint64(term.x[n]) * uint64(term.y[n])
		}
		for _, term := range minus {
			sum -= uint64(term.x[n]) * uint64(term.y[n])
		}
		sum -= uint64(uint32(sum)*t.inverse) * p
		dst[n] = shrink(uint32(sum>>32)+t.p, 2*t.p)
	}
}
