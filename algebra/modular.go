package algebra

import (
	"math/big"
	"sync/atomic"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/modular"
	"github.com/dqrepl/dqrepl/algebra/internal/rational"
	"github.com/dqrepl/dqrepl/internal/work"
)

// lastPrimeField spares a primality test for each number of a modular script.
var lastPrimeField atomic.Pointer[field.Field]

func primeField(p uint64) field.Field {
	if last := lastPrimeField.Load(); last != nil && (*last).Modulus() == p {
		return *last
	}
	f := work.Must(modular.New(p))
	lastPrimeField.Store(&f)
	return f
}

// Mod reduces a rational value modulo an odd prime below 2^63.
func (r *Ring) Mod(a Poly, p uint64) Poly {
	f := join(a.field(), primeField(p))
	return newPoly(f, r.in(f, a))
}

// Lift returns the rational value with the given images modulo different
// primes, by Chinese remaindering and rational reconstruction. The answer is the
// only one whose numerators and denominators are at most √(m/2), where m is the
// product of the primes. A single exact value is returned as it is.
func (r *Ring) Lift(images ...Poly) Poly {
	if len(images) == 0 {
		work.Failf("there is nothing to lift")
	}
	if len(images) == 1 && images[0].Modulus() == 0 {
		return images[0]
	}
	var residues [8][]*big.Int
	modulus := big.NewInt(1)
	for _, image := range images {
		r.addImage(&residues, modulus, image)
	}
	var terms []Term
	for unit := range residues {
		for power, residue := range residues[unit] {
			r.job.Check()
			x, ok := rational.Reconstruct(r.job, residue, modulus)
			if !ok {
				work.Failf("no small fraction is %v modulo %v\nhint: use a larger prime, or lift the results for several primes together", residue, modulus)
			}
			terms = append(terms, Term{x, unit, power})
		}
	}
	return r.FromTerms(terms)
}

// addImage extends the residues and their modulus by one more prime.
func (r *Ring) addImage(residues *[8][]*big.Int, modulus *big.Int, image Poly) {
	if image.Modulus() == 0 {
		work.Failf("%s is exact, and only modular values can be lifted together", r.brief(image))
	}
	p := new(big.Int).SetUint64(image.Modulus())
	inverse := new(big.Int).ModInverse(modulus, p)
	if inverse == nil {
		work.Failf("the prime %v occurs twice; values lifted together need different primes", p)
	}
	for unit, coordinate := range image.coords {
		values, _ := image.field().Rats(coordinate)
		for len(residues[unit]) < len(values) {
			residues[unit] = append(residues[unit], new(big.Int))
		}
		for n, x := range residues[unit] {
			r.job.Check()
			step := new(big.Int).Neg(x)
			if n < len(values) {
				step.Add(step, values[n].Num())
			}
			x.Add(x, step.Mul(step, inverse).Mod(step, p).Mul(step, modulus))
		}
	}
	modulus.Mul(modulus, p)
}
