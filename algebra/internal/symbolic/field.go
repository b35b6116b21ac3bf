// Package symbolic is the field of rational functions in named real parameters,
// with rational or real algebraic coefficients. A result holds for all values of
// the parameters at which no denominator vanishes.
package symbolic

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/algebraic"
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/mpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Field is the field of rational functions. It extends algebraic.Field.
var Field field.Field = functions{}

type functions struct {
	dense.Field[*element, scalars]
}

func coefficients(a field.Poly) []*element { return dense.Coeffs[*element](a) }

// Param returns the parameter with this name.
func Param(name string) field.Poly {
	monomial := func(e int) mpoly.Poly[*big.Int] {
		return mpoly.Poly[*big.Int]{{Monomial: mpoly.NewMonomial([]int{e}), Coeff: integer.One}}
	}
	return dense.Of(&element{names: []string{name}, overZ: fraction[*big.Int]{monomial(1), monomial(0)}})
}

// Params returns the sorted names of the parameters in the polynomials.
func Params(polys ...field.Poly) []string {
	names, _ := namesOf(allCoefficients(polys))
	return names
}

func allCoefficients(polys []field.Poly) (all []*element) {
	for _, a := range polys {
		all = append(all, coefficients(a)...)
	}
	return all
}

// Contains implements field.Extension.
func (functions) Contains(sub field.Field) bool { return sub == field.Field(algebraic.Field) }

// Embed implements field.Extension.
func (functions) Embed(j *work.Job, sub field.Field, a field.Poly) field.Poly {
	k := overReals(j, nil)
	coeffs := make([]*element, field.Len(a))
	for n := range coeffs {
		if c := sub.Coeff(a, n); c != nil {
			coeffs[n] = k.polynomial(k.Prune(k.Constant(c)))
		}
	}
	return dense.Of(coeffs...)
}

// Restrict returns a polynomial without parameters over algebraic.Field.
func Restrict(j *work.Job, a field.Poly) field.Poly {
	numbers := make([]field.Poly, field.Len(a))
	for n, x := range coefficients(a) {
		if x != nil {
			numbers[n] = x.asReals(j).num[0].Coeff
		}
	}
	return algebraic.Field.FromCoeffs(j, numbers)
}

// Bytes estimates the memory that the polynomials take.
func Bytes(polys ...field.Poly) (bytes float64) {
	const termBytes = 64
	for _, x := range allCoefficients(polys) {
		if x != nil {
			terms := len(x.overZ.num) + len(x.overZ.den) + len(x.overReals.num) + len(x.overReals.den)
			bytes += float64(terms) * float64(termBytes+scalars{}.Bits(x)/8)
		}
	}
	return bytes
}

// scalars implements dense.Scalars.
type scalars struct{}

var one = scalars{}.FromRat(big.NewRat(1, 1))

func (scalars) FromRat(x *big.Rat) *element {
	if x.Sign() == 0 {
		return nil
	}
	constant := func(c *big.Int) mpoly.Poly[*big.Int] { return mpoly.Poly[*big.Int]{{Coeff: new(big.Int).Set(c)}} }
	return &element{overZ: fraction[*big.Int]{constant(x.Num()), constant(x.Denom())}}
}

func (scalars) Rat(x *element) (*big.Rat, bool) {
	switch {
	case x == nil:
		return new(big.Rat), true
	case len(x.names) > 0 || x.isIrrational():
		return nil, false
	}
	return integer.Rat(x.overZ.num[0].Coeff, x.overZ.den[0].Coeff), true
}

func (scalars) Bits(x *element) (bits int) {
	if x == nil {
		return 0
	}
	for _, t := range slices.Concat(x.overZ.num, x.overZ.den) {
		bits = max(bits, t.Coeff.BitLen())
	}
	for _, t := range slices.Concat(x.overReals.num, x.overReals.den) {
		bits = max(bits, algebraic.Field.Bits(t.Coeff))
	}
	return bits
}

func (scalars) Neg(x *element) *element {
	if x == nil {
		return nil
	}
	y := *x
	if x.isIrrational() {
		y.overReals.num = mpoly.Map(x.overReals.num, algebraic.Field.Neg)
	} else {
		y.overZ.num = mpoly.Map(x.overZ.num, func(c *big.Int) *big.Int { return new(big.Int).Neg(c) })
	}
	return &y
}

func (s scalars) Add(j *work.Job, x, y *element) *element {
	if x == nil || y == nil {
		return cmp.Or(x, y)
	}
	return s.Dot(j, x, []*element{y}, []*element{one})
}

func (scalars) Dot(j *work.Job, start *element, xs, ys []*element) *element {
	if start != nil {
		xs, ys = append([]*element{start}, xs...), append([]*element{one}, ys...)
	}
	names, irrational := namesOf(xs, ys)
	if irrational {
		k := overReals(j, names)
		return k.out(k.dot(k.in(xs...), k.in(ys...)))
	}
	k := overZ(j, names)
	return k.out(k.dot(k.in(xs...), k.in(ys...)))
}

func (scalars) Inv(j *work.Job, x *element) *element {
	if !x.isIrrational() {
		k := overZ(j, x.names)
		return k.out(k.normal(x.overZ.den, x.overZ.num))
	}
	// A denominator must lead with a coefficient that is proved not to be 0.
	num := x.overReals.num
	for len(num) > 0 && algebraic.Field.IsZero(j, num[0].Coeff) {
		num = num[1:]
	}
	if len(num) == 0 {
		work.Fail(field.ErrDivisionByZero)
	}
	k := overReals(j, x.names)
	return k.out(k.normal(x.overReals.den, num))
}

func (scalars) AllZero(j *work.Job, xs []*element) bool {
	var numbers []field.Poly
	for _, x := range xs {
		if x == nil {
			continue
		}
		if !x.isIrrational() {
			return false
		}
		for _, t := range x.overReals.num {
			numbers = append(numbers, t.Coeff)
		}
	}
	return len(numbers) == 0 || algebraic.Field.IsZero(j, numbers...)
}
