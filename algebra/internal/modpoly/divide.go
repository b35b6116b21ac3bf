package modpoly

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// QuoRem returns a = quo·b + rem with rem shorter than b. It fails if b is zero.
func (r *Ring) QuoRem(a, b Poly) (quo, rem Poly) {
	if len(b) == 0 {
		work.Fail(field.ErrDivisionByZero)
	}
	if len(a) < len(b) {
		return nil, a
	}
	return r.divideSchoolbook(a, b)
}

// Rem is QuoRem's remainder.
func (r *Ring) Rem(a, b Poly) Poly {
	_, rem := r.QuoRem(a, b)
	return rem
}

// divideSchoolbook solves a = quo·b + rem from the top down, so that each
// coefficient is one dot product with the part of quo already known.
func (r *Ring) divideSchoolbook(a, b Poly) (quo, rem Poly) {
	degree := len(b) - 1
	back, inverse := reversed(b, degree), r.m.Mont(r.m.Inv(b[degree]))
	c := padded(a, len(a))
	rem, quo = c[:degree:degree], c[degree:]
	for n := len(a) - 1; n >= 0; n-- {
		r.j.Check()
		first := max(0, n-degree+1)
		c[n] = r.m.Sub(c[n], r.m.Dot(quo[first:min(n+1, len(quo))], back[degree-1-n+first:]))
		if n >= degree {
			c[n] = r.m.MulMont(c[n], inverse)
		}
	}
	return quo, Trim(rem)
}
