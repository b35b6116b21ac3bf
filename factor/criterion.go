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
	v.GR = s.gR(v.Terms)
	return v.Terms
}

// terms returns the Terms of a reduced m with c = mrpf(P), except GR, and
// g' = cg/realgcd(cg, ν(D)) of Corollary 3.
func (s *solver) terms(m, c poly) (x Terms, deficit poly) {
	x = Terms{C: c, Q: s.quo(m.Primal(), c), D: m.Dual(), G: c, GL: c, Holds: true}
	if trivial(c) {
		return x, c
	}
	x.GL = s.RealGCD(c, s.Mul(x.Q.Conj(), x.D))
	if x.G = x.GL; !trivial(x.GL) {
		x.G = s.RealGCD(x.GL, s.Mul(x.D, x.Q.Conj()))
	}
	cg := s.Mul(c, x.G)
	deficit = s.quo(cg, s.RealGCD(cg, s.Norm(x.D)))
	x.Holds = trivial(deficit)
	return x, deficit
}

func (s *solver) gR(x Terms) poly {
	if trivial(x.C) {
		return x.C
	}
	return s.RealGCD(x.C, s.Mul(x.D, x.Q.Conj()))
}
