package intpoly

import (
	"context"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func inJob(t testing.TB, f func(j *work.Job)) {
	t.Helper()
	if err := work.Run(context.Background(), func(j *work.Job) error { f(j); return nil }); err != nil {
		t.Fatal(err)
	}
}

// randomQuat fills the first coordinates. An extreme one has only the largest coefficient.
func randomQuat(random *rand.Rand, coordinates, length, bits int, extreme bool) (a Quat) {
	limit := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	for unit := range coordinates {
		a[unit] = zeros(length)
		for _, x := range a[unit] {
			if x.Sub(limit, big.NewInt(1)); !extreme {
				x.Rand(random, limit).Mul(x, big.NewInt(int64(random.Intn(3)-1)))
			}
		}
		a[unit][length-1].Sub(limit, big.NewInt(1))
	}
	return a
}

var products = map[string]func(j *work.Job, a, b Quat, cost float64) Quat{
	"schoolbook": mulSchoolbook,
	"eight":      mulEightProducts,
	"kronecker":  mulKronecker,
	"chosen":     func(j *work.Job, a, b Quat, _ float64) Quat { return a.Mul(j, b) },
}

func TestProductsAgree(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	inJob(t, func(j *work.Job) {
		for trial := range 120 {
			operand := func() Quat {
				bits := []int{1, 26, 29, 58, 64, 300, 2500}[random.Intn(7)]
				return randomQuat(random, 1+random.Intn(4), 1+random.Intn(1<<random.Intn(7)), bits, trial%3 == 0)
			}
			a, b := operand(), operand()
			want := mulSchoolbook(j, a, b, 0)
			dot, slot := mulSchoolbook(j, a, b.Conj(), 0)[0], int(slotBits(measure(a[:]...), measure(b[:]...)))
			if !Equal(a.Dot(j, b), dot) || !Equal(dotKronecker(j, a, b, slot), dot) {
				t.Fatalf("trial %d: the dot product is wrong", trial)
			}
			for name, mul := range products {
				// A high cost makes the algorithm use all cores.
				if got := mul(j, a, b, float64(trial%2)*1e9); !slices.EqualFunc(got[:], want[:], Equal) {
					t.Fatalf("trial %d: the %s product is wrong", trial, name)
				}
			}
		}
	})
}

func TestCancelCorrectsItsGuess(t *testing.T) {
	// The mixture of these coefficients is 0, so the first guess is the whole bound.
	a := Poly{big.NewInt(12), big.NewInt(-6)}
	inJob(t, func(j *work.Job) {
		for bound, want := range map[int64]int64{36: 6, 4: 2, 35: 1, 3: 3} {
			quo, g := Cancel(j, a, big.NewInt(bound))
			if g.Int64() != want || !Equal(Scale(j, quo, g), a) {
				t.Errorf("with the bound %d: %v times %v", bound, g, quo)
			}
		}
	})
}

func TestSharedTransformsAgreeWithSchoolbook(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	inJob(t, func(j *work.Job) {
		for trial := range 60 {
			operand := func(mostLength int) Quat {
				return randomQuat(random, 1+random.Intn(4), 1+random.Intn(mostLength), []int{1, 64, 300, 9000}[random.Intn(4)], trial%3 == 0)
			}
			a, b := operand(2), operand(12)
			if trial%2 == 0 {
				a, b = b, a
			}
			if got, want := mulShared(j, a, b, 0), mulSchoolbook(j, a, b, 0); !slices.EqualFunc(got[:], want[:], Equal) {
				t.Fatalf("trial %d: the product is wrong", trial)
			}
		}
	})
}
