package lang

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dqrepl/dqrepl/internal/work"
)

func TestOptionsAreChecked(t *testing.T) {
	for want, options := range map[string]Options{
		"not prime":      {Modulus: 15},
		"no limit named": {Limits: map[string]int64{"degrees": 5}},
		"at least 1":     {Limits: map[string]int64{"degree": 0}},
		"negative":       {Timeout: -1},
	} {
		if _, err := NewSession(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", options, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	u := newUser(t, Options{Timeout: time.Minute})
	u.run("kept = 1")
	for _, source := range []string{
		"(t+i)^(10^12)", "9^9^9^9", "1e999999999999", "2^(10^9)", "(1/2)^(-10^30)", "mod(t + 1, 7)^(10^12)",
		strings.Repeat("(", 1e6) + "1" + strings.Repeat(")", 1e6),
		"f(x) = f(x) + 1; f(1)", "map(deg, 1..10^13)", "sum(1..10^13)", "random(10^13)", "random(10^6)",
		"factorizations(random(30))", "approx(sqrt(2), 10^10)",
		"L = [1]; while true { L = [L] }", "L = [1]; while true { L = [L, L] }", "L = [1]; while true { L = concat(L, L) }",
		"x = 2; while true { x = x*x }",
	} {
		u.fails(source, "limit")
	}
	u.run("assert(kept == 1)")
}

func TestLimitsCanBeChanged(t *testing.T) {
	const deep = "f(n) = 0; func f(n) { if n > 0 { f(n - 1) } else { 0 } }; f(3000)"
	newUser(t, Options{}).fails(deep, "recursion limit")
	raised := newUser(t, Options{Limits: map[string]int64{"recursion": 1e9}})
	raised.run(deep)
	raised.fails("f(10^9)", "limit") // before Go's stack overflows

	lowered := newUser(t, Options{Limits: map[string]int64{"input": 50, "size": 1000}})
	lowered.fails(strings.Repeat("1;", 26), "input limit")
	lowered.fails(`s = "a"; while true { s = s + s }`, "size limit")
}

func TestManyLargeValuesMeetALimit(t *testing.T) {
	u := newUser(t, Options{Limits: map[string]int64{"size": 1 << 20}})
	u.run(`s = "a"; for n in 1..16 { s = s + s }; longer(n) = s + "b"`)
	runtime.GC() // or the garbage of other tests would make room
	u.fails("L = map(longer, 1..15000)", "memory limit")
}

// A canceller interrupts a run when it first prints.
type canceller struct {
	recorder
	cancel func()
}

func (c *canceller) Print(string) error {
	c.cancel()
	return nil
}

func TestInterruptKeepsVariables(t *testing.T) {
	u := newUser(t, Options{})
	ctx, cancel := context.WithCancel(context.Background())
	err := u.Run(ctx, "", "x = 1; while true { x = x + 1; print(x) }", &canceller{cancel: cancel})
	if !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "interrupted") {
		t.Errorf("got %v", err)
	}
	u.run("assert(x == 1)")
}

func TestTimeout(t *testing.T) {
	u := newUser(t, Options{Timeout: 30 * time.Millisecond})
	for _, source := range []string{"while true { }", "for n in 1..10^30 { }", "factor(random(2000))"} {
		if _, err := u.try(source); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestOutputErrorEndsTheRun(t *testing.T) {
	u := newUser(t, Options{})
	u.format = func(Result) (string, error) { return "", io.ErrClosedPipe }
	if _, err := u.try("while true { 1 }"); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestFaultIsReportedAndSurvived(t *testing.T) {
	u := newUser(t, Options{})
	u.format = func(Result) (string, error) { panic("broken") }
	u.fails("x = 1; if true { x = 2; x }", "internal fault in dqrepl: broken")
	u.run("assert(x == 1)")
}

func TestErrorPlace(t *testing.T) {
	err := newUser(t, Options{}).Run(context.Background(), "a.dq", "x = 1\r\n\tε + lqou(x)", &recorder{})
	e, ok := errors.AsType[*Error](err)
	if !ok || e.Name != "a.dq" || e.Line != 2 || e.Column != 6 || e.Message != "lqou is not defined" || e.Hint != "did you mean lquo?" {
		t.Errorf("got %#v", err)
	}
}

func TestPeekLeavesTheLastResult(t *testing.T) {
	u := newUser(t, Options{})
	u.run("5")
	if err := u.Peek(context.Background(), "", "x = 6; x", &recorder{format: Result.Text}); err != nil {
		t.Fatal(err)
	}
	u.run("assert(_ == 5 and x == 6)")
}

func TestIsComplete(t *testing.T) {
	for source, want := range map[string]Completeness{"": Complete, "x = 1": Complete, "x = (1": Incomplete, "1 +": Incomplete, "if x {": Incomplete, "1 )": Invalid} {
		if got := IsComplete(source); got != want {
			t.Errorf("%q: got %v, want %v", source, got, want)
		}
	}
}

func TestComplete(t *testing.T) {
	u := newUser(t, Options{})
	u.run("lgcdResult = record(gL=1, gR=2, holds=true)")
	for source, want := range map[string]string{
		"ε + lgc":       "[lgcd lgcdResult lgcdx] 4 7",
		"2epsc":         "[epsconj] 1 5",
		"lgcdResult.g":  "[gL gR] 11 12",
		"factor(M, ord": "[order=] 10 13",
		"1..whi":        "[while] 3 6",
	} {
		if matches, start, end := u.Complete(source+" rest", len([]rune(source))); fmt.Sprint(matches, start, end) != want {
			t.Errorf("%q: got %v %d %d, want %s", source, matches, start, end, want)
		}
	}
}

func TestCompleteDuringRun(t *testing.T) {
	u := newUser(t, Options{})
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- u.Run(ctx, "", "while true { counter = 1; mode mod 7 }", &recorder{}) }()
	for matches := []string(nil); !slices.Contains(matches, "counter") || u.Modulus() != 7; {
		matches, _, _ = u.Complete("coun", 4)
	}
	cancel()
	if err := <-done; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestInspect(t *testing.T) {
	u := newUser(t, Options{})
	u.run("M = t^2; f(x) = x + 1")
	for source, want := range map[string]string{
		"ε + no|rm(M)":        "norm(M)\nM times",
		"M|":                  "M is a polynomial of degree 2",
		"lquo(norm(M), 1 + |": "lquo(A, B)",
		"f|(1)":               "f(x) = x + 1",
		"1 + |2":              "",
	} {
		before, after, _ := strings.Cut(source, "|")
		if text, found := u.Inspect(before+after, len([]rune(before))); !strings.HasPrefix(text, want) || found != (want != "") {
			t.Errorf("%q: got %q, want %q", source, text, want)
		}
	}
}

// BenchmarkReadExpanded reads printed polynomials of about 1 MB and 10 MB. The bytes per second should be alike.
func BenchmarkReadExpanded(b *testing.B) {
	for _, degree := range []int{10_000, 100_000} {
		for name, format := range map[string]func(Result) (string, error){"text": Result.Text, "latex": Result.LaTeX} {
			u := newUser(b, Options{})
			u.format = format
			source := "M = " + u.run(`random(%d, kind="dual")`, degree)
			b.Run(fmt.Sprint(name, degree), func(b *testing.B) {
				b.SetBytes(int64(len(source)))
				for b.Loop() {
					u.run("%s", source)
				}
			})
		}
	}
}

func TestManualStatesTheDefaultLimits(t *testing.T) {
	page := readFile(t, "../docs/limits.md")
	for name, limit := range work.DefaultLimits() {
		if row := fmt.Sprintf("| `%s` | %d |", name, limit); !strings.Contains(page, row) {
			t.Errorf("docs/limits.md lacks the row %s", row)
		}
	}
}
