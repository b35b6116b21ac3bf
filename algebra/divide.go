package algebra

import (
	"errors"
	"math"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// LDiv divides with the quotient on the left: a = quo·b + rem and deg rem < deg b.
// The leading coefficient of b must be invertible.
func (r *Ring) LDiv(a, b Poly) (quo, rem Poly) {
	if r.IsZero(b) {
		work.Fail(field.ErrDivisionByZero)
	}
	if b.storedReal() {
		return r.divideByReal(a, b)
	}
	monic, inverse := r.monic(b)
	f, x, y := r.pair(a, monic)
	q, rest, done := field.DH{}, x, a.Len() < monic.Len()
	if fast, ok := f.(field.Divider); ok && !done {
		q, rest, done = fast.LeftDivideDH(r.job, x, y, monic.Len()-1)
	}
	if !done {
		return r.dividePlain(newPoly(f, x), monic, inverse)
	}
	return r.mul(newPoly(f, q), inverse), newPoly(f, rest)
}

// dividePlain is LDiv by long division, for the divisor inverse⁻¹·monic.
func (r *Ring) dividePlain(a, monic, inverse Poly) (quo, rem Poly) {
	degree := monic.Len() - 1
	rest, tail := r.coeffs(a, max(a.Len(), degree)), r.coeffs(monic, degree)
	for n := len(rest) - 1; n >= degree; n-- {
		for m, c := range tail {
			rest[n-degree+m] = r.Sub(rest[n-degree+m], r.mul(rest[n], c))
		}
	}
	zero := a.Coeff(-1) // keeps the arithmetic of an empty remainder
	return r.mul(r.FromCoeffs(rest[degree:]), inverse), r.Add(r.FromCoeffs(rest[:degree]), zero)
}

func (r *Ring) divideByReal(a, b Poly) (quo, rem Poly) {
	f, x, y := r.pair(a, b)
	var q, rest field.DH
	r.each(f, x[:], func(unit int) {
		if x[unit] != nil {
			q[unit], rest[unit] = f.QuoRem(r.job, x[unit], y[0])
		}
	})
	return newPoly(f, q), newPoly(f, rest)
}

// RDiv divides with the quotient on the right: a = b·quo + rem and deg rem < deg b.
func (r *Ring) RDiv(a, b Poly) (quo, rem Poly) {
	r.mirrored(func() { quo, rem = r.LDiv(a.Conj(), b.Conj()) })
	return quo.Conj(), rem.Conj()
}

// mirrored runs f, which works on conjugates, and names a zero divisor as the caller knows it.
func (r *Ring) mirrored(f func()) {
	err := work.Try(f)
	if zero, ok := errors.AsType[*ZeroDivisorError](err); ok {
		err = &ZeroDivisorError{Value: zero.Value.Conj(), text: r.brief(zero.Value.Conj())}
	}
	if err != nil {
		work.Fail(err)
	}
}

// Div returns a·b⁻¹, where b is an invertible constant or an exact right divisor of a.
func (r *Ring) Div(a, b Poly) Poly {
	if r.Deg(b) <= 0 {
		return r.mul(a, r.Inv(b))
	}
	quo, ok := r.exactQuotient(a, b)
	if !ok {
		work.Failf("%s does not divide %s from the right\nhint: lquo(A, B) and lrem(A, B) divide with a remainder", r.brief(b), r.brief(a))
	}
	return quo
}

// exactQuotient solves a = quo·b for a non-zero b.
func (r *Ring) exactQuotient(a, b Poly) (quo Poly, ok bool) {
	if r.IsZero(r.Norm(r.Lead(b).Primal())) {
		// Long division cannot start, but b·b*·ν(b)_ε = ν(P)² is real.
		norm := r.Norm(b)
		if adjugate := r.mul(b.Conj(), norm.EpsConj()); !r.IsZero(norm.Primal()) {
			a, b = r.mul(a, adjugate), r.Pow(norm.Primal(), 2)
		}
	}
	quo, rem := r.LDiv(a, b)
	return quo, r.IsZero(rem)
}

// Divides reports whether a = X·f for some polynomial X. For a real f the side does not matter.
func (r *Ring) Divides(f, a Poly) bool {
	if r.IsZero(f) {
		return r.IsZero(a)
	}
	_, ok := r.exactQuotient(a, f)
	return ok
}

// Tau returns the largest e such that the real polynomial n^e divides x, and
// math.MaxInt for x = 0.
func (r *Ring) Tau(n, x Poly) int {
	r.requireReal(n, "the divisor N")
	if r.Deg(n) < 1 {
		work.Failf("the divisor N must contain t, but it is %s", r.brief(n))
	}
	if r.IsZero(x) {
		return math.MaxInt
	}
	for e := 0; ; e++ {
		quo, rem := r.divideByReal(x, n)
		if !r.IsZero(rem) {
			return e
		}
		x = quo
	}
}

// CZero returns the zero h = -r1⁻¹·r0 of the remainder r1·t + r0 of m modulo the
// real quadratic f. If f divides the norm of m, then t - h is a right factor of m.
func (r *Ring) CZero(m, f Poly) Poly {
	r.requireReal(f, "the quadratic F")
	if r.Deg(f) != 2 {
		work.Failf("F must have degree 2, but it is %s", r.brief(f))
	}
	_, rem := r.divideByReal(m, f)
	if r.IsZero(rem.Coeff(1)) {
		work.Failf("the remainder modulo %s is the constant %s, which has no single zero", r.brief(f), r.brief(rem))
	}
	return r.mul(r.Inv(rem.Coeff(1)), rem.Coeff(0)).Neg()
}
