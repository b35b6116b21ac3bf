package modpoly

import (
	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// QuoRem returns a = quo·b + rem with rem shorter than b. It fails if b is zero.
func (r *Ring) QuoRem(a, b Poly) (quo, rem Poly) {
	if len(b) == 0 {
		work.Fail(field.ErrDivisionByZero)
	}
	if len(a) < len(b) {
		return nil, a
	}
	return r.realDivisor(b, len(a)-len(b)+1, false).quoRem(a)
}

// Quo is QuoRem's quotient, for a non-zero b. In long division it is half the work.
func (r *Ring) Quo(a, b Poly) Poly {
	if len(a) < len(b) {
		return nil
	}
	d, degree := r.realDivisor(b, len(a)-len(b)+1, false), len(b)-1
	if d.series != nil {
		quo, _ := d.quoRem(a)
		return quo
	}
	c := padded(a, len(a))
	r.eliminate(c, [][]uint64{d.back}, d.invLead, degree)
	return c[degree:]
}

// Rem is QuoRem's remainder.
func (r *Ring) Rem(a, b Poly) Poly {
	_, rem := r.QuoRem(a, b)
	return rem
}

// LeftDivideDH returns a = quo·b + rem with rem shorter than b, for a monic b.
func (r *Ring) LeftDivideDH(a, b DH) (quo, rem DH) {
	degree, w := len(b[0])-1, max(width(a), width(b))
	switch size := length(a) - degree; {
	case size <= 0:
		return quo, a
	case width(b) == 1:
		d := r.realDivisor(b[0], size, false)
		for unit, c := range a {
			quo[unit], rem[unit] = d.quoRem(c)
		}
		return quo, rem
	case r.newtonPays(size, degree, w, false):
		return r.divideNewton(a, b, r.invertReversed(b, size))
	}
	backs := make([][]uint64, w)
	for unit := range backs {
		backs[unit] = r.partners(b, degree, unit, w)
	}
	c := interleave(a, w)
	r.eliminate(c, backs, 1, 0)
	for unit := range w {
		coordinate := make([]uint64, len(c)/w)
		for n := range coordinate {
			coordinate[n] = c[n*w+unit]
		}
		quo[unit], rem[unit] = Trim(coordinate[degree:]), Trim(coordinate[:degree:degree])
	}
	return quo, rem
}

// A realDivisor is prepared for one of the two ways to divide: it has back or series.
type realDivisor struct {
	r       *Ring
	b       Poly
	back    []uint64
	invLead uint64
	series  Poly
}

// realDivisor prepares b for quotients of up to size coefficients.
func (r *Ring) realDivisor(b Poly, size int, reused bool) realDivisor {
	degree := len(b) - 1
	if reused && r.convolves(size, degree) || r.newtonPays(size, degree, 1, reused) {
		return realDivisor{r: r, b: b, series: r.invertReversed(DH{b}, size)[0]}
	}
	return realDivisor{r: r, b: b, back: reversed(b, degree), invLead: r.m.Inv(b[degree])}
}

func (d realDivisor) quoRem(a Poly) (quo, rem Poly) {
	degree := len(d.b) - 1
	switch {
	case len(a) <= degree:
		return nil, a
	case d.series != nil:
		q, r := d.r.divideNewton(DH{a}, DH{d.b}, DH{d.series})
		return q[0], r[0]
	}
	c := padded(a, len(a))
	d.r.eliminate(c, [][]uint64{d.back}, d.invLead, 0)
	return c[degree:], Trim(c[:degree:degree])
}

// eliminate is schoolbook division in place. It turns the interleaved dividend c
// into the remainder followed by the quotient. Going from the top down, each number
// lacks one dot product with the part of the quotient already known. backs holds,
// for each unit, the partners of the divisor below its leading coefficient.
// It stops after the power lowest.
func (r *Ring) eliminate(c []uint64, backs [][]uint64, invLead uint64, lowest int) {
	w, m := len(backs), r.m
	degree := len(backs[0]) / w
	quo := c[degree*w:]
	for n := len(c)/w - 1; n >= lowest; n-- {
		r.poll(n)
		first := max(0, n-degree+1)
		known := quo[first*w : min((n+1)*w, len(quo))]
		for unit, back := range backs {
			x := m.Sub(c[n*w+unit], m.Dot(known, back[(degree-1-n+first)*w:]))
			if invLead != 1 && n >= degree {
				x = m.Mul(x, invLead)
			}
			c[n*w+unit] = x
		}
	}
}
