package lang

import (
	"os"
	"path/filepath"
	"testing"
)

func TestSaveRestoresEveryKind(t *testing.T) {
	t.Chdir(t.TempDir())
	u := userWithSamples(t, Options{})
	u.run(`part = irrational[2]; flipped = flip(irrational, 1); one = factorizations(t^3 + i t + j + 1)[3]
		family = factor4((t^2 + 1)(t - i)^2 + eps i (t - i)^2, choice=(a*k - j)/2)
		big = factor(random(8, kind="quaternion"))
		mode mod 13; save("all values.dq")`)

	fresh := newUser(t, Options{Modulus: 5})
	fresh.run(`load("all values.dq"); save("again.dq")`)
	requireSame(t, "again.dq", readFile(t, "again.dq"), readFile(t, "all values.dq"))
	if fresh.Modulus() != 13 {
		t.Errorf("the modulus is %d", fresh.Modulus())
	}
	fresh.run("mode exact; assert(defined(3) == 3 and deg(t^literal) == 10)")

	// The old values stay reachable under other names, to be compared with the loaded ones.
	for _, name := range append(sampleNames(), "part", "flipped", "one", "family", "big") {
		if name != "defined" {
			u.run(`old = %s; save("one.dq", %[1]s); %[1]s = 0; load("one.dq"); assert(%[1]s == old)`, name)
		}
	}
	for _, name := range []string{"rounded", "decimals", "family", "modular"} {
		if got, want := fresh.run("%s", name), u.run("%s", name); got != want {
			t.Errorf("%s prints as %s after loading, and as %s before", name, got, want)
		}
	}
}

func TestIrrationalValuesWorkAfterLoading(t *testing.T) {
	t.Chdir(t.TempDir())
	const made = `P = pose(rpy=[30, 15, 45], position=[1, 2, 3])
		rows = dh(linkage(interpolate([1, k + eps + eps j, 1 + 2i - 2eps + eps i, 3 + j + eps - 3eps j]).motion))
		G = factor(random(6, kind="quaternion", seed=1)); x = G[1] + G[2]/sqrt(1 + sqrt(2))
		M = motion([t^6 + t + 1, t, 1, 0]); T = cofactor(M, kind="quaternion"); F = factor(M * T)`
	newUser(t, Options{}).run(`%s; save("all.dq")`, made)
	u := newUser(t, Options{})
	u.run(`load("all.dq"); loaded = [P, rows, x, T]; digits = approx([P, rows, x, T, F], 50)
		assert(act(P, [0, 0, 0]) == [1, 2, 3] and len(factor(M * T)) == 9); plot(F, file="chain.svg")
		%s; assert(digits == approx([P, rows, x, T, F], 50) and loaded == [P, rows, x, T])`, made)

	for steps, words := range map[string]string{
		"": "step 1", "root 3 -2 0 1": "step 1", "root 1 1 2 1": "step 1", "root 1 -2 0 2": "step 1", "inverse 0": "step 1", "sum 1": "step 1",
		"sum x1 1": "not an earlier step", "sum 1/0 1": "division by zero", "sum 1 1": "no result", "result 1": "8 numbers",
	} {
		u.fails(`algebraic("`+steps+`")`, words)
	}
}

// TestFormat1 loads a file that must load for ever. Never regenerate it.
func TestFormat1(t *testing.T) {
	u := newUser(t, Options{})
	u.run(`load("testdata/format1.dq")
		assert(deg(t^n) == 10 and twice(4) == 1)
		mode exact
		assert(M == (t^2 + 1)(t - i)^2 + eps i (t - i)^2 and expand(F) == 2 M and F.lead == 2)
		assert(P == mod(t + 3i, 11) and c^3 == 2 and s^2 == 5 and subs(X, a=1, b=2) == t - i/3)
		assert(L == [1..3, "ε\n", true, record(g=t), inf] and x == 0.333 and len(A) == 2)
		assert(approx(R[1], 6) == t + 1.086806 - 0.323729i + 0.273597j + 0.081497k and S.assumed == [a])
		assert(R2 == R[2] and approx(R2, 6) == t - 0.250369 - 0.381451i - 0.7664j + 0.333974k)
		assert(D[1] == t - 0.618i + k and F[2] == t + 3/5 i + 4/5 j and A[2][1] == t - 8/5 i - 6/5 j)
		assert(loop.chains[1][1] == t - i and dh(loop)[1].a == 9 and picture == plot(loop, title="Bennett"))
		assert(bracket(i, j) == 2k)`)
	u.run(`load("testdata/format1-steps.dq"); N = normfactors(t^3 + i t + j + 1)
		assert(P == pose(rpy=[30, 15, 45], position=[1, 2, 3]) and approx(y - N[3] / sqrt(1 + N1), 40) == 0)
		assert(approx(N1, 9) == 1.367444895)`)
	// The field is too large for any proof but that a fresh factor has the steps of the saved one.
	u.run(`load("testdata/format1-derived.dq"); assert(z == factor(M)[2] (t - j))`)
	if got := u.run("x"); got != "0.333" {
		t.Errorf("x prints as %s", got)
	}
}

func TestSavedFileOnlyRestoresValues(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, Options{})
	u.run(`x = 1; shout(s) = print(s)`)
	for _, statement := range []string{`print("hello")`, `y = save("other.dq")`, "y = shout(1)", "y = map(shout, [1])", "while true { }", "2", `y = load("a.dq")`} {
		for _, format := range []string{"1", "2"} {
			writeFile(t, "a.dq", "# dqrepl saved values, format "+format+"\nx = 2\nshout(s) = print(s)\n"+statement+"\n# end of saved values\n")
			u.fails(`load("a.dq")`, "only restores values")
		}
	}
	writeFile(t, "a.dq", "# dqrepl saved values, format 3\nx = 2")
	u.fails(`load("a.dq")`, "saved in format 3")
	u.run("assert(x == 1)")
	if files, _ := filepath.Glob("*"); len(files) != 1 {
		t.Errorf("there are the files %v", files)
	}
}

func TestLoadRunsAScript(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, Options{})
	writeFile(t, "script.dq", "\ufeffx = 2\r\nprint(\"hello\")\r\nx + 1")
	if got := u.run(`func setup() { load("script.dq") }; setup(); x`); got != "hello\n3\n2" {
		t.Errorf("got %q", got)
	}
	writeFile(t, "bad.dq", "x = 5; params p; mode mod 7\ny = 1/0")
	u.fails(`load("bad.dq")`, "bad.dq:2:7: division by zero")
	u.fails("p", "not defined")
	if got := u.run("x; mode"); got != "2\nmode exact" {
		t.Errorf("got %q", got)
	}
	writeFile(t, "self.dq", `load("self.dq")`)
	u.fails(`load("self.dq")`, "recursion limit")
	u.fails(`load("missing.dq")`, "cannot read missing.dq")
}

func TestFailedSaveLeavesTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, Options{})
	u.run(`x = 1; save("a.dq"); func make(c) { f(x) = c x; f }; triple = make(3)`)
	before := readFile(t, "a.dq")
	u.fails(`save("a.dq")`, "cannot save triple")
	u.fails(`save("a.dq", "y")`, "no variable")
	u.fails(`save("a.dq", x + 1)`, "needs a name")
	u.fails(`save("a.dq", t)`, "cannot be assigned")
	u.fails(`save("no/a.dq", x)`, "cannot write")
	if files, _ := os.ReadDir("."); readFile(t, "a.dq") != before || len(files) != 1 {
		t.Errorf("the folder has %v, and a.dq has %q", files, readFile(t, "a.dq"))
	}
	u.run(`save("a.dq", "x", y=x + 1); x = 0; load("a.dq"); assert([x, y] == [1, 2])`)
}
