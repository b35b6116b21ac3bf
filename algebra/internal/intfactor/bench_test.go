package intfactor

import (
	"math/big"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/intpoly"
)

var benchmarks = []struct {
	name  string
	build func(m maker) intpoly.Poly
}{
	{"norm-8", func(m maker) intpoly.Poly { return m.norm(8, 3) }},
	{"norm-16", func(m maker) intpoly.Poly { return m.norm(16, 3) }},
	{"norm-100", func(m maker) intpoly.Poly { return m.norm(100, 3) }},
	{"norm-200", func(m maker) intpoly.Poly { return m.norm(200, 3) }},
	{"norm-1000", func(m maker) intpoly.Poly { return m.norm(1000, 3) }},
	{"norm-100-huge", func(m maker) intpoly.Poly { return m.norm(100, 3000) }},
	{"two-norms-100", func(m maker) intpoly.Poly { return intpoly.Mul(m.j, m.norm(100, 3), m.norm(100, 3)) }},
	{"two-norms-20-huge", func(m maker) intpoly.Poly { return intpoly.Mul(m.j, m.norm(20, 3000), m.norm(20, 3000)) }},
	{"quadratics-4", func(m maker) intpoly.Poly { return m.product(m.quadratics(4, 4, true)) }},
	{"quadratics-64", func(m maker) intpoly.Poly { return m.product(m.quadratics(64, 4, true)) }},
	{"quadratics-100", func(m maker) intpoly.Poly { return m.product(m.quadratics(100, 4, true)) }},
	{"quadratics-100-fractions", func(m maker) intpoly.Poly { return m.product(m.quadratics(100, 10, false)) }},
	{"quadratics-64-huge", func(m maker) intpoly.Poly { return m.product(m.quadratics(64, 300, true)) }},
	{"quadratics-64-huge-fractions", func(m maker) intpoly.Poly { return m.product(m.quadratics(64, 300, false)) }},
	{"swinnerton-dyer-64", func(m maker) intpoly.Poly { return m.swinnertonDyer(2, 3, 5, 7, 11, 13) }},
	{"swinnerton-dyer-64-huge", func(m maker) intpoly.Poly {
		return m.substitute(m.swinnertonDyer(2, 3, 5, 7, 11, 13), m.number(100), m.number(100))
	}},
	{"swinnerton-dyer-128", func(m maker) intpoly.Poly { return m.swinnertonDyer(2, 3, 5, 7, 11, 13, 17) }},
	{"swinnerton-dyer-256", func(m maker) intpoly.Poly { return m.swinnertonDyer(2, 3, 5, 7, 11, 13, 17, 19) }},
	{"cyclotomic-720", func(maker) intpoly.Poly {
		f := ints(make([]int64, 721)...)
		f[0], f[720] = big.NewInt(-1), big.NewInt(1)
		return f
	}},
}

func BenchmarkFactor(b *testing.B) {
	for _, c := range benchmarks {
		b.Run(c.name, func(b *testing.B) {
			run(b, func(m maker) {
				for f := c.build(m); b.Loop(); {
					Factor(m.j, f)
				}
			})
		})
	}
}
