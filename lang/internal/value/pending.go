package value

import (
	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// These stand in until package algebra has real numbers and parameters.

func pending() algebra.Poly                                         { work.Failf("this is not built yet"); return algebra.Poly{} }
func pendingParam(string) algebra.Poly                              { return pending() }
func (Env) Subs(algebra.Poly, map[string]algebra.Poly) algebra.Poly { return pending() }
