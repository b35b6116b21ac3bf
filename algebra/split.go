package algebra

import "github.com/dqrepl/dqrepl/algebra/internal/field"

// SplitLinear is a shortcut for package factor, which Go programs should use
// instead. It writes the monic generic motion polynomial m as a product of monic
// linear factors with the given norms, proved to be m, if the arithmetic of m
// has a fast way to do so.
func (r *Ring) SplitLinear(m Poly, norms []Poly) (factors []Poly, ok bool) {
	f := join(m.field(), commonField(norms...))
	splitter, ok := f.(field.Splitter)
	if !ok {
		return nil, false
	}
	quadratics := make([]field.Poly, len(norms))
	for n, norm := range norms {
		quadratics[n] = r.in(f, norm)[0]
	}
	linear, ok := splitter.SplitLinear(r.job, r.in(f, m), quadratics)
	for _, coords := range linear {
		factors = append(factors, newPoly(f, coords))
	}
	return factors, ok
}
