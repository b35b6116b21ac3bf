package factor

import (
	"context"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Terms are the quantities of Theorem 1 for M = cQ + εD.
type Terms struct {
	C, Q, D algebra.Poly
	// GL is realgcd(c, Q*D), GR is realgcd(c, DQ*), and G is their gcd.
	G, GL, GR algebra.Poly
	// Holds says whether cg divides ν(D), that is, whether M factors.
	Holds bool
}

// Criterion applies Theorem 1 to a bounded reduced motion polynomial in exact
// arithmetic. [Factorable] answers for every motion polynomial.
func Criterion(ctx context.Context, m algebra.Poly) (Terms, error) {
	return solve(ctx, func(s *solver) Terms { return s.criterion(m) })
}

func (s *solver) criterion(m poly) Terms {
	v := s.judge(m)
	const hint = "\nhint: factorable(M) and explain(M) answer for every motion polynomial"
	if !trivial(v.real) {
		work.Failf("Theorem 1 needs a reduced polynomial, but this one has the real factor %s"+hint, s.show(v.real))
	}
	if v.unbounded {
		work.Failf("Theorem 1 needs a bounded polynomial, but this motion runs off to infinity" + hint)
	}
	x := s.terms(v.reduced, v.c)
	x.GR, x.Holds = s.gR(x), v.holds()
	return x
}

// terms returns the Terms of a reduced m with c = mrpf(P), except GR and Holds.
func (s *solver) terms(m, c poly) Terms {
	x := Terms{C: c, Q: s.quo(m.Primal(), c), D: m.Dual(), G: c, GL: c}
	if trivial(c) {
		return x
	}
	q, d := s.shortened(x.Q, c), s.shortened(x.D, c)
	x.GL = s.RealGCD(c, s.Mul(q.Conj(), d))
	if x.G = x.GL; !trivial(x.GL) {
		x.G = s.RealGCD(x.GL, s.Mul(s.shortened(d, x.GL), s.shortened(q, x.GL).Conj()))
	}
	return x
}

func (s *solver) gR(x Terms) poly {
	if trivial(x.C) {
		return x.C
	}
	return s.RealGCD(x.C, s.Mul(s.shortened(x.D, x.C), s.shortened(x.Q, x.C).Conj()))
}

// deficit returns cg and g' = cg/realgcd(cg, ν(D)) of Corollary 3, for a reduced m with c = mrpf(P).
func (s *solver) deficit(m, c poly) (cg, deficit poly) {
	if trivial(c) {
		return c, c
	}
	if cg = c; !s.gIsPlainlyOne(m, c) {
		cg = s.Mul(c, s.terms(m, c).G)
	}
	return cg, s.quo(cg, s.RealGCD(cg, s.Norm(s.shortened(m.Dual(), cg))))
}

// gIsPlainlyOne proves g = 1, the usual case, modulo a prime that divides no
// denominator. The image of the monic g divides that of c, Q*D and DQ*.
func (s *solver) gIsPlainlyOne(m, c poly) bool {
	const prime = 1<<61 - 1
	if !m.IsRational() || !c.IsRational() {
		return false
	}
	var g poly
	err := work.Try(func() { g = s.terms(s.Mod(m, prime), s.Mod(c, prime)).G })
	return err == nil && trivial(g)
}

// shortened returns a polynomial congruent to a modulo the real f. The remainder
// makes products cheaper, unless f is nearly as long or the numbers are algebraic or symbolic.
func (s *solver) shortened(a, f poly) poly {
	if (a.IsRational() && f.IsRational() || a.Modulus() != 0) && a.Len() > 2*f.Len() {
		return s.rem(a, f)
	}
	return a
}
