package ball

import (
	"math"
	"math/big"
)

// Evaluate encloses f(z) and f'(z) at the centre of z, for f with the real
// coefficients coeffs, constant first. check is called at every step.
//
// Horner's rule on rectangles would take four products a step and lose half a
// bit each time. Dividing by the real quadratic Q = (t - z)(t - z̄) takes two:
// with f = q·Q + r,
//
//	f(z) = r(z),  f'(z) = q(z)·(z - z̄) + r',
//
// and q(z) comes from a second division. A rounding error in the step for t^n
// is an exact division of a polynomial with a slightly different coefficient n.
// So no radii are carried along: changes eₙ move f(z) by at most Σ eₙ·|z|^n,
// and f'(z) by at most Σ n·eₙ·|z|^(n-1).
func Evaluate(coeffs []*Real, z Complex, prec, slopePrec int, check func()) (value, slope Complex) {
	z = z.Mid()
	if z.Upper().IsZero() || len(coeffs) < 2 {
		coeffs = append(coeffs[:len(coeffs):len(coeffs)], Zero)
		return Lift(coeffs[0]), Lift(coeffs[1])
	}
	d := divisor{sum: Add(z.Re, z.Re, math.MaxInt32), product: z.Norm(2 * prec), z: z, check: check}
	d.modulus = d.product.Upper().sqrt()

	b, valueError, slopeError := d.divide(coeffs, prec)
	value = d.remainder(b, prec).widen(valueError)
	slope = Lift(&b[1]).widen(slopeError)
	if len(b) > 2 && !z.Im.size.IsZero() {
		quotient := make([]*Real, len(b)-2, len(b))
		for n := range quotient {
			quotient[n] = &b[n+2]
		}
		c, quotientError, _ := d.divide(append(quotient, Zero), slopePrec)
		twice := Complex{Zero, Add(z.Im, z.Im, slopePrec)}
		slope = d.remainder(c, slopePrec).widen(quotientError).MulAdd(twice, slope, slopePrec)
	}
	return value, slope
}

// A divisor is t² - sum·t + product, with the root z of size at most modulus.
type divisor struct {
	sum, product *Real
	z            Complex
	modulus      Mag
	check        func()
}

// divide returns the exact points bₙ ≈ fₙ + sum·bₙ₊₁ - product·bₙ₊₂, and bounds on
// what the errors do to f(z) and f'(z). The quotient is b₂ + b₃·t + ..., and the
// remainder is b₀ + b₁·(t - sum).
func (d *divisor) divide(f []*Real, prec int) (b []Real, valueError, slopeError Mag) {
	growth := d.modulus.Log2()
	top := math.Inf(-1)
	for n, c := range f {
		top = max(top, c.Upper().Log2()+growth*float64(n))
	}
	b = make([]Real, len(f)+2)
	if math.IsInf(top, -1) {
		return b[:len(f)], Mag{}, Mag{}
	}
	words := prec/wordBits + 3
	storage := make([]big.Word, len(f)*words)
	s := scratches.Get().(*scratch)
	for n := len(f) - 1; n >= 0; n-- {
		d.check()
		cut := int64(top-growth*float64(n)) - int64(prec)
		s.sum.SetInt64(0)
		for _, t := range [...]Term{{X: f[n], Y: One}, {X: &b[n+1], Y: d.sum}, {&b[n+2], d.product, true}} {
			if !t.X.size.IsZero() && !t.Y.size.IsZero() {
				s.add(t, cut)
			}
		}
		b[n].set(new(big.Int).SetBits(storage[n*words:n*words:(n+1)*words]).Set(&s.sum), cut)
		change := NewMag(9, cut).Add(f[n].rad).Add(b[n+2].size.Mul(d.product.rad))
		slopeError = slopeError.Mul(d.modulus).Add(valueError)
		valueError = valueError.Mul(d.modulus).Add(change)
	}
	scratches.Put(s)
	return b[:len(f)], valueError, slopeError
}

// remainder encloses b₀ + b₁·(z - sum), which is b₀ - b₁·z̄.
func (d *divisor) remainder(b []Real, prec int) Complex {
	return Complex{Dot(prec, Term{X: &b[0], Y: One}, Term{&b[1], d.z.Re, true}), Mul(&b[1], d.z.Im, prec)}
}

func (z Complex) widen(r Mag) Complex { return Complex{z.Re.Widen(r), z.Im.Widen(r)} }
