package rational

import (
	"math/bits"

	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/multimod"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A residueQuat is a quaternion modulo a prime of the common supply.
type residueQuat [4]uint64

// interleave turns coordinate polynomials into a list of coefficients.
func interleave(a [4]modpoly.Poly) []residueQuat {
	coeffs := make([]residueQuat, max(len(a[0]), len(a[1]), len(a[2]), len(a[3])))
	for unit, p := range a {
		for n, x := range p {
			coeffs[n][unit] = x
		}
	}
	return coeffs
}

// residueEuclid returns the monic right gcd of a and a non-zero b, which it
// overwrites; or nil if it meets a leading coefficient of norm zero.
func residueEuclid(j *work.Job, m word.Modulus, a, b []residueQuat) []residueQuat {
	for {
		lead := b[len(b)-1]
		norm := m.Dot(lead[:], lead[:])
		if norm == 0 {
			return nil
		}
		scale := m.Inv(norm)
		inverse := residueQuat{m.Mul(lead[0], scale)}
		for unit := 1; unit < 4; unit++ {
			inverse[unit] = m.Neg(m.Mul(lead[unit], scale))
		}
		for len(a) >= len(b) {
			j.Check()
			var digit [1]residueQuat
			addMultiple(m, digit[:], a[len(a)-1], []residueQuat{inverse})
			for unit, x := range digit[0] {
				digit[0][unit] = m.Neg(x)
			}
			addMultiple(m, a[len(a)-len(b):], digit[0], b)
			for len(a) > 0 && a[len(a)-1] == (residueQuat{}) {
				a = a[:len(a)-1]
			}
		}
		if len(a) == 0 {
			gcd := make([]residueQuat, len(b))
			addMultiple(m, gcd, inverse, b)
			return gcd
		}
		a, b = b, a
	}
}

// addMultiple adds c·b to sum.
func addMultiple(m word.Modulus, sum []residueQuat, c residueQuat, b []residueQuat) {
	w, x, y, z := m.Mont(c[0]), m.Mont(c[1]), m.Mont(c[2]), m.Mont(c[3])
	nx, ny, nz := m.Neg(x), m.Neg(y), m.Neg(z)
	matrix := [4]residueQuat{{w, nx, ny, nz}, {x, w, nz, y}, {y, z, w, nx}, {z, ny, x, w}}
	for unit := range matrix {
		row := &matrix[unit]
		for n := range b {
			// Four products of numbers below 2^62 are few enough for one reduction.
			q := &b[n]
			hi, lo := bits.Mul64(row[0], q[0])
			hi, lo = mulAdd(hi, lo, row[1], q[1])
			hi, lo = mulAdd(hi, lo, row[2], q[2])
			hi, lo = mulAdd(hi, lo, row[3], q[3])
			sum[n][unit] = m.Add(sum[n][unit], m.Redc(hi, lo))
		}
	}
}

func mulAdd(hi, lo, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, l, 0)
	hi, _ = bits.Add64(hi, h, carry)
	return hi, lo
}

// residues returns a modulo each prime of the basis.
func residues(j *work.Job, a intpoly.Quat, basis *multimod.Basis) [][4]modpoly.Poly {
	images := make([][4]modpoly.Poly, len(basis.Primes))
	for unit, p := range a {
		for n, row := range basis.Reduce(j, p) {
			images[n][unit] = modpoly.Trim(row)
		}
	}
	return images
}
