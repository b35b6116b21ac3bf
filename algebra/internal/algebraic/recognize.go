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

// recognizeSeconds is the estimated time that one unasked-for proof may take.
const recognizeSeconds = 3

// The bits of a number from which a relation is guessed. A quadratic's coefficients
// may have a third of that length.
const fewBits, manyBits = 384, 2048

// recognize works out the normal form of x if x is rational or quadratic, as
// far as that can be guessed from its digits and then proved without delay.
func recognize(j *work.Job, x Number) { recognizeFrom(j, x, manyBits) }

// glance is recognize for a number that is only built on, where a miss does little harm.
func glance(j *work.Job, x Number) { recognizeFrom(j, x, fewBits) }

func recognizeFrom(j *work.Job, x Number, mostBits int) {
	limit := float64(j.Limits[work.FieldDegree])
	if _, ok := x.knownForm(); ok || x.leastBound > limit || x.recognized.Load() {
		return
	}
	if x.op == opRoot && x.root.part == single && x.root.overQ != nil {
		return // its polynomial is irreducible
	}
	g := newGraph(j, x)
	if g.degree <= eagerDegree && g.isShort() && normalize(j, x, min(eagerDegree, normalLimit(j))) {
		return
	}
	// A quadratic factor of L·t - U's norm has coefficients of twice their
	// length, and finding three such takes three times as many bits.
	bits := fewBits
	if g.degree <= limit && mostBits > fewBits {
		if bits = mostBits; g.isShort() && g.measure() {
			h, den := g.whole(g.heights[x.node])
			bits = int(min(float64(mostBits), 6*max(h.num.Log2(), den.Log2())+fewBits))
		}
	}
	narrow(j, bits, nil, x)
	if f := guessRelation(j, x.ball(), bits); f != nil {
		for _, candidate := range RealRoots(j, fromQ(j, f)) {
			gap := sub(j, x, candidate)
			if narrow(j, bits/2, excludesZero, gap) {
				continue
			}
			if zero, _ := decide(j, gap, recognizeSeconds); zero {
				x.learn(candidate)
			}
		}
	}
	if mostBits == manyBits {
		x.recognized.Store(true)
	}
}

// A relation is the vector (a, b, c) of a·x² + b·x + c, with that value scaled to an integer.
type relation struct{ a, b, c, residue big.Int }

// guessRelation returns a monic square-free polynomial of degree 1 or 2 with
// short coefficients that vanishes at x to the given bits, or nil.
//
// Such a relation is a short vector (a, b, residue) of a lattice. The residue's
// weight rises a few bits at a time, so the basis is always almost reduced and
// floats can steer its reduction.
func guessRelation(j *work.Job, x *ball.Real, bits int) field.Poly {
	const step, surplus = 12, 48
	size := int(max(0, x.Upper().Exp()))
	if size > bits/4 {
		return nil
	}
	bits -= size + 2
	var basis [3]*relation
	for n, power := range []*ball.Real{ball.Mul(x, x, 2*bits), x, ball.One} {
		r := new(relation)
		[]*big.Int{&r.a, &r.b, &r.c}[n].SetInt64(1)
		r.residue.Set(power.Floor(int64(bits)))
		basis[n] = r
	}
	for weight := 0; weight < bits-surplus; weight += step {
		j.Check()
		reduce(&basis, weight-bits)
		for _, r := range basis {
			length := max(r.a.BitLen(), r.b.BitLen())
			if length > 0 && r.residue.BitLen() <= length+3 && 3*length < bits-surplus {
				return squareFree(j, rational.FromInts(j, []*big.Int{&r.c, &r.b, &r.a}, integer.One))
			}
		}
	}
	return nil
}

// reduce shortens the basis (a, b, residue·2^shift) by the rules of Lenstra, Lenstra and Lovász.
func reduce(basis *[3]*relation, shift int) {
	const maxSteps = 64
	for k, steps := 1, 0; k < 3 && steps < maxSteps; steps++ {
		for n := k - 1; n >= 0; n-- {
			mu, _ := orthogonalize(basis, shift)
			if m := math.Round(mu[k][n]); math.Abs(mu[k][n]) > 0.51 && !math.IsInf(m, 0) {
				basis[k].subtract(basis[n], ball.Float(m, 0).Floor(0))
			}
		}
		if mu, norms := orthogonalize(basis, shift); norms[k] < (0.9-mu[k][k-1]*mu[k][k-1])*norms[k-1] {
			basis[k], basis[k-1], k = basis[k-1], basis[k], 1
		} else {
			k++
		}
	}
}

func (r *relation) subtract(other *relation, times *big.Int) {
	var product big.Int
	r.a.Sub(&r.a, product.Mul(times, &other.a))
	r.b.Sub(&r.b, product.Mul(times, &other.b))
	r.c.Sub(&r.c, product.Mul(times, &other.c))
	r.residue.Sub(&r.residue, product.Mul(times, &other.residue))
}

// orthogonalize returns the Gram-Schmidt coefficients and squared lengths, the latter up to a common factor.
func orthogonalize(basis *[3]*relation, shift int) (mu [3][3]float64, norms [3]float64) {
	unit := max(basis[0].a.BitLen(), basis[0].b.BitLen())
	var rows [3][3]float64
	for k, r := range basis {
		for n, x := range [3]*big.Int{&r.a, &r.b, &r.residue} {
			frac, exp := ball.Int(x).Frexp()
			rows[k][n] = math.Ldexp(frac, int(max(exp, -1<<20))+n/2*shift-unit)
		}
		dot := func(u, v [3]float64) float64 { return u[0]*v[0] + u[1]*v[1] + u[2]*v[2] }
		for n := range k {
			mu[k][n] = dot(rows[k], rows[n]) / norms[n]
			for i := range rows[k] {
				rows[k][i] -= mu[k][n] * rows[n][i]
			}
		}
		norms[k] = dot(rows[k], rows[k])
	}
	return mu, norms
}
