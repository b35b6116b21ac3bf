package dense

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// monic returns a/lead and 1/lead, or nil twice for zero. The leading 1 is
// written down, not computed, so that it is known to be 1.
func (f Field[E, S]) monic(j *work.Job, a field.Poly) (monic, inverse field.Poly) {
	degree := f.Degree(j, a)
	if degree < 0 {
		return nil, nil
	}
	inverse = f.Inv(j, f.Coeff(a, degree))
	coeffs := make([]E, degree+1)
	copy(coeffs, Coeffs[E](f.Mul(j, Of(Coeffs[E](a)[:degree]...), inverse)))
	coeffs[degree] = f.Scalars.FromRat(big.NewRat(1, 1))
	return Of(coeffs...), inverse
}

func (f Field[E, S]) QuoRem(j *work.Job, a, b field.Poly) (quo, rem field.Poly) {
	b, inverse := f.monic(j, b)
	if b == nil {
		work.Fail(field.ErrDivisionByZero)
	}
	q, r, _ := f.LeftDivideDH(j, field.DH{a}, field.DH{b}, b.Len()-1)
	return f.Mul(j, q[0], inverse), r[0]
}

func (f Field[E, S]) GCD(j *work.Job, a, b field.Poly) field.Poly {
	for {
		if b, _ = f.monic(j, b); b == nil {
			a, _ = f.monic(j, a)
			return a
		}
		_, rem := f.QuoRem(j, a, b)
		a, b = b, rem
	}
}
