package syntax

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

func TestLimits(t *testing.T) {
	const many = 100_000
	limits := work.DefaultLimits()
	limits[work.Input], limits[work.Size], limits[work.List] = 20*many, 2<<20, 1000
	ctx := work.WithLimits(context.Background(), limits)
	repeat := func(s string) string { return strings.Repeat(s, many) + "1" }
	for limit, texts := range map[work.Limit][]string{
		work.Nesting: {
			repeat("("), repeat("["), repeat("f("), repeat("-"), repeat("2^"), repeat("not "), repeat("√"), repeat(`\frac{`),
			repeat("if a {"), repeat("if a {} else "), "a" + repeat("'"), "a[" + repeat("1,"), repeat(`\[`), repeat(`a \bmod {`),
		},
		work.Digits: {"1e999999999999"},
		work.Input:  {strings.Repeat(" ", 21*many)},
		work.Size:   {repeat("a*"), repeat("1e99999;"), repeat("t+")},
		work.List:   {"[" + repeat("1,")},
	} {
		for _, text := range texts {
			var e *work.LimitError
			if _, err := Parse(ctx, "", text); !errors.As(err, &e) || e.Limit != limit {
				t.Errorf("%.20q: got %v, want the %s limit", text, err, limit)
			}
		}
	}
}

func TestRaisedNestingLimit(t *testing.T) {
	const depth = 20_000
	limits := work.DefaultLimits()
	limits[work.Nesting] = depth
	file, err := Parse(work.WithLimits(context.Background(), limits), "", strings.Repeat("(", depth)+"t"+strings.Repeat(")", depth))
	if err != nil || show(file.Stmts[0]) != "t" {
		t.Errorf("got %v", err)
	}
}

func TestLongChainsStayFlat(t *testing.T) {
	const n = 3 * pieceBytes
	for text, want := range map[string]string{
		"a" + strings.Repeat(" - b c", n): "(+ a" + strings.Repeat(" -(* b c)", n) + ")",
		"-a" + strings.Repeat("/Q(x)", n): "(* (neg a)" + strings.Repeat(" /Q @x", n) + ")",
	} {
		if got := show(mustParse(t, text).Stmts[0]); got != want {
			t.Errorf("%.20q gave %.60s", text, got)
		}
	}
}

// value evaluates a tree in which every name other than a constant is 1 + j.
func value(r *algebra.Ring, x Expr) (v algebra.Poly) {
	switch x := x.(type) {
	case *Number:
		return algebra.Rat(x.Value)
	case *Name:
		if !IsConstant(x.Name) {
			return r.Add(algebra.Int(1), algebra.J())
		}
		return map[string]algebra.Poly{"t": algebra.T(), "i": algebra.I(), "j": algebra.J(), "k": algebra.K(), "eps": algebra.Eps()}[x.Name]
	case *Polynomial:
		var terms []algebra.Term
		for _, m := range x.Terms {
			terms = append(terms, algebra.Term(m))
		}
		return r.FromTerms(terms)
	case *Paren:
		return value(r, x.X)
	case *Neg:
		return value(r, x.X).Neg()
	case *Power:
		return r.Pow(value(r, x.Base), int(x.Exponent.(*Number).Value.Num().Int64()))
	case *Product:
		v = algebra.Rat(big.NewRat(1, 1))
		for _, f := range x.factors {
			if y := value(r, f.X); f.Divide {
				v = r.Div(v, y)
			} else {
				v = r.Mul(v, y)
			}
		}
	case *Sum:
		for _, term := range x.Terms {
			if y := value(r, term.X); term.Subtract {
				v = r.Sub(v, y)
			} else {
				v = r.Add(v, y)
			}
		}
	}
	return v
}

func TestPrintedTermsKeepTheValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(usual, rare string) string {
		choices := strings.Split(usual, ",")
		if random.IntN(200) == 0 {
			choices = strings.Split(rare, ",")
		}
		return choices[random.IntN(len(choices))]
	}
	var terms []string
	for range 6000 {
		terms = append(terms, pick(" + , - ", "+, - -")+pick("1,007,12345678901234567890123", "0.5,2e3,i")+pick(",/3,/10", "/i,/2^2,/2.5")+
			pick(",*i,*j,*k,*eps,*eps*i,*eps*j,*eps*k", "*i*j,*kappa,*eps2,*i^2")+pick(",*t,*t^0,*t^12", "*tau,*t*i,*t^2 i"))
	}
	requireSumOf(t, terms)
}

func TestFoldingKeepsTheValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	factors := strings.Fields("*i *j *k *i *j *k *eps *t *t^3 *2 *300 /7 *0.5 *-1 *(1-2i) *(j+t) /(1+k) /j *a *(t-k)^2")
	var terms []string
	for range 2000 {
		term := []string{"+1", "-3", "-i"}[random.IntN(3)]
		for range random.IntN(5) {
			term += factors[random.IntN(len(factors))]
		}
		terms = append(terms, term)
	}
	requireSumOf(t, terms)
}

// requireSumOf compares the terms, read as one long sum, with each read alone.
func requireSumOf(t *testing.T, terms []string) {
	whole := mustParse(t, strings.Join(terms, "")).Stmts[0].(*Show).X
	if n := len(whole.(*Sum).Terms); n > len(terms)*3/4 {
		t.Errorf("%d terms are left", n)
	}
	err := algebra.Compute(context.Background(), func(r *algebra.Ring) error {
		rest := value(r, whole)
		for _, term := range terms {
			rest = r.Sub(rest, value(r, mustParse(t, term).Stmts[0].(*Show).X))
		}
		if !r.IsZero(rest) {
			t.Errorf("the sum is off by %v", rest)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func BenchmarkExpanded(b *testing.B) {
	units := []string{"", "*i", "*j", "*k", "*eps", "*eps*i", "*eps*j", "*eps*k"}
	for _, c := range []struct{ megabytes, digits int }{{1, 1}, {10, 1}, {10, 100}, {10, 100_000}} {
		b.Run(fmt.Sprintf("%dMB/%d-digit", c.megabytes, c.digits), func(b *testing.B) {
			var text strings.Builder
			for n := 0; text.Len() < c.megabytes*1e6; n++ {
				fmt.Fprintf(&text, " %c %s*t^%d%s", "+-"[n%2], strings.Repeat("7", c.digits), n/8, units[n%8])
			}
			for b.Loop() {
				mustParse(b, text.String())
			}
		})
	}
}
