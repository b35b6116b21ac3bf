package factor_test

import (
	"context"
	"fmt"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor"
)

// The paper's comprehensive example, (t² + 1)(t - i)² + εi(t - i)².
func ExampleFactor() {
	ctx, t, i := context.Background(), algebra.T(), algebra.I()
	err := algebra.Compute(ctx, func(r *algebra.Ring) error {
		darboux := r.Add(r.Pow(t, 2), algebra.Int(1), r.Mul(algebra.Eps(), i))
		choice := r.Div(algebra.K(), algebra.Int(2))
		f, err := factor.Factor(ctx, r.Mul(darboux, r.Pow(r.Sub(t, i), 2)), factor.Options{Choice: &choice})
		if err != nil {
			return err
		}
		for _, linear := range f.Factors {
			fmt.Println(linear)
		}
		_, err = factor.Factor(ctx, darboux, factor.Options{})
		return err
	})
	fmt.Println(err)
	// Output:
	// t - i + eps*j
	// t + 3/5*i + 4/5*k
	// t - 3/5*i - 4/5*k - 5/4*eps*j
	// t - i + 1/4*eps*j
	// no factorization into linear factors: c*g = t^2 + 1 does not divide norm(D) = 1 (Theorem 1)
	// hint: factor(M * cofactor(M)) factors the same motion, with 4 factors
}

func ExampleAll() {
	ctx, t := context.Background(), algebra.T()
	err := algebra.Compute(ctx, func(r *algebra.Ring) error {
		m := r.Mul(r.Sub(t, algebra.I()), r.Sub(t, r.Mul(algebra.Int(2), algebra.J())))
		for f, err := range factor.All(ctx, m) {
			if err != nil {
				return err
			}
			fmt.Printf("(%v)(%v)\n", f.Factors[0], f.Factors[1])
		}
		return nil
	})
	fmt.Println(err)
	// Output:
	// (t - i)(t - 2*j)
	// (t - 8/5*i - 6/5*j)(t + 3/5*i - 4/5*j)
	// <nil>
}
