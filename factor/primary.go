package factor

import (
	"context"
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// PrimaryFactors is Algorithm 3: it writes a monic motion polynomial as a product
// of monic ones, each of whose norms is a power of a different quadratic. order
// lists those quadratics from left to right; nil is the order of [NormFactors].
func PrimaryFactors(ctx context.Context, m algebra.Poly, order []algebra.Poly) ([]algebra.Poly, error) {
	return solve(ctx, func(s *solver) []poly {
		s.requireMonicMotion(m)
		s.setOrder(order)
		powers := s.inOrder(s.distinct(polysOf(s.normFactors(m))))
		factors := make([]poly, len(powers))
		rest, c := m, s.RealGCD(m.Primal())
		for n := len(powers) - 1; n > 0; n-- {
			s.job.Progress("splitting off primary factors", len(powers)-1-n, len(powers))
			rest, factors[n], c = s.splitPrimary(rest, c, powers[n])
		}
		if len(factors) > 0 {
			factors[0] = rest
		}
		s.requireProduct(m, factors...)
		return factors
	})
}

// distinct counts how often each polynomial occurs.
func (s *solver) distinct(polys []poly) (powers []algebra.Power) {
	for _, f := range polys {
		n := slices.IndexFunc(powers, func(p algebra.Power) bool { return s.Equal(p.Base, f) })
		if n < 0 {
			n, powers = len(powers), append(powers, algebra.Power{Base: f})
		}
		powers[n].Exponent++
	}
	return powers
}

// inOrder sorts the powers as the order names their bases, or the powers themselves.
func (s *solver) inOrder(powers []algebra.Power) (sorted []algebra.Power) {
	if s.Order == nil {
		return powers
	}
	for _, entry := range slices.CompactFunc(slices.Clone(s.Order), s.Equal) {
		n := slices.IndexFunc(powers, func(p algebra.Power) bool {
			return s.Equal(p.Base, entry) || s.Equal(s.Pow(p.Base, p.Exponent), entry)
		})
		if n < 0 {
			work.Fail(s.notANorm(entry))
		}
		sorted, powers = append(sorted, powers[n]), slices.Delete(powers, n, n+1)
	}
	if len(powers) > 0 {
		work.Failf("the order leaves out the factor %s of the norm", s.show(powers[0].Base))
	}
	return sorted
}

// splitPrimary splits off the right factor of norm power, and returns the c of the rest.
func (s *solver) splitPrimary(m, c poly, power algebra.Power) (rest, right, restC poly) {
	if !trivial(s.RealGCD(c, power.Base)) {
		return s.algorithm3(m, c, s.Pow(power.Base, power.Exponent))
	}
	// Algorithm 1 gives the same factor, and needs no gcd of irrational polynomials.
	right = one
	for range power.Exponent {
		var factor linear
		m, factor = s.peel(m, power.Base)
		right = s.Mul(factor.poly, right)
	}
	return m, right, c
}

// algorithm3 is one round of Algorithm 3: m = rest·right with ν(right) = norm,
// which must be coprime to ν(rest).
func (s *solver) algorithm3(m, c, norm poly) (rest, right, c1 poly) {
	q := s.quo(m.Primal(), c)
	c2 := s.RealGCD(c, norm)
	c1 = s.quo(c, c2)
	q2 := s.RGCD(s.quo(norm, s.Mul(c2, c2)), q)
	q1, _ := s.LDiv(q, q2)
	n1, n2 := s.Norm(q1), s.Norm(q2)
	d1, d2 := s.algorithm2(s.Mul(q1.Conj(), m.Dual(), q2.Conj()), s.Mul(c1, n1), s.Mul(c2, n2))
	// Q1·D1 as in the proof of Proposition 3; the printed step has D1·Q1.
	rest = s.withDual(s.Mul(c1, q1), s.quo(s.Mul(q1, d1), n1))
	right = s.withDual(s.Mul(c2, q2), s.quo(s.Mul(d2, q2), n2))
	return rest, right, c1
}

// primaryBlocks writes an m that satisfies Theorem 1 as a product of generic
// blocks, by Algorithms 3 and 4.
func (s *solver) primaryBlocks(m poly) []poly {
	c := s.RealGCD(m.Primal())
	if trivial(c) {
		return []poly{m}
	}
	p, d := m.Primal(), m.Dual()
	f := s.uniformPiece(c, p, s.Mul(p.Conj(), d), s.Mul(d, p.Conj()))
	norm := s.realNorm(m)
	part := s.partAt(norm, f)
	if part.Len() == norm.Len() {
		blocks, _ := s.algorithm4(m, c, f)
		return blocks
	}
	rest, right, _ := s.algorithm3(m, c, part)
	s.note("Algorithm 3 splits off the right factor whose norm is a power of N.", named{"N", f}, named{"left factor", rest}, named{"right factor", right})
	return append(s.primaryBlocks(rest), s.primaryBlocks(right)...)
}
