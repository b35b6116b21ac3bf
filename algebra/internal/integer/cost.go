package integer

import (
	"math"

	"github.com/dqrepl/dqrepl/internal/work"
)

// Costs are rough times in nanoseconds. They only choose among algorithms.
const (
	callCost      = 20  // one operation of math/big on short numbers
	wordCost      = 0.5 // one word times one word, inside math/big
	transformCost = 45  // one word of a product found by transforms
	karatsubaFrom = 40  // words
	// parallelCost is the least work worth waking another core for.
	parallelCost = 100_000
)

// MulCost estimates the time to multiply numbers of the given bit lengths.
func MulCost(xBits, yBits float64) float64 {
	short, long := min(xBits, yBits)/64+1, max(xBits, yBits)/64+1
	if short >= transformWords {
		return transformCost * (short + long)
	}
	if short > karatsubaFrom {
		short = karatsubaFrom * math.Pow(short/karatsubaFrom, math.Log2(1.5))
	}
	return callCost + wordCost*short*long
}

// Spread covers [0, n) with calls of f on disjoint ranges, on all cores if the
// total cost repays that.
func Spread(j *work.Job, n int, cost float64, f func(from, to int)) {
	const maxPieces = 16
	pieces := min(n, int(min(2*cost/parallelCost, maxPieces)))
	if pieces < 2 {
		f(0, n)
		return
	}
	j.Parallel(pieces, func(i int) { f(i*n/pieces, (i+1)*n/pieces) })
}
