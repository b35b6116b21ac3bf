package factor

import (
	"context"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Method is a way to factor a non-generic polynomial that satisfies Theorem 1.
type Method int

const (
	// Recursive is Algorithm 5.
	Recursive Method = iota
	// Primary is Algorithms 3 and 4.
	Primary
)

// Options choose among the factorizations. The zero value always works.
type Options struct {
	// Order lists the factors' norms from left to right, as in [NormFactors].
	Order  []algebra.Poly
	Method Method
	// Choice is the free quaternion of Algorithm 4 or 5.
	Choice *algebra.Poly
}

// Factor writes a motion polynomial as a constant times linear motion
// polynomials, and checks the result. The same input always gives the same result.
//
// If there is no factorization the error is a [NoFactorizationError]. Modulo p
// it may instead wrap [algebra.ErrUndecided].
func Factor(ctx context.Context, m algebra.Poly, options Options) (*Factorization, error) {
	return solve(ctx, func(s *solver) *Factorization {
		s.RequireMotion(m)
		s.Options = options
		return s.factor(m)
	})
}

func (s *solver) factor(m poly) *Factorization {
	if s.Method != Recursive && s.Method != Primary {
		work.Failf("unknown method %d", s.Method)
	}
	s.setChoice(s.Choice)
	s.setOrder(s.Order)
	if s.Order != nil && len(s.Order) != s.Deg(m) {
		work.Failf("the order must list %d norms, one for each factor, but it lists %d", s.Deg(m), len(s.Order))
	}
	f := &Factorization{Of: m, Lead: s.Lead(m)}
	proved := false
	if s.invertible(f.Lead) {
		var factors []linear
		factors, proved = s.splitMonic(m, s.Monic(m))
		f.Factors = factorsOf(factors)
	} else {
		f.Lead, f.Factors = s.splitAtInfinity(m)
	}
	s.warnOfDistantAxes(s.finish(f, proved))
	return f
}

// splitMonic factors the monic multiple of m. Refusals speak of m.
func (s *solver) splitMonic(m, monic poly) (factors []linear, proved bool) {
	if monic.Modulus() != 0 {
		return s.splitModular(monic), false
	}
	if s.IsReduced(monic.Primal()) {
		s.note("Algorithm 1 splits off one right factor for each quadratic factor of the norm.")
		return s.algorithm1(monic, s.orderedNorms(monic))
	}
	v := s.judge(m)
	if !v.factorable() {
		work.Fail(s.refusal(m, v))
	}
	return s.rearrange(s.splitReduced(s.quo(monic, v.real), v.real, v.Holds)), false
}

func (s *solver) invertible(constant poly) bool { return !s.IsZero(s.realNorm(constant)) }

func (s *solver) setChoice(choice *poly) {
	if s.Choice = choice; choice != nil && (s.Deg(*choice) > 0 || !s.IsZero(choice.Dual())) {
		work.Failf("the choice must be a quaternion, without t or eps, but it is %s", s.show(*choice))
	}
}
