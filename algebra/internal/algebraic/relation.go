package algebraic

import (
	"math"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A relation is the vector (a, b, residue), where the residue is a·x² + b·x + c scaled to an integer.
type relation [3]big.Int

// guessRelation returns a monic square-free polynomial of degree 1 or 2 with
// short coefficients that vanishes at x to the given bits, or nil.
//
// Such a relation is a short vector of a lattice. The residue's weight rises by
// less than a float's precision at a time, so the basis is always almost reduced,
// and floats can do the reduction, as they do in Lehmer's gcd.
func guessRelation(j *work.Job, x *ball.Real, bits int) field.Poly {
	const step, surplus = 32, 48
	size := int(max(0, x.Upper().Exp()))
	if size > bits/4 {
		return nil
	}
	bits -= size + 2
	square, first := ball.Mul(x, x, 2*bits).Floor(int64(bits)), x.Floor(int64(bits))
	l := new(relations)
	l.basis[0][0].SetInt64(1)
	l.basis[1][1].SetInt64(1)
	l.basis[0][2].Set(square)
	l.basis[1][2].Set(first)
	l.basis[2][2].Lsh(integer.One, uint(bits))
	for weight := 0; weight < bits-surplus+step; weight += step {
		j.Check()
		l.reduce(min(weight, bits-surplus) - bits)
		for n := range l.basis {
			a, b, residue := &l.basis[n][0], &l.basis[n][1], &l.basis[n][2]
			if length := max(a.BitLen(), b.BitLen()); length > 0 && residue.BitLen() <= length+3 && 3*length < bits-surplus {
				c := new(big.Int).Sub(residue, integer.Mul(a, square))
				c.Rsh(c.Sub(c, integer.Mul(b, first)), uint(bits))
				return squareFree(j, rational.FromInts(j, []*big.Int{c, b, a}, integer.One))
			}
		}
	}
	return nil
}

// relations is a basis of the lattice, with room to work in.
type relations struct {
	basis, next     [3]relation
	factor, product big.Int
}

type floatRows [3][3]float64

// reduce shortens the basis (a, b, residue·2^shift).
func (l *relations) reduce(shift int) {
	const mostRounds = 32
	for range mostRounds {
		unit := max(l.basis[0][0].BitLen(), l.basis[0][1].BitLen())
		var rows floatRows
		for k := range rows {
			for n := range rows[k] {
				rows[k][n] = l.float(&l.basis[k][n], n/2*shift-unit)
			}
		}
		change, done := rows.reduce()
		for k, row := range change {
			sum := &l.next[k]
			for n := range sum {
				sum[n].Mul(l.whole(row[0]), &l.basis[0][n])
			}
			for m := 1; m < len(row); m++ {
				for n, times := 0, l.whole(row[m]); n < len(sum) && row[m] != 0; n++ {
					sum[n].Add(&sum[n], l.product.Mul(times, &l.basis[m][n]))
				}
			}
		}
		if l.basis, l.next = l.next, l.basis; done {
			return
		}
	}
}

// float returns about x·2^shift.
func (l *relations) float(x *big.Int, shift int) float64 {
	dropped := max(0, x.BitLen()-62)
	return math.Ldexp(float64(l.product.Rsh(x, uint(dropped)).Int64()), dropped+shift)
}

// whole returns a float without a fraction as an integer, until the next call.
func (l *relations) whole(x float64) *big.Int {
	frac, exp := math.Frexp(x)
	if exp <= 53 {
		return l.factor.SetInt64(int64(x))
	}
	return l.factor.Lsh(l.factor.SetInt64(int64(frac*(1<<53))), uint(exp-53))
}

// reduce follows the rules of Lenstra, Lenstra and Lovász, and returns the unimodular
// matrix of its steps. It is not done if the rows have lost their precision on the way.
func (rows floatRows) reduce() (change floatRows, done bool) {
	const mostSteps, largestEntry = 128, 1 << 24
	change = floatRows{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	changed := false
	for k, steps := 1, 0; k < 3 && steps < mostSteps; steps++ {
		mu, norms := rows.orthogonalize()
		for n := k - 1; n >= 0; n-- {
			m := math.Round(mu[k][n])
			if !(math.Abs(mu[k][n]) > 0.51) || math.IsInf(m, 0) {
				continue
			}
			row := change[k]
			for i := range row {
				row[i], rows[k][i] = row[i]-m*change[n][i], rows[k][i]-m*rows[n][i]
			}
			// One step is exact however long it is.
			large := max(math.Abs(row[0]), math.Abs(row[1]), math.Abs(row[2])) > largestEntry
			if !large || !changed {
				change[k], changed = row, true
			}
			if large {
				return change, false
			}
			mu[k][n] -= m
			for i := range n {
				mu[k][i] -= m * mu[n][i]
			}
		}
		if norms[k] < (0.9-mu[k][k-1]*mu[k][k-1])*norms[k-1] {
			rows[k], rows[k-1], change[k], change[k-1], k = rows[k-1], rows[k], change[k-1], change[k], 1
		} else {
			k++
		}
	}
	return change, true
}

// orthogonalize returns the Gram-Schmidt coefficients and squared lengths.
func (rows floatRows) orthogonalize() (mu floatRows, norms [3]float64) {
	dot := func(u, v *[3]float64) float64 { return u[0]*v[0] + u[1]*v[1] + u[2]*v[2] }
	for k := range rows {
		for n := range k {
			mu[k][n] = dot(&rows[k], &rows[n]) / norms[n]
			for i := range rows[k] {
				rows[k][i] -= mu[k][n] * rows[n][i]
			}
		}
		norms[k] = dot(&rows[k], &rows[k])
	}
	return mu, norms
}
