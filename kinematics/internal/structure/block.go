package structure

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
)

// A Block is a monic motion, and what is proved about the joints that it factors into.
// The zero Block says nothing.
type Block struct {
	// Left is the motion of the link that the block stands on.
	Left poly
	// Direction, unless nil, is that of every rotation's axis.
	Direction *poly
	// Planar says that there is a Direction, and that every slide is at a right angle to it.
	Planar bool
	// Centre, unless nil, is a point that lies on every axis.
	Centre *poly

	// fixed is the motion itself if the order of the norms fixes its factors, or else 0.
	fixed poly
}

// Describe says what the motion m has in common with its factors, if they are
// the only ones with their norms: Algorithm 1 stays among the planar motions,
// and among the rotations about a point.
func Describe(s space.Space, m poly) (b Block) {
	// m fixes the point c if each coefficient is a rotation about a line through c.
	var lines []space.Line
	for n := range m.Len() {
		if c := m.Coeff(n); !s.IsZero(c.Primal().Vector()) {
			lines = append(lines, space.Line{Direction: c.Primal().Vector(), Moment: c.Dual().Vector().Neg()})
		}
	}
	if len(lines) == 0 {
		return translational(s, m.Dual())
	}
	first := lines[0]
	var centre poly
	if n := slices.IndexFunc(lines, func(l space.Line) bool { return !s.Vanishes(s.Cross(first.Direction, l.Direction)) }); n >= 0 {
		centre = s.Foot(first, lines[n])
	} else {
		centre = s.NearestPoint(first)
		b.Direction = new(s.Balanced(first.Direction))
		b.Planar = s.IsZero(m.Dual().Coordinate(0)) && s.IsZero(s.Dot(m.Dual(), first.Direction))
	}
	if s.IsZero(s.Sub(m.Dual(), s.Cross(m.Primal().Vector(), centre))) {
		b.Centre = &centre
	}
	return b
}

// translational describes a motion that does not turn, by its dual part.
func translational(s space.Space, dual poly) Block {
	var along poly
	normal := algebra.K()
	for n := range dual.Len() {
		switch step := dual.Coeff(n); {
		case s.IsZero(step):
		case along.Len() == 0:
			if along = step; !s.IsZero(step.Coordinate(3)) {
				normal = s.Perpendicular(step)
			}
		case !s.IsZero(s.Dot(step, normal)):
			normal = s.Balanced(s.Cross(along, step))
		}
	}
	if !s.IsZero(s.Dot(dual, normal)) {
		return Block{}
	}
	return Block{Direction: &normal, Planar: true}
}

// hasFixedFactors reports whether the order of the norms fixes the factors of a
// monic motion: the real factor of its primal part has simple real roots only.
func hasFixedFactors(s space.Space, m poly) bool {
	c := s.RealGCD(m.Primal())
	return s.Deg(c) == 0 || s.CountRealRoots(c) == s.Deg(c)
}
