package algebra_test

import (
	"context"
	"fmt"

	"github.com/dqrepl/dqrepl/algebra"
)

func ExampleCompute() {
	t, i, j := algebra.T(), algebra.I(), algebra.J()
	err := algebra.Compute(context.Background(), func(r *algebra.Ring) error {
		m := r.Mul(r.Sub(t, i), r.Sub(t, j))
		fmt.Println(m)
		fmt.Println(r.LDiv(m, r.Sub(t, i)))
		fmt.Println(r.Mod(m, 7))
		r.Inv(algebra.Eps())
		return nil
	})
	fmt.Println(err)
	// Output:
	// t^2 - i*t - j*t + k
	// t - j 2*k
	// mod(t^2 + 6*i*t + 6*j*t + k, 7)
	// eps is a zero divisor: its primal part is 0, so it has no inverse
}
