// Package factor stands in until the real package of that name exists.
package factor

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/dqrepl/dqrepl/algebra"
)

type P = algebra.Poly
type C = context.Context
type Factorization struct {
	Of, Lead         P
	Factors, Assumed []P
}
type Options struct {
	Order  []P
	Method int
	Choice *P
}

const Primary = 1

type Terms struct {
	C, Q, D, G, GL, GR P
	Holds              bool
}
type Step struct {
	Text     string
	Formulas []struct {
		Name  string
		Value P
	}
}

var no = errors.New("factoring is not built yet")

func (f *Factorization) Expand(C) (P, error)                 { return P{}, no }
func (f *Factorization) Verify(C) (int, error)               { return 0, no }
func (f *Factorization) Flip(C, int) (*Factorization, error) { return nil, no }
func Factor(C, P, Options) (*Factorization, error)           { return nil, no }
func Generic(C, P, []P) (*Factorization, error)              { return nil, no }
func Factor4(C, P, *P) (*Factorization, error)               { return nil, no }
func Factor3(C, P, *P) ([3]P, error)                         { return [3]P{}, no }
func PrimaryFactors(C, P, []P) ([]P, error)                  { return nil, no }
func NormFactors(C, P) ([]P, error)                          { return nil, no }
func RightFactor(C, P, P) ([2]P, error)                      { return [2]P{}, no }
func Translational(C, P, P, P) ([2]P, error)                 { return [2]P{}, no }
func All(C, P) iter.Seq2[*Factorization, error]              { return nil }
func Count(C, P) (*big.Int, error)                           { return nil, no }
func Criterion(C, P) (Terms, error)                          { return Terms{}, no }
func Factorable(C, P) (bool, error)                          { return false, no }
func Cofactor(C, P) (P, error)                               { return P{}, no }
func QuaternionCofactor(C, P) (P, error)                     { return P{}, no }
func Explain(C, P) ([]Step, error)                           { return nil, no }
