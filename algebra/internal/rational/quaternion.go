package rational

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A quat is a quaternion polynomial num/den with den > 0. It is in lowest terms
// only after lowest, so that a chain of operations pays for one gcd.
type quat struct {
	num intpoly.Quat
	den *big.Int
}

var zero, one = quat{den: integer.One}, quat{intpoly.Quat{{integer.One}}, integer.One}

// A dual is primal + ε·dual. The parts keep separate denominators, since in a
// motion polynomial the second is about the square of the first.
type dual struct{ primal, dual quat }

// quatOf gathers up to four coordinates. The result is in lowest terms.
func quatOf(j *work.Job, coordinates ...field.Poly) quat {
	a := quat{den: integer.One}
	for _, p := range coordinates {
		_, den := parts(p)
		a.den = integer.LCM(j, a.den, den)
	}
	for unit, p := range coordinates {
		if p != nil {
			num, den := parts(p)
			a.num[unit] = intpoly.Scale(j, num, integer.Quo(a.den, den))
		}
	}
	return a
}

func dualOf(j *work.Job, a field.DH) dual { return dual{quatOf(j, a[:4]...), quatOf(j, a[4:]...)} }

// coordinate returns one coordinate in lowest terms.
func (a quat) coordinate(j *work.Job, unit int) field.Poly {
	return cancel(j, a.num[unit], a.den, a.den)
}

func (a dual) coordinates(j *work.Job) (dh field.DH) {
	size := float64(max(a.primal.den.BitLen(), a.dual.den.BitLen()))
	integer.Spread(j, len(dh), 50*integer.MulCost(size, size), func(from, to int) {
		for unit := from; unit < to; unit++ {
			dh[unit] = [2]quat{a.primal, a.dual}[unit/4].coordinate(j, unit%4)
		}
	})
	return dh
}

func (a quat) len() int   { return a.num.Len() }
func (a quat) neg() quat  { return quat{a.num.Map(intpoly.Poly.Neg), a.den} }
func (a quat) conj() quat { return quat{a.num.Conj(), a.den} }
func (a dual) conj() dual { return dual{a.primal.conj(), a.dual.conj()} }

// slice returns the coefficients of t^from up to, but without, t^to.
func (a quat) slice(from, to int) quat {
	return quat{a.num.Map(func(p intpoly.Poly) intpoly.Poly { return p.Slice(from, to) }), a.den}
}

// shift returns a·t^n.
func (a quat) shift(n int) quat {
	return quat{a.num.Map(func(p intpoly.Poly) intpoly.Poly { return p.Shift(n) }), a.den}
}

func (a quat) lowest(j *work.Job) quat {
	num, g := a.num.Cancel(j, a.den)
	return quat{num, integer.Quo(a.den, g)}
}

func mulDenominators(j *work.Job, x, y *big.Int) *big.Int {
	j.RequireBits(1, float64(x.BitLen()+y.BitLen()-1))
	return integer.Mul(x, y)
}

func (a quat) add(j *work.Job, b quat) quat {
	den := integer.LCM(j, a.den, b.den)
	return quat{a.num.Scale(j, integer.Quo(den, a.den)).Add(b.num.Scale(j, integer.Quo(den, b.den))), den}
}

func (a quat) sub(j *work.Job, b quat) quat { return a.add(j, b.neg()) }

func (a quat) mul(j *work.Job, b quat) quat {
	return quat{a.num.Mul(j, b.num), mulDenominators(j, a.den, b.den)}
}

func (a quat) dot(j *work.Job, b quat) quat {
	return quat{intpoly.Quat{a.num.Dot(j, b.num)}, mulDenominators(j, a.den, b.den)}
}

// mulOver returns the numerator of a·b over den, a multiple of both denominators' product.
func (a quat) mulOver(j *work.Job, b quat, den *big.Int) intpoly.Quat {
	scale := integer.Quo(den, integer.Mul(a.den, b.den))
	if a.len() < b.len() {
		return a.num.Scale(j, scale).Mul(j, b.num)
	}
	return a.num.Mul(j, b.num.Scale(j, scale))
}

// dualOfProduct returns the dual part of a·b.
func (a dual) dualOfProduct(j *work.Job, b dual) quat {
	switch {
	case a.dual.len() == 0:
		return a.primal.mul(j, b.dual)
	case b.dual.len() == 0:
		return a.dual.mul(j, b.primal)
	}
	den := integer.LCM(j, mulDenominators(j, a.primal.den, b.dual.den), mulDenominators(j, a.dual.den, b.primal.den))
	return quat{a.primal.mulOver(j, b.dual, den).Add(a.dual.mulOver(j, b.primal, den)), den}
}

func (a dual) mul(j *work.Job, b dual) dual {
	return dual{a.primal.mul(j, b.primal), a.dualOfProduct(j, b)}
}

// MulDH implements field.Multiplier.
func (rationals) MulDH(j *work.Job, a, b field.DH) (field.DH, bool) {
	return dualOf(j, a).mul(j, dualOf(j, b)).coordinates(j), true
}

// Dot implements field.Dotter.
func (rationals) Dot(j *work.Job, xs, ys [4]field.Poly) (field.Poly, bool) {
	return quatOf(j, xs[:]...).dot(j, quatOf(j, ys[:]...)).coordinate(j, 0), true
}
