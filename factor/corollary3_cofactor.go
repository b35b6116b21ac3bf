package factor

import (
	"context"
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor/internal/calc"
	"github.com/dqrepl/dqrepl/factor/internal/unbounded"
)

// Cofactor returns the least monic real polynomial S for which m·S factors
// (Corollary 3, Theorem 2). If there is none, the error is a [NoFactorizationError].
func Cofactor(ctx context.Context, m algebra.Poly) (algebra.Poly, error) {
	return solve(ctx, m, nil, func(s *solver) poly { return unbounded.WithoutRealRoots(s.Calc, s.mendable(m).missing) })
}

// deficit returns cg and g' = cg/realgcd(cg, ν(D)) of Corollary 3, for a reduced m with c = mrpf(P).
func (s *solver) deficit(m, c poly) (cg, deficit poly) {
	if calc.Trivial(c) {
		return c, c
	}
	cg = s.cg(m, c)
	return cg, s.Quo(cg, s.RealGCD(cg, s.Norm(s.Shortened(m.Dual(), cg))))
}

// A core is cQ + εD, with c coprime to ν(D), on its way to being generic.
// Keeping c apart spares every decision: the steps only need numbers to be non-zero.
type core struct {
	c, q, d     poly
	norm        poly        // ν(Q) at the start
	gained      []quadratic // the factors that ν(Q) has gained since
	last        poly        // the rotation that Q was last multiplied by, if any
	left, right []linear    // the factors split off so far, outermost first
}

func (s *solver) newCore(x poly) *core {
	c := s.RealGCD(x.Primal())
	q := s.Quo(x.Primal(), c)
	return &core{c: c, q: q, d: x.Dual(), norm: s.Norm(q)}
}

// useCofactor is the step of Corollary 3: with N = T·T*, X·N is (X·T)·T*.
func (s *solver) useCofactor(k *core, n poly) {
	rotation := s.RotationInGeneralPosition(n, func(l poly) []poly { return s.obstacles(k, n, l) })
	left := s.absorb(k, n, rotation)
	k.right = append(k.right, linear{Poly: rotation.Conj(), Norm: n})
	s.Note("The real factor N supplies a right factor R in general position, which frees a left factor L (Corollary 3).",
		named("N", n), named("L", left), named("R", rotation.Conj()))
}

// obstacles lists what n must not divide for absorb to take this rotation.
func (s *solver) obstacles(k *core, n, rotation poly) []poly {
	return []poly{s.Mul(rotation.Conj(), s.Rem(k.d, n).Conj(), s.Rem(k.q, n), rotation)}
}

// absorb multiplies the core by a rotation T of norm N, and returns the left
// factor L of D·T of that norm. X·T = L·(L*·X·T/N), and the bracket has c/N for c.
func (s *solver) absorb(k *core, n, rotation poly) (left poly) {
	s.Job.Progress("using the cofactor", len(k.left), 0)
	d := s.Mul(k.d, rotation)
	conj := s.LinearWith(s.CZero(d.Conj(), n).Neg(), n).Poly
	k.c, k.q, k.d = s.Quo(k.c, n), s.Mul(conj, k.q, rotation), s.Quo(s.Mul(conj, d), n)
	k.gained, k.last = append(k.gained, quadratic{Poly: n}, quadratic{Poly: n}), rotation
	k.left = append(k.left, linear{Poly: conj.Conj(), Norm: n})
	return conj.Conj()
}

// finishCore returns all the factors of a core whose c is used up.
func (s *solver) finishCore(k *core) []linear {
	var middle []linear
	if rest := s.WithDual(k.q, k.d); !calc.Trivial(rest) {
		s.Note("What is left is generic, and Algorithm 1 splits it.", named("rest", rest))
		middle = s.splitBlock(rest, k.norm, k.gained)
		if end := &middle[len(middle)-1]; k.last.Len() > 0 && s.Irrational(end.Poly) {
			end.Poly = s.withPrimal(k.last, end.Poly)
		}
	}
	slices.Reverse(k.right)
	return slices.Concat(k.left, middle, k.right)
}

// withPrimal rewrites a factor whose primal part is known to be the rotation, so that
// the coordinates which are 0 for that reason, or by the Study condition, need no proof.
func (s *solver) withPrimal(rotation, factor poly) poly {
	axis, dual := rotation.Coeff(0).Vector(), factor.Dual()
	for _, unit := range []poly{algebra.I(), algebra.J(), algebra.K()} {
		if s.Mul(axis, unit).Vector().Len() == 0 {
			dual = s.Mul(unit.Conj(), s.Mul(unit, dual).Vector())
		}
	}
	return s.WithDual(rotation, dual)
}
