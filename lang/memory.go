package lang

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/dqrepl/dqrepl/internal/work"
)

// The size limit bounds one value, but a loop can make many. So a run is also
// stopped once it has added valuesPerRun times that size to the heap.
const (
	valuesPerRun   = 2
	memoryInterval = 20 * time.Millisecond
)

// watchMemory returns a context that is cancelled when the heap grows too much, until stop is called.
func watchMemory(ctx context.Context, limits work.Limits) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	allowed := valuesPerRun * float64(max(limits[work.Size], work.DefaultLimits()[work.Size]))
	// A short run costs only this timer.
	timer := time.AfterFunc(memoryInterval, func() {
		ticker := time.NewTicker(memoryInterval)
		defer ticker.Stop()
		for start := heapBytes(); ctx.Err() == nil; <-ticker.C {
			// The margin keeps a run that stays just below the limit from collecting at every tick.
			if heapBytes()-start < 1.25*allowed {
				continue
			}
			if runtime.GC(); heapBytes()-start > allowed {
				cancel(fmt.Errorf("over the memory limit: one run may take %.0f MB, twice the size limit (raise it with --limit size=N)", allowed/(1<<20)))
			}
		}
	})
	return ctx, func() {
		timer.Stop()
		cancel(nil)
	}
}

func heapBytes() float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
