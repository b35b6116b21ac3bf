package lang

import (
	"encoding/json"
	"strings"
	"testing"
)

// A row is one line of a file in testdata/cases.
type row struct {
	ID, Kind, A, B, M       string
	Lquo, Lrem, Rquo, Rrem  string
	Lgcd, Rgcd, Realgcd     string
	C, G, GL, GR            string
	Norms, Factors, Primary []string
	Poses, WXYZ             []string
	Factorable              bool
	Cofactor                *string
	Tdeg                    int
	StudyExact              bool `json:"study_exact"`
}

func eachRow(t *testing.T, file string, test func(u *user, r row)) {
	for line := range strings.Lines(readFile(t, "../testdata/cases/"+file)) {
		var r row
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		t.Run(r.ID, func(t *testing.T) { test(newUser(t, Options{}), r) })
	}
}

func list(items []string) string { return "[" + strings.Join(items, ", ") + "]" }

// requireFactors checks a factorization of a monic polynomial without the help of verify.
func (u *user) requireFactors(factorization, polynomial string) {
	u.Helper()
	u.run(`F = %s; X = %s
		assert(len(F) == deg(X) and verify(F))
		for L in F { assert(deg(L) == 1) }
		rounded = approx(F, 60)
		for numbers in coeffs(rounded.lead * prod(rounded) - X) { for x in numbers { assert(abs(x) < 10^-20) } }`, factorization, polynomial)
}

func TestPaper(t *testing.T) {
	if got := newUser(t, Options{}).run("%s", readFile(t, "../testdata/paper.dq")); got != "all assertions hold" {
		t.Errorf("got %q", got)
	}
}

func TestDivisionCases(t *testing.T) {
	eachRow(t, "division.jsonl", func(u *user, r row) {
		u.run("A = %s; B = %s", r.A, r.B)
		if r.Lquo != "" {
			u.run("assert([lquo(A, B), lrem(A, B), rquo(A, B), rrem(A, B)] == %s)", list([]string{r.Lquo, r.Lrem, r.Rquo, r.Rrem}))
		} else {
			u.run("assert([lgcd(A, B), rgcd(A, B), realgcd(A, B)] == %s)", list([]string{r.Lgcd, r.Rgcd, r.Realgcd}))
		}
	})
}

func TestGenericCases(t *testing.T) {
	eachRow(t, "generic.jsonl", func(u *user, r row) {
		for _, function := range []string{"gfactor", "factor"} {
			u.run("assert(%s(%s, order=%s) == %s)", function, r.M, list(r.Norms), list(r.Factors))
		}
	})
}

func TestVerdictCases(t *testing.T) {
	eachRow(t, "verdict.jsonl", func(u *user, r row) {
		u.run("M = %s; assert(factorable(M) == %t); explain(M)", r.M, r.Factorable)
		if !r.Factorable {
			u.fails("factor(M)", "no factorization")
		}
		if r.Cofactor == nil {
			u.fails("cofactor(M)", "cofactor")
			return
		}
		u.run("S = cofactor(M); assert(S == %s)", *r.Cofactor)
		u.requireFactors(`factor(M*S, method="recursive")`, "M*S")
		u.requireFactors(`factor(M*S, method="primary")`, "M*S")
		if r.Kind == "bounded" {
			u.run("C = criterion(M); assert([C.c, C.g, C.gL, C.gR] == %s and C.holds == %t)", list([]string{r.C, r.G, r.GL, r.GR}), r.Factorable)
			u.run("assert(mgfactor(M, order=%s) == %s)", list(r.Norms), list(r.Primary))
			u.run(`T = cofactor(M, kind="quaternion"); assert(deg(T) <= %d and dual(T) == 0 and factorable(M*T))`, r.Tdeg)
		}
	})
}

func TestPublishedMotions(t *testing.T) {
	eachRow(t, "published.jsonl", func(u *user, r row) {
		if r.Kind != "motion" {
			u.SkipNow()
		}
		if u.run("M = %s", r.M); !r.StudyExact {
			u.fails("factor(M)", "project")
			u.run("M = project(M)")
		}
		u.requireFactors("factor(M)", "M")
	})
}

func TestIndexingFactorizationsAgreesWithLooping(t *testing.T) {
	for _, m := range []string{"2", "random(4)", "(t - i)(t - 2j)(t - j)(t - 2k)(t - 3i)", "(t - eps i)(t - j)(t - 2k)", "(1 + eps i t)(t - j)", "mod(random(2), 10007)"} {
		newUser(t, Options{}).run("A = factorizations(%s); n = 0; for F in A { n = n + 1; assert(A[n] == F) }; assert(n == len(A))", m)
	}
	newUser(t, Options{}).run("M = random(22); A = factorizations(M); assert(norm(A[len(A)][1]) == normfactors(M)[22])")
}
