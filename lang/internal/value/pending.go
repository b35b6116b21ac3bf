package value

import (
	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// These stand in until package algebra has real numbers and parameters.

func pending() algebra.Poly                                         { work.Failf("this is not built yet"); return algebra.Poly{} }
func pendingParams(algebra.Poly) []string                           { return nil }
func pendingParam(string) algebra.Poly                              { return pending() }
func (Env) Sqrt(algebra.Poly) algebra.Poly                          { return pending() }
func (Env) MinPoly(algebra.Poly) algebra.Poly                       { return pending() }
func (Env) Round(algebra.Poly, int) algebra.Poly                    { return pending() }
func (Env) Subs(algebra.Poly, map[string]algebra.Poly) algebra.Poly { return pending() }
func (Env) RealRoots(algebra.Poly) []algebra.Poly                   { pending(); return nil }
func (Env) Zeros(algebra.Poly) (a, b []algebra.Poly)                { pending(); return }
func (Env) Sign(a algebra.Poly) int                                 { x, _ := a.Rat(); return x.Sign() }
