// Package assembly builds mechanisms of one degree of freedom from factorizations.
//
// The construction is the ladder of Gallet, Koutschan, Li, Regensburger, Schicho
// and Villamizar, and of Li, Schicho and Schröcker; docs/mechanisms.md explains it.
// Floating point ranks the candidates (score.go). The one that is chosen is then
// built exactly, and accepted on proofs that numbers are not 0, which are quick in
// a field of any degree.
package assembly

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/kinematics/internal/loop"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
	"github.com/dqrepl/dqrepl/kinematics/internal/structure"
)

type poly = algebra.Poly

var one = algebra.Int(1)

// An Assembly is links and the joints between them. Link 0 is the base.
type Assembly struct {
	Links  []poly
	Joints []space.Joint
	Tool   int
	Type   string

	// product is what the joints on the way to the tool multiply to, real factors included, or 0.
	product poly
	// norms is a rational multiple of the norm of each joint that is not rational itself, or 0.
	norms poly
	// planar says that the joints were constructed in one plane.
	planar bool
}

// A step crosses a joint, from its parent to its child unless it goes backward.
type step struct {
	joint    int
	backward bool
}

// path returns a shortest way between two links across the first joints, or false.
func (a *Assembly) path(from, to, joints int) ([]step, bool) {
	ways := map[int][]step{from: nil}
	for queue := []int{from}; len(queue) > 0 && queue[0] != to; queue = queue[1:] {
		for n, j := range a.Joints[:joints] {
			if j.Parent != queue[0] && j.Child != queue[0] {
				continue
			}
			next := j.Parent + j.Child - queue[0]
			if _, seen := ways[next]; !seen {
				ways[next], queue = append(slices.Clip(ways[queue[0]]), step{n, next == j.Parent}), append(queue, next)
			}
		}
	}
	way, ok := ways[to]
	return way, ok
}

func (a *Assembly) factorOf(st step) poly {
	if st.backward {
		return a.Joints[st.joint].Factor.Conj()
	}
	return a.Joints[st.joint].Factor
}

// loops returns a basis of the closed ways: for each joint that closes one, the shortest.
func (a *Assembly) loops(s space.Space) (loops [][]step) {
	group := make([]int, len(a.Links)) // of the links that are connected so far
	for n := range group {
		group[n] = n
	}
	for n, j := range a.Joints {
		s.Job.Check()
		if kept, merged := group[j.Parent], group[j.Child]; kept != merged {
			for link := range group {
				if group[link] == merged {
					group[link] = kept
				}
			}
			continue
		}
		way, _ := a.path(j.Child, j.Parent, n)
		loops = append(loops, append(way, step{joint: n}))
	}
	return loops
}

// cycle cuts a closed way into two chains of about equal length. They start where
// the way turns from going backward to going forward, if it does.
func (a *Assembly) cycle(way []step, oracle *structure.Oracle) (c loop.Cycle) {
	start := 0
	for n, st := range way {
		if st.backward && !way[(n+1)%len(way)].backward {
			start = n + 1
		}
	}
	way = slices.Concat(way[start:], way[:start])
	var joints []int
	for n, st := range way {
		if joints = append(joints, st.joint); n < len(way)/2 {
			c.Chains[0] = append(c.Chains[0], a.factorOf(st))
		} else {
			c.Chains[1] = slices.Insert(c.Chains[1], 0, a.factorOf(st).Conj())
		}
	}
	c.Block = func() structure.Block {
		if a.planar {
			return structure.Block{Planar: true}
		}
		return oracle.Around(joints...)
	}
	return c
}

func (a *Assembly) oracle(s space.Space) *structure.Oracle {
	return structure.New(s, a.product, a.Joints, a.Tool)
}

// cycles returns the blocks of the Jacobian. Each loop shares at most one joint
// with those before it, and its column can be left out there. That makes the
// Jacobian block triangular, and its rank the sum of the loops' ranks.
func (a *Assembly) cycles(s space.Space) (cycles []loop.Cycle) {
	oracle, used := a.oracle(s), make([]bool, len(a.Joints))
	for _, way := range a.loops(s) {
		shared := 0
		for _, st := range way {
			if used[st.joint] {
				shared++
			}
			used[st.joint] = true
		}
		if shared > 1 {
			work.Failf("joint %d closes a loop that shares %d joints with the loops before it, and only one is allowed", way[len(way)-1].joint+1, shared)
		}
		cycles = append(cycles, a.cycle(way, oracle))
	}
	return cycles
}

// Mobility returns the nullity of the Jacobian at a general t.
func (a *Assembly) Mobility(s space.Space) int {
	nullity := len(a.Joints)
	for _, c := range a.cycles(s) {
		nullity -= c.Rank(s)
	}
	return nullity
}

// isDriven reports whether the nullity of the Jacobian is proved to be 1.
func (a *Assembly) isDriven(s space.Space) bool {
	nullity := len(a.Joints)
	for n, c := range a.cycles(s) {
		s.Job.Progress("proving the mobility", n, len(a.Joints)-len(a.Links)+1)
		rank, _ := c.RankBounds(s)
		nullity -= rank
	}
	return nullity == 1
}

// Singularities returns the times at which the nullity is larger.
func (a *Assembly) Singularities(s space.Space) []space.Time {
	norms := a.norms
	for _, j := range a.Joints {
		if norm := s.Norm(j.Factor.Primal()); norms.Len() > 0 && norm.IsRational() && !s.Divides(norm, norms) {
			norms = s.Mul(norms, norm)
		}
	}
	return loop.Singularities(s, a.cycles(s), structure.NewNorms(s, norms))
}

// poses returns the pose of each link at a time, given that of the base.
func (a *Assembly) poses(s space.Space, base poly, t space.Time) []poly {
	return a.spread(s, base, func(parent poly, st step) poly { return s.Mul(parent, s.Step(a.factorOf(st), t)) })
}

// spread carries a value from the base to every link, across the joints: forward wherever it can.
func (a *Assembly) spread(s space.Space, base poly, across func(poly, step) poly) []poly {
	values, reached := make([]poly, len(a.Links)), make([]bool, len(a.Links))
	values[0], reached[0] = base, true
	for count := 1; count < len(values); {
		before := count
		for n, j := range a.Joints {
			if reached[j.Parent] && !reached[j.Child] {
				s.Job.Progress("multiplying along the joints", count, len(values))
				values[j.Child], reached[j.Child] = across(values[j.Parent], step{joint: n}), true
				count++
			}
		}
		if count > before {
			continue
		}
		n := slices.IndexFunc(a.Joints, func(j space.Joint) bool { return reached[j.Child] && !reached[j.Parent] })
		if n < 0 {
			work.Failf("no joints lead from the base to link %d", slices.Index(reached, false)+1)
		}
		j := a.Joints[n]
		values[j.Parent], reached[j.Parent] = across(values[j.Child], step{n, true}), true
		count++
	}
	return values
}

// Axes returns the axes of the joints at a time, in the fixed frame.
func (a *Assembly) Axes(s space.Space, t space.Time) (axes []space.Axis) {
	poses, oracle := a.poses(s, a.Links[0], t), a.oracle(s)
	for n, j := range a.Joints {
		axes = append(axes, oracle.Axis(n, s.MoveAxis(poses[j.Parent], s.AxisOf(j.Factor)), a.Links[0], t))
	}
	return axes
}

// finish gives the links their motions, and the assembly its name. tool, unless 0, is the tool's motion in its simplest form.
func (a *Assembly) finish(s space.Space, tool poly) {
	a.Links = a.spread(s, a.Links[0], func(parent poly, st step) poly { return s.Mul(parent, a.factorOf(st)) })
	if tool.Len() > 0 {
		a.Links[a.Tool] = tool
	}
	a.Type = a.name(s)
}
