package dense

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A dot collects the terms of one sum of products, so that the scalars can
// normalize once per coefficient rather than once per term.
type dot[E comparable, S Scalars[E]] struct{ xs, ys []E }

func (d *dot[E, S]) add(x, y E) {
	var zero E
	if x != zero && y != zero {
		d.xs, d.ys = append(d.xs, x), append(d.ys, y)
	}
}

// addCoeff adds the coefficient of t^n in a·b.
func (d *dot[E, S]) addCoeff(a, b []E, n int) {
	for m := max(0, n-len(b)+1); m <= min(n, len(a)-1); m++ {
		d.add(a[m], b[n-m])
	}
}

// sum returns start plus the collected terms, and forgets them.
func (d *dot[E, S]) sum(j *work.Job, s S, start E) E {
	j.Check()
	if len(d.xs) > 0 {
		start = s.Dot(j, start, d.xs, d.ys)
	}
	d.xs, d.ys = d.xs[:0], d.ys[:0]
	return start
}

// signed holds the coordinates of an element of DH[t], and their negatives.
type signed[E comparable] struct{ plus, minus [8][]E }

func (f Field[E, S]) signed(a field.DH) *signed[E] {
	var s signed[E]
	for n, p := range a {
		s.plus[n], s.minus[n] = Coeffs[E](p), Coeffs[E](f.Neg(p))
	}
	return &s
}

// addCoordinate adds one coordinate of the coefficient of t^n in sign·a·b.
func (d *dot[E, S]) addCoordinate(a *[8][]E, b *signed[E], sign, unit, n int) {
	for left := range a {
		right := left ^ unit
		switch _, s := field.UnitProduct(left, right); s * sign {
		case 1:
			d.addCoeff(a[left], b.plus[right], n)
		case -1:
			d.addCoeff(a[left], b.minus[right], n)
		}
	}
}

func length(a field.DH) (n int) {
	for _, p := range a {
		n = max(n, field.Len(p))
	}
	return n
}

func (f Field[E, S]) Mul(j *work.Job, a, b field.Poly) field.Poly {
	if a == nil || b == nil {
		return nil
	}
	var d dot[E, S]
	product := make([]E, a.Len()+b.Len()-1)
	for n := range product {
		d.addCoeff(Coeffs[E](a), Coeffs[E](b), n)
		product[n] = d.sum(j, f.Scalars, product[n])
	}
	return Of(product...)
}

// MulDH implements field.Multiplier.
func (f Field[E, S]) MulDH(j *work.Job, a, b field.DH) (product field.DH, ok bool) {
	var d dot[E, S]
	var left [8][]E
	for unit, p := range a {
		left[unit] = Coeffs[E](p)
	}
	right := f.signed(b)
	for unit := range product {
		coeffs := make([]E, max(0, length(a)+length(b)-1))
		for n := range coeffs {
			d.addCoordinate(&left, right, 1, unit, n)
			coeffs[n] = d.sum(j, f.Scalars, coeffs[n])
		}
		product[unit] = Of(coeffs...)
	}
	return product, true
}

// LeftDivideDH implements field.Divider.
func (f Field[E, S]) LeftDivideDH(j *work.Job, a, b field.DH, degree int) (quo, rem field.DH, ok bool) {
	for unit, p := range b {
		b[unit] = Of(Coeffs[E](p)[:min(degree, field.Len(p))]...)
	}
	tail := f.signed(b)
	var q, r [8][]E
	for unit := range q {
		q[unit], r[unit] = make([]E, max(0, length(a)-degree)), make([]E, degree)
	}
	// In a = q·t^degree + q·tail + r, each coefficient of q depends only on higher ones.
	var d dot[E, S]
	for n := length(a) - 1; n >= 0; n-- {
		for unit := range q {
			d.addCoordinate(&q, tail, -1, unit, n)
			if x := d.sum(j, f.Scalars, At[E](a[unit], n)); n >= degree {
				q[unit][n-degree] = x
			} else {
				r[unit][n] = x
			}
		}
	}
	for unit := range q {
		quo[unit], rem[unit] = Of(q[unit]...), Of(r[unit]...)
	}
	return quo, rem, true
}
