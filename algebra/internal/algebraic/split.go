package algebraic

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// flipsFrom is the degree bound from which SplitLinear takes over. Below it an
// exact proof is thinkable, and repeated division builds numbers of lower height.
const flipsFrom = 1000

// SplitLinear implements field.Splitter, for distinct norms in a large field.
//
// Dividing off one factor after another widens the balls by about n bits a
// factor, n² in all. This way loses a few bits a factor. Each norm Fᵢ belongs
// to one right factor t - hᵢ of m itself. If m = m'·(t - h), then
// m·(t - h*) = m'·F, and modulo Fᵢ
//
//	(t - hᵢ)(t - h*) = d·t - hᵢ·d  with  d = hᵢ* - h*,
//
// so the right factor of m' with the norm Fᵢ is t - d⁻¹·hᵢ·d. As h and hᵢ have
// different norms, their primal parts differ, and d is invertible.
//
// Saved files hold these very steps, and a loaded factor is proved equal to a fresh one
// only because their steps agree. So a cheaper way to the same numbers is no substitute.
func (reals) SplitLinear(j *work.Job, m field.DH, norms []field.Poly) ([]field.DH, bool) {
	var all []Number
	for _, norm := range norms {
		all = append(all, coefficients(norm)...)
	}
	if degreeBound(below(j, nil, all...)) < flipsFrom || !plainlyDistinct(j, norms) {
		return nil, false
	}
	const bytesPerFlip = 3000
	j.Require(work.Size, float64(len(norms)*len(norms))/2*bytesPerFlip/workingExcess)
	zeros := make([]quaternion, len(norms))
	for n, norm := range norms {
		zeros[n] = rightZero(j, m, coefficients(norm))
	}
	factors := make([]field.DH, len(norms))
	for last, h := range slices.Backward(zeros) {
		j.Progress("splitting into linear factors", len(norms)-1-last, len(norms))
		for n := range last {
			zeros[n] = zeros[n].flipped(j, h)
		}
	}
	for last, h := range zeros {
		for unit, x := range h.plainlyMotion(j) {
			factors[last][unit], factors[last][unit+4] = dense.Of(x.primal.neg()), dense.Of(x.eps.neg())
		}
		factors[last][0] = dense.Of(h[0].primal.neg(), one)
	}
	// The final check will need the roots, and here they can be narrowed on all cores. Its product adds to the depth.
	prec := firstPrec([]Number{zeros[0][1].primal}) + 64
	j.Parallel(len(norms), func(n int) { evaluate(j, prec, coefficients(norms[n])...) })
	return factors, true
}

// plainlyDistinct reports whether a short look at all their coefficients tells the quadratics apart.
func plainlyDistinct(j *work.Job, norms []field.Poly) bool {
	j.Parallel(len(norms), func(n int) { narrow(j, suspectBits, nil, coefficients(norms[n])...) })
	for n, f := range norms {
		j.Check()
		for _, g := range norms[:n] {
			if slices.EqualFunc(coefficients(f), coefficients(g), func(x, y Number) bool {
				return !excludesZero(ball.Sub(x.ball(), y.ball(), startPrec))
			}) {
				return false
			}
		}
	}
	return true
}

// A dual is the dual number primal + ε·eps.
type dual struct{ primal, eps Number }

// A quaternion over the dual numbers is a dual quaternion.
type quaternion [4]dual

func (x dual) neg() dual { return dual{x.primal.neg(), x.eps.neg()} }

// dualSum returns args[0]·args[1] + args[2]·args[3] + ...
func dualSum(j *work.Job, args ...dual) dual {
	primal := make([]Number, 0, len(args))
	var eps []Number
	for n := 0; n < len(args); n += 2 {
		x, y := args[n], args[n+1]
		if primal = append(primal, x.primal, y.primal); x.eps.node != nil || y.eps.node != nil {
			eps = append(eps, x.primal, y.eps, x.eps, y.primal)
		}
	}
	return dual{sum(j, primal...), sum(j, eps...)}
}

// overNorm returns factor/(x·x*) for an invertible x.
func (x quaternion) overNorm(j *work.Job, factor Number) dual {
	norm := dualSum(j, x[0], x[0], x[1], x[1], x[2], x[2], x[3], x[3])
	reciprocal := inverse(j, norm.primal)
	primal := mul(j, reciprocal, factor)
	return dual{primal, mul(j, mul(j, norm.eps.neg(), reciprocal), primal)}
}

// plainlyMotion returns h, whose dual vector part w is orthogonal to its primal
// one v, with w written as w - v·(v·w)/(v·v). Then the Study condition
// follows from the ring laws, and can be proved in a field of any degree.
func (h quaternion) plainlyMotion(j *work.Job) quaternion {
	square := dualSum(j, h[1], h[1], h[2], h[2], h[3], h[3])
	if square.eps.node == nil || !narrow(j, suspectBits, excludesZero, square.primal) {
		return h
	}
	excess := mul(j, square.eps, inverse(j, mul(j, square.primal, two)))
	for a := 1; a < 4; a++ {
		h[a].eps = sum(j, h[a].eps, one, excess.neg(), h[a].primal)
	}
	return h
}

// rightZero returns -r₁⁻¹·r₀ for the remainder r₁·t + r₀ of m modulo t² - s·t + p.
// There t^n = uₙ·t - p·uₙ₋₁, with uₙ₊₁ = s·uₙ - p·uₙ₋₁.
func rightZero(j *work.Job, m field.DH, norm []Number) (h quaternion) {
	s, minusP := norm[1].neg(), norm[0].neg()
	u := []Number{{}, one}
	for n := 2; n < m[0].Len(); n++ {
		u = append(u, sum(j, s, u[n-1], minusP, u[n-2]))
	}
	combine := func(coeffs []Number) Number {
		args := make([]Number, 0, 2*len(coeffs))
		for n, c := range coeffs {
			args = append(args, c, u[n])
		}
		return sum(j, args...)
	}
	remainder := func(f field.Poly) (r1, r0 Number) {
		if f == nil {
			return r1, r0
		}
		c := coefficients(f)
		return combine(c), sum(j, c[0], one, minusP, combine(c[1:]))
	}
	var r1, r0 quaternion
	for unit := range r1 {
		r1[unit].primal, r0[unit].primal = remainder(m[unit])
		r1[unit].eps, r0[unit].eps = remainder(m[unit+4])
	}
	scale := r1.overNorm(j, one.neg())
	// The norm fixes the scalar part.
	h[0].primal = mul(j, s, inverse(j, two))
	for a := 1; a < 4; a++ {
		b, c := a%3+1, (a+1)%3+1
		h[a] = dualSum(j, scale, dualSum(j, r1[0], r0[a], r1[a].neg(), r0[0], r1[b].neg(), r0[c], r1[c], r0[b]))
	}
	return h
}

// flipped returns d⁻¹·x·d for d = x* - h*. With d = δ + u, that turns the vector
// part v of x into v + 2·(u × (u × v) - δ·u × v)/(d·d*).
func (x quaternion) flipped(j *work.Job, h quaternion) quaternion {
	unit := dual{primal: one}
	var d, cross quaternion
	d[0] = dualSum(j, x[0], unit, h[0].neg(), unit)
	for a := 1; a < 4; a++ {
		b, c := a%3+1, (a+1)%3+1
		d[a] = dualSum(j, h[a], unit, x[a].neg(), unit)
		cross[a] = dualSum(j, h[b], x[c], h[c].neg(), x[b])
	}
	scale := d.overNorm(j, two)
	for a := 1; a < 4; a++ {
		b, c := a%3+1, (a+1)%3+1
		turn := dualSum(j, d[b], cross[c], d[c].neg(), cross[b], d[0].neg(), cross[a])
		x[a] = dualSum(j, x[a], unit, scale, turn)
	}
	return x
}
