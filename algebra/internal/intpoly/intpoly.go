// Package intpoly does arithmetic in Z[t].
package intpoly

import (
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Poly holds coefficients, constant first. None is nil and the last is not 0,
// so zero is empty. Polynomials share coefficients, and are never modified.
type Poly []*big.Int

// Trim drops leading zeros.
func Trim(a []*big.Int) Poly {
	for len(a) > 0 && a[len(a)-1].Sign() == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// zeros returns n distinct zeros, to be filled in.
func zeros(n int) []*big.Int {
	store, a := make([]big.Int, n), make([]*big.Int, n)
	for i := range a {
		a[i] = &store[i]
	}
	return a
}

// At returns the coefficient of t^n.
func (a Poly) At(n int) *big.Int {
	if n < len(a) {
		return a[n]
	}
	return integer.Zero
}

// Lead returns the leading coefficient of a non-zero polynomial.
func (a Poly) Lead() *big.Int { return a[len(a)-1] }

// Bits returns the length of the largest coefficient.
func (a Poly) Bits() (bits int) {
	for _, x := range a {
		bits = max(bits, x.BitLen())
	}
	return bits
}

// Terms counts the non-zero coefficients.
func (a Poly) Terms() (n int) {
	for _, x := range a {
		if x.Sign() != 0 {
			n++
		}
	}
	return n
}

// Neg returns -a, which shares its digits with a.
func (a Poly) Neg() Poly {
	b := zeros(len(a))
	for n, x := range a {
		if b[n].SetBits(x.Bits()); x.Sign() > 0 {
			b[n].Neg(b[n])
		}
	}
	return b
}

// Add returns a + b.
func Add(a, b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum := append([]*big.Int(nil), a...)
	for n, y := range b {
		switch {
		case sum[n].Sign() == 0:
			sum[n] = y
		case y.Sign() != 0:
			sum[n] = new(big.Int).Add(sum[n], y)
		}
	}
	return Trim(sum)
}

// Scale returns c·a for c ≠ 0.
func Scale(j *work.Job, a Poly, c *big.Int) Poly {
	if integer.IsOne(c) {
		return a
	}
	j.RequireBits(float64(a.Terms()), float64(a.Bits()+c.BitLen()-1))
	return each(j, a, func(z, x *big.Int) { z.Mul(x, c) })
}

// Unscale returns a/c, for a c that divides every coefficient.
func Unscale(j *work.Job, a Poly, c *big.Int) Poly {
	if integer.IsOne(c) {
		return a
	}
	return each(j, a, func(z, x *big.Int) { z.Quo(x, c) })
}

func each(j *work.Job, a Poly, set func(z, x *big.Int)) Poly {
	b := zeros(len(a))
	for n, x := range a {
		if x.Sign() != 0 {
			j.Check()
			set(b[n], x)
		}
	}
	return b
}

// Diff returns the derivative.
func Diff(a Poly) Poly {
	slope := zeros(max(0, len(a)-1))
	var factor big.Int
	for n, z := range slope {
		z.Mul(a[n+1], factor.SetInt64(int64(n+1)))
	}
	return slope
}

// Content returns the gcd of start and all coefficients.
func Content(j *work.Job, a Poly, start *big.Int) *big.Int {
	g := start
	for n := len(a) - 1; n >= 0 && !integer.IsOne(g); n-- {
		if a[n].Sign() != 0 {
			g = integer.GCD(j, g, a[n])
		}
	}
	return g
}

// Primitive returns a without its content, with a positive leading coefficient.
func Primitive(j *work.Job, a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	if a.Lead().Sign() < 0 {
		a = a.Neg()
	}
	return Unscale(j, a, Content(j, a, a.Lead()))
}
