// Package modpoly computes in F_p[t] and in DH[t] over F_p, on plain slices of words.
package modpoly

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Poly holds residues in [0, p), constant first. The last is not 0, so zero is
// empty. No method changes an argument, but a result may share memory with one.
type Poly = []uint64

// A Ring is F_p[t] for one job. It is safe for concurrent use.
type Ring struct {
	j *work.Job
	m word.Modulus
}

// New returns the polynomial ring modulo the prime m.
func New(j *work.Job, m word.Modulus) *Ring { return &Ring{j, m} }

// Trim drops leading zeros, which makes any slice of residues a Poly.
func Trim(a []uint64) Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// low returns a mod t^n.
func low(a []uint64, n int) Poly { return Trim(a[:min(n, len(a))]) }

// high returns the quotient of a by t^n.
func high(a Poly, n int) Poly { return a[min(n, len(a)):] }

// padded returns a fresh copy of a's first n coefficients, zeros included.
func padded(a []uint64, n int) []uint64 {
	c := make([]uint64, n)
	copy(c, a)
	return c
}

// reversed returns padded(a, n) in the opposite order.
func reversed(a []uint64, n int) []uint64 {
	c := padded(a, n)
	slices.Reverse(c)
	return c
}

// FromInts reduces integer coefficients, constant first.
func (r *Ring) FromInts(a []*big.Int) Poly {
	c := make([]uint64, len(a))
	for n, x := range a {
		r.j.Check()
		c[n] = r.m.FromBig(x)
	}
	return Trim(c)
}

// Add returns a + b.
func (r *Ring) Add(a, b Poly) Poly {
	sum := padded(a, max(len(a), len(b)))
	for n, x := range b {
		sum[n] = r.m.Add(sum[n], x)
	}
	return Trim(sum)
}

// Sub returns a - b.
func (r *Ring) Sub(a, b Poly) Poly {
	difference := padded(a, max(len(a), len(b)))
	for n, x := range b {
		difference[n] = r.m.Sub(difference[n], x)
	}
	return Trim(difference)
}

// Neg returns -a.
func (r *Ring) Neg(a Poly) Poly { return r.Sub(nil, a) }

// Scale returns c·a.
func (r *Ring) Scale(a Poly, c uint64) Poly {
	product := make([]uint64, len(a))
	r.m.AddMul(product, a, c)
	return Trim(product)
}

// Monic divides a by its leading coefficient. Zero stays zero.
func (r *Ring) Monic(a Poly) Poly {
	if len(a) == 0 || a[len(a)-1] == 1 {
		return a
	}
	return r.Scale(a, r.m.Inv(a[len(a)-1]))
}

// Diff returns the derivative.
func (r *Ring) Diff(a Poly) Poly {
	slope := slices.Clone(high(a, 1))
	for n, x := range slope {
		slope[n] = r.m.Mul(x, uint64(n+1))
	}
	return Trim(slope)
}
