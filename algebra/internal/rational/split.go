package rational

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/integer"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// SplitLinear implements field.Splitter.
//
// The numbers are longest in the middle of a factorization, so it is built from both
// ends, on two cores. The halves meet: if the norms multiply to that of M, each step
// finds the only factor that M can have in its place.
func (rationals) SplitLinear(j *work.Job, m field.DH, norms []field.Poly) ([]field.DH, bool) {
	whole, count := dualOf(j, m), len(norms)
	quadratics := make([]quat, count)
	for n, norm := range norms {
		if quadratics[n] = quatOf(j, norm); !quadratics[n].isMonic(2) {
			return nil, false
		}
	}
	if !whole.primal.isMonic(count) || whole.dual.len() > count || !whole.hasNorm(j, productOf(j, quadratics)) {
		return nil, false
	}
	// The left factors of M are the conjugates of the right factors of M*.
	slices.Reverse(quadratics[count/2:])
	ends := [2]*end{newEnd(j, whole, quadratics[count/2:]), newEnd(j, whole.conj(), quadratics[:count/2])}
	factors := make([]field.DH, count)
	var done, failed atomic.Int32
	integer.Spread(j, len(ends), 1000*float64(count*count*count), func(from, to int) {
		for side := from; side < to; side++ {
			for step := 0; step < len(ends[side].norms) && failed.Load() == 0; step++ {
				j.Progress("splitting off linear factors", int(done.Add(1))-1, count)
				switch l, ok := ends[side].next(j, step); {
				case !ok:
					failed.Add(1)
				case side == 0:
					factors[count-1-step] = l.coordinates(j)
				default:
					factors[step] = l.conj().coordinates(j)
				}
			}
		}
	})
	if failed.Load() > 0 {
		return nil, false
	}
	return factors, true
}

// An end splits off the right factors of m that have the norms, the last factor first.
type end struct {
	m     dual
	norms []quat
	// product is the product R of the factors so far, up to a dual number. It is kept only
	// modulo needed[step], the part of the norms that the steps from there on look at.
	product dual
	needed  []quat
}

func newEnd(j *work.Job, m dual, norms []quat) *end {
	x := &end{m: m, norms: norms, product: dual{one, zero}, needed: make([]quat, len(norms)+1)}
	modulus := one
	for step := len(norms) - 1; step >= modulus.len(); step-- {
		if powerIn(j, norms[step+1:], norms[step]).len() == 1 {
			modulus = modulus.mul(j, powerIn(j, norms, norms[step]))
		}
		x.needed[step] = modulus
	}
	return x
}

// powerIn returns the product of those norms that equal norm.
func powerIn(j *work.Job, norms []quat, norm quat) quat {
	power := one
	for _, other := range norms {
		if other.den.Cmp(norm.den) == 0 && intpoly.Equal(other.num[0], norm.num[0]) {
			power = power.mul(j, norm)
		}
	}
	return power
}

// next finds the factor L to the left of R, with the norm N.
//
// With m = X·L·R, m·R* is X·L·ν(R). So if N divides ν(R) just e times, m·R*/N^e has
// the right factor L, and only its remainder modulo N is needed.
func (x *end) next(j *work.Job, step int) (l dual, ok bool) {
	norm := x.norms[step]
	power := powerIn(j, x.norms[:step], norm)
	modulus := power.mul(j, norm)
	rest := x.m.remainder(j, modulus).mul(j, x.product.remainder(j, modulus).conj())
	if power.len() > 1 {
		rest.primal, _ = rest.primal.longDivide(j, power)
		rest.dual, _ = rest.dual.longDivide(j, power)
	}
	if l, ok = rest.rightFactor(j, norm); !ok || step == len(x.norms)-1 {
		return l, ok
	}
	product := l.shortened(j).mul(j, x.product)
	if needed := x.needed[step+1]; needed.len() > 0 {
		product = product.remainder(j, needed)
	}
	x.product = dual{product.primal.lowest(j), product.dual}.shortened(j)
	return l, true
}

// shortened returns m·(1 + εx) for a rational x, with the dual part in lowest terms.
//
// A factor of a motion is short over a dual number δ + εδ', but over the integers its
// dual part has the denominator δ². An x that is about δ'/δ takes the second δ out again.
func (m dual) shortened(j *work.Job) dual {
	// Short numbers gain nothing, and the inverse of a very long one cannot be cancelled.
	const fewestBits, mostBits = 1 << 9, 1 << 18
	if bits := m.dual.den.BitLen(); bits < fewestBits || bits > mostBits || m.dual.len() == 0 {
		return dual{m.primal, m.dual.lowest(j)}
	}
	excess := integer.Quo(m.dual.den, integer.GCD(j, m.dual.den, m.primal.den))
	p, d := m.primal.num.Mixture(), m.dual.num.Mixture()
	inverse := new(big.Int)
	// The primes modulo which p has no inverse stay in the denominator.
	for p.Sign() != 0 {
		common := new(big.Int).GCD(inverse, nil, p, excess)
		if integer.IsOne(common) {
			break
		}
		for ; !integer.IsOne(common); common = integer.GCD(j, excess, common) {
			excess = integer.Quo(excess, common)
		}
	}
	if x := inverse.Mod(inverse.Mul(inverse, d), excess); x.Sign() != 0 {
		m.dual.num = m.dual.num.Add(m.primal.num.Scale(j, x.Neg(x)))
	}
	return dual{m.primal, m.dual.lowest(j)}
}

// rightFactor returns the monic linear L with the given norm that divides the
// remainder r1·t + r0 of m modulo that norm: L = t + r0/r1, with r1 on the left.
func (m dual) rightFactor(j *work.Job, norm quat) (l dual, ok bool) {
	p, d := m.primal.remainder(j, norm), m.dual.remainder(j, norm)
	if p.len() != 2 {
		return l, false
	}
	inverse := p.slice(1, 2).inverse(j)
	constant := quat{p.slice(1, 2).num.Conj().Mul(j, p.slice(0, 1).num), inverse.den}.lowest(j)
	l.primal = constant.add(j, one.shift(1))
	l.dual = inverse.mul(j, d.slice(0, 1).sub(j, d.slice(1, 2).mul(j, constant))).lowest(j)
	return l, true
}

// hasNorm reports whether m·m* is the real norm.
func (m dual) hasNorm(j *work.Job, norm quat) bool {
	return m.primal.dot(j, m.primal).equal(j, norm) && len(m.primal.num.Dot(j, m.dual.num)) == 0
}

func (a quat) isMonic(degree int) bool {
	return a.len() == degree+1 && a.slice(degree, degree+1).num.IsReal() && a.num[0].Lead().Cmp(a.den) == 0
}

func productOf(j *work.Job, factors []quat) quat {
	switch half := len(factors) / 2; len(factors) {
	case 0:
		return one
	case 1:
		return factors[0]
	default:
		return productOf(j, factors[:half]).mul(j, productOf(j, factors[half:]))
	}
}

func (m dual) remainder(j *work.Job, b quat) dual {
	return dual{m.primal.remainder(j, b), m.dual.remainder(j, b)}
}

// remainder reduces a modulo a short monic b.
func (a quat) remainder(j *work.Job, b quat) quat {
	d := intpoly.Divide(j, a.num, b.num)
	return quat{d.Rem, mulDenominators(j, a.den, d.Scale)}
}

func (a quat) equal(j *work.Job, b quat) bool { return a.sub(j, b).len() == 0 }
