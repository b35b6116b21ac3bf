package rational

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

func (q rationals) QuoRem(j *work.Job, a, b field.Poly) (quo, rem field.Poly) {
	if b == nil {
		work.Fail(field.ErrDivisionByZero)
	}
	if field.Len(a) < b.Len() {
		return nil, a
	}
	inverse := q.Inv(j, q.Coeff(b, b.Len()-1))
	coeffs := make([]field.Poly, a.Len()-b.Len()+1)
	for field.Len(a) >= b.Len() {
		n := a.Len() - b.Len()
		coeffs[n] = q.Mul(j, q.Coeff(a, a.Len()-1), inverse)
		num, den := parts(q.Mul(j, coeffs[n], b))
		shifted := make([]*big.Int, n)
		for i := range shifted {
			shifted[i] = integer.Zero
		}
		a = q.Sub(j, a, &poly{append(shifted, num...), den})
	}
	return q.FromCoeffs(j, coeffs), a
}

func (q rationals) GCD(j *work.Job, a, b field.Poly) field.Poly {
	for b != nil {
		_, rem := q.QuoRem(j, a, b)
		a, b = b, monic(j, rem)
	}
	return monic(j, a)
}

func monic(j *work.Job, a field.Poly) field.Poly {
	if a == nil {
		return nil
	}
	num, _ := parts(a)
	num = intpoly.Primitive(j, num)
	return &poly{num, num.Lead()}
}

// Reconstruct returns the fraction congruent to x modulo m whose numerator and
// denominator are at most sqrt(m/2), if there is one.
func Reconstruct(j *work.Job, x, m *big.Int) (*big.Rat, bool) {
	bound := new(big.Int).Rsh(m, 1)
	bound.Sqrt(bound)
	r0, r1, s0, s1 := new(big.Int).Set(m), new(big.Int).Mod(x, m), new(big.Int), big.NewInt(1)
	for quo := new(big.Int); r1.Cmp(bound) > 0; r0, r1, s0, s1 = r1, r0, s1, s0 {
		j.Check()
		quo.QuoRem(r0, r1, r0)
		s0.Sub(s0, quo.Mul(quo, s1))
	}
	if s1.CmpAbs(bound) > 0 || !integer.IsOne(integer.GCD(j, r1, s1)) {
		return nil, false
	}
	return new(big.Rat).SetFrac(r1, s1), true
}
