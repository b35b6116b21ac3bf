package modpoly

import (
	"math"
	"math/bits"
)

// A Quotient is the ring F_p[t]/(f). Its elements are the Polys shorter than f.
type Quotient struct {
	r *Ring
	f realDivisor
}

// Modulo returns the ring of remainders by f, whose degree must be positive.
func (r *Ring) Modulo(f Poly) *Quotient { return &Quotient{r, r.realDivisor(f, len(f)-1, true)} }

// Mul returns a·b.
func (q *Quotient) Mul(a, b Poly) Poly {
	_, rem := q.f.quoRem(q.r.Mul(a, b))
	return rem
}

// Pow returns a^e, for e > 0.
func (q *Quotient) Pow(a Poly, e uint64) Poly {
	power := a
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		if power = q.Mul(power, power); e>>bit&1 == 1 {
			power = q.Mul(power, a)
		}
	}
	return power
}

// maxPowerWords caps the table of a substitution at 32 MB.
const maxPowerWords = 4 << 20

// Substitution returns the map a ↦ a(h), tuned for about the given number of uses.
//
// This is Brent and Kung's method. With a table of 1, h, ..., h^(k-1), a block of k
// coefficients of a is evaluated by dot products alone, and Horner's rule in h^k
// joins the n/k blocks. That is k + uses·n/k products in all, least at k = √(uses·n).
func (q *Quotient) Substitution(h Poly, uses int) func(a Poly) Poly {
	n := len(q.f.b) - 1
	k := max(1, min(n, maxPowerWords/n, int(math.Sqrt(float64(uses)*float64(n)))))
	table, power := make([]uint64, n*k), Poly{1} // table[i·k+e] is the coefficient of t^i in h^e
	for e := range k {
		for i, x := range power {
			table[i*k+e] = x
		}
		power = q.Mul(power, h)
	}
	return func(a Poly) (value Poly) {
		for start := (len(a) - 1) / k * k; start >= 0; start -= k {
			q.r.j.Check()
			block, sum := a[start:min(start+k, len(a))], padded(q.Mul(value, power), n)
			for i := range sum {
				sum[i] = q.r.m.Add(sum[i], q.r.m.Dot(block, table[i*k:]))
			}
			value = Trim(sum)
		}
		return value
	}
}
