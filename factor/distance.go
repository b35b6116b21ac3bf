package factor

import "math"

// absurdDistance is how much further away than the size of the motion an axis must lie for a warning.
const absurdDistance = 1e5

// warnOfDistantAxes warns when f.Of is so near a non-generic polynomial, or an
// unbounded one, that its factors are right but of no use as joints.
func (s *solver) warnOfDistantAxes(f *Factorization) {
	if f.Of.Modulus() != 0 || hasParams(f.Of) || hasParams(f.Factors...) || f.Of.Dual().Len() == 0 {
		return
	}
	distance := 0.0
	for _, factor := range f.Factors {
		if direction := s.logLength(factor.Coeff(0).Primal().Vector()); !math.IsInf(direction, -1) {
			distance = max(distance, math.Exp2(s.logLength(factor.Coeff(0).Dual())-direction))
		}
	}
	// The motion's size is its largest displacement per coefficient, with the
	// neighbours standing in for a coefficient whose primal part happens to be small.
	size := 0.0
	for n := range f.Of.Len() {
		primal := s.logLength(f.Of.Coeff(n).Primal())
		primal = max(primal, (s.logLength(f.Of.Coeff(n-1).Primal())+s.logLength(f.Of.Coeff(n+1).Primal()))/2)
		if !math.IsInf(primal, -1) {
			size = max(size, math.Exp2(s.logLength(f.Of.Coeff(n).Dual())-primal))
		}
	}
	if size > 0 && distance > absurdDistance*size {
		s.job.Warnf("an axis lies %.1e from the origin, in a motion of size %.1e: the input is very near a non-generic one. "+
			"If it was rounded from one, factor the exact polynomial instead", distance, size)
	}
}

// logLength returns roughly log2 of a quaternion's length, and -Inf for 0.
func (s *solver) logLength(q poly) float64 {
	if !q.IsRational() {
		q = s.Round(q, enclosureDigits) // asks no coordinate whether it is 0
	}
	length := math.Inf(-1)
	for unit := range 4 {
		length = max(length, math.Log2(math.Abs(s.Float(q.Coordinate(unit)))))
	}
	return length
}
