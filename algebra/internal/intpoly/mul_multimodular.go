package intpoly

import (
	"math"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/modpoly"
	"github.com/dqrepl/dqrepl/algebra/internal/multimod"
	"github.com/dqrepl/dqrepl/algebra/internal/word"
	"github.com/dqrepl/dqrepl/internal/work"
)

// primesFor returns how many primes determine integers of the given length:
// their product must be four times as large.
func primesFor(bits float64) int { return int(bits+2)/word.PrimeBits + 1 }

func multimodularCost(x, y size) float64 {
	p := productSize(x, y)
	primes := primesFor(p.maxBits)
	// Every residue is as wide as the largest integer needs, zero or not.
	const maxWaste = 16
	if residues := float64(primes) * p.length * p.coordinates; residues > 1<<24 && residues > maxWaste*(p.terms+p.bits/64) {
		return math.Inf(1)
	}
	transforms := (x.coordinates + y.coordinates + p.coordinates) * p.length * math.Log2(p.length+1)
	conversions := (x.bits+y.bits)/p.maxBits + p.coordinates*p.length + 10
	return float64(primes)*(2000+1.5*transforms) + conversions*multimod.ConversionCost(primes)
}

// mulMultimodular multiplies modulo enough primes to determine the product.
func mulMultimodular(j *work.Job, a, b Quat, cost float64) (product Quat) {
	count := primesFor(productSize(measure(a[:]...), measure(b[:]...)).maxBits)
	basis := multimod.NewBasis(j, multimod.Primes(j, 0, count))
	as, bs := a.Residues(j, basis), b.Residues(j, basis)
	var rows [4][][]uint64
	for unit := range rows {
		rows[unit] = make([][]uint64, count)
	}
	integer.Spread(j, count, cost/2, func(from, to int) {
		for n := from; n < to; n++ {
			ring := modpoly.New(j, basis.Primes[n])
			for left := range a {
				for right := range b {
					unit, sign := field.UnitProduct(left, right)
					if term := ring.Mul(as[n][left], bs[n][right]); sign > 0 {
						rows[unit][n] = ring.Add(rows[unit][n], term)
					} else {
						rows[unit][n] = ring.Sub(rows[unit][n], term)
					}
				}
			}
		}
	})
	for unit := range product {
		product[unit] = Trim(basis.Combine(j, rows[unit]))
	}
	return product
}

// Residues returns a modulo each prime of the basis.
func (a Quat) Residues(j *work.Job, basis *multimod.Basis) [][8][]uint64 {
	images := make([][8][]uint64, len(basis.Primes))
	for unit, p := range a {
		if len(p) > 0 {
			for n, row := range basis.Reduce(j, p) {
				images[n][unit] = modpoly.Trim(row)
			}
		}
	}
	return images
}
