package assembly

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/dqrepl/dqrepl/kinematics/internal/space"
	"github.com/dqrepl/dqrepl/kinematics/internal/structure"
)

// exactly flips the factors themselves.
type exactly struct {
	space.Space
	// first holds the first few flips of irrational joints, as the pair before and the pair after.
	first [][4]poly
}

func (e *exactly) normsDiffer(a, b poly) bool { return e.NormsDiffer(a, b) }

// flip undoes an earlier flip by looking it up. Computed again, the joints would be slow to recognize.
func (e *exactly) flip(a, b poly) (poly, poly) {
	for _, f := range e.first {
		if e.Sub(a, f[2]).Len() == 0 && e.Sub(b, f[3]).Len() == 0 {
			return f[0], f[1]
		}
	}
	left, right := e.Flip(a, b)
	if len(e.first) < mostOrders && space.Irrational(a, b) {
		e.first = append(e.first, [4]poly{a, b, left, right})
	}
	return left, right
}

// makeCell refuses joints that commute: the flip would only exchange them.
func (e *exactly) makeCell(a, b poly) bool {
	return e.Apart(e.Cross(a.Coeff(0).Vector(), b.Coeff(0).Vector()))
}

// A search looks for the mechanisms of one chain.
type search struct {
	space.Space
	*task
	rail  rail
	judge judge
	chain []sketch
}

func (t *task) search(s space.Space, r rail) *search {
	x := &search{Space: s, task: t, rail: r}
	for _, l := range r.factors {
		x.chain = append(x.chain, sketchOf(s, l))
	}
	x.judge = newJudge(x.chain, t.Pen, t.normal != nil)
	return x
}

// orders returns the orders of the norms that the first chain may have.
func (x *search) orders() [][]int {
	if x.rail.given {
		return [][]int{identity(len(x.chain))}
	}
	return orders(len(x.chain))
}

// loops yields the single loops of two orders of the norms: 2n joints.
func (x *search) loops() iter.Seq[*Assembly] {
	var plans []plan
	for _, first := range x.orders() {
		for _, second := range orders(len(x.chain)) {
			if closesLoop(first, second) && (x.rail.given || slices.Compare(first, second) < 0) {
				plans = append(plans, plan{order: first, second: second})
			}
		}
	}
	return x.build(plans)
}

// ownLadders yields the ladders whose first rung is a factor: 3n − 2 joints.
func (x *search) ownLadders(orders [][]int) iter.Seq[*Assembly] {
	var plans []plan
	for _, order := range orders {
		plans = append(plans, plan{order: order})
	}
	return x.build(plans)
}

// ladders yields the ladders with a rung of their own: 3n + 1 joints.
func (x *search) ladders() iter.Seq[*Assembly] {
	const budget, fewest = 2000, 24
	var plans []plan
	for _, r := range x.judge.rungs(x.Space, max(fewest, budget/len(x.chain)), x.normal) {
		plans = append(plans, plan{order: identity(len(x.chain)), rung: r})
	}
	return x.build(plans)
}

// build yields the mechanisms of the plans that work, the most compact first.
func (x *search) build(plans []plan) iter.Seq[*Assembly] {
	return func(yield func(*Assembly) bool) {
		for n := range plans {
			x.Job.Progress("comparing mechanisms", n, len(plans))
			p := &plans[n]
			var rung sketch
			if p.cost = math.Inf(1); p.rung != nil {
				rung = p.rung.sketch
			}
			if g, ok := follow(x.judge, *p, x.chain, rung); ok {
				// Mirror images have one cost, and rounding errors must not choose between them.
				p.cost = math.Round(1e4 * math.Log(x.judge.cost(g)))
			}
		}
		slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(a.cost, b.cost) })
		for _, p := range plans {
			var rung poly
			if p.rung != nil {
				rung = p.rung.exact()
			}
			if a := x.follow(p, rung); a != nil && !yield(a) {
				return
			}
		}
	}
}

// follow builds a plan exactly, and returns nil if the result is not sound.
func (x *search) follow(p plan, rung poly) *Assembly {
	g, ok := follow(&exactly{Space: x.Space}, p, x.rail.factors, rung)
	if !ok {
		return nil
	}
	joints := make([]space.Joint, len(g.joints))
	for n, j := range g.joints {
		joints[n] = space.Joint{Parent: j.parent, Child: j.child, Factor: j.factor}
	}
	return x.accept(joints, g.links, g.tool)
}

// accept returns the assembly of these joints if its links all differ and its mobility is proved to be 1.
func (x *search) accept(joints []space.Joint, links, tool int) *Assembly {
	a := &Assembly{Links: make([]poly, links), Joints: joints, Tool: tool, product: x.rail.product, norms: x.norms, planar: x.normal != nil}
	a.Links[0] = x.lead
	if len(joints) == links && !a.neighboursDiffer(x.Space) || !a.linksDiffer(x.Space) || !a.isDriven(x.Space) {
		return nil
	}
	a.makePlain(x.Space)
	x.chart.back(x.Space, a)
	a.finish(x.Space, x.rail.tool)
	return a
}

// makePlain gives the factors their plainest form.
func (a *Assembly) makePlain(s space.Space) {
	if !space.Irrational(space.Factors(a.Joints)...) {
		return
	}
	joints, product := slices.Clone(a.Joints), a.product
	// The foot of an extra rung comes before all links, the base too, so the oracle starts there.
	if n := slices.IndexFunc(joints, func(j space.Joint) bool { return j.Child == 0 }); n >= 0 {
		foot := joints[n].Parent
		exchanged := func(link int) int {
			if link == 0 || link == foot {
				return foot - link
			}
			return link
		}
		product = s.Mul(joints[n].Factor, product)
		for n, j := range joints {
			joints[n].Parent, joints[n].Child = exchanged(j.Parent), exchanged(j.Child)
		}
	}
	oracle := structure.New(s, product, joints, a.Tool)
	for n := range joints {
		a.Joints[n].Factor = oracle.Plain(n)
	}
}

// neighboursDiffer reports whether no two joints that follow each other in a single loop have one axis.
func (a *Assembly) neighboursDiffer(s space.Space) bool {
	way := a.loops(s)[0]
	for n, st := range way {
		if !s.AxesDiffer(s.AxisOf(a.factorOf(st)), s.AxisOf(a.factorOf(way[(n+1)%len(way)]))) {
			return false
		}
	}
	return true
}

// linksDiffer reports whether no two links have the same motion. Links that differ can pass
// through each other's pose, so those that meet at one time are compared at others.
func (a *Assembly) linksDiffer(s space.Space) bool {
	const mostTimes = 4
	var meeting [][2]int
	times := 0
	for t := range s.TimesInReach(space.Factors(a.Joints)) {
		if t.Infinite {
			continue
		}
		poses := a.poses(s, one, t)
		if times++; times == 1 {
			meeting = closePairs(s, poses)
		}
		meeting = slices.DeleteFunc(meeting, func(pair [2]int) bool {
			gap := s.Mul(poses[pair[0]].Conj(), poses[pair[1]])
			return s.Apart(s.Sub(gap, gap.Coordinate(0)))
		})
		if len(meeting) == 0 || times == mostTimes {
			break
		}
	}
	return len(meeting) == 0
}

// closePairs lists the poses that take one point to about the same place, the equal ones among them.
func closePairs(s space.Space, poses []poly) (pairs [][2]int) {
	seen := map[string][]int{}
	probe := s.Vector(space.FromFloat(1.375), space.FromFloat(-2.0625), space.FromFloat(0.8125))
	for n, pose := range poses {
		s.Job.Progress("comparing links", n, len(poses))
		// Equal numbers round alike.
		place := s.Round(s.Dot(s.Act(pose, probe), probe), 12).String()
		for _, other := range seen[place] {
			pairs = append(pairs, [2]int{other, n})
		}
		seen[place] = append(seen[place], n)
	}
	return pairs
}
