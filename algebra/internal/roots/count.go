package roots

import (
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/internal/work"
)

// maxBisections is the depth at which bisection, which gains one bit a level,
// leaves a cluster of roots to the complex search.
const maxBisections = 100

// CountReal returns the number of real roots of a square-free polynomial,
// constant first. It is fastest when there are none.
func CountReal(j *work.Job, f []*big.Int) int {
	if count, ok := descartes(j, f, maxBisections); ok {
		return count
	}
	real, _ := Real(j, Ints(f))
	return len(real)
}

func descartes(j *work.Job, f []*big.Int, depth int) (count int, ok bool) {
	if f[0].Sign() == 0 {
		count, f = 1, f[1:]
	}
	mirror := clone(f)
	for n := 1; n < len(f); n += 2 {
		mirror[n].Neg(mirror[n])
	}
	for _, g := range [][]*big.Int{clone(f), mirror} {
		positive, ok := countPositive(j, g, depth)
		if !ok {
			return 0, false
		}
		count += positive
	}
	return count, true
}

// countPositive counts the roots in (0, ∞), given f(0) ≠ 0, and overwrites f.
// By Descartes' rule they are as many as the sign changes if those are 0 or 1.
// Otherwise f(t + 1) has the roots beyond 1, and f(1/(t + 1)) those before it.
func countPositive(j *work.Job, f []*big.Int, depth int) (count int, ok bool) {
	changes, last := 0, f[0].Sign()
	for _, c := range f {
		if c.Sign() == -last {
			changes, last = changes+1, -last
		}
	}
	if changes < 2 || depth == 0 {
		return changes, changes < 2
	}
	reversed := clone(f)
	slices.Reverse(reversed)
	atOne := 0
	for _, g := range [][]*big.Int{f, reversed} {
		shiftByOne(j, g)
		if g[0].Sign() == 0 {
			atOne, g = 1, g[1:]
		}
		// Halving the roots makes the steps along the axis double.
		for n, c := range g {
			c.Lsh(c, uint(n))
		}
		part, ok := countPositive(j, g, depth-1)
		if !ok {
			return 0, false
		}
		count += part
	}
	return count + atOne, true
}

func shiftByOne(j *work.Job, f []*big.Int) {
	j.RequireBits(float64(len(f)), float64(f[0].BitLen()+2*len(f)))
	for low := range f {
		j.Check()
		for n := len(f) - 2; n >= low; n-- {
			f[n].Add(f[n], f[n+1])
		}
	}
}

func clone(f []*big.Int) []*big.Int {
	g := make([]*big.Int, len(f))
	for n, c := range f {
		g[n] = new(big.Int).Set(c)
	}
	return g
}
