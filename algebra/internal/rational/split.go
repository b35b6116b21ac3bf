package rational

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
	"github.com/dqrepl/dqrepl/internal/work"
)

// SplitLinear implements field.Splitter.
//
// Each step takes the last norm N, makes the remainder of M modulo N monic to get
// L, and replaces M by M' = M·L*/N. It checks that L*·L = N and that the division
// is exact, which gives M'·L = M; so the factors are proved when M ends as 1.
//
// Images modulo primes would give the factors sooner, but not the proof: multiplying
// them out costs about as much as these steps, whose numbers are half as long.
func (rationals) SplitLinear(j *work.Job, m field.DH, norms []field.Poly) ([]field.DH, bool) {
	rest := dualOf(j, m)
	if rest.primal.len() != len(norms)+1 {
		return nil, false
	}
	factors := make([]field.DH, len(norms))
	for n, p := range slices.Backward(norms) {
		j.Progress("splitting off linear factors", len(norms)-1-n, len(norms))
		norm := quatOf(j, p)
		if norm.len() != 3 || norm.num[0].Lead().Cmp(norm.den) != 0 {
			return nil, false
		}
		l, ok := rest.rightFactor(j, norm)
		if !ok {
			return nil, false
		}
		if rest, ok = rest.without(j, l, norm); !ok {
			return nil, false
		}
		factors[n] = l.coordinates(j)
	}
	if rest.dual.len() > 0 || !rest.primal.equal(j, one) {
		return nil, false
	}
	return factors, true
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
	square := quat{intpoly.Quat{l.primal.num.Dot(j, l.primal.num)}, mulDenominators(j, l.primal.den, l.primal.den)}
	return l, square.equal(j, norm) && len(l.primal.num.Dot(j, l.dual.num)) == 0
}

// without returns m·l*/norm, if that is a polynomial.
func (m dual) without(j *work.Job, l dual, norm quat) (rest dual, ok bool) {
	product := m.mul(j, l.conj())
	var rem dual
	rest.primal, rem.primal = product.primal.lowest(j).longDivide(j, norm)
	rest.dual, rem.dual = product.dual.lowest(j).longDivide(j, norm)
	return rest, rem.primal.len()+rem.dual.len() == 0
}

// remainder reduces a modulo a short monic b.
func (a quat) remainder(j *work.Job, b quat) quat {
	d := intpoly.Divide(j, a.num, b.num)
	return quat{d.Rem, mulDenominators(j, a.den, d.Scale)}
}

func (a quat) equal(j *work.Job, b quat) bool { return a.sub(j, b).len() == 0 }
