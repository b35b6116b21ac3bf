package algebraic

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// splitFrom is the degree bound from which SplitLinear takes over. Below it an
// exact proof is thinkable, and repeated division builds numbers of lower height.
const splitFrom = 1000

// SplitLinear implements field.Splitter, for distinct norms in a large field.
//
// Dividing off one factor after another widens the balls by about n bits a
// factor, n² in all. This way loses a few bits a factor, and starts at both ends.
func (reals) SplitLinear(j *work.Job, m field.DH, norms []field.Poly) ([]field.DH, bool) {
	var all []Number
	for _, norm := range norms {
		all = append(all, coefficients(norm)...)
	}
	if degreeBound(below(j, nil, all...)) < splitFrom || !plainlyDistinct(j, norms) {
		return nil, false
	}
	const bytesPerStep = 1500
	count := len(norms)
	j.Require(work.Size, float64(count*count)/4*bytesPerStep/workingExcess)
	// The left factors of m are the conjugates of the right factors of m*.
	conj := m
	for unit := range conj {
		if unit%4 != 0 {
			conj[unit] = Field.Neg(m[unit])
		}
	}
	right := slices.Clone(norms[count/2:])
	slices.Reverse(right)
	var ends [2][]quaternion
	j.Parallel(2, func(side int) {
		ends[side] = rightZeros(j, [2]field.DH{conj, m}[side], [2][]field.Poly{norms[:count/2], right}[side])
	})
	slices.Reverse(ends[1])
	factors := make([]field.DH, count)
	var numbers []Number
	for n, h := range slices.Concat(ends[:]...) {
		for unit, x := range h.plainlyMotion(j) {
			if unit == 0 || n >= count/2 {
				x = x.neg()
			}
			factors[n][unit], factors[n][unit+4] = dense.Of(x.primal), dense.Of(x.eps)
			numbers = append(numbers, x.primal, x.eps)
		}
		factors[n][0] = dense.Of(h[0].primal.neg(), one)
	}
	// The final check will need them all, and here they can be evaluated on all cores. A little more
	// precision costs less than a second pass, which most other uses of the factors would take.
	prec := roundUp(firstPrec(numbers) + 192)
	j.Parallel(count, func(n int) { evaluate(j, prec, coefficients(norms[n])...) })
	j.Parallel(2, func(side int) { evaluate(j, prec, [2][]Number{numbers[:count/2*8], numbers[count/2*8:]}[side]...) })
	return factors, true
}

// rightZeros returns the g in the last factors t - g of m, which have the norms, the very last first.
//
// Each norm belongs to one right factor t - h of m itself. Let R be the product of the factors so
// far, and w = R(h) its value with h on the right. Then the next factor, if it has this norm, has
// g = w·h·w⁻¹, and it turns any such value into w·h - g·w. As the norms differ, w is invertible.
func rightZeros(j *work.Job, m field.DH, norms []field.Poly) []quaternion {
	zeros, values := make([]quaternion, len(norms)), make([]quaternion, len(norms))
	for n, norm := range norms {
		zeros[n], values[n] = rightZero(j, m, coefficients(norm)), quaternion{{primal: one}}
	}
	for n := range zeros {
		j.Progress("splitting into linear factors", n, len(norms))
		if n > 0 {
			zeros[n] = zeros[n].turned(j, values[n])
		}
		for later := n + 1; later < len(zeros); later++ {
			values[later] = values[later].advanced(j, zeros[later], zeros[n])
		}
	}
	return zeros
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
	eps := make([]Number, 0, 2*len(args))
	for n := 0; n < len(args); n += 2 {
		x, y := args[n], args[n+1]
		primal, eps = append(primal, x.primal, y.primal), append(eps, x.primal, y.eps, x.eps, y.primal)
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

// product appends the terms of one coordinate of x·y, for dualSum.
func product(terms []dual, x, y quaternion, unit int) []dual {
	for left, factor := range x {
		if _, sign := field.UnitProduct(left, left^unit); sign < 0 {
			factor = factor.neg()
		}
		terms = append(terms, factor, y[left^unit])
	}
	return terms
}

// turned returns w·h·w⁻¹.
func (h quaternion) turned(j *work.Job, w quaternion) quaternion {
	vector, conj := quaternion{{}, h[1], h[2], h[3]}, quaternion{w[0], w[1].neg(), w[2].neg(), w[3].neg()}
	var half quaternion
	for unit := range half {
		half[unit] = dualSum(j, product(nil, w, vector, unit)...)
	}
	scale := w.overNorm(j, one)
	for unit := 1; unit < 4; unit++ {
		h[unit] = dualSum(j, scale, dualSum(j, product(nil, half, conj, unit)...))
	}
	return h
}

// advanced returns w·h - g·w.
func (w quaternion) advanced(j *work.Job, h, g quaternion) (next quaternion) {
	h[0].primal = sub(j, h[0].primal, g[0].primal)
	g = quaternion{{}, g[1].neg(), g[2].neg(), g[3].neg()}
	var room [16]dual
	for unit := range next {
		next[unit] = dualSum(j, product(product(room[:0], w, h, unit), g, w, unit)...)
	}
	return next
}
