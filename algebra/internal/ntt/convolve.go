// Package ntt multiplies long polynomials and integers by number-theoretic transforms.
//
// A product is first found over Z, from its remainders by up to six primes of 30
// bits. Such small primes fill a vector register eight at a time, and a small
// modulus needs only one or two of them.
package ntt

import (
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A Term is ±left[Left]·right[Right].
type Term struct {
	Left, Right int
	Negative    bool
}

// MaxTerms is the most terms that one sum may have.
const MaxTerms = 8

// Products returns sums of products of polynomials modulo m, transforming each
// polynomial once however many terms use it. Coefficients are residues, constant
// first. Terms must name only non-empty polynomials, and their products must not
// exceed MaxLength. The results may have leading zeros.
func Products(j *work.Job, m word.Modulus, left, right [][]uint64, sums [][]Term) [][]uint64 {
	c := newConvolution(j, left, right, sums, float64(m.P))
	images, results := c.run(), make([][]uint64, len(sums))
	reducer := newReducer(m, c.primes)
	c.each(len(sums), func(n int) { results[n] = reducer.reduce(images[n]) })
	return results
}

// parallelWork is the number of points in all transforms from which a second core pays.
var parallelWork = 1 << 17

type convolution struct {
	j           *work.Job
	left, right [][]uint64
	sums        [][]Term
	lengths     []int // of the sums
	size        int   // of each transform
	primes      int
}

// newConvolution plans sums of products whose factors have coefficients below limit.
func newConvolution(j *work.Job, left, right [][]uint64, sums [][]Term, limit float64) *convolution {
	c := &convolution{j: j, left: left, right: right, sums: sums, lengths: make([]int, len(sums))}
	longest, mostProducts := 1, 1
	for n, sum := range sums {
		products := 0 // that meet in one coefficient
		for _, term := range sum {
			a, b := len(left[term.Left]), len(right[term.Right])
			c.lengths[n], products = max(c.lengths[n], a+b-1), products+min(a, b)
		}
		longest, mostProducts = max(longest, c.lengths[n]), max(mostProducts, products)
	}
	c.size, c.primes = sizeFor(longest), primesFor(float64(mostProducts)*limit*limit)
	return c
}

func (c *convolution) each(count int, f func(n int)) {
	if c.size*c.primes*(len(c.left)+len(c.right)+len(c.sums)) >= parallelWork {
		c.j.Parallel(count, f)
	} else {
		inTurn(count, f)
	}
}

// run returns each sum modulo each prime.
func (c *convolution) run() []*remainders {
	c.j.Check()
	images := make([]*remainders, len(c.sums))
	for n := range images {
		images[n] = newRemainders(c.lengths[n])
	}
	// Work is dealt out by primes when there are too few polynomials to share.
	if len(c.sums) == 1 {
		c.each(c.primes, func(prime int) { c.runPrime(prime, c.newWorkspace(), images, inTurn) })
		return images
	}
	space := c.newWorkspace()
	for prime := range c.primes {
		c.runPrime(prime, space, images, c.each)
	}
	return images
}

func inTurn(count int, f func(n int)) {
	for n := range count {
		f(n)
	}
}

// newWorkspace has room for the transform of each left and then each right polynomial.
func (c *convolution) newWorkspace() [][]uint32 { return make([][]uint32, len(c.left)+len(c.right)) }

func (c *convolution) runPrime(prime int, space [][]uint32, images []*remainders, each func(int, func(int))) {
	t := tableFor(prime, c.size)
	// The left side absorbs, for free, every constant that the result needs: the
	// 2^32 of combine, the 1/size of backward, and the weight that remainders expects.
	scale := t.m.Mul(t.m.Inv(t.m.Mul(cofactor(t.m, c.primes, prime), uint64(c.size))), 1<<32)
	each(len(space), func(n int) {
		var a []uint64
		factor := uint64(1)
		if n < len(c.left) {
			a, factor = c.left[n], scale
		} else {
			a = c.right[n-len(c.left)]
		}
		if len(a) == 0 || len(a) > c.size { // no term uses it
			return
		}
		if space[n] == nil {
			space[n] = make([]uint32, c.size)
		}
		t.load(space[n], a, newMultiplier(uint32(factor), t.p), newMultiplier(uint32(t.m.Mul(factor, 1<<32)), t.p))
		t.forward(space[n], 0)
	})
	each(len(c.sums), func(n int) {
		if len(c.sums[n]) == 0 {
			return
		}
		plus, minus := make([]pair, 0, MaxTerms), make([]pair, 0, MaxTerms)
		for _, term := range c.sums[n] {
			if factors := (pair{space[term.Left], space[len(c.left)+term.Right]}); term.Negative {
				minus = append(minus, factors)
			} else {
				plus = append(plus, factors)
			}
		}
		var image []uint32
		if len(c.sums) == 1 {
			image = space[c.sums[0][0].Left] // not needed again
		} else {
			image = make([]uint32, c.size)
		}
		t.combine(image, plus, minus)
		t.backward(image, 0)
		images[n].byPrime[prime] = image
	})
}
