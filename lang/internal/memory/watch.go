// Package memory stops a run before it exhausts the memory, which Go cannot recover from.
package memory

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"time"
)

const (
	// The size limit bounds one value, but a loop can make many.
	valuesPerRun = 12
	// The heap of the whole process is measured, which is too coarse for less than this.
	leastAllowed = 64 << 20
	// The heap includes garbage. At collectAt times the allowed growth it is
	// collected, and at giveUpAt there is no time to wait for that.
	collectAt, giveUpAt = 1.25, 1.6
	// reserve is the address space kept free: the heap grows by 64 MiB at a time.
	reserve  = 72 << 20
	interval = 10 * time.Millisecond
)

// Watch returns a context that is cancelled if the heap grows by more than a
// few values of the given size, until stop is called.
func Watch(ctx context.Context, valueSize int64) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	// A short run costs only this timer.
	timer := time.AfterFunc(interval, func() { cancel(watch(ctx, max(valuesPerRun*float64(valueSize), leastAllowed))) })
	return ctx, func() {
		timer.Stop()
		cancel(nil)
	}
}

// watch waits until the heap has grown too much and says so, or until ctx ends.
func watch(ctx context.Context, allowed float64) error {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	tooMuch := fmt.Errorf("over the memory limit: one run may take %.0f MiB (raise it with --limit size=N)", allowed/(1<<20))
	var collected chan struct{} // nil unless a collection is running
	for start := heap("objects"); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-collected:
			if collected = nil; heap("objects")-start > allowed {
				return tooMuch
			}
		case <-ticker.C:
			switch growth := heap("objects") - start; {
			case growth > leastAllowed && freeAddressSpace()+heap("free")+heap("released") < reserve:
				return errors.New("over the memory limit that the system has set (ulimit -v)")
			case collected != nil && growth > giveUpAt*allowed:
				return tooMuch
			case collected == nil && growth > collectAt*allowed:
				collected = make(chan struct{})
				go func(done chan struct{}) {
					runtime.GC()
					close(done)
				}(collected)
			}
		}
	}
}

// heap returns the bytes in one class of the heap.
func heap(class string) float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/" + class + ":bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
