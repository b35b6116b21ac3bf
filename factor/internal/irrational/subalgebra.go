package irrational

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor/internal/calc"
)

const dimension = 8

// A Subalgebra is the span of all products of the coefficients of a rational motion. Algorithm 1
// never leaves it, and it is small if the motion is planar or spherical, in any frame.
//
// Entry n of its basis, unless 0, has the coordinate n equal to 1, where all others have 0.
type Subalgebra [dimension]algebra.Poly

// SubalgebraOf returns that of m, or nil if it is larger than those of planar and spherical motions.
func SubalgebraOf(s *calc.Calc, m algebra.Poly) *Subalgebra {
	const largest = 4
	if m.Coordinate(4).Len() > 0 { // neither kind has a part at ε
		return nil
	}
	a := &Subalgebra{calc.One}
	var found []algebra.Poly
	for power := m.Len() - 1; power >= 0; power-- {
		for pending := []algebra.Poly{m.Coeff(power)}; len(pending) > 0; pending = pending[1:] {
			x := s.Sub(pending[0], a.Written(s, pending[0]))
			if x.Len() == 0 {
				continue
			}
			if found = append(found, a.extend(s, x)); len(found) == largest {
				return nil
			}
			for _, y := range found {
				pending = append(pending, s.Mul(x, y), s.Mul(y, x))
			}
		}
	}
	return a
}

// extend adds an x of which nothing is written in the basis, and returns its entry.
func (a *Subalgebra) extend(s *calc.Calc, x algebra.Poly) algebra.Poly {
	n := 0
	for x.Coordinate(n).Len() == 0 {
		n++
	}
	x = s.Div(x, x.Coordinate(n))
	for other, entry := range a {
		a[other] = s.Sub(entry, s.Mul(entry.Coordinate(n), x))
	}
	a[n] = x
	return x
}

// Written returns a member in terms of the basis. Then the coordinates that are 0, or
// multiples of one another, are plainly so, which could not be proved in a large field.
func (a *Subalgebra) Written(s *calc.Calc, member algebra.Poly) (sum algebra.Poly) {
	for n, entry := range a {
		if entry.Len() > 0 {
			sum = s.Add(sum, s.Mul(member.Coordinate(n), entry))
		}
	}
	return sum
}

// HidesZero reports whether a coordinate of every member is 0, which Algorithm 1 may not show.
// Otherwise factors should keep their steps, by which those in saved files are proved equal to them.
func (a *Subalgebra) HidesZero() bool {
	for _, unit := range []int{1, 2, 3, 5, 6, 7} {
		if !slices.ContainsFunc(a[:], func(entry algebra.Poly) bool { return entry.Coordinate(unit).Len() > 0 }) {
			return true
		}
	}
	return false
}
