package rational

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/multimod"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// halvingLength is the length of both quotient and divisor from which halving
// the quotient beats long division.
const halvingLength = 32

func (q rationals) QuoRem(j *work.Job, a, b field.Poly) (quo, rem field.Poly) {
	switch {
	case b == nil:
		work.Fail(field.ErrDivisionByZero)
	case field.Len(a) < b.Len():
		return nil, a
	case b.Len() == 1:
		return q.Mul(j, a, q.Inv(j, b)), nil
	}
	x, y := quatOf(j, a).divide(j, quatOf(j, monic(j, b)))
	return q.Mul(j, x.coordinate(j, 0), q.Inv(j, q.Coeff(b, b.Len()-1))), y.coordinate(j, 0)
}

// LeftDivideDH implements field.Divider.
func (rationals) LeftDivideDH(j *work.Job, a, b field.DH, _ int) (quo, rem field.DH, ok bool) {
	var q, r dual
	x, y := dualOf(j, a), dualOf(j, b)
	q.primal, r.primal = x.primal.divide(j, y.primal)
	if y.dual.len() > 0 {
		x.dual = x.dual.sub(j, q.primal.lowest(j).mul(j, y.dual)).lowest(j)
	}
	q.dual, r.dual = x.dual.divide(j, y.primal)
	return q.coordinates(j), r.coordinates(j), true
}

// divide finds a = quo·b + rem for a monic b in lowest terms.
func (a quat) divide(j *work.Job, b quat) (quo, rem quat) {
	degree := b.len() - 1
	steps := a.len() - degree
	switch {
	case steps <= 0:
		return zero, a
	case min(steps, degree) < halvingLength || b.num.IsSparse():
		return a.longDivide(j, b)
	case steps <= degree:
		// The quotient depends only on as many leading coefficients as it has.
		low := degree - steps + 1
		quo, rem = a.slice(low, a.len()).divide(j, b.slice(low, b.len()).lowest(j))
		quo = quo.lowest(j)
		rem = rem.shift(low).add(j, a.slice(0, low))
		return quo, rem.sub(j, quo.mul(j, b.slice(0, low)))
	}
	half := steps / 2
	high, rem := a.slice(half, a.len()).divide(j, b)
	quo, rem = rem.lowest(j).shift(half).add(j, a.slice(0, half)).divide(j, b)
	return high.shift(half).add(j, quo), rem
}

func (a quat) longDivide(j *work.Job, b quat) (quo, rem quat) {
	d := intpoly.Divide(j, a.num, b.num)
	den := mulDenominators(j, a.den, d.Scale)
	g := integer.GCD(j, den, b.den)
	return quat{d.Quo(j).Scale(j, integer.Quo(b.den, g)), integer.Quo(den, g)}, quat{d.Rem, den}
}

func monic(j *work.Job, a field.Poly) field.Poly {
	if a == nil {
		return nil
	}
	num, _ := parts(a)
	num = intpoly.Primitive(j, num)
	return &poly{num: num, den: num.Lead()}
}

// plainlyDivides reports whether a primitive b divides a with a quotient whose coefficients
// are about as long as one expects. It guesses that quotient from its images modulo primes,
// and multiplies once. False proves nothing.
func plainlyDivides(j *work.Job, b, a intpoly.Poly) bool {
	const slack = 40 // bits, for coefficients that cancel in the product
	steps := len(a) - len(b) + 1
	if min(steps, len(b)) < halvingLength {
		return false
	}
	// The quotient depends only on as many leading coefficients as it has.
	low := max(0, len(b)-steps)
	basis := multimod.NewBasis(j, multimod.Primes(j, 0, (max(0, a.Bits()-b.Bits())+slack)/word.PrimeBits+1))
	rows, divisors := basis.Reduce(j, a[low:]), basis.Reduce(j, b[low:])
	for n, p := range basis.Primes {
		if divisors[n][len(b)-low-1] == 0 {
			return false
		}
		quo := modpoly.New(j, p).Quo(modpoly.Trim(rows[n]), divisors[n])
		clear(rows[n][copy(rows[n], quo):])
	}
	quo, residues := make(intpoly.Poly, steps), make([]uint64, len(rows))
	for power := range quo {
		for n, row := range rows {
			residues[n] = row[power]
		}
		quo[power] = basis.Combine(j, residues)
	}
	return intpoly.Equal(intpoly.Mul(j, intpoly.Trim(quo), b), a)
}
