package factor

import (
	"context"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Cofactor returns the least monic real polynomial S for which m·S factors
// (Corollary 3, Theorem 2). If there is none, the error is a [NoFactorizationError].
func Cofactor(ctx context.Context, m algebra.Poly) (algebra.Poly, error) {
	return solve(ctx, func(s *solver) poly { return s.withoutRealRoots(s.mendable(m).missing) })
}

// mendable returns the verdict on an m that some cofactor helps.
func (s *solver) mendable(m poly) *verdict {
	v := s.judge(m)
	if v.multipleRoot != "" {
		work.Fail(s.refusal(m, v))
	}
	return v
}

// withoutRealRoots divides the real roots out of the monic f, where they are simple.
func (s *solver) withoutRealRoots(f poly) poly {
	if !hasParams(f) && s.CountRealRoots(f) == 0 {
		return f
	}
	var kept []poly
	for _, piece := range s.pieces(f) {
		rest := piece.Base
		switch roots := s.countRealRoots(rest); roots {
		case 0:
		case rest.Len() - 1:
			continue
		default:
			for _, root := range s.RealRoots(rest) {
				rest = s.quo(rest, s.Sub(t, root))
			}
		}
		kept = append(kept, s.Pow(rest, piece.Exponent))
	}
	return s.Mul(kept...)
}

// QuaternionCofactor returns a monic quaternion polynomial T for which m·T
// factors (Theorem 4). m·T moves the origin as m does, and deg T ≤ ½ deg c.
func QuaternionCofactor(ctx context.Context, m algebra.Poly) (algebra.Poly, error) {
	return solve(ctx, func(s *solver) poly { return s.quaternionCofactor(s.mendable(m)) })
}

// quaternionCofactor multiplies on the right by t - p in general position. That
// keeps c and gL, and gives both ν(D) and DQ* one more factor N. So g grows until
// gR has caught up with gL, and from then on g' loses N at each step.
func (s *solver) quaternionCofactor(v *verdict) poly {
	if v.factorable() {
		return one
	}
	x := s.terms(v.reduced, v.c)
	lag := s.quo(x.GL, x.G)
	steps := s.Mul(v.missing, s.partAt(lag, v.missing))
	q, d := x.Q, x.D
	left := s.Reduced(s.Mul(q.Conj(), d))
	cofactor := one
	for _, piece := range s.pieces(steps) {
		_, quadratics := s.realFactors(piece.Base)
		for _, n := range quadratics {
			rotation := s.rotationInGeneralPosition(n, func(l poly) []poly {
				return []poly{s.Mul(q, l), s.Mul(d, l), s.Mul(l.Conj(), left, l)}
			})
			power := s.Pow(rotation, piece.Exponent)
			q, d, left = s.Mul(q, power), s.Mul(d, power), s.Mul(power.Conj(), left, power)
			for range piece.Exponent {
				cofactor = s.Mul(cofactor, rotation) // one by one, for factorAsBuilt
			}
		}
	}
	return cofactor
}

// partAt returns the greatest divisor of the monic f all of whose roots are roots of g.
func (s *solver) partAt(f, g poly) poly {
	rest := f
	for g = s.RealGCD(rest, g); !trivial(g); g = s.RealGCD(rest, g) {
		rest = s.quo(rest, g)
	}
	return s.quo(f, rest)
}
