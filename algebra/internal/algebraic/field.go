package algebraic

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Field is the field of real algebraic numbers. Its polynomials are dense.Poly[Number].
var Field reals

type reals struct{ dense.Field[Number, scalars] }

var _ field.Field = Field

// scalars implements dense.Scalars.
type scalars struct{}

func (scalars) FromRat(x *big.Rat) Number { return fromRat(x) }

func (scalars) Rat(x Number) (*big.Rat, bool) {
	if x = x.known(); x.node == nil {
		return new(big.Rat), true
	}
	if x.op != opElement || x.form.in != nil {
		return nil, false
	}
	rats, _ := q.Rats(x.form.poly)
	if x.minus {
		rats[0].Neg(rats[0])
	}
	return rats[0], true
}

func (scalars) Bits(x Number) int {
	if x.node == nil {
		return 0
	}
	return q.Bits(x.form.poly)
}

func (scalars) Neg(x Number) Number { return x.neg() }

func (scalars) Add(j *work.Job, x, y Number) Number {
	if x.node == nil {
		return y
	}
	return add(j, x, y)
}

func (scalars) Dot(j *work.Job, start Number, xs, ys []Number) Number {
	args := append(make([]Number, 0, 2+2*len(xs)), start, one)
	for n, x := range xs {
		args = append(args, x, ys[n])
	}
	return sum(j, args...)
}

func (scalars) Inv(j *work.Job, x Number) Number { return inverse(j, x) }

func (scalars) AllZero(j *work.Job, xs []Number) bool { return allZero(j, xs) }

func (scalars) Format(j *work.Job, x Number, style field.Style) field.Text {
	return format(j, x, style)
}

func coefficients(f field.Poly) []Number { return dense.Coeffs[Number](f) }

// overQ returns f as an element of Q[t], if its coefficients are known to be rational.
func overQ(j *work.Job, f field.Poly) (field.Poly, bool) {
	rats, ok := Field.Rats(f)
	return q.FromRats(j, rats), ok
}

// fromQ returns an element of Q[t] as a polynomial over Field.
func fromQ(j *work.Job, f field.Poly) field.Poly {
	rats, _ := q.Rats(f)
	return Field.FromRats(j, rats)
}
