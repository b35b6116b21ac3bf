package algebra

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Term is Coeff · unit · t^Power, with Unit as in [Poly.Coordinate].
type Term struct {
	Coeff       *big.Rat
	Unit, Power int
}

// FromTerms returns the sum of the terms, in time linear in their number.
func (r *Ring) FromTerms(terms []Term) (sum Poly) {
	var lengths [8]int
	for _, term := range terms {
		if term.Coeff == nil || term.Unit < 0 || term.Unit >= len(lengths) || term.Power < 0 {
			work.Failf("a term needs a coefficient, a unit from 0 to 7 and a power of at least 0")
		}
		r.job.Require(work.Degree, float64(term.Power))
		lengths[term.Unit] = max(lengths[term.Unit], term.Power+1)
	}
	var coeffs [8][]*big.Rat
	for unit, n := range lengths {
		coeffs[unit] = make([]*big.Rat, n)
	}
	for _, term := range terms {
		if slot := &coeffs[term.Unit][term.Power]; *slot == nil {
			*slot = term.Coeff
		} else {
			r.job.Check()
			*slot = new(big.Rat).Add(*slot, term.Coeff)
		}
	}
	for unit := range coeffs {
		sum.coords[unit] = rational.Field.FromRats(r.job, coeffs[unit])
	}
	return sum
}

// FromCoordinates combines up to eight real polynomials, in the order of [Poly.Coordinate].
func (r *Ring) FromCoordinates(coordinates ...Poly) Poly {
	var coords field.DH
	if len(coordinates) > len(coords) {
		work.Failf("a dual quaternion has 8 coordinates, not %d", len(coordinates))
	}
	f := commonField(coordinates...)
	for unit, c := range coordinates {
		r.requireReal(c, "a coordinate")
		coords[unit] = r.in(f, c)[0]
	}
	return newPoly(f, coords)
}

// FromCoeffs returns the polynomial with these constant coefficients, that of t^0 first.
func (r *Ring) FromCoeffs(coeffs []Poly) Poly {
	r.job.Require(work.Degree, float64(len(coeffs)-1))
	f := commonField(coeffs...)
	constants := make([]field.DH, len(coeffs))
	for n, c := range coeffs {
		constants[n] = r.in(f, r.constant(c, "a coefficient"))
	}
	return newPoly(f, r.assemble(f, constants))
}

func (r *Ring) assemble(f field.Field, constants []field.DH) (a field.DH) {
	for unit := range a {
		scalars, used := make([]field.Poly, len(constants)), false
		for n := range constants {
			scalars[n] = constants[n][unit]
			used = used || scalars[n] != nil
		}
		if used {
			a[unit] = f.FromCoeffs(r.job, scalars)
		}
	}
	return a
}

// coeffs returns the coefficients of t^0 to t^(n-1).
func (r *Ring) coeffs(a Poly, n int) []Poly {
	coeffs := make([]Poly, n)
	for m := range coeffs {
		r.job.Check()
		coeffs[m] = a.Coeff(m)
	}
	return coeffs
}

// constant returns a, which the user knows as role, with one stored coefficient at most.
func (r *Ring) constant(a Poly, role string) Poly {
	if a.Len() <= 1 {
		return a
	}
	if r.Deg(a) > 0 {
		work.Failf("%s must be a constant, but %s contains t", role, r.brief(a))
	}
	return a.Coeff(0)
}

func (r *Ring) requireReal(a Poly, role string) {
	if !r.IsReal(a) {
		work.Failf("%s must be real, without i, j, k or eps, but it is %s", role, r.brief(a))
	}
}

// one returns 1 in a's arithmetic.
func (r *Ring) one(a Poly) Poly { return newPoly(a.field(), r.in(a.field(), Int(1))) }
