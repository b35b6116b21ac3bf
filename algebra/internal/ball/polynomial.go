package ball

import (
	"math"
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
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
	sum, product := Add(z.Re, z.Re, math.MaxInt32), z.Norm(2*prec)
	modulus := product.Upper().sqrt()
	growth, top := modulus.Log2(), math.Inf(-1)
	for n, c := range coeffs {
		if size := c.Upper(); !size.IsZero() {
			top = max(top, float64(size.exp-1)+growth*float64(n))
		}
	}
	if math.IsInf(top, -1) {
		return Lift(Zero), Lift(Zero)
	}
	first, second := newDivision(sum, product, modulus, prec), newDivision(sum, product, modulus, slopePrec)
	for n, c := range slices.Backward(coeffs) {
		check()
		scale := int64(top - growth*float64(n))
		b := first.step(c, scale-int64(prec))
		if n >= 2 && !z.Im.size.IsZero() {
			second.step(b, scale-int64(slopePrec))
		}
	}
	value, slope = first.remainder(z, prec), Lift(first.point(1)).widen(first.slopeError)
	if z.Im.size.IsZero() {
		return value, slope
	}
	return value, second.remainder(z, slopePrec).MulAdd(Complex{Zero, Add(z.Im, z.Im, slopePrec)}, slope, slopePrec)
}

// A division by t² - sum·t + product, whose roots have at most the modulus, finds the exact points
// bₙ ≈ fₙ + sum·bₙ₊₁ - product·bₙ₊₂. The quotient is b₂ + b₃·t + ..., and the remainder b₀ + b₁·(t - sum).
type division struct {
	factors [2]*Real // sum and -product
	modulus Mag
	// b holds the latest points, the very latest first, without their sizes. All exponents are whole words, which spares shifts.
	b [3]*Real
	// The errors bound what rounding does to f(z) and f'(z).
	valueError, slopeError Mag
	term, view             big.Int
}

func newDivision(sum, product *Real, modulus Mag, prec int) *division {
	d := &division{modulus: modulus, b: [3]*Real{new(Real), new(Real), new(Real)}}
	for n, x := range [...]*Real{sum, product.Neg()} {
		x = Mul(x, One, prec+wordBits/2)
		exp := x.exp &^ (wordBits - 1)
		d.factors[n] = dyadic(x.Floor(-exp), exp, x.rad)
	}
	return d
}

// step takes the next coefficient, and returns the next point, with no error above a few times 2^cut.
func (d *division) step(f *Real, cut int64) *Real {
	cut &^= wordBits - 1
	next, change := d.b[2], NewMag(3, cut).Add(f.rad)
	shifted(&next.mid, &f.mid, f.exp-cut)
	for n, factor := range d.factors {
		b := d.b[n]
		term := integer.SetMul(unlimited, &d.term, &b.mid, &factor.mid)
		negative := term.Sign() < 0
		if shift := b.exp + factor.exp - cut; shift > 0 {
			term.Lsh(term, uint(shift))
		} else if term = d.view.SetBits(term.Bits()[min(-shift/wordBits, int64(len(term.Bits()))):]); negative {
			term.Neg(term)
		}
		next.mid.Add(&next.mid, term)
		if !factor.rad.IsZero() && b.mid.Sign() != 0 {
			change = change.Add(factor.rad.Mul(Pow2(b.exp + int64(b.mid.BitLen()))))
		}
	}
	next.exp, d.b = cut, [3]*Real{next, d.b[0], d.b[1]}
	d.slopeError = d.slopeError.Mul(d.modulus).Add(d.valueError)
	d.valueError = d.valueError.Mul(d.modulus).Add(change)
	return next
}

// point returns bₙ, once the division is over.
func (d *division) point(n int) *Real { return dyadic(&d.b[n].mid, d.b[n].exp, Mag{}) }

// remainder encloses b₀ + b₁·(z - sum), which is b₀ - b₁·z̄.
func (d *division) remainder(z Complex, prec int) Complex {
	b0, b1 := d.point(0), d.point(1)
	return Complex{Dot(prec, Term{X: b0, Y: One}, Term{b1, z.Re, true}), Mul(b1, z.Im, prec)}.widen(d.valueError)
}

func (z Complex) widen(r Mag) Complex { return Complex{z.Re.Widen(r), z.Im.Widen(r)} }
