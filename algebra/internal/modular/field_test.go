package modular

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/algebra/internal/field"
	"github.com/dqrepl/dqrepl/internal/work"
)

// A notation writes polynomials as their coefficients, constant first.
type notation struct {
	j *work.Job
	field.Field
}

func modulo(t *testing.T, p uint64, f func(n notation)) {
	t.Helper()
	if err := work.Run(t.Context(), func(j *work.Job) error { f(notation{j, work.Must(New(p))}); return nil }); err != nil {
		t.Fatal(err)
	}
}

func (n notation) read(s string) field.Poly {
	var coeffs []*big.Rat
	for text := range strings.FieldsSeq(s) {
		x, _ := new(big.Rat).SetString(text) // nil for "_"
		coeffs = append(coeffs, x)
	}
	return n.FromRats(n.j, coeffs)
}

func (n notation) write(polys ...field.Poly) string {
	var all []string
	for _, a := range polys {
		var texts []string
		for _, text := range n.Format(n.j, a, field.Style{}) {
			texts = append(texts, text.Body)
		}
		all = append(all, strings.Join(texts, ","))
	}
	return strings.Join(all, "; ")
}

func TestNew(t *testing.T) {
	for p, want := range map[uint64]string{0: "0 is not prime", 1: "1 is not prime", 2: "modulo 2", 91: "91 is not prime", 1<<63 + 29: "too large"} {
		if _, err := New(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("New(%d) gives the error %v, want %q in it", p, err, want)
		}
	}
	fields := map[field.Field]bool{}
	for _, p := range []uint64{3, 1<<63 - 25, 3} {
		fields[work.Must(New(p))] = true
	}
	if len(fields) != 2 {
		t.Errorf("two primes give %d fields", len(fields))
	}
}

func TestOperations(t *testing.T) {
	modulo(t, 7, func(n notation) {
		j, a, b := n.j, n.read("-1 _ 1 7"), n.read("1/2 1/2")
		quo, rem := n.QuoRem(j, n.read("0 0 1"), b)
		product, _ := n.Field.(field.Multiplier).MulDH(j, field.DH{1: a}, field.DH{6: b})
		left, rest, _ := n.Field.(field.Divider).LeftDivideDH(j, field.DH{2: n.read("0 1")}, field.DH{n.read("0 1"), n.read("1")}, 1)
		for _, c := range [][2]string{
			{n.write(a, b), "6,,1; 4,4"},
			{n.write(n.Add(j, a, b), n.Sub(j, a, b), n.Neg(b)), "3,4,1; 2,3,1; 3,3"},
			{n.write(n.Mul(j, a, b), product[7]), "3,3,4,4; 3,3,4,4"},
			{n.write(quo, rem, left[2], rest[3]), "5,2; 1; 1; 1"},
			{n.write(n.GCD(j, a, b), n.Diff(j, a), n.Inv(j, n.Coeff(b, 1))), "1,1; ,2; 2"},
			{n.write(n.FromCoeffs(j, []field.Poly{nil, n.Coeff(a, 0), nil})), ",6"},
			{n.write(n.Field.(field.Factorer).Factor(j, n.read("-1 0 0 0 1"))...), "1,1; 6,1; 1,,1"},
		} {
			if c[0] != c[1] {
				t.Errorf("got %q, want %q", c[0], c[1])
			}
		}
		if rats, ok := n.Rats(a); !ok || len(rats) != 3 || rats[0].RatString() != "6" {
			t.Errorf("Rats gives %v", rats)
		}
		zeros := []field.Poly{n.read("14 0"), n.Sub(j, a, a), n.Mul(j, a, nil), n.Coeff(a, 1), n.Coeff(a, 9), n.GCD(j, nil, nil), n.Neg(nil), n.Diff(j, n.read("1 0 0 0 0 0 0 1"))}
		if i := slices.IndexFunc(zeros, func(z field.Poly) bool { return z != nil }); i >= 0 {
			t.Errorf("zero number %d is not nil", i)
		}
		if !n.IsZero(j, nil, nil) || n.IsZero(j, nil, b) || n.Degree(j, nil) != -1 || n.Degree(j, a) != 2 {
			t.Error("wrong zero test or degree")
		}
	})
}

func TestFailures(t *testing.T) {
	modulo(t, 7, func(n notation) {
		const want = "cannot reduce -3/14 modulo 7: the denominator 14 is divisible by 7"
		if err := work.Try(func() { n.read("1 -3/14") }); err == nil || err.Error() != want {
			t.Errorf("got the error %v, want %q", err, want)
		}
		if err := work.Try(func() { n.read("1/7" + strings.Repeat("0", 1000)) }); err == nil || len(err.Error()) > 200 {
			t.Errorf("a long denominator gives the error %v", err)
		}
		for _, divide := range []func(){func() { n.Inv(n.j, nil) }, func() { n.QuoRem(n.j, n.read("1"), nil) }} {
			if err := work.Try(divide); !errors.Is(err, field.ErrDivisionByZero) {
				t.Errorf("dividing by zero gives the error %v", err)
			}
		}
	})
}
