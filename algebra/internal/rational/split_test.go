package rational

import (
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
)

func (t trial) norm(l field.DH) field.Poly {
	conj := dualOf(t.j, l).conj().coordinates(t.j)
	return t.mul(l, conj)[0]
}

// rotations returns a product of random rotations, and their norms in a random order.
func (t trial) rotations(count int) (m field.DH, norms []field.Poly) {
	return t.rotationsFrom(count, func() [4]int64 { return [4]int64{t.digit(), t.digit(), t.digit(), 1 + int64(t.Intn(9))} })
}

func (t trial) rotationsFrom(count int, primal func() [4]int64) (m field.DH, norms []field.Poly) {
	m = field.DH{t.ints(1)}
	for range count {
		p := primal()
		axis := field.DH{nil, t.ints(p[1]), t.ints(p[2]), t.ints(p[3])}
		moment := t.mul(axis, field.DH{nil, t.ints(t.digit()), t.ints(t.digit()), t.ints(t.digit())})
		l := field.DH{t.ints(p[0], 1), axis[1], axis[2], axis[3], nil, moment[1], moment[2], moment[3]}
		m, norms = t.mul(m, l), append(norms, t.norm(l))
	}
	t.Shuffle(count, func(a, b int) { norms[a], norms[b] = norms[b], norms[a] })
	return m, norms
}

func TestSplitLinear(t *testing.T) {
	run(t, 12, func(t trial) {
		m, norms := t.rotations(t.Intn(14))
		// Put 3t for t, so that the norms have denominators too.
		stretch := func(p field.Poly, degree int) field.Poly {
			coeffs, scale := make([]field.Poly, degree+1), t.ints(1)
			for n := range slices.Backward(coeffs) {
				coeffs[n] = Field.Mul(t.j, Field.Coeff(p, n), Field.Inv(t.j, scale))
				scale = Field.Mul(t.j, scale, t.ints(3))
			}
			return Field.FromCoeffs(t.j, coeffs)
		}
		for unit, p := range m {
			m[unit] = stretch(p, len(norms))
		}
		for n, p := range norms {
			norms[n] = stretch(p, 2)
		}
		t.splits(m, norms)
	})
}

func TestSplitLinearWithRepeatedNormsInAnyOrder(t *testing.T) {
	run(t, 12, func(t trial) {
		t.splits(t.rotationsFrom(8+t.Intn(12), func() [4]int64 {
			v := t.Perm(3)
			return [4]int64{int64(t.Intn(5)), int64(1 + v[0]), int64(1 + v[1]), int64(1 + v[2])}
		}))
	})
}

// Only here are the numbers long enough for the dual parts to be shortened, and for shared transforms.
func TestSplitLinearWithLongNumbers(t *testing.T) {
	run(t, 2, func(t trial) {
		t.splits(t.rotationsFrom(12, func() [4]int64 { return [4]int64{t.Int63(), t.Int63(), t.Int63(), 1 + t.Int63n(1<<62)} }))
	})
}

func (t trial) splits(m field.DH, norms []field.Poly) {
	factors, ok := Field.SplitLinear(t.j, m, norms)
	if !ok || len(factors) != len(norms) {
		t.Fatalf("%d factors for %d norms", len(factors), len(norms))
	}
	product := t.plainDH(field.DH{t.ints(1)})
	for n, l := range factors {
		t.sameDH("factor", l, t.plainDH(l))
		t.same("norm", t.norm(l), t.plain(norms[n]))
		product, _ = plain.MulDH(t.j, product, t.plainDH(l))
	}
	t.sameDH("product", m, product)
}

func TestSplitLinearDeclinesWhatItCannotProve(t *testing.T) {
	run(t, 1, func(t trial) {
		m, norms := t.rotations(3)
		offStudy, circle := m, t.ints(1, 0, 1)
		offStudy[4] = Field.Add(t.j, m[4], t.ints(1))
		// Adding a multiple of the only norm to (t - i)(t - j) changes neither end, so only the norm tells.
		primalOff := field.DH{t.ints(0, 0, 1), t.ints(0, -1), t.ints(0, -1), t.ints(1)}
		dualOff := primalOff
		primalOff[1], dualOff[5] = Field.Add(t.j, primalOff[1], circle), circle
		for name, input := range map[string]struct {
			m     field.DH
			norms []field.Poly
		}{
			"wrong norm":    {m, []field.Poly{circle, norms[1], norms[2]}},
			"too few norms": {m, norms[1:]},
			"no motion":     {offStudy, norms},
			"not monic":     {t.mul(field.DH{t.ints(2)}, m), norms},
			"primal part":   {primalOff, []field.Poly{circle, circle}},
			"dual part":     {dualOff, []field.Poly{circle, circle}},
			"not generic":   {field.DH{0: circle, 5: t.ints(1)}, []field.Poly{circle, circle}},
		} {
			if _, ok := Field.SplitLinear(t.j, input.m, input.norms); ok {
				t.Errorf("%s: accepted", name)
			}
		}
	})
}

func BenchmarkSplitLinear(b *testing.B) {
	run(b, 1, func(t trial) {
		m, norms := t.rotations(64)
		for b.Loop() {
			Field.SplitLinear(t.j, m, norms)
		}
	})
}
