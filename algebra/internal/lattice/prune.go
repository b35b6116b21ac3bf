package lattice

import (
	"math"

	"github.com/dqrepl/dqrepl/internal/work"
)

// Prune returns leading rows of b that are proved to span every vector of the
// lattice whose squared length is at most bound.
//
// Let G be the Gram matrix, and L lower triangular with G - L·Lᵀ positive
// semidefinite. If row k is the last that a vector x·b uses, then
// |x·b|² = x·G·xᵀ >= |x·L|² >= L[k][k]². So trailing rows with L[k][k]² > bound can go.
//
// Cholesky's method in floating point finds such an L. For d rows of length n and
// the unit roundoff u, forming G moves entry (i, k) by at most about (n+2)·u·√(G[i][i]·G[k][k]),
// and L·Lᵀ misses the matrix it was given by at most about d+1 times u·√(G[i][i]·G[k][k]).
// Together that is less than d·(n+d+3)·u·diag(G) as a quadratic form, and four
// times as much is taken off the diagonal beforehand.
func (b Basis) Prune(j *work.Job, bound float64) Basis {
	const roundoff = 0x1p-53
	rows, d := b.floats(), len(b)
	l, keep := make([][]float64, d), 0
	for k, row := range rows {
		j.Check()
		l[k] = make([]float64, k+1)
		for i := range k {
			l[k][i] = (dot(row, rows[i]) - dot(l[k][:i], l[i])) / l[i][i]
		}
		margin := 4 * float64(d) * float64(len(row)+d+3) * roundoff
		square := dot(row, row)*(1-margin) - dot(l[k][:k], l[k])
		if positive := square > 0; !positive {
			return b // too ill-conditioned to prove anything
		}
		if l[k][k] = math.Sqrt(square); square*(1-margin) <= bound {
			keep = k + 1
		}
	}
	return b[:keep]
}
