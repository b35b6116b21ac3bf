// Package loop closes two chains of joints into a loop, and measures it.
package loop

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
	"github.com/dqrepl/dqrepl/kinematics/internal/structure"
)

type poly = algebra.Poly

var one, two = algebra.Int(1), algebra.Int(2)

// A Loop is two chains that give their last link the same motion. No two neighbours have the same axis.
type Loop struct {
	Chains [2]*factor.Factorization
	// Joints run around the loop: from the base up the first chain, and back down the second.
	Joints []space.Joint
	// Tool is the link in which the chains meet, and so the length of the first.
	Tool int
	Type string

	// home holds the axes at t = ∞, in the frame of the base.
	home []space.Axis
}

// Around lists the joints of two chains in the order of the loop. Link n follows joint n − 1.
func Around(first, second []poly) []space.Joint {
	count := len(first) + len(second)
	joints := make([]space.Joint, count)
	for n, l := range first {
		joints[n] = space.Joint{Parent: n, Child: n + 1, Factor: l}
	}
	for n, l := range second {
		joints[count-1-n] = space.Joint{Parent: (count - n) % count, Child: count - 1 - n, Factor: l}
	}
	return joints
}

func newLoop(s space.Space, first, second *factor.Factorization) *Loop {
	up := s.Joints(first)
	l := &Loop{Chains: [2]*factor.Factorization{first, second}, Joints: Around(up, s.Joints(second)), Tool: len(up)}
	l.home = axesOf(s, space.Factors(l.Joints))
	return l
}

func axesOf(s space.Space, joints []poly) (axes []space.Axis) {
	for _, l := range joints {
		axes = append(axes, s.AxisOf(l))
	}
	return axes
}

// Close joins two factorizations of one motion. They may differ by real factors.
func Close(s space.Space, first, second *factor.Factorization) *Loop {
	s.RequireChain(first)
	s.RequireChain(second)
	if !s.SamePose(first.Lead, second.Lead) || !s.Equal(s.Monic(s.Reduced(first.Of)), s.Monic(s.Reduced(second.Of))) {
		work.Failf("the two factorizations are of different motions, so their chains do not close")
	}
	l := newLoop(s, first, second)
	if l.Tool == 0 || l.Tool == len(l.Joints) {
		work.Failf("a constant motion has no joints to make a linkage of")
	}
	for n, a := range l.home {
		if next := (n + 1) % len(l.home); !s.AxesDiffer(a, l.home[next]) {
			work.Failf("joints %d and %d of the loop have the same axis%s, so they would act as one\n"+
				"hint: linkage(M) looks for two factorizations that avoid this", min(n, next)+1, max(n, next)+1, asFarAsSeen(first, second))
		}
	}
	return l.finish(s)
}

// asFarAsSeen qualifies a statement that irrational axes coincide.
func asFarAsSeen(chains ...*factor.Factorization) string {
	if slices.ContainsFunc(chains, func(f *factor.Factorization) bool { return space.Irrational(f.Factors...) }) {
		return fmt.Sprintf(" (to %d digits)", space.ApartDigits)
	}
	return ""
}

// finish names the loop, and warns if it does not have one degree of freedom.
func (l *Loop) finish(s space.Space) *Loop {
	oracle := l.oracle(s)
	l.Type = Name(s, l.home, func() structure.Block { return oracle.Around(l.all()...) })
	if len(l.Joints) == 4 && strings.HasSuffix(l.Type, "four-bar") {
		return l // four rotations with different neighbours have rank 3
	}
	const hint = "so it does not keep to the motion; mechanism(M) gives links and joints with one degree of freedom"
	c := l.cycle(oracle)
	low, high := c.RankBounds(s)
	if low < high && c.rational() {
		low = c.Rank(s)
		high = low
	}
	switch least, most := c.Len()-high, c.Len()-low; {
	case most == 1:
	case least == most:
		s.Job.Warnf("this loop has mobility %d, %s", most, hint)
	case least > 1:
		s.Job.Warnf("this loop has a mobility from %d to %d, %s", least, most, hint)
	default:
		s.Job.Warnf("this loop seems to have mobility %d, %s", most, hint)
	}
	return l
}

func (l *Loop) all() (joints []int) {
	for n := range l.Joints {
		joints = append(joints, n)
	}
	return joints
}

// Motion returns the product of the joints of either chain, with its lead, or 0 if they differ by a real factor.
func (l *Loop) Motion(s space.Space) poly {
	if first := l.Chains[0]; len(l.Joints) == 2*l.Tool && !s.Apart(s.Sub(s.Monic(first.Of), s.Monic(l.Chains[1].Of))) {
		return first.Of
	}
	return poly{}
}

func (l *Loop) oracle(s space.Space) *structure.Oracle {
	return structure.New(s, l.Motion(s), l.Joints, l.Tool)
}

func (l *Loop) cycle(oracle *structure.Oracle) Cycle {
	factors := space.Factors(l.Joints)
	slices.Reverse(factors[l.Tool:])
	return Cycle{[2][]poly{factors[:l.Tool], factors[l.Tool:]}, func() structure.Block { return oracle.Around(l.all()...) }}
}

// Mobility returns the nullity of the Jacobian at a general t.
func (l *Loop) Mobility(s space.Space) int { return len(l.Joints) - l.cycle(l.oracle(s)).Rank(s) }

// Singularities returns the times at which the nullity of the Jacobian is larger.
func (l *Loop) Singularities(s space.Space) []space.Time {
	return Singularities(s, []Cycle{l.cycle(l.oracle(s))}, structure.NewNorms(s, s.Norm(l.Motion(s).Primal())))
}

// Axes returns the axes at a time, in the fixed frame.
func (l *Loop) Axes(s space.Space, t space.Time) []space.Axis {
	axes, oracle := l.axes(s, l.Chains[0].Lead, t), l.oracle(s)
	for n, a := range axes {
		axes[n] = oracle.Axis(n, a, l.Chains[0].Lead, t)
	}
	return axes
}

func (l *Loop) axes(s space.Space, base poly, t space.Time) []space.Axis {
	chains := l.cycle(nil).Chains
	down := s.ChainAxes(base, chains[1], t)
	slices.Reverse(down)
	return append(s.ChainAxes(base, chains[0], t), down...)
}

// Name names a loop by its axes in one position. A movable loop of four distinct
// rotations is planar, spherical or Bennett's, by Delassus's theorem.
func Name(s space.Space, axes []space.Axis, block func() structure.Block) string {
	if slices.ContainsFunc(axes, func(a space.Axis) bool { return a.Slides }) {
		var letters strings.Builder
		for _, a := range axes {
			letters.WriteString(map[bool]string{false: "R", true: "P"}[a.Slides])
		}
		return letters.String() + " loop"
	}
	name := fmt.Sprintf("%dR loop", len(axes))
	family := ""
	switch {
	case !s.Decided(func() { family = Family(s, axes, block) }):
		s.Job.Warnf("this loop looks planar or spherical, but that could not be proved within the field limit")
		return name
	case len(axes) == 4:
		return cmp.Or(family, "Bennett ") + "four-bar"
	}
	return family + name
}

// Family returns "planar " if the axes of rotations are all parallel, and "spherical " if they meet in one point.
func Family(s space.Space, axes []space.Axis, block func() structure.Block) string {
	first := axes[0].Line
	var gaps []poly
	for _, a := range axes[1:] {
		gap := s.Cross(first.Direction, a.Direction)
		if !s.Apart(gap) {
			gaps = append(gaps, gap)
			continue
		}
		if s.Apart(s.Study(s.Twist(axes[0]), s.Twist(a))) {
			return ""
		}
		centre := s.Foot(first, a.Line)
		gaps = nil
		for _, b := range axes[1:] {
			gaps = append(gaps, s.Sub(s.Cross(centre, b.Direction), b.Moment))
		}
		if !slices.ContainsFunc(gaps, s.Apart) && allVanish(s, gaps, func() bool { return block().Centre != nil }) {
			return "spherical "
		}
		return ""
	}
	if allVanish(s, gaps, func() bool { return block().Direction != nil }) {
		return "planar "
	}
	return ""
}

func allVanish(s space.Space, gaps []poly, proof func() bool) bool {
	return space.Irrational(gaps...) && proof() || !slices.ContainsFunc(gaps, func(gap poly) bool { return !s.Vanishes(gap) })
}
