package algebra

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Power is Base^Exponent.
type Power struct {
	Base     Poly
	Exponent int
}

// SquareFree writes a non-zero real polynomial, up to a constant, as a product
// of powers of coprime monic square-free polynomials.
func (r *Ring) SquareFree(f Poly) (powers []Power) {
	r.requireReal(f, "a polynomial to decompose")
	if r.IsZero(f) {
		work.Failf("0 has no decomposition into factors")
	}
	f = r.Monic(f.Coordinate(0))
	if f.Len() == 1 {
		return nil
	}
	repeated := r.RealGCD(f, r.Diff(f))
	distinct, _ := r.divideByReal(f, repeated)
	for exponent := 1; distinct.Len() > 1; exponent++ {
		higher := r.RealGCD(distinct, repeated)
		if base, _ := r.divideByReal(distinct, higher); base.Len() > 1 {
			powers = append(powers, Power{base, exponent})
		}
		distinct = higher
		repeated, _ = r.divideByReal(repeated, higher)
	}
	if repeated.Len() > 1 {
		// What the derivative cannot see modulo p is a p-th power.
		p := int(f.Modulus())
		var root []Poly
		for n := 0; n < repeated.Len(); n += p {
			root = append(root, repeated.Coeff(n))
		}
		for _, power := range r.SquareFree(r.FromCoeffs(root)) {
			powers = append(powers, Power{power.Base, power.Exponent * p})
		}
	}
	return powers
}

// Irreducibles refines SquareFree into irreducible factors over Q or modulo p.
// A base with irrational coefficients or parameters is left whole.
func (r *Ring) Irreducibles(f Poly) (powers []Power) {
	for _, power := range r.SquareFree(f) {
		over := power.Base.field()
		factorer, ok := over.(field.Factorer)
		if !ok {
			powers = append(powers, power)
			continue
		}
		for _, p := range factorer.Factor(r.job, power.Base.coords[0]) {
			powers = append(powers, Power{realPoly(over, p), power.Exponent})
		}
	}
	return powers
}
