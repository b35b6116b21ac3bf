package algebra

import "github.com/dqrepl/dqrepl/internal/work"

// Eval returns Σ aₙ·hⁿ, with the powers of h on the right.
func (r *Ring) Eval(a, h Poly) Poly {
	r.job.Require(work.Degree, float64(a.Len()-1)*float64(max(0, h.Len()-1)))
	value := realPoly(commonField(a, h), nil)
	for n := a.Len() - 1; n >= 0; n-- {
		value = r.Add(r.mul(value, h), a.Coeff(n))
	}
	return value
}

// LEval returns Σ hⁿ·aₙ, with the powers of h on the left.
func (r *Ring) LEval(a, h Poly) Poly { return r.Eval(a.Conj(), h.Conj()).Conj() }

// Reparam substitutes t → (at + b)/(ct + d) in m and multiplies by (ct + d)^deg m.
// The four numbers are real, with ad ≠ bc.
func (r *Ring) Reparam(m, a, b, c, d Poly) Poly {
	for _, x := range []Poly{a, b, c, d} {
		r.requireReal(r.constant(x, "each of a, b, c and d"), "each of a, b, c and d")
	}
	if r.Equal(r.mul(a, d), r.mul(b, c)) {
		work.Failf("a*d - b*c is 0, so (a*t + b)/(c*t + d) is no change of parameter")
	}
	numerator, denominator := r.FromCoeffs([]Poly{b, a}), r.FromCoeffs([]Poly{d, c})
	// The loop would take hours to reach a limit that a power foresees at once.
	const longDegree = 1000
	if degree := r.Deg(m); degree > longDegree && m.IsRational() {
		r.Pow(numerator, degree)
		r.Pow(denominator, degree)
	}
	value, power := realPoly(commonField(m, numerator, denominator), nil), Int(1)
	for n := r.Deg(m); n >= 0; n-- {
		value = r.Add(r.mul(value, numerator), r.mul(m.Coeff(n), power))
		power = r.mul(power, denominator)
	}
	return value
}
