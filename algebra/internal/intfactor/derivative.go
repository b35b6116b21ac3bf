package intfactor

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/hensel"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
)

// merge multiplies together pieces that are proved to divide the same irreducible
// factor of rest, as far as the precision allows. This is van Hoeij's method.
//
// The map g ↦ f·g'/g turns products into sums, and for a divisor g of f over Z
// its value has small integer coefficients. So finding the pieces of g is a
// knapsack problem: which of their images add up to something small modulo Q?
func (s *search) merge(ring hensel.Ring, pieces []intpoly.Poly) []intpoly.Poly {
	bounds := derivativeBounds(s.rest)
	powers := make([]int, len(bounds))
	for n := range powers {
		powers[n] = n
	}
	slices.SortStableFunc(powers, func(a, b int) int { return cmp.Compare(bounds[a], bounds[b]) })
	spareBits := func(power int) int { return ring.Q.BitLen() - 1 - bounds[power] }
	if spareBits(powers[0]) < len(pieces)+stepBits {
		return pieces // lifting further is cheaper than a reduction that falls short
	}

	s.j.RequireBits(float64(len(pieces))*float64(len(s.rest)), float64(ring.Q.BitLen()))
	images, f := make([]intpoly.Poly, len(pieces)), ring.Reduce(s.rest)
	size := float64(ring.Q.BitLen())
	cost := 4 * float64(len(f)) * float64(len(f)) * integer.MulCost(size, size)
	integer.Spread(s.j, len(pieces), cost, func(from, to int) {
		for n := from; n < to; n++ {
			s.progress()
			cofactor, _ := ring.QuoRem(f, pieces[n])
			images[n] = ring.Mul(cofactor, intpoly.Diff(pieces[n]))
		}
	})
	k := newKnapsack(s.j, len(pieces))
	for _, power := range powers {
		if spareBits(power) < stepBits || k.solved() {
			break
		}
		s.progress()
		weights := make([]*big.Int, len(pieces))
		for n, image := range images {
			weights[n] = image.At(power)
		}
		k.constrain(weights, ring.Q, spareBits(power))
	}

	var merged []intpoly.Poly
	for _, class := range k.classes() {
		merged = append(merged, product(ring, pieces, class))
	}
	return merged
}

func product(ring hensel.Ring, pieces []intpoly.Poly, class []int) intpoly.Poly {
	if len(class) == 1 {
		return pieces[class[0]]
	}
	return ring.Mul(product(ring, pieces, class[:len(class)/2]), product(ring, pieces, class[len(class)/2:]))
}

// derivativeBounds returns, for each k < deg f - 1, a b such that the coefficient of
// t^k in f·g'/g is below 2^b in absolute value, for every divisor g. It needs f(0) ≠ 0.
//
// f·g'/g is the sum of f/(t - α) over at most n = deg f roots α. The coefficient of
// t^k in f/(t - α) is the sum of f_i·α^(i-k-1) over i > k, and also minus that sum
// over i <= k. For any ρ, take the first if |α| <= ρ and the second if not: each of
// at most n terms is at most max |f_i|·ρ^(i-k-1). For the best ρ, the logarithm of
// that maximum is the upper convex hull of the points (i, log |f_i|), taken at k + 1.
func derivativeBounds(f intpoly.Poly) []int {
	height := func(i int) int64 { return int64(f[i].BitLen()) }
	// chord is the height at i of the line from a to b, times b - a.
	chord := func(a, b, i int) int64 { return height(a)*int64(b-i) + height(b)*int64(i-a) }
	var hull []int
	for i, x := range f {
		if x.Sign() == 0 {
			continue
		}
		for ; len(hull) >= 2; hull = hull[:len(hull)-1] {
			if a, top := hull[len(hull)-2], hull[len(hull)-1]; height(top)*int64(i-a) > chord(a, i, top) {
				break
			}
		}
		hull = append(hull, i)
	}
	n := len(f) - 1
	bounds := make([]int, n-1)
	for k := range bounds {
		if k+1 > hull[1] {
			hull = hull[1:]
		}
		a, b := hull[0], hull[1]
		bounds[k] = int(chord(a, b, k+1)/int64(b-a)) + 1 + 2*bits.Len(uint(n))
	}
	return bounds
}
