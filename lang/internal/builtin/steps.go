package builtin

import (
	"github.com/dqrepl/dqrepl/factor"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/lang/internal/value"
)

func init() {
	register(Steps, Builtin{
		Signature: "gfactor(M, order=)",
		Help:      "Algorithm 1: the factorization of a generic motion polynomial. It is unique for each order, which is given as for factor.",
		Example:   "gfactor((t - i)(t - 2j), order=[t^2 + 4, t^2 + 1])",
		Run: func(c *Call) value.Value {
			return factorization(factor.Generic(c.Context(), c.Poly("M"), order(c, c.Poly("M"))))
		},
		Restores: true,
	}, Builtin{
		Signature: "rightfactor(M, G)",
		Help:      "Corollary 1: the list [M1, M2] with M = M1*M2 and norm(M2) = G, for a monic real factor G of norm(M).",
		Example:   "rightfactor((t - i)(t - 2j)(t - 3k), (t^2 + 4)(t^2 + 9))",
		Run: func(c *Call) value.Value {
			parts := work.Must(factor.RightFactor(c.Context(), c.Poly("M"), c.Poly("G")))
			return value.ListOf(parts[:]...)
		},
	}, Builtin{
		Signature: "tfactor(M, f1, f2)",
		Help:      "Algorithm 2: splits a translational M with primal part f1*f2, for coprime f1 and f2, into two with the primal parts f1 and f2.",
		Example:   "tfactor((t^2 + 1)(t^2 + 2) + eps (i t + j), t^2 + 1, t^2 + 2)",
		Run: func(c *Call) value.Value {
			parts := work.Must(factor.Translational(c.Context(), c.Poly("M"), c.Poly("f1"), c.Poly("f2")))
			return value.ListOf(parts[:]...)
		},
	}, Builtin{
		Signature: "mgfactor(M, order=)",
		Help:      "Algorithm 3: a list of factors of M, each with a power of one real quadratic as its norm. order lists those quadratics, as for factor.",
		Example:   "mgfactor((t^2 + 1 + eps i)(t - 2j), order=[t^2 + 1, t^2 + 4])",
		Run: func(c *Call) value.Value {
			return value.ListOf(work.Must(factor.PrimaryFactors(c.Context(), c.Poly("M"), order(c, c.Poly("M"))))...)
		},
	}, Builtin{
		Signature: "factor3(M, choice=)",
		Help: "Algorithm 4: the list [ML, MC, MR] with M = ML*MC*MR, where ML and MR are generic and MC is translational. " +
			"The norm of M is a power of one quadratic. choice is the free quaternion q.",
		Example: "factor3((t^2 + 1)(t - i)^2 + eps i (t - i)^2, choice=-k/2)",
		Run: func(c *Call) value.Value {
			parts := work.Must(factor.Factor3(c.Context(), c.Poly("M"), c.OptionalPoly("choice")))
			return value.ListOf(parts[:]...)
		},
	}, Builtin{
		Signature: "factor4(M, choice=)",
		Help:      "Algorithm 5: the factorization that splits off one linear factor at a time. choice is the free quaternion v.",
		Example:   "factor4((t^2 + 1)(t - i)^2 + eps i (t - i)^2, choice=k/2)",
		Run: func(c *Call) value.Value {
			return factorization(factor.Factor4(c.Context(), c.Poly("M"), c.OptionalPoly("choice")))
		},
		Restores: true,
	})
}
