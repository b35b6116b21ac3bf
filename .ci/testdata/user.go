// This program factors the paper's example from a module of its own.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/factor"
)

func main() {
	ctx := context.Background()
	err := algebra.Compute(ctx, func(r *algebra.Ring) error {
		t, i := algebra.T(), algebra.I()
		kautny := r.Add(r.Mul(t, t), algebra.Int(1), r.Mul(algebra.Eps(), i))
		m := r.Mul(kautny, r.Sub(t, i), r.Sub(t, i))
		f, err := factor.Factor(ctx, m, factor.Options{})
		if err != nil {
			return err
		}
		fmt.Printf("%d factors; product equals M: %v\n", len(f.Factors), r.Equal(r.Mul(f.Factors...), m))
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}
