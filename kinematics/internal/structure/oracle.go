// Package structure proves from a motion what would be slow or impossible to prove
// from its irrational factors: that axes are parallel, or meet in a point.
//
// The factors of a motion of degree n lie in a field of degree up to (2n)!/2^n.
// But where the norms of the first k factors multiply to a rational polynomial, so
// do the factors. Any joints thus lie in a least rational block of the motion. If
// that block is planar, or fixes a point, so does each of its factors, and that
// is a question about rational numbers.
package structure

import (
	"fmt"
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
)

type poly = algebra.Poly

// An Oracle answers questions about the joints between a base and a tool. It
// works only when it is asked. Joints are named by their position in its list.
type Oracle struct {
	space  space.Space
	motion poly
	joints []space.Joint
	tool   int

	prepared bool
	norms    *Norms
	// tallies counts for a link how often each norm occurs on the way from the base.
	// It holds only the links whose motion is a left factor of the tool's.
	tallies map[int][]int
	blocks  map[string]Block
	factors map[string][]poly // of all factorizations of a quadratic block
}

// New takes the motion of the tool, without any real factor dropped or added.
func New(s space.Space, motion poly, joints []space.Joint, tool int) *Oracle {
	return &Oracle{space: s, motion: motion, joints: joints, tool: tool, blocks: map[string]Block{}, factors: map[string][]poly{}}
}

func (o *Oracle) prepare() {
	if o.prepared {
		return
	}
	o.prepared = true
	s := o.space
	if space.Parametric(o.motion) || slices.ContainsFunc(o.joints, func(j space.Joint) bool { return s.Apart(s.Sub(j.Factor.Coeff(1), algebra.Int(1))) }) {
		return
	}
	leads, depths := map[int]bool{o.tool: true}, map[int]int{0: 0}
	for grown := true; grown; {
		grown = false
		for _, j := range o.joints {
			if leads[j.Child] && !leads[j.Parent] {
				leads[j.Parent], grown = true, true
			}
			if depth, ok := depths[j.Parent]; ok && depths[j.Child] == 0 && j.Child != 0 {
				depths[j.Child], grown = depth+1, true
			}
		}
	}
	if depths[o.tool] != s.Deg(o.motion) {
		return
	}
	o.motion = s.Monic(o.motion)
	o.norms = NewNorms(s, s.Norm(o.motion.Primal()))
	o.tallies = map[int][]int{0: make([]int, len(o.norms.members))}
	for depth := range depths[o.tool] {
		for _, j := range o.joints {
			if before, ok := o.tallies[j.Parent]; ok && depths[j.Parent] == depth && leads[j.Child] && o.tallies[j.Child] == nil {
				o.tally(j, before)
			}
		}
	}
}

func (o *Oracle) tally(j space.Joint, before []int) {
	after := slices.Clone(before)
	if len(after) > 0 {
		_, number := o.norms.Identify(j.Factor)
		if number < 0 {
			return
		}
		after[number]++
	}
	o.tallies[j.Child] = after
}

// span returns the tallies of the last link before all the joints, and of the first after them.
func (o *Oracle) span(joints []int) (low, high []int, ok bool) {
	o.prepare()
	for n, index := range joints {
		before, after := o.tallies[o.joints[index].Parent], o.tallies[o.joints[index].Child]
		if before == nil || after == nil {
			return nil, nil, false
		}
		if n == 0 {
			low, high = slices.Clone(before), slices.Clone(after)
		}
		for k := range low {
			low[k], high[k] = min(low[k], before[k]), max(high[k], after[k])
		}
	}
	return low, high, true
}

// Around returns the least block that it can find around the joints.
func (o *Oracle) Around(joints ...int) Block {
	low, high, ok := o.span(joints)
	if !ok {
		return Block{}
	}
	return o.between(low, high)
}

// between returns the least block that it can find around the links with these tallies.
func (o *Oracle) between(low, high []int) Block {
	from := o.norms.exponents(low, func(a, b int) int { return min(a, b) })
	to := o.norms.exponents(high, func(a, b int) int { return max(a, b) })
	key := fmt.Sprint(from, to)
	b, known := o.blocks[key]
	if s := o.space; !known {
		left := o.leftFactor(from, algebra.Int(1))
		m, _ := s.RDiv(o.leftFactor(to, o.motion), left)
		s.Decided(func() {
			if hasFixedFactors(s, m) {
				b = Describe(s, m)
				b.fixed = m
			}
		})
		b.Left = left
		o.blocks[key] = b
	}
	return b
}

// leftFactor returns the left factor whose norm has these exponents, if there is only one.
func (o *Oracle) leftFactor(exponents []int, otherwise poly) poly {
	if len(exponents) == 0 {
		return otherwise
	}
	s := o.space
	norm := o.norms.product(exponents)
	rest := s.Div(s.Monic(s.Norm(o.motion.Primal())), norm)
	switch {
	case s.Deg(norm) == 0:
		return algebra.Int(1)
	case s.Deg(rest) == 0:
		return o.motion
	}
	if parts, err := factor.RightFactor(s.Context(), o.motion, rest); err == nil {
		return parts[0]
	}
	if parts, err := factor.RightFactor(s.Context(), o.motion.Conj(), norm); err == nil {
		return parts[1].Conj()
	}
	s.Job.Check()
	return otherwise
}

// InOneFlip reports whether the joints are proved to belong to the two factorizations of one quadratic motion.
func (o *Oracle) InOneFlip(joints ...int) bool {
	low, high, ok := o.span(joints)
	degree := 0
	for k := range low {
		degree += high[k] - low[k]
	}
	return ok && degree == 2 && hasFixedFactors(o.space, o.motion)
}

// ClosesFlip reports whether the joint other is proved to have the axis of the neighbour
// that the joint middle has in its Bennett flip with the joint flipped.
func (o *Oracle) ClosesFlip(other, middle, flipped int) bool {
	low, high, ok := o.span([]int{other})
	if !ok || !o.InOneFlip(middle, flipped) {
		return false
	}
	m, f := o.joints[middle], o.joints[flipped]
	// The neighbour has the norm of flipped, and is at the far end of middle.
	end, sign := m.Parent, 1
	if f.Child == m.Parent {
		end, sign = m.Child, -1
	} else if f.Parent != m.Child {
		return false
	}
	for k, count := range o.tallies[end] {
		step := o.tallies[f.Child][k] - o.tallies[f.Parent][k]
		if step > 0 && o.tallies[m.Child][k] > o.tallies[m.Parent][k] {
			return false // equal norms have no flip
		}
		low[k], high[k] = min(low[k], count, count+sign*step), max(high[k], count, count+sign*step)
	}
	b := o.between(low, high)
	return b.Direction != nil && b.Centre != nil
}

// Axis returns the axis of a joint at a time, in the frame in which the base has
// a pose. moved is that axis as it was computed from the factors. Where the block
// has a direction or a centre, the result is written in terms of them, so that
// coordinates which are 0 for that reason are plainly 0.
func (o *Oracle) Axis(joint int, moved space.Axis, base poly, t space.Time) space.Axis {
	s := o.space
	if moved.Slides || !space.Irrational(moved.Direction, moved.Moment) {
		return moved
	}
	b := o.Around(joint)
	if b.Direction == nil && b.Centre == nil {
		return moved
	}
	pose := s.Mul(base, s.At(b.Left, t))
	if b.Direction == nil {
		moved.Moment = s.Cross(s.Act(pose, *b.Centre), moved.Direction)
		return moved
	}
	point := s.NearestPoint(moved.Line)
	if b.Centre != nil {
		point = s.Act(pose, *b.Centre)
	}
	direction := s.Act(pose.Primal(), *b.Direction)
	scale := s.Div(s.Dot(moved.Direction, direction), s.Norm(direction))
	moved.Line = space.Line{Direction: s.Mul(scale, direction), Moment: s.Mul(scale, s.Cross(point, direction))}
	return moved
}
