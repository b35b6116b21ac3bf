package roots

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/ball"
)

// splitClusters restarts the points that crowd together far from all others.
//
// From afar m close roots look like one m-fold root, which Aberth's iteration
// nears by only a bit or so a sweep. But the (m-1)-th derivative has a simple
// root in their midst, which Newton's iteration finds fast; and the Taylor
// coefficients there tell how far away the m roots are.
func (s *search) splitClusters() {
	taken := make([]bool, len(s.points))
	for i := range s.points {
		s.j.Check()
		if taken[i] || s.isolated(i) {
			continue
		}
		members := s.cluster(i)
		if len(members) < 2 || slices.ContainsFunc(members, func(k int) bool { return taken[k] }) {
			continue
		}
		for _, k := range members {
			taken[k] = true
		}
		s.restart(members)
	}
}

// cluster returns the smallest set of several points around point i that is
// far narrower than its distance from the other points and from 0, or nil.
func (s *search) cluster(i int) []int {
	const contrast = 16
	distances := make([]ball.Mag, len(s.points))
	order := make([]int, len(s.points))
	for k := range order {
		order[k], distances[k] = k, s.difference(i, k).abs()
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(distances[a].Log2(), distances[b].Log2()) })
	for m := 2; m <= len(order); m++ {
		reach := distances[order[m-1]].Scale(contrast)
		if !reach.Less(s.points[i].shadow.abs()) {
			break
		}
		if m == len(order) || reach.Less(distances[order[m]]) {
			return order[:m]
		}
	}
	return nil
}

func (s *search) restart(members []int) {
	m := len(members)
	derivative := make([]ball.Complex, len(s.coeffs)-m+1)
	for n := range derivative {
		binomial := new(big.Int).Binomial(int64(n+m-1), int64(m-1))
		derivative[n] = s.coeffs[n+m-1].Scale(ball.Int(binomial), s.prec)
	}
	centre := s.points[members[0]].z
	allowed := s.difference(members[0], members[m-1]).abs().Scale(4).Add(centre.Upper().Mul(ball.Pow2(-int64(s.prec) / 4)))
	for {
		value, slope := evaluate(s.j, derivative, centre, s.prec, s.prec)
		inverse, ok := slope.Inv(s.prec)
		if !ok {
			return
		}
		step := value.Mul(inverse, s.prec)
		if step.Noisy() || step.Upper().Exp() < centre.Upper().Exp()-int64(s.prec)+16 {
			break
		}
		if !step.Upper().Less(allowed) {
			return
		}
		centre, allowed = centre.Sub(step.Mid(), s.prec).Mid(), step.Upper().Scale(0.5)
	}
	taylor := slices.Clone(s.coeffs)
	for low := range m + 1 {
		for n := len(taylor) - 2; n >= low; n-- {
			s.j.Check()
			taylor[n] = taylor[n+1].MulAdd(centre, taylor[n], s.prec)
		}
	}
	if taylor[m].Lower().IsZero() {
		return
	}
	for n, offset := range startingPoints(taylor[:m+1]) {
		s.points[members[n]] = pointAt(centre.Add(offset.ball(), s.prec))
	}
}
