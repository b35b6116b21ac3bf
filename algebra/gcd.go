package algebra

import (
	"cmp"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
)

// RGCD returns the monic common right divisor of greatest degree, and 0 for two zeros.
// Outside the quaternion polynomials of exact arithmetic it can meet a zero divisor.
func (r *Ring) RGCD(a, b Poly) Poly {
	f, x, y := r.pair(a, b)
	if fast, ok := f.(field.RightGCDer); ok && a.Len() > 0 && b.Len() > 0 && a.Dual().Len()+b.Dual().Len() == 0 {
		if gcd, ok := fast.RightGCD(r.job, x, y); ok {
			return newPoly(f, gcd)
		}
	}
	return r.euclid([]Poly{newPoly(f, x)}, []Poly{newPoly(f, y)})[0]
}

// RGCDX returns gcd = RGCD(a, b) = u·a + v·b.
func (r *Ring) RGCDX(a, b Poly) (gcd, u, v Poly) {
	f, x, y := r.pair(a, b)
	zero := realPoly(f, nil)
	row := r.euclid([]Poly{newPoly(f, x), r.one(zero), zero}, []Poly{newPoly(f, y), zero, r.one(zero)})
	return row[0], row[1], row[2]
}

// euclid runs Euclid's algorithm on the first entries of two rows, and applies
// each step to the other entries too.
func (r *Ring) euclid(a, b []Poly) []Poly {
	if a[0].Len() < b[0].Len() {
		a, b = b, a
	}
	for total := b[0].Len(); !r.IsZero(b[0]); a, b = b, a {
		r.job.Progress("greatest common divisor", total-b[0].Len(), total)
		r.makeMonic(b)
		var quo Poly
		quo, a[0] = r.LDiv(a[0], b[0])
		for n := 1; n < len(a); n++ {
			a[n] = r.Sub(a[n], r.mul(quo, b[n]))
		}
	}
	if !r.IsZero(a[0]) {
		r.makeMonic(a)
	}
	return a
}

func (r *Ring) makeMonic(row []Poly) {
	var inverse Poly
	row[0], inverse = r.monic(row[0])
	for n := 1; n < len(row); n++ {
		row[n] = r.mul(inverse, row[n])
	}
}

// LGCD returns the monic common left divisor of greatest degree.
func (r *Ring) LGCD(a, b Poly) (gcd Poly) {
	r.mirrored(func() { gcd = r.RGCD(a.Conj(), b.Conj()) })
	return gcd.Conj()
}

// LGCDX returns gcd = LGCD(a, b) = a·u + b·v.
func (r *Ring) LGCDX(a, b Poly) (gcd, u, v Poly) {
	r.mirrored(func() { gcd, u, v = r.RGCDX(a.Conj(), b.Conj()) })
	return gcd.Conj(), u.Conj(), v.Conj()
}

// RealGCD returns the greatest monic real polynomial that divides all the
// values. If all are 0 it is 1, as mrpf(0) is in the paper.
func (r *Ring) RealGCD(values ...Poly) Poly {
	f := commonField(values...)
	var coordinates []field.Poly
	for _, a := range values {
		for _, p := range r.in(f, a) {
			if p != nil {
				coordinates = append(coordinates, p)
			}
		}
	}
	slices.SortStableFunc(coordinates, func(p, q field.Poly) int { return cmp.Compare(p.Len(), q.Len()) })
	var gcd field.Poly
	for n, p := range coordinates {
		if gcd = f.GCD(r.job, p, gcd); field.Len(gcd) == 1 {
			break
		}
		// The first two mostly give the answer, and the others only confirm it.
		if rest := coordinates[n+1:]; n == 1 && isQ(f) {
			r.each(f, rest, func(m int) { rest[m] = f.GCD(r.job, rest[m], gcd) })
		}
	}
	if gcd == nil {
		return r.one(realPoly(f, nil))
	}
	return realPoly(f, gcd)
}

// Reduced returns a without its greatest monic real factor.
func (r *Ring) Reduced(a Poly) Poly {
	quo, _ := r.divideByReal(a, r.RealGCD(a))
	return quo
}
