package intfactor

import (
	"math/big"
	"math/rand"

	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A maker builds polynomials whose factors are known.
type maker struct {
	j      *work.Job
	random *rand.Rand
}

func ints(coeffs ...int64) (f intpoly.Poly) {
	for _, c := range coeffs {
		f = append(f, big.NewInt(c))
	}
	return f
}

// number returns a number of either sign and at most the given length.
func (m maker) number(bits int) *big.Int {
	x := new(big.Int).Rand(m.random, new(big.Int).Lsh(integer.One, uint(bits)))
	if m.random.Intn(2) == 0 {
		x.Neg(x)
	}
	return x
}

func (m maker) product(factors []intpoly.Poly) intpoly.Poly {
	if len(factors) == 1 {
		return factors[0]
	}
	return intpoly.Mul(m.j, m.product(factors[:len(factors)/2]), m.product(factors[len(factors)/2:]))
}

// substitute returns the primitive part of f(a + b·t), which factors as f does.
func (m maker) substitute(f intpoly.Poly, a, b *big.Int) (g intpoly.Poly) {
	for n := len(f) - 1; n >= 0; n-- {
		g = intpoly.Add(intpoly.Mul(m.j, g, intpoly.Poly{a, b}), intpoly.Trim(f[n:n+1]))
	}
	return intpoly.Primitive(m.j, g)
}

// eisenstein is irreducible by Eisenstein's criterion at 2.
func (m maker) eisenstein(degree, bits int) intpoly.Poly {
	f := make(intpoly.Poly, degree+1)
	for n := range f {
		if f[n] = m.number(bits); n == 0 || n == degree {
			f[n].SetBit(f[n], 0, 1)
		}
		if n < degree {
			f[n].Lsh(f[n], 1)
		}
	}
	return intpoly.Primitive(m.j, f)
}

// norm is the norm of a random quaternion polynomial of half the degree.
func (m maker) norm(degree, bits int) (f intpoly.Poly) {
	for range 4 {
		part := make(intpoly.Poly, degree/2+1)
		for n := range part {
			part[n] = m.number(bits)
		}
		f = intpoly.Add(f, intpoly.Mul(m.j, intpoly.Trim(part), intpoly.Trim(part)))
	}
	return intpoly.Primitive(m.j, f)
}

// distinct collects count different results of next.
func distinct(count int, next func() intpoly.Poly) (factors []intpoly.Poly) {
	for seen := map[string]bool{}; len(factors) < count; {
		if f := next(); !seen[key(f)] {
			seen[key(f)], factors = true, append(factors, f)
		}
	}
	return factors
}

// quadratics are (d·t - a)² + b with b > 0, where d = 1 if monic.
func (m maker) quadratics(count, bits int, monic bool) []intpoly.Poly {
	return distinct(count, func() intpoly.Poly {
		b, d := m.number(2*bits), m.number(bits)
		if monic || d.Sign() == 0 {
			d = integer.One
		}
		return m.substitute(intpoly.Poly{b.Abs(b).Add(b, integer.One), integer.Zero, integer.One}, m.number(bits), d)
	})
}

// swinnertonDyer is the minimal polynomial of the sum of the square roots of the
// given primes. Modulo any prime its factors have degree at most 2.
func (m maker) swinnertonDyer(primes ...int64) intpoly.Poly {
	f, t := ints(0, 1), ints(0, 1)
	for _, p := range primes {
		var a, b intpoly.Poly // f(t + √p) = a + b·√p
		for n := len(f) - 1; n >= 0; n-- {
			a, b = intpoly.Add(intpoly.Mul(m.j, a, t), intpoly.Mul(m.j, b, ints(p))), intpoly.Add(intpoly.Mul(m.j, b, t), a)
			a = intpoly.Add(a, intpoly.Trim(f[n:n+1]))
		}
		f = intpoly.Add(intpoly.Mul(m.j, a, a), intpoly.Mul(m.j, intpoly.Mul(m.j, b, b), ints(-p)))
	}
	return f
}
