package algebraic

import (
	"math/rand/v2"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/dense"
	"github.com/dqrepl/dqrepl/internal/work"
)

// The roots of (t² + a·t)² + b give many generators of a few fields, which learn of each other in any order.
func TestJoinsInAnyOrderKeepValues(t *testing.T) {
	run(t, func(j *work.Job, random *rand.Rand) {
		for a := range int64(6) {
			var leaves []Number
			for _, pair := range familyOf(j, dense.Of(fromInt(2+a), Number{}, fromInt((a+1)*(a+1)), fromInt(2*a+2), one)).pairs {
				_, square := completeSquare(j, []Number{pair[1], pair[0].neg(), one})
				leaves = append(leaves, pair[0], pair[1], Sqrt(j, square.neg()))
			}
			for _, leaf := range leaves[:6] {
				if !normalize(j, leaf, normalDegree) {
					t.Fatal("a small field was out of reach")
				}
				leaves = append(leaves, leaf.known())
			}
			elements := leaves[6:]
			for range 30 {
				var args []Number
				for range 2 + 2*random.IntN(2) {
					args = append(args, elements[random.IntN(len(elements))])
				}
				bare := Number{node: newNode(opSum, append([]Number(nil), args...)...)}
				k, ok := commonField(j, args, normalDegree)
				if !ok || k.degree() > 8 {
					t.Fatalf("a field of degree 8 at most has degree %d", k.degree())
				}
				if !Encloses(j, []Number{difference(bare, k.sum(j, args).number())}, 100) {
					t.Fatalf("the normal form of %v has another value", Float(j, bare))
				}
			}
		}
	})
}
