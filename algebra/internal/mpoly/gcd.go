package mpoly

import "slices"

// GCD returns the normal greatest common divisor of two non-zero polynomials.
//
// Most gcds that arise from fractions are 1 or one of the arguments, and a
// bound on the degrees shows that cheaply. Give all variables but x values at
// which a keeps its degree in x. Then so does G = gcd(a, b), whose image divides
// the gcd of the images. So the degree of that univariate gcd bounds G's in x.
func (r Ring[C]) GCD(a, b Poly[C]) Poly[C] {
	g := r.Mul(r.Constant(r.Domain.content(a, b)), r.primitiveGCD(a, b))
	g, _ = r.Normal(g, nil)
	return g
}

// Cancel returns a and b divided by their gcd.
func (r Ring[C]) Cancel(a, b Poly[C]) (Poly[C], Poly[C]) {
	g := r.GCD(a, b)
	return r.exactQuo(a, g), r.exactQuo(b, g)
}

// primitiveGCD is GCD without the content, up to a unit.
func (r Ring[C]) primitiveGCD(a, b Poly[C]) Poly[C] {
	if a.IsConstant() || b.IsConstant() {
		return r.One()
	}
	m, n := a.commonMonomial(), b.commonMonomial()
	return r.dispatch(a.shift(m, -1), b.shift(n, -1)).shift(m.common(n), 1)
}

func (r Ring[C]) dispatch(a, b Poly[C]) Poly[C] {
	inA, inB := r.Degrees(a), r.Degrees(b)
	bounds := make([]int, r.Variables)
	for x := range bounds {
		bounds[x] = min(inA[x], inB[x])
	}
	if slices.Max(bounds) > 0 {
		r.Domain.imageDegrees(r, a, b, bounds)
	}
	main := slices.Index(bounds, slices.Max(bounds))
	if bounds[main] == 0 {
		return r.One()
	}
	if slices.Equal(bounds, inB) {
		if g := r.primitive(b); r.divides(g, a) {
			return g
		}
	}
	if slices.Equal(bounds, inA) {
		if g := r.primitive(a); r.divides(g, b) {
			return g
		}
	}
	var absent []int
	for x := range bounds {
		if bounds[x] == 0 && inA[x]+inB[x] > 0 {
			absent = append(absent, x)
		}
	}
	if absent != nil {
		return r.ContentIn(absent, a, b)
	}
	return r.Mul(r.ContentIn([]int{main}, a, b), r.Domain.gcdIn(r, a, b, main, bounds))
}

func (r Ring[C]) divides(b, a Poly[C]) bool {
	_, ok := r.Quo(a, b)
	return ok
}

func (a Poly[C]) commonMonomial() Monomial {
	m := a[len(a)-1].Monomial
	for _, t := range a {
		if m.Degree() == 0 {
			break
		}
		m = m.common(t.Monomial)
	}
	return m
}

func (r Ring[C]) primitive(a Poly[C]) Poly[C] {
	return r.exactQuo(a, r.Constant(r.Domain.content(a)))
}

// ContentIn returns the greatest primitive common divisor that is free of the variables xs.
func (r Ring[C]) ContentIn(xs []int, polys ...Poly[C]) Poly[C] {
	var coeffs []Poly[C]
	for _, a := range polys {
		for _, t := range r.Collect(a, xs...) {
			coeffs = append(coeffs, t.Coeff)
		}
	}
	slices.SortStableFunc(coeffs, func(a, b Poly[C]) int { return len(a) - len(b) })
	g := r.primitive(coeffs[0])
	for _, c := range coeffs[1:] {
		g = r.primitiveGCD(g, c)
	}
	return g
}

// primitiveIn returns a without its factors that are free of x.
func (r Ring[C]) primitiveIn(a Poly[C], x int) Poly[C] {
	a, _ = r.Normal(r.primitive(r.exactQuo(a, r.ContentIn([]int{x}, a))), nil)
	return a
}

// leadIn returns the degree of a non-zero a in x, and the coefficient there.
func (r Ring[C]) leadIn(a Poly[C], x int) (int, Poly[C]) {
	lead := r.Collect(a, x)[0]
	return lead.Exponent(x), lead.Coeff
}

// euclid is gcdIn by the sequence of primitive pseudo-remainders.
func (r Ring[C]) euclid(a, b Poly[C], x int) Poly[C] {
	for len(b) > 0 {
		b = r.primitiveIn(b, x)
		n, leadB := r.leadIn(b, x)
		for len(a) > 0 {
			m, leadA := r.leadIn(a, x)
			if m < n {
				break
			}
			multiple := r.Neg(leadA).shift(r.One()[0].With(x, m-n), 1)
			a = r.NewSum().AddProduct(leadB, a).AddProduct(multiple, b).Poly()
		}
		a, b = b, a
	}
	return a
}

// CoprimeFactors returns normal, primitive, square-free and pairwise coprime
// polynomials that together vanish just where one of the non-zero polys does.
func (r Ring[C]) CoprimeFactors(polys []Poly[C]) (factors []Poly[C]) {
	var waiting []Poly[C]
	for _, a := range slices.Backward(polys) {
		m := a.commonMonomial()
		waiting = append(waiting, a.shift(m, -1))
		for x := r.Variables - 1; x >= 0; x-- {
			waiting = append(waiting, r.One().shift(r.One()[0].With(x, min(m.Exponent(x), 1)), 1))
		}
	}
next:
	for len(waiting) > 0 {
		a := r.primitive(waiting[len(waiting)-1])
		if waiting = waiting[:len(waiting)-1]; a.IsConstant() {
			continue
		}
		for n, known := range factors {
			if g := r.GCD(a, known); !g.IsConstant() {
				factors[n] = g
				waiting = append(waiting, r.exactQuo(a, g), r.exactQuo(known, g))
				continue next
			}
		}
		// The gcd with a derivative holds the repeated factors, and those free of x.
		for x := range r.Variables {
			if slope := r.Diff(a, x); len(slope) > 0 {
				if g := r.GCD(a, slope); !g.IsConstant() {
					waiting = append(waiting, g, r.exactQuo(a, g))
					continue next
				}
			}
		}
		a, _ = r.Normal(a, nil)
		factors = append(factors, a)
	}
	return factors
}
