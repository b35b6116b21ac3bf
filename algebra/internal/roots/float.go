package roots

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/internal/work"
)

// startingPoints spreads points on circles where the roots are to be expected:
// an edge of the upper convex hull of (n, log|coefficient n|) that is m long
// and has slope -s stands for m roots of size about 2^s.
func startingPoints(coeffs []ball.Complex) []wide {
	height := func(n int) float64 { return coeffs[n].Upper().Log2() }
	slope := func(from, to int) float64 { return (height(to) - height(from)) / float64(to-from) }
	var hull []int
	for n, c := range coeffs {
		if c.Upper().IsZero() {
			continue
		}
		for len(hull) > 1 && slope(hull[len(hull)-2], hull[len(hull)-1]) <= slope(hull[len(hull)-1], n) {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, n)
	}
	points := slices.Repeat([]wide{newWide(0, 0)}, hull[0])
	for edge, from := range hull[:len(hull)-1] {
		count := hull[edge+1] - from
		exp, frac := math.Modf(-slope(from, from+count))
		for n := range count {
			const offset, goldenAngle = 0.7, 2.399963 // against symmetry, and against points in a row
			angle := (2*math.Pi*float64(n)+offset)/float64(count) + goldenAngle*float64(from)
			points = append(points, newWide(cmplx.Rect(math.Exp2(frac), angle), int64(exp)))
		}
	}
	return points
}

// floatRoots improves the points by Aberth's iteration in hardware floats, if
// the polynomial can be scaled to fit them.
func floatRoots(j *work.Job, coeffs []ball.Complex, points []wide) []wide {
	const maxSpread, maxSweeps = 900, 100
	scale := points[len(points)/2].exp
	if points[len(points)/2].frac == 0 {
		return points
	}
	if degree := int64(len(points)); max(scale, -scale) < 2 || degree > maxSpread {
		scale = 0
	}
	scaled := make([]wide, len(coeffs))
	top := ball.Mag{}.Exp()
	for n, c := range coeffs {
		scaled[n] = widen(c)
		scaled[n].exp += scale * int64(n)
		top = max(top, scaled[n].exp)
	}
	f := make([]complex128, len(coeffs))
	for n, c := range scaled {
		if c.frac != 0 && c.exp < top-maxSpread {
			return points
		}
		f[n] = c.in(top)
	}
	zs := make([]complex128, len(points))
	for n, p := range points {
		zs[n] = p.in(scale)
	}
	reversed := slices.Clone(f)
	slices.Reverse(reversed)
	settled := make([]bool, len(zs))
	for sweep := 0; sweep < maxSweeps && slices.Contains(settled, false); sweep++ {
		for i := range zs {
			j.Check()
			settled[i] = settled[i] || !floatStep(f, reversed, zs, i)
		}
	}
	for n, z := range zs {
		points[n] = newWide(z, scale)
	}
	return points
}

// floatStep moves zs[i], and reports whether more steps may help.
func floatStep(f, reversed, zs []complex128, i int) bool {
	z := zs[i]
	var force complex128
	var clear bool
	if norm(z) <= 1 {
		force, clear = logDerivative(f, z)
	} else {
		// Powers of z could overflow, those of 1/z cannot.
		force, clear = logDerivative(reversed, 1/z)
		force = (complex(float64(len(zs)), 0) - force/z) / z
	}
	for _, other := range zs {
		if d := z - other; d != 0 {
			scale := 1 / norm(d)
			force -= complex(real(d)*scale, -imag(d)*scale)
		}
	}
	next := z - 1/force
	if !clear || cmplx.IsNaN(next) || cmplx.IsInf(next) {
		return false
	}
	zs[i] = next
	return next != z
}

// logDerivative returns f'(z)/f(z), and whether f(z) stands clear of rounding errors.
func logDerivative(f []complex128, z complex128) (complex128, bool) {
	var value, slope complex128
	size, noise := cmplx.Abs(z), 0.0
	for _, c := range slices.Backward(f) {
		slope = slope*z + value
		value = value*z + c
		noise = noise*size + math.Abs(real(value)) + math.Abs(imag(value))
	}
	return slope / value, cmplx.Abs(value) > noise*0x1p-51
}
