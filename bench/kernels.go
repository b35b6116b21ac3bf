package main

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"strings"
	"time"

	"github.com/dqrepl/dqrepl/algebra"
)

const (
	// kernelCommand makes this program time one operation, as flint/peer.c does.
	kernelCommand = "internal-kernel"
	prime         = 1<<61 - 1
	// kernelTime is how long a quick operation is repeated.
	kernelTime = 100 * time.Millisecond
)

// gpKernel times job() likewise.
var gpKernel = fmt.Sprintf(`
start = getwalltime(); runs = 0; until(getwalltime() - start >= %d, answer = job(); runs++);
printf("%%.9f %%d\n", (getwalltime() - start) / 1000. / runs, answer);`, kernelTime.Milliseconds())

// A kernel prepares an operation on the polynomials of a table. The operation
// returns a number that all peers must agree on.
type kernel func(r *algebra.Ring, inputs []algebra.Poly) func() any

var kernels = map[string]kernel{
	"product": func(r *algebra.Ring, inputs []algebra.Poly) func() any {
		a, b := r.Mod(r.FromCoordinates(inputs[:8]...), prime), r.Mod(r.FromCoordinates(inputs[8:]...), prime)
		return func() any {
			middle, sum := r.Mul(a, b).Coeff(a.Len()-1), algebra.Poly{}
			for unit := range 8 {
				sum = r.Add(sum, middle.Coordinate(unit))
			}
			checksum, _ := sum.Rat()
			return checksum.Num()
		}
	},
	"gcd": func(r *algebra.Ring, inputs []algebra.Poly) func() any {
		return func() any { return r.Deg(r.RealGCD(inputs...)) }
	},
	"irreducibles": func(r *algebra.Ring, inputs []algebra.Poly) func() any {
		return func() any { return len(r.Irreducibles(inputs[0])) }
	},
}

func runKernel(name, file string) error {
	table, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	return algebra.Compute(context.Background(), func(r *algebra.Ring) error {
		var inputs []algebra.Poly
		for line := range strings.Lines(string(table)) {
			var terms []algebra.Term
			for power, text := range strings.Fields(line)[1:] {
				coeff, ok := new(big.Rat).SetString(text)
				if !ok {
					return fmt.Errorf("%s: %q is no number", file, text)
				}
				terms = append(terms, algebra.Term{Coeff: coeff, Power: power})
			}
			inputs = append(inputs, r.FromTerms(terms))
		}
		job := kernels[name](r, inputs)
		var answer any
		start, runs := time.Now(), 0
		for ; time.Since(start) < kernelTime; runs++ {
			answer = job()
		}
		fmt.Println(time.Since(start).Seconds()/float64(runs), answer)
		return nil
	})
}
