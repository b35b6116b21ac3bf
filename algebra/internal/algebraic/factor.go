package algebraic

import (
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// maxNormDegree bounds the degree over Q at which factoring over a number field is tried.
const maxNormDegree = 128

// factors splits a monic square-free f over the field of its coefficients, if
// that is Q or small. Every factor that is known to be over Q is irreducible.
func factors(j *work.Job, f field.Poly) (all []field.Poly) {
	if f.Len() < 2 {
		return nil
	}
	for _, c := range coefficients(f) {
		// The order of the factors depends on whether their field is known, so one that was put off is found now.
		if c.node != nil && c.fromPair && c.leastBound <= eagerDegree && f.Len() > 3 {
			normalize(j, c, eagerDegree)
		}
		recognize(j, c)
	}
	if overQ, ok := overQ(j, f); ok {
		for _, g := range q.Factor(j, overQ) {
			all = append(all, fromQ(j, g))
		}
		return all
	}
	k, ok := commonField(j, coefficients(f), eagerDegree)
	if !ok || f.Len() <= 3 || k.degree()*(f.Len()-1) > maxNormDegree {
		return []field.Poly{f}
	}
	return k.factor(j, f)
}

// factor is Trager's algorithm. For all but a few integers c the norm of
// g(t) = f(t + c·θ) is square-free, and then its irreducible factors over Q are
// the norms of those of g, which a gcd recovers.
func (k *numberField) factor(j *work.Job, f field.Poly) (all []field.Poly) {
	theta, f := k.element(j, variable).number(), k.polynomial(j, f)
	for c := int64(0); ; c++ {
		offset := mul(j, fromInt(c), theta)
		g := shift(j, f, offset)
		norm := k.norm(j, g)
		if q.GCD(j, norm, q.Diff(j, norm)).Len() > 1 {
			continue
		}
		parts := q.Factor(j, norm)
		if len(parts) == 1 {
			return []field.Poly{f}
		}
		for _, part := range parts {
			common := Field.GCD(j, g, fromQ(j, part))
			g, _ = Field.QuoRem(j, g, common)
			all = append(all, shift(j, common, offset.neg()))
		}
		return all
	}
}

// shift returns f(t + offset).
func shift(j *work.Job, f field.Poly, offset Number) (g field.Poly) {
	for n := f.Len() - 1; n >= 0; n-- {
		g = Field.Add(j, Field.Mul(j, g, dense.Of(offset, one)), Field.Coeff(f, n))
	}
	return g
}
