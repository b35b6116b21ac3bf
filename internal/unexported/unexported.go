// Package unexported hands our other packages the operations of package algebra that
// no Go program needs, so that they stay out of the public API.
package unexported

// Operations takes algebra's types as parameters, since algebra imports this package.
// Each is described at its definition there.
type Operations[Ring, Poly any] struct {
	SplitLinear func(r Ring, m Poly, norms []Poly) (factors []Poly, ok bool)
	Operands    func(a Poly) []Poly
	FixedFactor func(r Ring, a Poly) Poly
	Assumptions func(r Ring, values ...Poly) (nonZero []Poly)
	SquareRoots func(r Ring, x Poly) []Poly
	Source      func(r Ring, a Poly) string
	FromSteps   func(r Ring, steps string) Poly
}

// Algebra is set to its Operations when package algebra is initialized.
var Algebra any
