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
		s.setOptions(options)
		f := orAsBuilt(s, m, func() *Factorization {
			s.RequireMotion(m)
			return s.factor(m)
		}, func(f *Factorization) *Factorization { return f })
		if s.Choice != nil && !s.choiceUsed {
			s.job.Warnf("the choice was not used, since no step had a free quaternion")
		}
		return f
	})
}

func (s *solver) setOptions(options Options) {
	if s.Method = options.Method; s.Method != Recursive && s.Method != Primary {
		work.Failf("unknown method %d", s.Method)
	}
	s.setChoice(options.Choice)
	s.setOrder(options.Order)
}

func (s *solver) factor(m poly) *Factorization {
	s.requireOrderOf(s.Deg(m))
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
	return s.rearrange(s.splitReduced(s.quo(monic, v.real), v.real, v.holds())), false
}

func (s *solver) invertible(constant poly) bool { return !s.IsZero(s.realNorm(constant)) }

func (s *solver) setChoice(choice *poly) {
	if s.Choice = choice; choice != nil && (s.Deg(*choice) > 0 || !s.IsZero(choice.Dual()) || s.IsReal(*choice)) {
		work.Failf("the choice must be a quaternion that is not real, without t or eps, but it is %s", s.show(*choice))
	}
}
