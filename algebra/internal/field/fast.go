package field

import "github.com/dqrepl/dqrepl/internal/work"

// DH is an element of DH[t]: its coordinates at 1, i, j, k, ε, εi, εj, εk.
type DH [8]Poly

// The interfaces below let a field speed up a whole operation on DH[t]. Each
// returns ok = false to decline, and then the plain algorithm runs; so the plain
// algorithm defines the result, and reports the errors.

// A Multiplier multiplies in DH[t].
type Multiplier interface {
	MulDH(j *work.Job, a, b DH) (product DH, ok bool)
}

// A Dotter adds up the products of four pairs of real polynomials.
type Dotter interface {
	Dot(j *work.Job, xs, ys [4]Poly) (sum Poly, ok bool)
}

// A Divider finds a = quo·b + rem for a monic b of the given degree.
type Divider interface {
	LeftDivideDH(j *work.Job, a, b DH, degree int) (quo, rem DH, ok bool)
}

// A RightGCDer finds the monic right gcd of two non-zero quaternion polynomials.
type RightGCDer interface {
	RightGCD(j *work.Job, a, b DH) (gcd DH, ok bool)
}

// A Splitter writes a monic generic motion polynomial m as a product of monic
// linear factors with the given norms, left to right. The result must be
// proved: callers do not multiply it out again.
type Splitter interface {
	SplitLinear(j *work.Job, m DH, norms []Poly) (factors []DH, ok bool)
}

// A Factorer factors in K[t].
type Factorer interface {
	// Factor returns the monic irreducible factors of a monic square-free
	// polynomial, in an order that depends only on the input.
	Factor(j *work.Job, a Poly) []Poly
}

// UnitProduct returns the product of two of the eight basis elements: the index
// of a basis element and its sign, which is 0 when both contain ε.
func UnitProduct(a, b int) (index, sign int) {
	if a >= 4 && b >= 4 {
		return 0, 0
	}
	return a ^ b, quaternionSigns[a&3][b&3]
}

var quaternionSigns = [4][4]int{{1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}}
