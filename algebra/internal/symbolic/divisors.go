package symbolic

import (
	"errors"
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/mpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// indeterminate names t when it joins the parameters. It sorts before them all.
const indeterminate = ""

// GCD clears denominators and takes one gcd in all variables: in Euclid's
// algorithm the coefficients would swell, even on the way to the answer 1.
func (f functions) GCD(j *work.Job, a, b field.Poly) field.Poly {
	if f.Degree(j, a) < 1 || f.Degree(j, b) < 1 {
		return f.Field.GCD(j, a, b)
	}
	names, irrational := namesOf(coefficients(a), coefficients(b))
	names = append([]string{indeterminate}, names...)
	if irrational {
		return decidingOverReals(j, names).gcd(a, b)
	}
	return overZ(j, names).gcd(a, b)
}

func (k kind[C]) gcd(a, b field.Poly) field.Poly {
	u, v := k.clear(k.in(coefficients(a)...), 0), k.clear(k.in(coefficients(b)...), 0)
	return k.monic(k.GCD(u, v))
}

// monic returns a, whose variable 0 is t, as a monic polynomial in t.
func (k kind[C]) monic(a mpoly.Poly[C]) field.Poly {
	powers := k.Collect(a, 0)
	coeffs := make([]*element, powers[0].Exponent(0)+1)
	for _, power := range powers {
		coeffs[power.Exponent(0)] = k.out(k.reduce(power.Coeff, powers[0].Coeff))
	}
	return dense.Of(coeffs...)
}

// FixedFactor returns the greatest monic divisor of a that is free of parameters.
func FixedFactor(j *work.Job, a field.Poly) field.Poly {
	names, irrational := namesOf(coefficients(a))
	names = append([]string{indeterminate}, names...)
	if irrational {
		return decidingOverReals(j, names).fixedFactor(a)
	}
	return overZ(j, names).fixedFactor(a)
}

// fixedFactor is the gcd of a's coefficients as a polynomial in the parameters.
func (k kind[C]) fixedFactor(a field.Poly) field.Poly {
	var params []int
	for x := range k.names[1:] {
		params = append(params, 1+x)
	}
	cleared := k.clear(k.in(coefficients(a)...), 0)
	if len(cleared) == 0 {
		return nil
	}
	return k.monic(k.ContentIn(params, cleared))
}

// Assumptions returns pairwise coprime square-free polynomials in the parameters
// that vanish just where a denominator in polys does, for real values.
func Assumptions(j *work.Job, polys ...field.Poly) []field.Poly {
	var assumed []field.Poly
	for _, factor := range denominatorFactors(j, allCoefficients(polys)) {
		if !isDefinite(factor.overZ.num) {
			assumed = append(assumed, dense.Of(factor))
		}
	}
	return assumed
}

func denominatorFactors(j *work.Job, xs []*element) (factors []*element) {
	var rational, irrational []*element
	for _, x := range xs {
		switch den := x.denominator(j); {
		case den == nil || len(den.names) == 0:
		case den.isIrrational():
			irrational = append(irrational, den)
		default:
			rational = append(rational, den)
		}
	}
	names, _ := namesOf(rational, irrational)
	factors = overZ(j, names).coprimeFactors(rational)
	if len(irrational) == 0 {
		return factors
	}
	// Unrefined, the denominators are still the right conditions.
	factors = append(factors, irrational...)
	k := overReals(j, names)
	k.Domain = k.strict
	if err := work.Try(func() { factors = k.coprimeFactors(factors) }); err != nil && !errors.Is(err, field.ErrUndecided) {
		work.Fail(err)
	}
	return factors
}

func (x *element) denominator(j *work.Job) *element {
	switch {
	case x == nil:
		return nil
	case x.isIrrational():
		return overReals(j, x.names).polynomial(x.overReals.den)
	}
	return overZ(j, x.names).polynomial(x.overZ.den)
}

func (k kind[C]) coprimeFactors(polynomials []*element) (factors []*element) {
	var polys []mpoly.Poly[C]
	for _, f := range k.in(polynomials...) {
		polys = append(polys, k.Prune(f.num))
	}
	for _, factor := range k.CoprimeFactors(polys) {
		x := k.polynomial(factor)
		if !x.isIrrational() {
			x.overZ.den = overZ(k.Job, x.names).One() // a constant factor does not matter
		}
		factors = append(factors, x)
	}
	return factors
}

// isDefinite reports whether a is a positive constant plus positive multiples of squares of monomials.
func isDefinite(a mpoly.Poly[*big.Int]) bool {
	return len(a) > 0 && a[len(a)-1].Degree() == 0 &&
		!slices.ContainsFunc(a, func(t mpoly.Term[*big.Int]) bool { return t.Coeff.Sign() < 0 || !t.IsSquare() })
}
