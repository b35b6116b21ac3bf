package modpoly

// GCD returns the monic greatest common divisor, or zero if a and b are zero.
func (r *Ring) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, r.Rem(a, b)
	}
	return r.Monic(a)
}

// GCDX returns the monic gcd = u·a + v·b, with u and v of least degree.
func (r *Ring) GCDX(a, b Poly) (gcd, u, v Poly) {
	u = Poly{1}
	nextU, nextV := Poly(nil), Poly{1}
	for len(b) > 0 {
		quo, rem := r.QuoRem(a, b)
		a, b = b, rem
		u, nextU = nextU, r.Sub(u, r.Mul(quo, nextU))
		v, nextV = nextV, r.Sub(v, r.Mul(quo, nextV))
	}
	if len(a) == 0 {
		return nil, nil, nil
	}
	c := r.m.Inv(a[len(a)-1])
	return r.Scale(a, c), r.Scale(u, c), r.Scale(v, c)
}
