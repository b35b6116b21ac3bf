package roots

import (
	"math"
	"math/cmplx"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A search moves one point towards each root by Aberth's iteration,
//
//	zᵢ ← zᵢ - 1/(f'(zᵢ)/f(zᵢ) - Σ 1/(zᵢ - zₖ)),
//
// which is Newton's with the other points pushing it away. Only f and the
// points need long numbers; the correction is worked out in hardware floats.
type search struct {
	j      *work.Job
	coeffs []ball.Complex
	prec   int
	points []point
}

type point struct {
	z       ball.Complex // exact
	shadow  wide         // z, rounded
	bounded bool         // a root lies within radius of z
	radius  ball.Mag
	stalled bool // rounding hides where to go from here
}

func pointAt(z ball.Complex) point { return point{z: z.Mid(), shadow: widen(z)} }

func newSearch(j *work.Job, coeffs []ball.Complex) *search {
	s := &search{j: j}
	for _, z := range floatRoots(j, coeffs, startingPoints(coeffs)) {
		s.points = append(s.points, pointAt(z.ball()))
	}
	return s
}

// difference returns zᵢ - zₖ with a relative error below 2^-20.
func (s *search) difference(i, k int) wide {
	a, b := &s.points[i], &s.points[k]
	d := a.shadow.sub(b.shadow)
	if d.exp > max(a.shadow.exp, b.shadow.exp)-24 {
		return d
	}
	return widen(a.z.Sub(b.z, math.MaxInt32))
}

// apart reports whether the disc of point i is tiny beside its distance from
// point k. The margin makes Newton's iteration converge from the first step.
func (s *search) apart(i, k int) bool {
	p := &s.points[i]
	return p.bounded && p.radius.Scale(float64(64*len(s.points))).Less(s.difference(i, k).abs())
}

func (s *search) isolated(i int) bool {
	for k := range s.points {
		if k != i && !s.apart(i, k) {
			return false
		}
	}
	return s.points[i].bounded
}

// converge iterates at the present precision, and reports whether all roots are isolated.
func (s *search) converge() bool {
	for i := range s.points {
		s.points[i].stalled = false
	}
	// Hardware floats have mostly done the work, and it only remains to measure the discs.
	const manyPoints = 32
	if len(s.points) >= manyPoints {
		s.j.Parallel(len(s.points), func(i int) { s.measure(i) })
	}
	for range 40 + len(s.points) {
		moved, isolated := false, 0
		for i := range s.points {
			s.j.Progress("isolating roots", isolated, len(s.points))
			if !s.isolated(i) && !s.points[i].stalled && s.improve(i) {
				moved = true
			} else if s.isolated(i) {
				isolated++
			}
		}
		if !moved {
			return isolated == len(s.points)
		}
	}
	return false
}

// measure finds the disc of point i, and returns f and f' there.
func (s *search) measure(i int) (value, slope ball.Complex) {
	p := &s.points[i]
	value, slope = evaluate(s.j, s.coeffs, p.z, s.prec, s.prec)
	if p.bounded = !slope.Lower().IsZero(); p.bounded {
		p.radius = value.Upper().Div(slope.Lower()).Scale(float64(len(s.points)))
	}
	return value, slope
}

// improve measures the disc of point i and moves the point, unless that is
// needless or hopeless.
func (s *search) improve(i int) (moved bool) {
	p := &s.points[i]
	value, slope := s.measure(i)
	p.stalled = value.Noisy()
	if p.stalled || s.isolated(i) {
		return false
	}
	force := widen(slope).div(widen(value))
	for k := range s.points {
		if d := s.difference(i, k); d.frac != 0 {
			force = force.sub(wideOne.div(d))
		}
	}
	if p.stalled = force.frac == 0; p.stalled {
		return false
	}
	// A slight turn keeps a point from being trapped on an axis of symmetry.
	turn := newWide(cmplx.Rect(1, 0x1p-30), 0)
	*p = pointAt(p.z.Sub(turn.div(force).ball(), s.prec))
	return true
}

// roots turns isolated points into roots.
func (s *search) roots() []*Root {
	roots := make([]*Root, len(s.points))
	for i, p := range s.points {
		s.j.Check()
		nearest := p.z.Upper().Add(p.radius.Scale(256)).Add(ball.Pow2(0)) // any gap suits a lone root
		first := true
		for k := range s.points {
			if d := s.difference(i, k).abs(); k != i && (first || d.Less(nearest)) {
				nearest, first = d, false
			}
		}
		r := &Root{gap: nearest.Scale(0.5), guard: 32}
		r.ball = r.around(p.z, p.radius)
		roots[i] = r
	}
	return roots
}
