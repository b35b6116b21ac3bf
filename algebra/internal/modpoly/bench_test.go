package modpoly

import (
	"fmt"
	"math"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/word"
)

func (s sampler) dense(length int) (a DH) {
	for unit := range a {
		a[unit] = s.poly(length)
	}
	return a
}

func BenchmarkMulDH(b *testing.B) {
	modulo(b, 1<<61-1, func(s sampler) {
		for x, y := s.dense(30001), s.dense(30001); b.Loop(); {
			s.MulDH(x, y)
		}
	})
}

// BenchmarkCrossover times the simple algorithm, the fast one and the choice between
// them. The choice should match the better of the two.
func BenchmarkCrossover(b *testing.B) {
	jobs := []struct {
		name    string
		lengths []int
		run     func(s sampler, x, y DH)
	}{
		{"mul", []int{32, 64, 100, 128, 200, 512, 2000}, func(s sampler, x, y DH) { s.Mul(x[0], y[0]) }},
		{"mulDH", []int{2, 8, 16, 32, 64}, func(s sampler, x, y DH) { s.MulDH(x, y) }},
		{"divide", []int{200, 500, 1000, 2000}, func(s sampler, x, y DH) { s.QuoRem(append(x[0], x[1]...), y[0]) }},
		{"gcd", []int{100, 500, 1000, 2000, 4000}, func(s sampler, x, y DH) { s.GCD(x[0], y[0]) }},
	}
	for _, job := range jobs {
		for _, p := range []uint64{1<<26 - 5, word.Prime(0).P} {
			for _, length := range job.lengths {
				for _, way := range []string{"simple", "fast", "default"} {
					b.Run(fmt.Sprintf("%s/%.0fbits/%d/%s", job.name, math.Log2(float64(p)), length, way), func(b *testing.B) {
						switch {
						case way != "fast":
							settings[way](b)
						case job.name == "gcd":
							set(b, &halveFrom, length/2)
						case job.name == "divide":
							set(b, &schoolbookBias, 8)
						default:
							set(b, &schoolbookBias, math.Inf(1))
						}
						modulo(b, p, func(s sampler) {
							for x, y := s.dense(length), s.dense(length); b.Loop(); {
								job.run(s, x, y)
							}
						})
					})
				}
			}
		}
	}
}
