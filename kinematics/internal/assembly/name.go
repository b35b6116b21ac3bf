package assembly

import (
	"fmt"
	"slices"

	"github.com/dqrepl/dqrepl/kinematics/internal/loop"
	"github.com/dqrepl/dqrepl/kinematics/internal/space"
	"github.com/dqrepl/dqrepl/kinematics/internal/structure"
)

func (a *Assembly) name(s space.Space) string {
	var axes []space.Axis
	var joints []int
	var t space.Time
	for t = range s.TimesInReach(space.Factors(a.Joints)) {
		break
	}
	poses := a.poses(s, one, t)
	for n, j := range a.Joints {
		axes, joints = append(axes, s.MoveAxis(poses[j.Parent], s.AxisOf(j.Factor))), append(joints, n)
	}
	block := func() structure.Block {
		if a.planar {
			return structure.Block{Planar: true, Direction: &axes[0].Direction}
		}
		return a.oracle(s).Around(joints...)
	}
	loops, slides := a.loops(s), slices.ContainsFunc(axes, func(a space.Axis) bool { return a.Slides })
	switch {
	case len(loops) == 0 && slides:
		return "prismatic joint"
	case len(loops) == 0:
		return "revolute joint"
	case len(loops) == 1:
		// Name it from joint 1 on, which the way passes going forward or backward.
		way := loops[0]
		first := slices.IndexFunc(way, func(st step) bool { return st.joint == 0 })
		around := make([]space.Axis, len(way))
		for n := range way {
			around[n] = axes[way[(max(first, 0)+n)%len(way)].joint]
		}
		if first >= 0 && way[first].backward {
			slices.Reverse(around[1:])
		}
		return loop.Name(s, around, block)
	case slices.ContainsFunc(loops, func(way []step) bool { return len(way) != 4 }):
		return fmt.Sprintf("mechanism of %d loops", len(loops))
	}
	family := ""
	if a.planar || !space.Irrational(space.Factors(a.Joints)...) && a.looksPlanar(s) {
		family = "planar "
	} else if !slides {
		s.Decided(func() { family = loop.Family(s, axes, block) })
	}
	return fmt.Sprintf("%sladder of %d four-bars", family, len(loops))
}

// looksPlanar reports whether the joints are planar: exactly if they are rational, and otherwise by enclosure.
func (a *Assembly) looksPlanar(s space.Space) bool {
	for _, j := range a.Joints {
		if axis := s.AxisOf(j.Factor); !axis.Slides {
			return isPlanar(s, space.Factors(a.Joints), axis.Direction)
		}
	}
	return false
}
