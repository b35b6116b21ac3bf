package intpoly

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Division is the result of long division: scale·a = quotient·b + Rem.
type Division struct {
	Scale *big.Int // positive
	Rem   Quat

	// Coefficient n of the quotient is digits[n] times all rescales below n.
	digits   [4][]*big.Int
	rescales []*big.Int
}

// Divide divides a by b, whose leading coefficient must be a positive integer.
//
// Pseudo-division multiplies by that integer at every step. Here the scale
// grows only by what the step lacks, so an exact division stays as small as its result.
func Divide(j *work.Job, a, b Quat) *Division {
	degree := b.Len() - 1
	lead, steps := b[0].Lead(), max(0, a.Len()-degree)
	d := &Division{Scale: integer.One, rescales: make([]*big.Int, steps)}
	// window[unit][n] is final once its step is taken, and then holds the digit.
	var window [4][]*big.Int
	var tail [4][]int
	for unit, p := range b {
		if len(a[unit]) > 0 || !b.IsReal() {
			window[unit] = zeros(steps + degree)
		}
		for n, y := range p.Slice(0, degree) {
			if y.Sign() != 0 {
				tail[unit] = append(tail[unit], n)
			}
		}
	}
	enter := func(n int) {
		for unit, w := range window {
			if n < len(a[unit]) {
				integer.SetMul(j, w[n], a[unit][n], d.Scale)
			}
		}
	}
	for n := range degree {
		enter(steps + n)
	}
	var term big.Int
	stored := 0.0
	for n := steps - 1; n >= 0; n-- {
		// Splitting off a factor or its norm is a step of other work, whose progress says more.
		if j.Check(); degree > 2 {
			j.Progress("dividing", steps-1-n, steps)
		}
		enter(n)
		if missing := lacking(j, &window, n+degree, lead); !integer.IsOne(missing) {
			d.rescales[n], d.Scale = missing, integer.Mul(d.Scale, missing)
			j.RequireBits(float64(degree+1), float64(d.Scale.BitLen()))
			for _, w := range window {
				for m := n; m <= n+degree && w != nil; m++ {
					integer.SetMul(j, w[m], w[m], missing)
				}
			}
		}
		for left, w := range window {
			if w == nil || w[n+degree].Sign() == 0 {
				continue
			}
			digit := w[n+degree]
			if !integer.IsOne(lead) {
				digit.Quo(digit, lead)
			}
			if stored += float64(digit.BitLen()); stored > 1<<20 {
				j.RequireBits(stored/float64(digit.BitLen()), float64(digit.BitLen()))
			}
			for right, powers := range tail {
				unit, sign := field.UnitProduct(left, right)
				for _, m := range powers {
					accumulate(window[unit][n+m], integer.SetMul(j, &term, digit, b[right][m]), -sign)
				}
			}
		}
	}
	for unit, w := range window {
		if w != nil {
			d.Rem[unit], d.digits[unit] = Trim(append([]*big.Int(nil), w[:degree]...)), w[degree:]
		}
	}
	return d
}

// lacking returns the least factor that makes coefficient n divisible by lead.
func lacking(j *work.Job, window *[4][]*big.Int, n int, lead *big.Int) *big.Int {
	if integer.IsOne(lead) {
		return lead
	}
	g := lead
	var rem big.Int
	for _, w := range window {
		if w != nil && rem.Rem(w[n], g).Sign() != 0 {
			g = integer.GCD(j, g, &rem)
		}
	}
	if g == lead {
		return integer.One
	}
	return integer.Quo(lead, g)
}

// Quo returns the quotient, which costs more than the remainder when the scale grew.
func (d *Division) Quo(j *work.Job) (quo Quat) {
	for unit, digits := range d.digits {
		if quo[unit] = Trim(digits); integer.IsOne(d.Scale) {
			continue
		}
		j.RequireBits(measure(digits).terms, float64(d.Scale.BitLen()))
		quo[unit] = zeros(len(quo[unit]))
		factor := integer.One
		for n, z := range quo[unit] {
			j.Check()
			if z.Mul(digits[n], factor); d.rescales[n] != nil {
				factor = integer.Mul(factor, d.rescales[n])
			}
		}
	}
	return quo
}
