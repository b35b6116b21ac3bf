package modpoly

// Reversing the coefficients turns a = quo·b + rem into rev a = rev quo · rev b
// modulo t^size, where size is the length of quo. So one inverse of a power series
// and two products divide. None of this needs the coefficients to commute.

// newtonPays compares the two ways to divide polynomials of width w. The inverse
// costs about two products, unless it is reused.
func (r *Ring) newtonPays(size, degree, w int, reused bool) bool {
	products := 4
	if reused {
		products = 2
	}
	return r.transformsPay(float64(size)*float64(degree)*float64(w*w), products*3*w, size+max(size, degree)-1)
}

// invertReversed returns 1/rev b modulo t^size, for a b whose leading coefficient is real.
// If rev b · x = 1 + t^k·e, then x - t^k·x·e is right to twice as many terms.
func (r *Ring) invertReversed(b DH, size int) DH {
	series := reverseDH(b, len(b[0]))
	var invert func(n int) DH
	invert = func(n int) DH {
		if n == 1 {
			return DH{{r.m.Inv(series[0][0])}}
		}
		k := (n + 1) / 2
		x := invert(k)
		e := highDH(r.mulLow(series, x, n), k)
		return r.addShifted(x, each(r.mulLow(x, e, n-k), r.Neg), k)
	}
	return invert(size)
}

func (r *Ring) divideNewton(a, b, inverse DH) (quo, rem DH) {
	degree := len(b[0]) - 1
	size := length(a) - degree
	quo = reverseDH(r.mulLow(reverseDH(highDH(a, degree), size), inverse, size), size)
	for unit, c := range r.mulLow(quo, b, degree) {
		rem[unit] = r.Sub(low(a[unit], degree), c)
	}
	return quo, rem
}

// mulLow returns a·b modulo t^n.
func (r *Ring) mulLow(a, b DH, n int) DH {
	a, b = lowDH(a, n), lowDH(b, n)
	if x, y := a[0], b[0]; width(a) == 1 && width(b) == 1 && r.convolves(len(x), len(y)) {
		return DH{Trim(r.m.Convolve(x, y, min(n, len(x)+len(y)-1)))}
	}
	return lowDH(r.MulDH(a, b), n)
}
