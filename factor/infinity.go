package factor

import (
	"fmt"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A chart is the substitution t → origin + 1/t, which moves t = ∞ to 0.
type chart struct {
	*solver
	origin poly
}

// chartFor returns a chart in which m has an invertible leading coefficient.
func (s *solver) chartFor(m poly) chart {
	for n := range int64(2*m.Len() + 1) {
		if origin := algebra.Int(n); s.invertible(s.Eval(m, origin)) {
			return chart{s, origin}
		}
	}
	work.Fail(fmt.Errorf("%w, since the leading coefficient %s is a zero divisor, and so is M(t) for every t",
		algebra.ErrUndecided, s.show(s.Lead(m))))
	return chart{}
}

// to substitutes into a, taken as a polynomial of the given degree.
func (c chart) to(a poly, degree int) poly {
	return c.Mul(c.Reparam(a, c.origin, one, one, poly{}), c.Pow(t, max(0, degree-c.Deg(a))))
}

// back undoes the substitution in a linear factor.
func (c chart) back(factor poly) poly { return c.Reparam(factor, poly{}, one, one, c.origin.Neg()) }

// splitAtInfinity factors an m whose leading coefficient has no inverse.
func (s *solver) splitAtInfinity(m poly) (lead poly, factors []poly) {
	if m.Modulus() == 0 {
		if v := s.judge(m); !v.factorable() {
			work.Fail(s.refusal(m, v))
		}
	}
	chart := s.chartFor(m)
	moved := chart.to(m, s.Deg(m))
	s.note("The leading coefficient has no inverse, so the steps work on M(t0 + 1/t), and are substituted back.",
		named{"t0", chart.origin}, named{"substituted", moved})
	for n, entry := range s.Order {
		s.Order[n] = s.Monic(chart.to(entry, 2))
	}
	monic, _ := s.splitMonic(moved, s.Monic(moved))
	for _, factor := range monic {
		factors = append(factors, chart.back(factor.poly))
	}
	return s.pullConstantsLeft(s.Lead(moved), factors)
}

// pullConstantsLeft rewrites lead·factors so that each factor is monic or, if it
// is a translation at t = ∞, has the form 1 + εd·t.
func (s *solver) pullConstantsLeft(lead poly, factors []poly) (poly, []poly) {
	carry := one
	for n := len(factors) - 1; n >= 0; n-- {
		factor := s.Mul(factors[n], carry)
		switch slope, constant := factor.Coeff(1), factor.Coeff(0); {
		case s.invertible(slope):
			carry, factors[n] = slope, s.Monic(factor)
		case s.invertible(constant):
			carry, factors[n] = constant, s.FromCoeffs([]poly{one, s.Mul(s.Inv(constant), slope)})
		default:
			carry, factors[n] = one, factor
		}
	}
	return s.Mul(lead, carry), factors
}
