package loop

import (
	"slices"

	"github.com/dqrepl/dqrepl/kinematics/internal/space"
	"github.com/dqrepl/dqrepl/kinematics/internal/structure"
)

// A DHRow takes the frame of one link to that of the next, by
// Rz(Theta)·Tz(D)·Tx(A)·Rx(Alpha), where z is the joint's axis. The lengths are
// exact, with A ≥ 0, and the angles are rounded degrees.
type DHRow struct{ Theta, D, A, Alpha poly }

// A pair is how the axes at the two ends of a link lie to each other. That does not depend on t.
type pair struct {
	parallel bool
	// reciprocal is the distance along the cross product of the directions, times
	// a negative number, and side is its sign. Both are 0 if the axes meet, and parameters have no sign.
	reciprocal poly
	side       int
}

// A normal is the common normal of two axes: it leaves the first at from, in
// the given direction, and meets the second at to.
type normal struct{ from, to, direction poly }

// A table is the work of finding a loop's DH rows. Index n stands for joint n, and for the link after it.
type table struct {
	space.Space
	*Loop
	oracle *structure.Oracle
	pairs  []pair
	slides bool
	// fourBar says that opposite links are equal and no joint has an offset, which is slow to prove anew.
	fourBar bool
}

func (l *Loop) next(n int) int     { return (n + 1) % len(l.Joints) }
func (l *Loop) previous(n int) int { return (n + len(l.Joints) - 1) % len(l.Joints) }

func (l *Loop) newTable(s space.Space) *table {
	d := &table{Space: s, Loop: l, oracle: l.oracle(s), slides: slices.ContainsFunc(l.home, func(a space.Axis) bool { return a.Slides })}
	d.fourBar = len(l.Joints) == 4 && l.Tool == 2 && !d.slides
	for n := range l.Joints {
		d.pairs = append(d.pairs, d.pairAt(n))
	}
	return d
}

// A position is the axes at one time, and the common normal from each to the next.
type position struct {
	axes    []space.Axis
	normals []normal
}

// positions returns the loop at a time, and a position with the same lengths.
// They are simplest where nothing has moved.
func (d *table) positions(t space.Time) (moved, measured position) {
	if t.Infinite || !d.slides {
		measured = position{d.home, d.commonNormals(d.home)}
	}
	if t.Infinite {
		return measured, measured
	}
	moved.axes = d.axes(d.Space, one, t)
	if moved.normals = d.commonNormals(moved.axes); d.slides {
		measured = moved
	}
	return moved, measured
}

// gap returns the step along a joint's axis from one normal to the next.
func (d *table) gap(n int, p position) poly {
	return d.Sub(p.normals[n].from, p.normals[d.previous(n)].to)
}

// DH returns the Denavit–Hartenberg table at a time. Only Theta depends on the
// time, or D for a joint that slides.
func (l *Loop) DH(s space.Space, t space.Time) []DHRow {
	d := l.newTable(s)
	moved, measured := d.positions(t)
	rows := make([]DHRow, len(l.Joints))
	along, across := make([]space.Bearing, len(rows)), make([]space.Bearing, len(rows))
	for n := range rows {
		along[n], across[n] = s.BearingOf(moved.axes[n].Direction), s.BearingOf(moved.normals[n].direction)
	}
	for n := range rows {
		s.Job.Progress("measuring links", n, len(rows))
		rows[n].Theta = s.AngleAbout(along[n], across[l.previous(n)], across[n])
		rows[n].Alpha = s.AngleAbout(across[n], along[n], along[l.next(n)])
		if d.fourBar && n >= 2 {
			rows[n].A = rows[n-2].A
		} else {
			rows[n].A = d.distance(n, measured)
		}
		if !d.fourBar {
			rows[n].D = d.offset(n, d.gap(n, measured), measured.axes[n].Direction)
		}
	}
	return rows
}

func (d *table) pairAt(n int) (p pair) {
	a, b := d.home[n], d.home[d.next(n)]
	// The block says nothing about the line on which a slide is imagined.
	block := func() structure.Block {
		if a.Slides || b.Slides {
			return structure.Block{}
		}
		return d.oracle.Around(n, d.next(n))
	}
	if p.parallel = d.IsZeroBy(d.Cross(a.Direction, b.Direction), func() bool { return block().Direction != nil }); p.parallel {
		return p
	}
	reciprocal := d.Add(d.Dot(a.Direction, b.Moment), d.Dot(a.Moment, b.Direction))
	if !d.IsZeroBy(reciprocal, func() bool { return block().Centre != nil || d.meetsSlide(n) }) {
		if p.reciprocal = reciprocal; !space.Parametric(reciprocal) {
			p.side = d.Sign(reciprocal)
		}
	}
	return p
}

// meetsSlide proves that a rotation's axis passes through the origin, as the line of the slide beside it does.
func (d *table) meetsSlide(n int) bool {
	if d.home[n].Slides {
		n = d.next(n)
	} else if !d.home[d.next(n)].Slides {
		return false
	}
	centre := d.oracle.Around(n).Centre
	return centre != nil && d.IsZero(*centre)
}

// commonNormals returns the normal from each axis to the next. Between parallel
// axes there are many: it takes the one that continues the normal before it, so
// that the offset D is 0. Where axes meet, it points along their cross product.
func (d *table) commonNormals(axes []space.Axis) []normal {
	normals := make([]normal, len(axes))
	withFeet := !d.fourBar || slices.ContainsFunc(d.pairs, func(p pair) bool { return p.parallel })
	start := slices.IndexFunc(d.pairs, func(p pair) bool { return !p.parallel })
	var reached poly
	if start < 0 {
		start, reached = 0, d.NearestPoint(axes[0].Line)
	}
	for step := range axes {
		d.Job.Progress("common normals", step, len(axes))
		n := (start + step) % len(axes)
		a, b := axes[n].Line, axes[d.next(n)].Line
		if d.pairs[n].parallel {
			normals[n] = d.normalThrough(reached, b)
		} else {
			if normals[n].direction = d.Cross(a.Direction, b.Direction); d.pairs[n].side > 0 {
				normals[n].direction = normals[n].direction.Neg()
			}
			if withFeet {
				normals[n].from, normals[n].to = d.Foot(a, b), d.Foot(b, a)
			}
		}
		reached = normals[n].to
	}
	return normals
}

// normalThrough drops the perpendicular from a point onto a line.
func (d *table) normalThrough(point poly, l space.Line) normal {
	step := d.NearestPoint(space.Line{Direction: l.Direction, Moment: d.Sub(l.Moment, d.Cross(point, l.Direction))})
	if d.Vanishes(step) { // a joint that slides along its neighbour's axis
		return normal{point, point, d.Perpendicular(l.Direction)}
	}
	return normal{point, d.Add(point, step), step}
}

// distance returns the length of a link's common normal.
func (d *table) distance(n int, at position) poly {
	span := at.normals[n]
	if p := d.pairs[n]; !p.parallel {
		return d.quotientByLength(p.reciprocal, span.direction, p.side*p.side)
	}
	step := d.Sub(span.to, span.from)
	if space.Irrational(step) {
		// Where the normal starts depends on other joints, whose field does not belong in this length.
		step = d.Sub(d.NearestPoint(at.axes[d.next(n)].Line), d.NearestPoint(at.axes[n].Line))
	}
	return d.Length(step)
}

// offset returns the signed length of the gap between the two normals at a joint.
func (d *table) offset(n int, gap, direction poly) poly {
	product, sign := d.Dot(gap, direction), 0
	if !d.Decided(func() {
		if !d.IsZeroBy(product, func() bool { return d.normalsMeet(n) }) {
			sign = d.Sign(product)
		}
	}) {
		return d.Div(product, d.Length(direction))
	}
	return d.quotientByLength(product, direction, sign)
}

// normalsMeet proves from structure that the offset at a joint is 0.
func (d *table) normalsMeet(n int) bool {
	joints := []int{d.previous(n), n, d.next(n)}
	switch {
	case d.pairs[n].parallel:
		// Only the first normal is not continued from another, and only if all are parallel.
		return true
	case d.slides && !d.home[n].Slides && d.oracle.Around(d.all()...).Planar:
		// All normals lie in the plane of the slides' lines, which pass through the origin.
		return true
	case slices.ContainsFunc(joints, func(k int) bool { return d.home[k].Slides }):
		return d.slideBesideCentre(joints)
	case d.pairs[joints[0]].parallel:
		return false
	}
	return d.oracle.Around(joints...).Centre != nil || d.oracle.InOneFlip(joints...) ||
		d.oracle.ClosesFlip(joints[0], n, joints[2]) || d.oracle.ClosesFlip(joints[2], n, joints[0])
}

// slideBesideCentre proves that the line of a slide and the two axes after it, or before it, meet in the origin.
func (d *table) slideBesideCentre(joints []int) bool {
	if d.home[joints[1]].Slides || d.pairs[joints[0]].parallel {
		return false
	}
	centre := d.oracle.Around(slices.DeleteFunc(joints, func(k int) bool { return d.home[k].Slides })...).Centre
	return centre != nil && d.IsZero(*centre)
}

// quotientByLength returns |x|/|v| with a sign. One square root, taken last, keeps it in the smallest field.
func (d *table) quotientByLength(x, v poly, sign int) poly {
	if sign == 0 {
		return poly{}
	}
	length := d.Sqrt(d.Div(d.Mul(x, x), d.Norm(v)))
	if sign < 0 {
		return length.Neg()
	}
	return length
}
