package intpoly

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Quat is a polynomial with integer quaternions as coefficients, given by its
// coordinates at 1, i, j, k. A real polynomial a is Quat{a}, at no extra cost.
type Quat [4]Poly

// Len returns the degree plus one.
func (a Quat) Len() int { return max(len(a[0]), len(a[1]), len(a[2]), len(a[3])) }

// IsReal reports whether the vector part is zero.
func (a Quat) IsReal() bool { return len(a[1])+len(a[2])+len(a[3]) == 0 }

// Map applies f to each coordinate.
func (a Quat) Map(f func(Poly) Poly) Quat { return Quat{f(a[0]), f(a[1]), f(a[2]), f(a[3])} }

// Conj returns the conjugate.
func (a Quat) Conj() Quat { return Quat{a[0], a[1].Neg(), a[2].Neg(), a[3].Neg()} }

// Add returns a + b.
func (a Quat) Add(b Quat) Quat {
	return Quat{Add(a[0], b[0]), Add(a[1], b[1]), Add(a[2], b[2]), Add(a[3], b[3])}
}

// Scale returns c·a for c ≠ 0.
func (a Quat) Scale(j *work.Job, c *big.Int) Quat {
	return a.Map(func(p Poly) Poly { return Scale(j, p, c) })
}

// Cancel returns g, the gcd of a positive bound and all the coordinates, and a/g.
func (a Quat) Cancel(j *work.Job, bound *big.Int) (quo Quat, g *big.Int) {
	all, g := Cancel(j, slices.Concat(a[:]...), bound)
	for unit, p := range a {
		quo[unit], all = all[:len(p):len(p)], all[len(p):]
	}
	return quo, g
}

// Mixture returns an integer combination of the coefficients, with weights that depend only on their places.
func (a Quat) Mixture() *big.Int {
	sums := make(Poly, len(a))
	for unit, p := range a {
		sums[unit] = mixture(p)
	}
	return mixture(sums)
}

// IsSparse reports whether so few coefficients are non-zero that working term by term is best.
func (a Quat) IsSparse() bool {
	const fewTerms = 16
	return measure(a[:]...).terms < fewTerms
}

// Dot returns the sum of the products of corresponding coordinates.
func (a Quat) Dot(j *work.Job, b Quat) (sum Poly) {
	if x, y := measure(a[:]...), measure(b[:]...); x.terms > 0 && y.terms > 0 {
		requireProduct(j, x, y)
		if termwise := x.terms * y.terms / 4 * integer.MulCost(x.mean(), y.mean()); kroneckerCost(x, y)/2 < termwise && kroneckerFits(x, y) {
			return dotKronecker(j, a, b, int(slotBits(x, y)))
		}
	}
	for unit := range a {
		sum = Add(sum, Mul(j, a[unit], b[unit]))
	}
	return sum
}
