package factor

import (
	"cmp"
	"math"
	"slices"

	"github.com/dqrepl/dqrepl/internal/work"
)

// Modulo p a rational quadratic may split, and any two linear factors of the norm
// make a norm. Pairing and ordering them as over Q makes the factorization the
// image of the exact one, which lift can recover. Nothing else depends on the guess.

// mostPaired is the number of irreducibles up to which all pairs are compared.
const mostPaired = 128

// pairUp multiplies the linear polynomials two by two. The result ends with a linear one if their number is odd.
func (s *solver) pairUp(irreducibles []poly) (norms []quadratic) {
	var quadratics, single []poly
	for _, f := range irreducibles {
		if f.Len() == 2 {
			single = append(single, f)
		} else {
			quadratics = append(quadratics, f)
		}
	}
	if len(irreducibles) <= mostPaired {
		single = s.simplestPairsFirst(single)
	}
	for pair := range slices.Chunk(single, 2) {
		quadratics = append(quadratics, s.Mul(pair...))
	}
	if len(irreducibles) <= mostPaired && len(single)%2 == 0 {
		quadratics = s.inRationalOrder(quadratics)
	}
	for _, f := range quadratics {
		norms = append(norms, quadratic{poly: f})
	}
	return norms
}

// lifted returns the rational polynomial with the image f, and the bits in its
// coefficients, which are infinite if there is none.
func (s *solver) lifted(f poly) (rational poly, bits float64) {
	if work.Try(func() { rational = s.Lift(f) }) != nil {
		s.job.Check()
		return poly{}, math.Inf(1)
	}
	for n := range rational.Len() {
		x, _ := rational.Coeff(n).Rat()
		bits += float64(x.Num().BitLen() + x.Denom().BitLen())
	}
	return rational, bits
}

// simplestPairsFirst makes neighbours of those whose product lifts to the shortest fractions.
func (s *solver) simplestPairsFirst(single []poly) (arranged []poly) {
	type pair struct {
		a, b int
		bits float64
	}
	var pairs []pair
	for a := range single {
		for b := a + 1; b < len(single); b++ {
			_, bits := s.lifted(s.Mul(single[a], single[b]))
			pairs = append(pairs, pair{a, b, bits})
		}
	}
	slices.SortStableFunc(pairs, func(x, y pair) int { return cmp.Compare(x.bits, y.bits) })
	used := make([]bool, len(single))
	for _, p := range pairs {
		if !used[p.a] && !used[p.b] {
			arranged, used[p.a], used[p.b] = append(arranged, single[p.a], single[p.b]), true, true
		}
	}
	if left := slices.Index(used, false); left >= 0 {
		arranged = append(arranged, single[left])
	}
	return arranged
}

// inRationalOrder sorts quadratics as exact arithmetic sorts their lifts, if those can be norms there.
func (s *solver) inRationalOrder(quadratics []poly) (sorted []poly) {
	var lifts []poly
	for _, f := range quadratics {
		rational, bits := s.lifted(f)
		if math.IsInf(bits, 1) || f.Len() != 3 {
			return quadratics
		}
		if _, square := s.completeSquare(rational); s.Sign(square) < 0 {
			return quadratics
		}
		lifts = append(lifts, rational)
	}
	if len(lifts) < 2 {
		return quadratics
	}
	for _, norm := range s.quadraticsOf(s.Mul(lifts...)) {
		sorted = append(sorted, s.Mod(norm.poly, quadratics[0].Modulus()))
	}
	return sorted
}
