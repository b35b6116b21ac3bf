package algebra

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/algebraic"
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/algebra/internal/roots"
	"github.com/dqrepl/dqrepl/internal/work"
)

// requireOrdered fails unless the coefficients of a are real numbers.
func requireOrdered(a Poly, what string) {
	switch {
	case a.Modulus() != 0:
		work.Failf("%s must be exact, but it is modulo %d, where numbers have no size or order\nhint: lift returns to exact arithmetic", what, a.Modulus())
	case !a.IsRational() && a.over != field.Field(algebraic.Field):
		work.Failf("%s must not contain parameters\nhint: subs gives them values", what)
	}
}

// realNumber returns the real constant x.
func (r *Ring) realNumber(x Poly, what string) algebraic.Number {
	requireOrdered(x, what)
	r.requireReal(x, what)
	return dense.At[algebraic.Number](r.in(algebraic.Field, r.constant(x, what))[0], 0)
}

func numberPoly(x algebraic.Number) Poly { return realPoly(algebraic.Field, dense.Of(x)) }

// Sign returns -1, 0 or 1 for a real number.
func (r *Ring) Sign(x Poly) int {
	if value, ok := x.Rat(); ok && x.IsRational() {
		return value.Sign()
	}
	return algebraic.Sign(r.job, r.realNumber(x, "a number to compare"))
}

// Sqrt returns the non-negative square root of a real number.
func (r *Ring) Sqrt(x Poly) Poly {
	square := r.realNumber(x, "the argument of a square root")
	switch algebraic.Sign(r.job, square) {
	case -1:
		work.Failf("%s is negative and has no real square root", r.brief(x))
	case 0:
		return Poly{}
	}
	return numberPoly(algebraic.Sqrt(r.job, square))
}

// monicReal returns the non-zero real polynomial f, made monic.
func (r *Ring) monicReal(f Poly) Poly {
	const what = "a polynomial whose roots are asked for"
	requireOrdered(f, what)
	r.requireReal(f, what)
	if f = f.Coordinate(0); r.IsZero(f) {
		work.Failf("every number is a root of 0")
	}
	return r.Monic(f)
}

// withSimpleRoots returns the monic square-free polynomial with the roots of f.
func (r *Ring) withSimpleRoots(f Poly) Poly {
	f = r.monicReal(f)
	f, _ = r.divideByReal(f, r.RealGCD(f, r.Diff(f)))
	return f
}

// CountRealRoots returns the number of distinct real roots of a non-zero real polynomial.
// With parameters that is the number for generic values, if their signs plainly do not matter.
func (r *Ring) CountRealRoots(f Poly) int {
	if len(f.Params()) > 0 {
		return r.countGenericRoots(f)
	}
	if f = r.withSimpleRoots(f); f.IsRational() {
		num, _ := rational.Ints(f.coords[0])
		return roots.CountReal(r.job, num)
	}
	return algebraic.CountRealRoots(r.job, f.coords[0])
}

// RealRoots returns the distinct real roots of a non-zero real polynomial, ascending.
func (r *Ring) RealRoots(f Poly) (all []Poly) {
	for _, x := range algebraic.RealRoots(r.job, r.in(algebraic.Field, r.withSimpleRoots(f))[0]) {
		all = append(all, numberPoly(x))
	}
	return all
}

// Quadratics returns the distinct monic quadratic factors without real roots of
// a non-zero real polynomial, in an order that depends only on f.
func (r *Ring) Quadratics(f Poly) (all []Poly) {
	split := algebraic.IrreducibleQuadratics
	if !f.storedReal() || !rational.IsKnownIrreducible(f.coords[0]) {
		f, split = r.withSimpleRoots(f), algebraic.Quadratics
	}
	for _, quadratic := range split(r.job, r.in(algebraic.Field, f)[0]) {
		all = append(all, realPoly(algebraic.Field, quadratic))
	}
	return all
}

// MinPoly returns the monic rational polynomial of least degree that has the real root x.
func (r *Ring) MinPoly(x Poly) Poly {
	return realPoly(rational.Field, algebraic.MinPoly(r.job, r.realNumber(x, "the argument of a minimal polynomial")))
}

// Float returns a real number to within a unit in the last place, or ±Inf if it is too large.
func (r *Ring) Float(x Poly) float64 {
	if value, ok := x.Rat(); ok && x.IsRational() {
		f, _ := value.Float64()
		return f
	}
	return algebraic.Float(r.job, r.realNumber(x, "a number to approximate"))
}

// Round rounds every coordinate of every coefficient to the given number of
// decimal digits after the point, halves away from zero.
func (r *Ring) Round(a Poly, digits int) Poly {
	requireOrdered(a, "a value to round")
	if digits < 0 {
		work.Failf("the number of digits must be at least 0, not %d", digits)
	}
	count, _ := a.size()
	r.job.Require(work.Digits, float64(digits))
	r.job.Require(work.Size, float64(count)*float64(digits))
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	return newPoly(rational.Field, mapCoordinates(r.in(algebraic.Field, a), func(p field.Poly) field.Poly {
		return rational.FromInts(r.job, algebraic.Round(r.job, dense.Coeffs[algebraic.Number](p), digits), unit)
	}))
}

// Encloses reports whether every coordinate of every coefficient of a - b lies
// in a ball that contains 0 and is narrower than 10^-digits. It is true for
// equal values, and false proves them different; it attempts no exact test.
func (r *Ring) Encloses(a, b Poly, digits int) bool {
	gap := r.Sub(a, b)
	if gap.over != field.Field(algebraic.Field) {
		return r.IsZero(gap)
	}
	var all []algebraic.Number
	for _, p := range gap.coords {
		all = slices.Concat(all, dense.Coeffs[algebraic.Number](p))
	}
	return algebraic.Encloses(r.job, all, digits)
}
