package lattice

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

func run(t *testing.T, f func(j *work.Job)) {
	t.Helper()
	if err := work.Run(t.Context(), func(j *work.Job) error { f(j); return nil }); err != nil {
		t.Fatal(err)
	}
}

// exactSquares returns the squared lengths of the rows' orthogonal parts, by
// elimination on the Gram matrix, and their product.
func exactSquares(b Basis) (squares []*big.Rat, volume *big.Rat) {
	gram := make([][]big.Rat, len(b))
	for k := range b {
		gram[k] = make([]big.Rat, len(b))
		for i := range b {
			for n, x := range b[k] {
				gram[k][i].Add(&gram[k][i], new(big.Rat).Mul(big.NewRat(x, 1), big.NewRat(b[i][n], 1)))
			}
		}
	}
	volume = big.NewRat(1, 1)
	for k, pivot := range gram {
		for _, row := range gram[k+1:] {
			ratio := new(big.Rat).Quo(&row[k], &pivot[k])
			for i := range row {
				row[i].Sub(&row[i], new(big.Rat).Mul(ratio, &pivot[i]))
			}
		}
		squares, volume = append(squares, &pivot[k]), volume.Mul(volume, &pivot[k])
	}
	return squares, volume
}

func TestReduceAndPruneAgreeWithExactArithmetic(t *testing.T) {
	run(t, func(j *work.Job) {
		random := rand.New(rand.NewPCG(1, 1))
		for range 100 {
			b := make(Basis, 1+random.IntN(12))
			for k := range b {
				b[k] = make([]int64, len(b)+1)
				b[k][k], b[k][len(b)] = 1, random.Int64N(1<<20)
			}
			_, before := exactSquares(b)
			b.Reduce(j)
			squares, after := exactSquares(b)
			if before.Cmp(after) != 0 {
				t.Fatalf("the squared volume went from %v to %v", before, after)
			}
			for k := 1; k < len(b); k++ {
				if ratio, _ := new(big.Rat).Quo(squares[k], squares[k-1]).Float64(); ratio < lovasz-0.27 {
					t.Fatalf("row %d of %v is not reduced", k, b)
				}
			}
			last, _ := squares[len(b)-1].Float64()
			if len(b.Prune(j, last*(1+1e-15))) != len(b) || len(b.Prune(j, last*0.999)) == len(b) {
				t.Fatalf("%v is pruned wrongly near the bound %v", b, last)
			}
		}
	})
}

// The rows are long, but their difference is short, and rounding hides that from the Gram matrix.
func TestPruneKeepsWhatItCannotProve(t *testing.T) {
	run(t, func(j *work.Job) {
		for x := int64(1 << 40); x < 1<<40+1000; x++ {
			if b := (Basis{{x, 3 * x / 7, 0}, {x, 3 * x / 7, 1}}); len(b.Prune(j, 1)) != 2 {
				t.Fatalf("%v lost a vector of length 1", b)
			}
		}
	})
}

func TestReduceRefusesToOverflow(t *testing.T) {
	run(t, func(j *work.Job) {
		b := Basis{{MaxEntry / 4 * 3, 0}, {MaxEntry / 4 * 3, 1}}
		if err := work.Try(func() { b.Reduce(j) }); !errors.Is(err, field.ErrUndecided) {
			t.Errorf("got the error %v", err)
		}
	})
}
