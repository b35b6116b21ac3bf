package factor

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Modulo p the quaternions are the 2×2 matrices, and Theorem 1 is no theorem.
// So every method here is an attempt, whose result counts once multiplied out.

// searchBudget bounds the steps of one search over orders and pairings.
const searchBudget = 5000

// splitModular factors a monic m modulo p.
func (s *solver) splitModular(m poly) []linear {
	var attempts []func() []linear
	if s.Order == nil {
		s.modularNormFactors(m)
	} else {
		norms := s.orderedNorms(m)
		attempts = append(attempts, func() []linear {
			factors, _ := s.algorithm1(m, norms)
			return factors
		})
	}
	if !s.IsReduced(m.Primal()) {
		// The exact algorithms go through at all but finitely many primes.
		attempts = append(attempts, func() []linear {
			real := s.RealGCD(m)
			x := s.quo(m, real)
			_, deficit := s.deficit(x, s.RealGCD(x.Primal()))
			return s.rearrange(s.splitReduced(x, real, trivial(deficit)))
		})
	}
	attempts = append(attempts, func() []linear { return s.rearrange(s.search(m)) })

	var obstacle error
	for _, attempt := range attempts {
		steps := len(s.steps)
		var factors []linear
		err := work.Try(func() {
			factors = attempt()
			s.check(&Factorization{Of: m, Lead: one, Factors: factorsOf(factors)})
		})
		if err == nil {
			return factors
		}
		s.job.Check()
		s.steps = s.steps[:steps]
		if _, limited := errors.AsType[*work.LimitError](err); limited {
			work.Fail(err)
		}
		if _, named := errors.AsType[*algebra.ZeroDivisorError](obstacle); !named {
			obstacle = err
		}
	}
	work.Fail(undecidedModulo(m.Modulus(), obstacle))
	return nil
}

func undecidedModulo(p uint64, obstacle error) error {
	return fmt.Errorf("%w modulo %d, no order or pairing of the norm's factors that was tried gets through: %w\n"+
		"hint: try another prime, or exact arithmetic", algebra.ErrUndecided, p, obstacle)
}

// modularNormFactors returns the irreducible factors of ν(m), each as often as it occurs.
func (s *solver) modularNormFactors(m poly) (factors []poly) {
	for _, power := range s.Irreducibles(s.realNorm(m)) {
		if power.Base.Len() > 3 {
			work.Fail(s.irreducibleNorm(power.Base))
		}
		factors = append(factors, slices.Repeat([]poly{power.Base}, power.Exponent)...)
	}
	return factors
}

func (s *solver) irreducibleNorm(f poly) error {
	return &NoFactorizationError{
		Reason: fmt.Sprintf("modulo %d the norm has the irreducible factor %s of degree %d, but a linear factor's norm is quadratic",
			f.Modulus(), s.Format(f, algebra.Style{OmitModulus: true}), f.Len()-1),
		Hint: "try another prime, or exact arithmetic",
	}
}

// planModularCore is planCore modulo p. Roots that real supplies are paired, as
// they may be the images of complex ones; any other simple root gives a translation.
func (s *solver) planModularCore(c, real poly) (roots, quadratics []poly, unused []linear) {
	for _, power := range s.SquareFree(c) {
		var supplied, single []poly
		for _, piece := range s.Irreducibles(power.Base) {
			if piece.Base.Len() > 2 || s.Divides(piece.Base, real) {
				supplied = append(supplied, piece.Base)
			} else {
				single = append(single, piece.Base)
			}
		}
		for _, f := range append(polysOf(s.pairUp(supplied)), single...) {
			if f.Len() == 2 && power.Exponent == 1 {
				roots = append(roots, f.Coeff(0).Neg())
			} else {
				quadratics = append(quadratics, slices.Repeat([]poly{f}, power.Exponent)...)
			}
		}
	}
	return roots, quadratics, s.splitReal(s.Div(real, s.Mul(quadratics...)))
}
