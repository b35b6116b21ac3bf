package roots

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Complex isolates all roots of f. It gives up, returning false, when maxPrec
// bits do not separate them, as happens when f is not square-free.
func Complex(j *work.Job, f Poly, maxPrec int) ([]*Root, bool) {
	prec := 120
	coeffs := f(prec)
	for ; coeffs[len(coeffs)-1].Lower().IsZero(); coeffs = f(prec) {
		if prec *= 2; prec > maxPrec {
			return nil, false
		}
		j.RequireBits(1, float64(prec))
	}
	s := newSearch(j, coeffs)
	retry := false
	for ; prec <= maxPrec; prec *= 2 {
		j.RequireBits(float64(len(coeffs)), float64(prec))
		s.coeffs, s.prec = f(prec), prec
		if retry {
			s.splitClusters()
		}
		if retry = true; s.converge() {
			return s.roots(), true
		}
	}
	return nil, false
}

// Real isolates the roots of a square-free f with real coefficients: the real
// ones in ascending order, and those above the real axis by real part, then by
// imaginary part where the real parts agree to about 60 bits.
func Real(j *work.Job, f Poly) (real, upper []*Root) {
	const unlimited = 1 << 30 // the job's limits end the search first
	all, ok := Complex(j, f, unlimited)
	if !ok {
		work.Failf("the roots of a polynomial could not be separated")
	}
	for _, r := range all {
		switch r.ball.Im.Sign() {
		case 0:
			// The conjugate root is as good as inside the disc, so it is the same root.
			r.real, r.ball = true, ball.Lift(r.ball.Re)
			real = append(real, r)
		case 1:
			upper = append(upper, r)
		}
	}
	narrow := func(r *Root) ball.Complex {
		for prec := 128; accuracy(r.ball) < 64; prec *= 2 {
			j.RequireBits(1, float64(prec))
			r.Refine(j, f(prec), prec)
		}
		return r.ball
	}
	order := func(a, b *Root) int {
		if sign := ball.Sub(a.ball.Re, b.ball.Re, unlimited).Sign(); sign != 0 {
			return sign
		}
		d := narrow(a).Sub(narrow(b), unlimited)
		if sign := d.Re.Sign(); sign != 0 {
			return sign
		}
		return d.Im.Sign()
	}
	slices.SortFunc(real, func(a, b *Root) int { return ball.Sub(a.ball.Re, b.ball.Re, unlimited).Sign() })
	slices.SortStableFunc(upper, order)
	return real, upper
}
