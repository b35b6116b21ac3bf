package hensel

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Ring is (Z/Q)[t]. Its methods accept any integer polynomials, and return
// coefficients in [0, Q).
type Ring struct {
	j *work.Job
	Q *big.Int
}

// Reduce returns a modulo Q.
func (r Ring) Reduce(a intpoly.Poly) intpoly.Poly {
	reduced := slices.Clone(a)
	var quo big.Int
	for n, x := range a {
		if x.Sign() < 0 || x.Cmp(r.Q) >= 0 {
			r.j.Check()
			_, reduced[n] = quo.DivMod(x, r.Q, new(big.Int))
		}
	}
	return intpoly.Trim(reduced)
}

// Centered returns the number of least absolute value that is x modulo Q.
func (r Ring) Centered(x *big.Int) *big.Int {
	r.j.Check()
	up := new(big.Int).Mod(x, r.Q)
	if down := new(big.Int).Sub(up, r.Q); down.CmpAbs(up) < 0 {
		return down
	}
	return up
}

// Mul returns a·b.
func (r Ring) Mul(a, b intpoly.Poly) intpoly.Poly { return r.Reduce(intpoly.Mul(r.j, a, b)) }

// newtonDegree is the size of both divisor and quotient from which Newton's division wins.
var newtonDegree = 48

// QuoRem divides by a monic b.
func (r Ring) QuoRem(a, b intpoly.Poly) (quo, rem intpoly.Poly) {
	degree, size := len(b)-1, len(a)-len(b)+1
	switch {
	case size <= 0:
		return nil, r.Reduce(a)
	case min(degree, size) < newtonDegree:
		return r.divideSchoolbook(a, b)
	}
	// Reversing the coefficients makes the quotient a quotient of power series.
	quo = reversed(r.mulLow(r.Reduce(reversed(a[degree:], size)), r.invert(reversed(b, len(b)), size), size), size)
	return quo, r.Reduce(intpoly.Add(low(a, degree), r.mulLow(quo, b, degree).Neg()))
}

// divideSchoolbook reduces once per coefficient, not once per product.
func (r Ring) divideSchoolbook(a, b intpoly.Poly) (quo, rem intpoly.Poly) {
	degree, c := len(b)-1, make([]*big.Int, len(a))
	rem, quo = c[:degree:degree], c[degree:]
	var sum, term big.Int
	for n := len(a) - 1; n >= 0; n-- {
		sum.Set(a[n])
		for k := max(0, n-degree+1); k < min(n+1, len(quo)); k++ {
			r.j.Check()
			sum.Sub(&sum, term.Mul(quo[k], b[n-k]))
		}
		_, c[n] = term.DivMod(&sum, r.Q, new(big.Int))
	}
	return intpoly.Trim(quo), intpoly.Trim(rem)
}

// invert returns 1/a mod t^n for a(0) = 1. If a·x = 1 + t^k·e, then x - t^k·x·e is
// right to twice as many terms.
func (r Ring) invert(a intpoly.Poly, n int) intpoly.Poly {
	if n == 1 {
		return intpoly.Poly{integer.One}
	}
	k := (n + 1) / 2
	x := r.invert(a, k)
	e := r.mulLow(a, x, n)
	correction := r.mulLow(x.Neg(), e[min(k, len(e)):], n-k)
	return intpoly.Trim(slices.Concat(x, slices.Repeat(intpoly.Poly{integer.Zero}, k-len(x)), correction))
}

func (r Ring) mulLow(a, b intpoly.Poly, n int) intpoly.Poly {
	return r.Reduce(low(intpoly.Mul(r.j, low(a, n), low(b, n)), n))
}

// low returns a mod t^n.
func low(a intpoly.Poly, n int) intpoly.Poly { return intpoly.Trim(a[:min(n, len(a))]) }

// reversed returns t^(n-1)·a(1/t).
func reversed(a intpoly.Poly, n int) intpoly.Poly {
	c := make([]*big.Int, n)
	for k := range c {
		c[k] = a.At(n - 1 - k)
	}
	return intpoly.Trim(c)
}
