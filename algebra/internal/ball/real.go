// Package ball is midpoint-radius arithmetic: every result contains the exact
// result of the operation on any points of its operands.
//
// A precision is the number of significant bits to keep. It decides only how
// narrow a result is, never whether it is right.
package ball

import (
	"math"
	"math/big"
)

// A Real is the immutable interval mid·2^exp ± rad. The zero value is exactly 0.
type Real struct {
	mid  big.Int
	exp  int64
	size Mag // bounds |mid|·2^exp from above, within a factor of up²
	rad  Mag
}

// Exact constants.
var (
	Zero = new(Real)
	One  = Int(big.NewInt(1))
)

// dyadic returns mid·2^exp ± rad, and keeps mid's storage.
func dyadic(mid *big.Int, exp int64, rad Mag) *Real {
	x := &Real{rad: rad}
	x.set(mid, exp)
	return x
}

func (x *Real) set(mid *big.Int, exp int64) {
	frac, e := leading(mid)
	x.mid, x.exp, x.size = *mid, exp, NewMag(frac*up, e+exp)
}

// Int returns x exactly. x must not change afterwards.
func Int(x *big.Int) *Real { return dyadic(x, 0, Mag{}) }

// Float returns x·2^exp exactly, for a finite x.
func Float(x float64, exp int64) *Real {
	frac, e := math.Frexp(x)
	return dyadic(big.NewInt(int64(frac*(1<<53))), exp+int64(e)-53, Mag{})
}

// Rat encloses x, which must not change afterwards.
func Rat(x *big.Rat, prec int) *Real {
	if x.IsInt() {
		return Int(x.Num())
	}
	return Quotient(x.Num(), x.Denom(), prec)
}

// Quotient encloses num/den.
func Quotient(num, den *big.Int, prec int) *Real {
	shift := max(0, prec+den.BitLen()-num.BitLen())
	quo := new(big.Int).Lsh(num, uint(shift))
	if _, rem := quo.QuoRem(quo, den, new(big.Int)); rem.Sign() != 0 {
		return dyadic(quo, -int64(shift), Pow2(-int64(shift)))
	}
	zeros := quo.TrailingZeroBits()
	return dyadic(quo.Rsh(quo, zeros), int64(zeros)-int64(shift), Mag{})
}

// Rad returns the radius.
func (x *Real) Rad() Mag { return x.rad }

// Upper bounds |x| from above.
func (x *Real) Upper() Mag { return x.size.Add(x.rad) }

// Lower bounds |x| from below.
func (x *Real) Lower() Mag { return x.size.gap(x.rad) }

// Sign returns the sign of all points of x, or 0 if x reaches 0 or all but does.
func (x *Real) Sign() int {
	if x.Lower().IsZero() {
		return 0
	}
	return x.mid.Sign()
}

// Mid returns the midpoint as an exact ball.
func (x *Real) Mid() *Real { return &Real{mid: x.mid, exp: x.exp, size: x.size} }

// Widen adds r to the radius.
func (x *Real) Widen(r Mag) *Real {
	return &Real{mid: x.mid, exp: x.exp, size: x.size, rad: x.rad.Add(r)}
}

// Neg returns -x.
func (x *Real) Neg() *Real {
	y := *x
	y.mid = *new(big.Int).Neg(&x.mid)
	return &y
}

// Frexp approximates the midpoint by frac·2^exp, with |frac| in [1/2, 1) or 0.
func (x *Real) Frexp() (frac float64, exp int64) {
	frac, exp = leading(&x.mid)
	m := NewMag(frac, exp+x.exp)
	return m.frac * float64(x.mid.Sign()), m.Exp()
}

// Floor returns the largest integer not above mid·2^shift.
func (x *Real) Floor(shift int64) *big.Int { return shifted(new(big.Int), &x.mid, x.exp+shift) }

// Nearest returns an integer nearest to the midpoint.
func (x *Real) Nearest() *big.Int {
	n := x.Floor(1)
	return n.Rsh(n.Add(n, &One.mid), 1)
}

// shifted sets z to x·2^shift, rounded down.
func shifted(z, x *big.Int, shift int64) *big.Int {
	if shift >= 0 {
		return z.Lsh(x, uint(shift))
	}
	return z.Rsh(x, uint(min(-shift, int64(x.BitLen()))))
}

// Add encloses x + y.
func Add(x, y *Real, prec int) *Real { return Dot(prec, Term{X: x, Y: One}, Term{X: y, Y: One}) }

// Sub encloses x - y.
func Sub(x, y *Real, prec int) *Real { return Dot(prec, Term{X: x, Y: One}, Term{y, One, true}) }

// Mul encloses x·y.
func Mul(x, y *Real, prec int) *Real { return Dot(prec, Term{X: x, Y: y}) }

// Inv encloses 1/x. It fails if x may be 0.
func Inv(x *Real, prec int) (*Real, bool) {
	x = Mul(x, One, prec)
	low := x.Lower()
	if low.IsZero() {
		return nil, false
	}
	if !x.rad.IsZero() {
		prec = min(prec, x.mid.BitLen()+guardBits)
	}
	y := Quotient(&One.mid, &x.mid, prec)
	scaled := y.rad.Mul(Pow2(-x.exp))
	return dyadic(&y.mid, y.exp-x.exp, scaled.Add(x.rad.Div(low).Div(low))), true
}
