package algebra

import "github.com/dqrepl/dqrepl/internal/unexported"

func init() {
	unexported.Algebra = unexported.Operations[*Ring, Poly]{
		SplitLinear: (*Ring).splitLinear,
		Operands:    Poly.productOf,
		FixedFactor: (*Ring).fixedFactor,
		Assumptions: (*Ring).assumptions,
		SquareRoots: (*Ring).squareRoots,
		Source:      (*Ring).source,
		FromSteps:   (*Ring).fromSteps,
	}
}
