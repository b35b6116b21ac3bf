package intpoly

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

// BenchmarkProducts checks the cost model: "chosen" should be near the best of
// each group. Run it with -cpu 1.
func BenchmarkProducts(b *testing.B) {
	random := rand.New(rand.NewSource(1))
	for _, coordinates := range []int{1, 4} {
		for _, length := range []int{4, 16, 64} {
			for _, bits := range []int{20, 700, 10000} {
				x, y := randomQuat(random, coordinates, length, bits, false), randomQuat(random, coordinates, length, bits, false)
				for _, name := range []string{"schoolbook", "eight", "kronecker", "chosen"} {
					b.Run(fmt.Sprintf("%dx%dx%d/%s", coordinates, length, bits, name), func(b *testing.B) {
						inJob(b, func(j *work.Job) {
							for b.Loop() {
								products[name](j, x, y, 0)
							}
						})
					})
				}
			}
		}
	}
}
