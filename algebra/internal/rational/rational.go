// Package rational is the field Q. A polynomial is a vector of integers over one
// denominator, so that an operation costs one content gcd and not one gcd for
// each coefficient.
package rational

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Field is Q.
var Field rationals

type rationals struct{}

var _ interface {
	field.Field
	field.Factorer
	field.Multiplier
	field.Divider
	field.RightGCDer
	field.Splitter
} = Field

// A poly is num/den in lowest terms: num is not zero, den is positive, and no
// prime divides den and all of num.
type poly struct {
	num intpoly.Poly
	den *big.Int
	// irreducible is set on the results of Factor, which often come back to be split over the reals.
	irreducible bool
}

func (p *poly) Len() int { return len(p.num) }

// Ints returns a as integer coefficients, constant first, over their least
// common denominator. They are shared with a, and must not be modified.
func Ints(a field.Poly) (num []*big.Int, den *big.Int) { return parts(a) }

func parts(a field.Poly) (num intpoly.Poly, den *big.Int) {
	if a == nil {
		return nil, integer.One
	}
	p := a.(*poly)
	return p.num, p.den
}

// FromInts returns num/den. It keeps its arguments, which must not be modified afterwards.
func FromInts(j *work.Job, num []*big.Int, den *big.Int) field.Poly {
	switch den.Sign() {
	case 0:
		work.Fail(field.ErrDivisionByZero)
	case -1:
		num, den = intpoly.Trim(num).Neg(), new(big.Int).Neg(den)
	}
	return cancel(j, intpoly.Trim(num), den, den)
}

// cancel returns num/den, given that their common factor divides bound, a divisor of den.
func cancel(j *work.Job, num intpoly.Poly, den, bound *big.Int) field.Poly {
	if len(num) == 0 {
		return nil
	}
	num, g := intpoly.Cancel(j, num, bound)
	return &poly{num: num, den: integer.Quo(den, g)}
}

func (rationals) Modulus() uint64 { return 0 }

func (rationals) FromRats(j *work.Job, coeffs []*big.Rat) field.Poly {
	return assemble(j, len(coeffs), func(n int) (num, den *big.Int) {
		switch x := coeffs[n]; {
		case x == nil || x.Sign() == 0:
			return integer.Zero, integer.One
		case x.IsInt():
			return new(big.Int).Set(x.Num()), integer.One
		default:
			return new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
		}
	})
}

func (rationals) FromCoeffs(j *work.Job, coeffs []field.Poly) field.Poly {
	return assemble(j, len(coeffs), func(n int) (*big.Int, *big.Int) {
		num, den := parts(coeffs[n])
		return num.At(0), den
	})
}

// assemble puts fractions in lowest terms over their least common denominator.
func assemble(j *work.Job, count int, fraction func(n int) (num, den *big.Int)) field.Poly {
	nums, dens := make([]*big.Int, count), make([]*big.Int, count)
	common, terms := integer.One, 0
	for n := range nums {
		if nums[n], dens[n] = fraction(n); nums[n].Sign() != 0 {
			terms++
		}
	}
	if terms == 0 {
		return nil
	}
	for _, den := range dens {
		common = integer.LCM(j, common, den)
		j.RequireBits(float64(terms), float64(common.BitLen()))
	}
	for n, num := range nums {
		if num.Sign() != 0 && dens[n].Cmp(common) != 0 {
			j.Check()
			nums[n] = integer.Mul(num, integer.Quo(common, dens[n]))
		}
	}
	return &poly{num: intpoly.Trim(nums), den: common}
}

func (rationals) Bits(a field.Poly) int {
	num, den := parts(a)
	return max(num.Bits(), den.BitLen()-1)
}

func (rationals) Neg(a field.Poly) field.Poly {
	if a == nil {
		return nil
	}
	num, den := parts(a)
	return &poly{num: num.Neg(), den: den}
}

func (rationals) Add(j *work.Job, a, b field.Poly) field.Poly {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	an, ad := parts(a)
	bn, bd := parts(b)
	// As for fractions, only a factor of both denominators can cancel.
	g := integer.GCD(j, ad, bd)
	aScale, bScale := integer.Quo(bd, g), integer.Quo(ad, g)
	j.RequireBits(1, float64(ad.BitLen()+aScale.BitLen()-1))
	sum := intpoly.Add(intpoly.Scale(j, an, aScale), intpoly.Scale(j, bn, bScale))
	return cancel(j, sum, integer.Mul(ad, aScale), g)
}

func (q rationals) Sub(j *work.Job, a, b field.Poly) field.Poly { return q.Add(j, a, q.Neg(b)) }

func (rationals) Mul(j *work.Job, a, b field.Poly) field.Poly {
	if a == nil || b == nil {
		return nil
	}
	an, ad := parts(a)
	bn, bd := parts(b)
	if a != b {
		// Contents multiply (Gauss), so all cancelling can be done on the smaller factors.
		var g, h *big.Int
		an, g = intpoly.Cancel(j, an, bd)
		bn, h = intpoly.Cancel(j, bn, ad)
		ad, bd = integer.Quo(ad, h), integer.Quo(bd, g)
	}
	j.RequireBits(1, float64(ad.BitLen()+bd.BitLen()-1))
	return &poly{num: intpoly.Mul(j, an, bn), den: integer.Mul(ad, bd)}
}

func (rationals) Inv(_ *work.Job, c field.Poly) field.Poly {
	if c == nil {
		work.Fail(field.ErrDivisionByZero)
	}
	num, den := parts(c)
	if num[0].Sign() < 0 {
		return &poly{num: intpoly.Poly{den}.Neg(), den: num.Neg()[0]}
	}
	return &poly{num: intpoly.Poly{den}, den: num[0]}
}

func (rationals) Diff(j *work.Job, a field.Poly) field.Poly {
	num, den := parts(a)
	return cancel(j, intpoly.Diff(num), den, den)
}

func (rationals) Degree(_ *work.Job, a field.Poly) int { return field.Len(a) - 1 }

func (rationals) IsZero(_ *work.Job, polys ...field.Poly) bool {
	for _, a := range polys {
		if a != nil {
			return false
		}
	}
	return true
}
