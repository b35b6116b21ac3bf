// Package lattice reduces bases of integer lattices, and drops the basis vectors
// that no short vector needs.
//
// Floating point only chooses the row operations, which are done exactly. So
// rounding can leave a basis less well reduced, but cannot change the lattice.
package lattice

import (
	"math"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Basis holds linearly independent rows of one length.
type Basis [][]int64

// MaxEntry bounds the absolute value of every entry, well short of overflow.
const MaxEntry = 1 << 62

// ErrPrecision is the failure of a lattice that is beyond the reach of float64,
// as one of several hundred rows can be.
var ErrPrecision = field.Undecided("factoring this needs a lattice too large to reduce reliably")

// lovasz is the usual δ: two rows are swapped if that shrinks the square of the
// first one's orthogonal part below this fraction.
const lovasz = 0.99

// A reduction keeps basis = l·Q up to rounding, with orthonormal rows in Q and l lower triangular.
type reduction struct {
	basis Basis
	l     [][]float64
	size  []int64 // bounds the entries of each row
}

// Reduce applies the algorithm of Lenstra, Lenstra and Lovász in place. It reduces
// well if no row is more than about 2^20 times as long as it could be.
func (b Basis) Reduce(j *work.Job) {
	r := reduction{b, triangularize(j, b), make([]int64, len(b))}
	for k, row := range b {
		for _, x := range row {
			r.size[k] |= max(x, -x)
		}
	}
	for k, steps := 1, 1; k < len(b); steps++ {
		j.Check()
		// Rounding errors pile up in l. Starting afresh this seldom costs little.
		if steps%(len(b)*len(b)+100) == 0 {
			r.l = triangularize(j, b)
		}
		r.shorten(k, k-1)
		above, beside, own := r.l[k-1][k-1], r.l[k][k-1], r.l[k][k]
		if beside*beside+own*own < lovasz*above*above {
			r.swap(k)
			k = max(1, k-1)
			continue
		}
		for i := k - 2; i >= 0; i-- {
			r.shorten(k, i)
		}
		k++
	}
}

// triangularize finds l by the modified Gram-Schmidt process. Unlike a method that
// starts from the Gram matrix, it does not square the condition number.
func triangularize(j *work.Job, b Basis) [][]float64 {
	q, l := b.floats(), make([][]float64, len(b))
	for k, row := range q {
		j.Check()
		l[k] = make([]float64, len(b))
		for i := range k {
			l[k][i] = dot(row, q[i]) / l[i][i]
			subtract(row, q[i], l[k][i]/l[i][i])
		}
		l[k][k] = math.Sqrt(dot(row, row))
	}
	return l
}

// shorten subtracts from row k the nearest multiple of the earlier row i.
func (r *reduction) shorten(k, i int) {
	const slack = 0.51 // above 1/2, so that rounding cannot make a tie go back and forth
	if math.Abs(r.l[k][i]) <= slack*math.Abs(r.l[i][i]) {
		return
	}
	multiple := math.RoundToEven(r.l[k][i] / r.l[i][i])
	if fits := math.Abs(multiple)*float64(r.size[i])+float64(r.size[k]) < MaxEntry; !fits {
		work.Fail(ErrPrecision)
	}
	subtract(r.l[k], r.l[i][:i+1], multiple)
	c, row, size := int64(multiple), r.basis[k][:len(r.basis[i])], int64(0)
	for n, x := range r.basis[i] {
		x = row[n] - c*x
		row[n] = x
		size |= x ^ x>>63
	}
	r.size[k] = size + 1
}

// swap exchanges rows k-1 and k, and makes l triangular again by a rotation.
func (r *reduction) swap(k int) {
	r.basis[k-1], r.basis[k] = r.basis[k], r.basis[k-1]
	r.size[k-1], r.size[k] = r.size[k], r.size[k-1]
	r.l[k-1], r.l[k] = r.l[k], r.l[k-1]
	x, y := r.l[k-1][k-1], r.l[k-1][k]
	length := math.Sqrt(x*x + y*y)
	cos, sin := x/length, y/length
	for _, row := range r.l[k-1:] {
		row[k-1], row[k] = cos*row[k-1]+sin*row[k], cos*row[k]-sin*row[k-1]
	}
	r.l[k-1][k] = 0
}

func (b Basis) floats() [][]float64 {
	rows := make([][]float64, len(b))
	for k, row := range b {
		rows[k] = make([]float64, len(row))
		for n, x := range row {
			rows[k][n] = float64(x)
		}
	}
	return rows
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for n, x := range a {
		sum += x * b[n]
	}
	return sum
}

// subtract takes c·a from dst.
func subtract(dst, a []float64, c float64) {
	dst = dst[:len(a)]
	for n, x := range a {
		dst[n] -= c * x
	}
}
