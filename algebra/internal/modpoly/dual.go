package modpoly

import "github.com/dqrepl/dqrepl/algebra/internal/field"

// A DH is an element of DH[t] over F_p, with the coordinates of a field.DH.
type DH = [8]Poly

func length(a DH) (n int) {
	for _, c := range a {
		n = max(n, len(c))
	}
	return n
}

// width is 1 for a real polynomial, 4 for any other without a dual part, and 8 otherwise.
func width(a DH) int {
	switch {
	case len(a[4])+len(a[5])+len(a[6])+len(a[7]) > 0:
		return 8
	case len(a[1])+len(a[2])+len(a[3]) > 0:
		return 4
	}
	return 1
}

func each(a DH, f func(Poly) Poly) DH {
	for unit, c := range a {
		if len(c) > 0 {
			a[unit] = f(c)
		}
	}
	return a
}

func lowDH(a DH, n int) DH  { return each(a, func(c Poly) Poly { return low(c, n) }) }
func highDH(a DH, n int) DH { return each(a, func(c Poly) Poly { return high(c, n) }) }

// reverseDH returns t^(n-1)·a(1/t), without the terms that would have negative powers.
func reverseDH(a DH, n int) DH {
	return each(a, func(c Poly) Poly { return Trim(reversed(c, n)) })
}

// addShifted returns a + b·t^n.
func (r *Ring) addShifted(a, b DH, n int) DH {
	for unit, c := range b {
		if len(c) > 0 {
			a[unit] = r.Add(a[unit], append(make(Poly, n, n+len(c)), c...))
		}
	}
	return a
}

// interleave lists the first w coordinates of a coefficient by coefficient.
func interleave(a DH, w int) []uint64 {
	flat := make([]uint64, length(a)*w)
	for unit, c := range a[:w] {
		for n, x := range c {
			flat[n*w+unit] = x
		}
	}
	return flat
}

// partners lists, for each of b's first count coefficients from the highest down, the
// w numbers whose dot product with the coordinates of any x is that unit of x·coefficient.
func (r *Ring) partners(b DH, count, unit, w int) []uint64 {
	back := make([]uint64, count*w)
	for left := range w {
		_, sign := field.UnitProduct(left, left^unit)
		if sign == 0 {
			continue
		}
		for n, x := range low(b[left^unit], count) {
			if sign < 0 {
				x = r.m.Neg(x)
			}
			back[(count-1-n)*w+left] = x
		}
	}
	return back
}
