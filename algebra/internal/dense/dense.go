// Package dense turns the arithmetic of single numbers into a field.Field, with
// schoolbook algorithms on slices of coefficients.
package dense

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Scalars is a field of characteristic 0. The zero value of E is the number 0,
// and is what every method returns for a result known to be 0.
type Scalars[E comparable] interface {
	comparable
	FromRat(x *big.Rat) E
	// Rat returns a fresh copy of x if it is known to be rational.
	Rat(x E) (*big.Rat, bool)
	Bits(x E) int
	Neg(x E) E
	Add(j *work.Job, x, y E) E
	// Dot returns start + Σ xs[n]·ys[n]. No xs[n] or ys[n] is the zero value,
	// and the slices are not retained.
	Dot(j *work.Job, start E, xs, ys []E) E
	Inv(j *work.Job, x E) E
	// AllZero is field.Field's IsZero for scalars.
	AllZero(j *work.Job, xs []E) bool
	Format(j *work.Job, x E, style field.Style) field.Text
}

// Poly holds coefficients, constant first. The last is not the zero value.
type Poly[E comparable] []E

// Len implements field.Poly.
func (p Poly[E]) Len() int { return len(p) }

// Of returns the polynomial with these coefficients, and keeps the slice.
func Of[E comparable](coeffs ...E) field.Poly {
	var zero E
	for len(coeffs) > 0 && coeffs[len(coeffs)-1] == zero {
		coeffs = coeffs[:len(coeffs)-1]
	}
	if len(coeffs) == 0 {
		return nil
	}
	return Poly[E](coeffs)
}

// Coeffs returns a's own slice of coefficients.
func Coeffs[E comparable](a field.Poly) []E {
	p, _ := a.(Poly[E])
	return p
}

// At returns the coefficient of t^n.
func At[E comparable](a field.Poly, n int) (x E) {
	if coeffs := Coeffs[E](a); n < len(coeffs) {
		return coeffs[n]
	}
	return x
}

func apply[X, Y any](xs []X, f func(X) Y) []Y {
	ys := make([]Y, len(xs))
	for n, x := range xs {
		ys[n] = f(x)
	}
	return ys
}

// Field implements field.Field over the scalars S.
type Field[E comparable, S Scalars[E]] struct{ Scalars S }

func (Field[E, S]) Modulus() uint64 { return 0 }

func (f Field[E, S]) FromRats(_ *work.Job, coeffs []*big.Rat) field.Poly {
	return Of(apply(coeffs, func(x *big.Rat) (e E) {
		if x == nil || x.Sign() == 0 {
			return e
		}
		return f.Scalars.FromRat(x)
	})...)
}

func (f Field[E, S]) Rats(a field.Poly) ([]*big.Rat, bool) {
	var rats []*big.Rat
	for _, x := range Coeffs[E](a) {
		q, ok := f.Scalars.Rat(x)
		if !ok {
			return nil, false
		}
		rats = append(rats, q)
	}
	return rats, true
}

func (Field[E, S]) FromCoeffs(_ *work.Job, coeffs []field.Poly) field.Poly {
	return Of(apply(coeffs, func(c field.Poly) E { return At[E](c, 0) })...)
}

func (Field[E, S]) Coeff(a field.Poly, n int) field.Poly { return Of(At[E](a, n)) }

func (f Field[E, S]) Bits(a field.Poly) int {
	return slices.Max(append(apply(Coeffs[E](a), f.Scalars.Bits), 0))
}

func (f Field[E, S]) Neg(a field.Poly) field.Poly { return Of(apply(Coeffs[E](a), f.Scalars.Neg)...) }

func (f Field[E, S]) Add(j *work.Job, a, b field.Poly) field.Poly {
	sum := make([]E, max(field.Len(a), field.Len(b)))
	for n := range sum {
		sum[n] = f.Scalars.Add(j, At[E](a, n), At[E](b, n))
	}
	return Of(sum...)
}

func (f Field[E, S]) Sub(j *work.Job, a, b field.Poly) field.Poly { return f.Add(j, a, f.Neg(b)) }

func (f Field[E, S]) Inv(j *work.Job, c field.Poly) field.Poly {
	if c == nil {
		work.Fail(field.ErrDivisionByZero)
	}
	return Of(f.Scalars.Inv(j, At[E](c, 0)))
}

func (f Field[E, S]) Diff(j *work.Job, a field.Poly) field.Poly {
	var slope []E
	var d dot[E, S]
	var zero E
	for n := 1; n < field.Len(a); n++ {
		d.add(At[E](a, n), f.Scalars.FromRat(big.NewRat(int64(n), 1)))
		slope = append(slope, d.sum(j, f.Scalars, zero))
	}
	return Of(slope...)
}

func (f Field[E, S]) Degree(j *work.Job, a field.Poly) int {
	coeffs := Coeffs[E](a)
	n := len(coeffs) - 1
	for n >= 0 && f.Scalars.AllZero(j, coeffs[n:n+1]) {
		n--
	}
	return n
}

func (f Field[E, S]) IsZero(j *work.Job, polys ...field.Poly) bool {
	return f.Scalars.AllZero(j, slices.Concat(apply(polys, Coeffs[E])...))
}

func (f Field[E, S]) Format(j *work.Job, a field.Poly, style field.Style) []field.Text {
	return apply(Coeffs[E](a), func(x E) field.Text {
		j.Check()
		return f.Scalars.Format(j, x, style)
	})
}
