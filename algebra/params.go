package algebra

import (
	"slices"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// parametric is a field of rational functions in named parameters.
type parametric interface {
	Params(a field.Poly) []string
	FixedFactor(j *work.Job, a field.Poly) field.Poly
	Assumptions(j *work.Job, polys []field.Poly) []field.Poly
}

// Params returns the sorted names of the parameters that a depends on.
func (a Poly) Params() (names []string) {
	if f, ok := a.over.(parametric); ok {
		for _, p := range a.coords {
			names = append(names, f.Params(p)...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// FixedFactor returns the greatest monic divisor of a real polynomial that is free of parameters.
func (r *Ring) FixedFactor(a Poly) Poly {
	if f, ok := a.over.(parametric); ok {
		return realPoly(a.over, f.FixedFactor(r.job, a.coords[0]))
	}
	return r.Monic(a)
}

// Assumptions returns the expressions in parameters that must not be 0 for the values to exist.
func (r *Ring) Assumptions(values ...Poly) (nonZero []Poly) {
	over := commonField(values...)
	f, ok := over.(parametric)
	if !ok {
		return nil
	}
	var polys []field.Poly
	for _, a := range values {
		coords := r.in(over, a)
		polys = append(polys, coords[:]...)
	}
	for _, p := range f.Assumptions(r.job, polys) {
		nonZero = append(nonZero, realPoly(over, p))
	}
	return nonZero
}
