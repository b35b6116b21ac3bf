package symbolic

import (
	"strings"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/mpoly"
	"github.com/dqrepl/dqrepl/internal/abridge"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Substitution replaces parameters, all at once, by scalars of Field.
type Substitution struct {
	job    *work.Job
	values map[string]field.Poly
	powers map[power]*element
}

type power struct {
	name     string
	exponent int
}

// NewSubstitution returns the substitution of the named parameters; others stay.
func NewSubstitution(j *work.Job, values map[string]field.Poly) *Substitution {
	return &Substitution{j, values, map[power]*element{}}
}

// Apply returns a with the values put in. It fails if a denominator becomes 0.
func (s *Substitution) Apply(a field.Poly) field.Poly {
	coeffs := make([]*element, field.Len(a))
	for n, x := range coefficients(a) {
		if x == nil {
			continue
		}
		num, den := s.parts(x)
		if (scalars{}).AllZero(s.job, []*element{den}) {
			s.refuse(x)
		}
		coeffs[n] = s.mul(num, scalars{}.Inv(s.job, den))
	}
	return dense.Of(coeffs...)
}

// parts returns the values of x's numerator and denominator.
func (s *Substitution) parts(x *element) (num, den *element) {
	if x.isIrrational() {
		k := overReals(s.job, nil)
		return evaluate(s, k, x.names, x.overReals.num), evaluate(s, k, x.names, x.overReals.den)
	}
	k := overZ(s.job, nil)
	return evaluate(s, k, x.names, x.overZ.num), evaluate(s, k, x.names, x.overZ.den)
}

// evaluate returns the value of a polynomial in the named variables. k has no variables.
func evaluate[C any](s *Substitution, k kind[C], names []string, a mpoly.Poly[C]) *element {
	var coeffs, monomials []*element
	for _, t := range a {
		monomial := one
		for x, name := range names {
			monomial = s.mul(monomial, s.power(name, t.Exponent(x)))
		}
		if c := k.polynomial(k.Constant(t.Coeff)); monomial != nil {
			coeffs, monomials = append(coeffs, c), append(monomials, monomial)
		}
	}
	return scalars{}.Dot(s.job, nil, coeffs, monomials)
}

func (s *Substitution) mul(x, y *element) *element {
	switch {
	case x == nil || y == nil:
		return nil
	case x == one:
		return y
	case y == one:
		return x
	}
	return scalars{}.Dot(s.job, nil, []*element{x}, []*element{y})
}

func (s *Substitution) power(name string, exponent int) *element {
	key := power{name, exponent}
	x, known := s.powers[key]
	switch {
	case known:
	case exponent == 0:
		x = one
	case exponent == 1:
		value, given := s.values[name]
		if !given {
			value = Param(name)
		}
		x = dense.At[*element](value, 0)
	default:
		x = s.mul(s.power(name, exponent/2), s.power(name, exponent-exponent/2))
	}
	s.powers[key] = x
	return x
}

// refuse names the factor of x's denominator that vanishes, and the values that make it so.
func (s *Substitution) refuse(x *element) {
	culprit := x.denominator(s.job)
	for _, factor := range denominatorFactors(s.job, []*element{x}) {
		if value, _ := s.parts(factor); (scalars{}).AllZero(s.job, []*element{value}) {
			culprit = factor
			break
		}
	}
	var at []string
	for _, name := range culprit.names {
		if _, given := s.values[name]; given {
			at = append(at, name+" = "+s.show(s.power(name, 1)))
		}
	}
	work.Failf("%w: %s was assumed not to be 0, but it is 0 at %s\nhint: put the values into the input, and compute again",
		field.ErrDivisionByZero, s.show(culprit), strings.Join(at, ", "))
}

func (s *Substitution) show(x *element) string {
	return abridge.Text(signed(scalars{}.Format(s.job, x, field.Style{})))
}
