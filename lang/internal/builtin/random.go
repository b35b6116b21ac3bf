package builtin

import (
	"math/big"
	"math/rand/v2"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/lang/internal/value"
)

func init() {
	register(General, Builtin{
		Signature: "random(n, kind=, seed=)",
		Help: `A random monic polynomial of degree n, made from one-digit integers. kind is "motion" (a product of n rotations), ` +
			`"quaternion" (a motion polynomial too, whose factors are as a rule irrational), "dual" (any polynomial), "real", or "integer" (not a polynomial, but one of 1..n). ` +
			"Every session draws the same sequence; with a seed, the result depends on that alone.",
		Example: "M = random(3, seed=1)\n[deg(M), ismotion(M)]",
		Run:     random,
	})
}

// A sampler draws random polynomials in the arithmetic of the mode.
type sampler struct {
	*Call
	source *rand.Rand
}

func random(c *Call) value.Value {
	s, n := sampler{c, c.Host.Random()}, c.Natural("n")
	if c.Has("seed") {
		s.source = rand.New(rand.NewPCG(uint64(c.Int("seed")), 0))
	}
	kind := c.Choice("kind", "motion", "quaternion", "dual", "real", "integer")
	if kind == "integer" {
		if n == 0 || !value.Equal(c.Env, value.Count(n), c.Value("n")) {
			c.Expected("n", "an integer from 1 to 2^63 - 1", c.Value("n"))
		}
		return value.Count(1 + s.source.IntN(n))
	}
	c.Job.Require(work.Degree, float64(n))
	if kind == "motion" {
		return value.Of(s.motion(n))
	}
	return value.Of(s.dense(n, map[string]int{"real": 1, "quaternion": 4, "dual": coordinates}[kind]))
}

func (s sampler) digit() int64 { return s.source.Int64N(19) - 9 }

// monic returns t^n plus the terms.
func (s sampler) monic(n int, terms []algebra.Term) algebra.Poly {
	terms = append(terms, algebra.Term{Coeff: big.NewRat(1, 1), Power: n})
	return value.Literal(s.Env, s.FromTerms(terms), s.Host.Modulus()).Poly
}

func (s sampler) dense(n, units int) algebra.Poly {
	var digits [19]*big.Rat
	for d := range digits {
		digits[d] = big.NewRat(int64(d-9), 1)
	}
	terms := make([]algebra.Term, 0, n*units+1)
	for power := range n {
		s.Job.Check()
		for unit := range units {
			terms = append(terms, algebra.Term{Coeff: digits[s.digit()+9], Unit: unit, Power: power})
		}
	}
	return s.monic(n, terms)
}

func (s sampler) motion(n int) algebra.Poly {
	if s.Host.Modulus() == 0 {
		const bitsPerRotation = 3
		s.Job.RequireBits(float64(n)*coordinates, float64(n)*bitsPerRotation)
	}
	rotations := []algebra.Poly{s.monic(0, nil)}
	for range n {
		s.Job.Check()
		rotations = append(rotations, s.rotation())
	}
	return s.Mul(rotations...)
}

// rotation returns t + h for a random axis, whose moment is a point times its direction.
func (s sampler) rotation() algebra.Poly {
	var d [3]int64
	for d == [3]int64{} {
		d = [3]int64{s.digit(), s.digit(), s.digit()}
	}
	p := [3]int64{s.digit(), s.digit(), s.digit()}
	h := [coordinates]int64{s.digit(), d[0], d[1], d[2], 0, p[1]*d[2] - p[2]*d[1], p[2]*d[0] - p[0]*d[2], p[0]*d[1] - p[1]*d[0]}
	terms := make([]algebra.Term, coordinates)
	for unit, x := range h {
		terms[unit] = algebra.Term{Coeff: big.NewRat(x, 1), Unit: unit}
	}
	return s.monic(1, terms)
}
