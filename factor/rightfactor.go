package factor

import (
	"context"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// RightFactor is Corollary 1: m = M1·M2, where M2 is monic and generic and has
// the norm g. The real polynomial g must divide ν(m) and be coprime to mrpf(P).
func RightFactor(ctx context.Context, m, g algebra.Poly) ([2]algebra.Poly, error) {
	return solve(ctx, func(s *solver) (factors [2]poly) {
		s.RequireMotion(m)
		g := s.monicReal(g, "G")
		if norms := s.irrationalNormsIn(m, g); norms != nil {
			// Algorithm 1 needs no gcd, and so works in a field of any degree.
			left, right := s.Monic(m), one
			for _, norm := range norms {
				var factor linear
				left, factor = s.peel(left, norm)
				right = s.Mul(factor.poly, right)
			}
			return [2]poly{s.Mul(s.Lead(m), left), right}
		}
		if norm := s.realNorm(m); !s.Divides(g, norm) {
			work.Failf("G = %s does not divide norm(M) = %s", s.show(g), s.show(norm))
		}
		if common := s.RealGCD(g, m.Primal()); !trivial(common) {
			work.Failf("Corollary 1 needs mrpf(G, P) = 1, but %s divides both G and the primal part", s.show(common))
		}
		factors[0], factors[1] = s.rightFactor(m, g)
		s.requireProduct(m, factors[:]...)
		return factors
	})
}

// irrationalNormsIn returns the norms of a generic m whose product is an irrational g, or nil.
func (s *solver) irrationalNormsIn(m, g poly) (norms []poly) {
	if !irrational(g) || hasParams(m) || !s.invertible(s.Lead(m)) || !s.IsReduced(m.Primal()) {
		return nil
	}
	rest := g
	for _, norm := range polysOf(s.normFactors(m)) {
		if quo, rem := s.LDiv(rest, norm); s.agree(rem, poly{}) {
			norms, rest = append(norms, norm), quo
		}
	}
	if !trivial(rest) || !s.Equal(s.Mul(norms...), g) {
		return nil
	}
	return norms
}

// rightFactor finds M2 = P2 + εD2 without leaving the field of m.
//
// P2 = rgcd(P, g) = U·P + V·g. So U·m + V·g = P2 + εUD is a left multiple
// (1 + εY)·M2, which makes D2 the remainder of UD by P2.
func (s *solver) rightFactor(m, g poly) (left, right poly) {
	primal, u, _ := s.RGCDX(s.rem(m.Primal(), g), g)
	_, dual := s.LDiv(s.Mul(u, m.Dual()), primal)
	right = s.withDual(primal, dual)
	left, _ = s.LDiv(m, right)
	return left, right
}
