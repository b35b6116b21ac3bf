package work

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
)

func TestFailureInAWorkerReachesRun(t *testing.T) {
	broken := errors.New("broken")
	err := Run(t.Context(), func(j *Job) error {
		j.Parallel(100, func(i int) {
			if i == 42 {
				Fail(broken)
			}
		})
		return nil
	})
	if err != broken {
		t.Errorf("got %v", err)
	}
}

func TestParallelCallsEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 1000} {
		var sum atomic.Int64
		Unlimited().Parallel(n, func(i int) { sum.Add(int64(i) + 1) })
		if want := int64(n * (n + 1) / 2); sum.Load() != want {
			t.Errorf("the sum to %d is %d, want %d", n, sum.Load(), want)
		}
	}
}

func TestOtherPanicsPassThrough(t *testing.T) {
	defer func() {
		if p := recover(); p != "fault" {
			t.Errorf("recovered %v", p)
		}
	}()
	t.Errorf("Try returned %v", Try(func() { panic("fault") }))
}

func TestCancellationStopsALoop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := Run(ctx, func(j *Job) error {
		for {
			j.Check()
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestLimitsCanBeRaised(t *testing.T) {
	need := func(j *Job) error {
		j.Require(Degree, 2e6)
		return nil
	}
	if err := Run(t.Context(), need); err == nil || !strings.Contains(err.Error(), "--limit degree=") {
		t.Errorf("got %v", err)
	}
	raised := DefaultLimits()
	raised[Degree] = 2e6
	if err := Run(WithLimits(t.Context(), raised), need); err != nil {
		t.Error(err)
	}
}
