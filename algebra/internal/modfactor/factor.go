// Package modfactor factors square-free polynomials over F_p, for any odd prime p.
package modfactor

import (
	"cmp"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

const stage = "factoring modulo a prime"

// A Pattern is a polynomial whose irreducible factors are sorted by degree, but
// not yet told apart within one degree. That costs much less than the factors.
type Pattern struct {
	j         *work.Job
	m         word.Modulus
	r         *modpoly.Ring
	frobenius modpoly.Poly // t^p modulo the polynomial
	parts     []part
}

// A part is the monic product of all irreducible factors of one degree.
type part struct {
	product modpoly.Poly
	degree  int
}

// Analyze finds the pattern of a non-zero f, or returns nil and false if f is not square-free.
func Analyze(j *work.Job, m word.Modulus, f modpoly.Poly) (p *Pattern, squareFree bool) {
	r := modpoly.New(j, m)
	if len(r.GCD(f, r.Diff(f))) != 1 {
		return nil, false
	}
	p = &Pattern{j: j, m: m, r: r}
	p.separateDegrees(r.Monic(f))
	return p, true
}

// Modulus returns the prime.
func (p *Pattern) Modulus() word.Modulus { return p.m }

// Degrees lists the degree of each irreducible factor, ascending.
func (p *Pattern) Degrees() (degrees []int) {
	for _, part := range p.parts {
		for range (len(part.product) - 1) / part.degree {
			degrees = append(degrees, part.degree)
		}
	}
	return degrees
}

// Factors returns the monic irreducible factors, sorted by degree and then by
// their coefficients from the top down.
func (p *Pattern) Factors() (factors []modpoly.Poly) {
	for _, part := range p.parts {
		factors = append(factors, p.splitEqualDegree(part)...)
	}
	slices.SortFunc(factors, compare)
	return factors
}

func compare(a, b modpoly.Poly) int {
	order := cmp.Compare(len(a), len(b))
	for n := len(a) - 1; order == 0 && n >= 0; n-- {
		order = cmp.Compare(a[n], b[n])
	}
	return order
}
