package roots

import (
	"math"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
)

// A wide is frac·2^exp, a complex float that does not overflow. The larger part
// of frac is in [1/2, 1) in magnitude, or frac is 0 and exp is hugely negative.
type wide struct {
	frac complex128
	exp  int64
}

var wideOne = newWide(1, 0)

func newWide(z complex128, exp int64) wide {
	if z == 0 {
		return wide{exp: ball.Mag{}.Exp()}
	}
	_, e := math.Frexp(max(math.Abs(real(z)), math.Abs(imag(z))))
	return wide{complex(math.Ldexp(real(z), -e), math.Ldexp(imag(z), -e)), exp + int64(e)}
}

// pow2 returns 2^exp, or 0 where a float64 cannot hold it. exp is at most 1023.
func pow2(exp int64) float64 { return math.Float64frombits(uint64(max(0, 1023+exp)) << 52) }

// widen rounds the centre of z.
func widen(z ball.Complex) wide {
	re, reExp := z.Re.Frexp()
	im, imExp := z.Im.Frexp()
	exp := max(reExp, imExp)
	return wide{complex(re*pow2(reExp-exp), im*pow2(imExp-exp)), exp}
}

// in returns a in units of 2^exp.
func (a wide) in(exp int64) complex128 {
	scale := pow2(a.exp - exp)
	return complex(real(a.frac)*scale, imag(a.frac)*scale)
}

func (a wide) sub(b wide) wide {
	exp := max(a.exp, b.exp)
	return newWide(a.in(exp)-b.in(exp), exp)
}

func (a wide) div(b wide) wide { return newWide(a.frac/b.frac, a.exp-b.exp) }

func (a wide) abs() ball.Mag { return ball.NewMag(math.Sqrt(norm(a.frac)), a.exp) }

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func (a wide) ball() ball.Complex {
	return ball.Complex{Re: ball.Float(real(a.frac), a.exp), Im: ball.Float(imag(a.frac), a.exp)}
}
