package structure

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
)

// Plain returns the factor of a joint in a form that shows what flips have hidden, and what
// is slow to prove from its digits: that it is rational or quadratic, or that some coordinates are 0.
func (o *Oracle) Plain(joint int) poly {
	s, l := o.space, o.joints[joint].Factor
	// The factors of a quadratic lie in a field in which proofs are quick.
	if !space.Irrational(l) || !o.motion.IsRational() || o.motion.Len() <= 3 {
		return l
	}
	if o.prepare(); o.norms == nil || len(o.norms.families) < 2 && !hidesZero(s, l) {
		return l
	}
	b := o.Around(joint)
	if b.fixed.Len() == 2 {
		return b.fixed
	}
	if b.fixed.Len() == 3 {
		return o.among(b.fixed, l)
	}
	if partner := o.undone(joint); partner >= 0 {
		return s.WithDual(o.Plain(partner).Primal().Conj(), l.Dual())
	}
	if b.Direction == nil && b.Centre == nil {
		return l
	}
	direction, moment := l.Coeff(0).Primal().Vector(), l.Dual()
	if b.Direction != nil {
		direction = o.along(l, *b.Direction)
	}
	if b.Centre != nil {
		moment = s.Cross(direction, *b.Centre)
	} else if b.Planar {
		moment = s.Cross(s.Div(s.Cross(*b.Direction, moment), s.Norm(*b.Direction)), *b.Direction)
	}
	return s.WithDual(s.Add(algebra.T(), l.Coeff(0).Primal().Scalar(), direction), moment)
}

// undone returns the joint before this one, if their primal parts are proved to be conjugate, or else -1.
//
// They are if they are the only two with a norm N on a way to the tool, and N divides the primal
// part of the motion. All other factors are invertible modulo N, so N divides the product of these two.
func (o *Oracle) undone(joint int) int {
	s, j := o.space, o.joints[joint]
	_, number := o.norms.Identify(j.Factor)
	has := func(link, count int) bool { return o.tallies[link] != nil && o.tallies[link][number] == count }
	if number < 0 || !has(j.Parent, 1) || !has(j.Child, 2) || !has(o.tool, 2) || !s.Apart(j.Factor.Primal().Vector()) {
		return -1
	}
	if family := o.norms.families[o.norms.members[number].family]; !s.Divides(family.Base, o.motion.Primal()) {
		return -1
	}
	return slices.IndexFunc(o.joints, func(before space.Joint) bool { return before.Child == j.Parent && has(before.Parent, 0) })
}

// among returns l, a factor of a quadratic motion, as that motion's own factorizations
// have it, in their small field. It is found by ruling out the others.
func (o *Oracle) among(quadratic, l poly) poly {
	s, key := o.space, quadratic.String()
	if o.factors[key] == nil {
		var all []poly
		for f, err := range factor.All(s.Quietly(), quadratic) {
			if s.Job.Check(); err != nil {
				return l
			}
			all = append(all, f.Factors...)
		}
		o.factors[key] = all
	}
	left := slices.DeleteFunc(slices.Clone(o.factors[key]), func(other poly) bool { return s.Apart(s.Sub(l, other)) })
	if len(left) != 1 {
		return l
	}
	return left[0]
}

// hidesZero reports whether a coordinate of a joint looks like 0, and is not plainly so.
func hidesZero(s space.Space, l poly) bool {
	return slices.ContainsFunc([]int{1, 2, 3, 5, 6, 7}, func(n int) bool {
		x := l.Coeff(0).Coordinate(n)
		return x.Len() > 0 && !s.Apart(x)
	})
}

// along writes the primal vector part of a joint as a multiple of its direction. A rational norm tells the length.
func (o *Oracle) along(l, direction poly) poly {
	s, scale := o.space, o.space.Dot(l.Coeff(0).Primal().Vector(), direction)
	if norm, _ := o.norms.Identify(l); norm.IsRational() && s.Apart(scale) {
		square := s.Eval(norm, s.Div(norm.Coeff(1), algebra.Int(-2)))
		scale = s.Mul(algebra.Int(int64(s.Sign(scale))), s.Sqrt(s.Mul(square, s.Norm(direction))))
	}
	return s.Mul(s.Div(scale, s.Norm(direction)), direction)
}
