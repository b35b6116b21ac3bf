package modfactor

import (
	"math/rand/v2"

	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
)

// splitEqualDegree returns the factors of a part, by Cantor and Zassenhaus's method.
//
// Modulo each factor of degree d, the trace a + a^p + ... + a^(p^(d-1)) of a random
// a is a random number of F_p. Raising trace + c to the power (p-1)/2 gives 1 modulo
// the factors where it is a non-zero square, about half of them, and a gcd takes
// those out. A trace serves until it is the same number modulo all factors left.
// Chance decides only how long this takes.
func (p *Pattern) splitEqualDegree(whole part) (factors []modpoly.Poly) {
	r, random := p.r, rand.New(rand.NewPCG(p.m.P, uint64(whole.degree)))
	var split func(f, trace modpoly.Poly)
	split = func(f, trace modpoly.Poly) {
		if len(f)-1 == whole.degree {
			factors = append(factors, f)
			return
		}
		q := r.Modulo(f)
		for trace = r.Rem(trace, f); len(trace) <= 1; {
			trace = p.randomTrace(q, part{f, whole.degree}, random)
		}
		for {
			p.j.Progress(stage, len(factors), (len(whole.product)-1)/whole.degree)
			shifted := r.Add(trace, modpoly.Poly{random.Uint64N(p.m.P)})
			squares := r.GCD(f, r.Sub(q.Pow(shifted, p.m.P/2), modpoly.Poly{1}))
			if 1 < len(squares) && len(squares) < len(f) {
				others, _ := r.QuoRem(f, squares)
				split(squares, trace)
				split(others, trace)
				return
			}
		}
	}
	split(whole.product, nil)
	return factors
}

func (p *Pattern) randomTrace(q *modpoly.Quotient, of part, random *rand.Rand) modpoly.Poly {
	if of.degree == 1 {
		return modpoly.Poly{0, 1} // already distinct modulo each factor, and cheap to multiply by
	}
	a := make([]uint64, len(of.product)-1)
	for n := range a {
		a[n] = random.Uint64N(p.m.P)
	}
	a = modpoly.Trim(a)
	trace, frobenius := a, q.Substitution(p.r.Rem(p.frobenius, of.product), of.degree-1)
	for range of.degree - 1 {
		trace = p.r.Add(a, frobenius(trace))
	}
	return trace
}
