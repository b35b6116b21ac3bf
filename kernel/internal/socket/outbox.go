package socket

import (
	"bytes"
	"io"
	"net"
	"sync"
	"time"
)

// A peer counts as stalled when its queue is past softBacklog and has not moved
// for stallTime, or is past hardBacklog.
const (
	softBacklog = 4 << 20
	hardBacklog = 256 << 20
	stallTime   = 5 * time.Second
	chunkSize   = 64 << 10
)

// An outbox is a writer that never blocks: a goroutine passes its bytes on.
type outbox struct {
	mu      sync.Mutex
	changed sync.Cond
	queue   bytes.Buffer
	held    bool      // a batch is being written
	writing bool      // a chunk has left the queue but not yet the process
	moved   time.Time // when a chunk last left the queue, or it stopped being empty
	closed  bool
}

func newOutbox(sink io.Writer) *outbox {
	out := &outbox{}
	out.changed.L = &out.mu
	go out.drain(sink)
	return out
}

func (out *outbox) Write(b []byte) (int, error) {
	out.mu.Lock()
	defer out.mu.Unlock()
	if out.closed {
		return 0, net.ErrClosed
	}
	if out.queue.Len() == 0 {
		out.moved = time.Now()
	}
	if !out.held {
		out.changed.Broadcast()
	}
	return out.queue.Write(b)
}

// batch sends what write writes in as few packets as possible.
func (out *outbox) batch(write func()) {
	out.update(func() { out.held = true })
	write()
	out.update(func() { out.held = false })
}

func (out *outbox) close() {
	out.update(func() { out.closed, out.queue = true, bytes.Buffer{} })
}

func (out *outbox) update(change func()) {
	out.mu.Lock()
	defer out.mu.Unlock()
	change()
	if !out.held || out.closed {
		out.changed.Broadcast()
	}
}

func (out *outbox) drain(sink io.Writer) {
	var chunk []byte
	for {
		if chunk = out.take(chunk[:0]); len(chunk) == 0 {
			return
		}
		if _, err := sink.Write(chunk); err != nil {
			out.close()
		}
	}
}

// take waits for bytes and appends some to chunk; after close it appends none.
func (out *outbox) take(chunk []byte) []byte {
	out.mu.Lock()
	defer out.mu.Unlock()
	out.writing = false
	out.changed.Broadcast()
	for !out.closed && (out.held || out.queue.Len() == 0) {
		out.changed.Wait()
	}
	chunk = append(chunk, out.queue.Next(chunkSize)...)
	if out.queue.Len() == 0 && out.queue.Cap() > chunkSize {
		out.queue = bytes.Buffer{}
	}
	out.writing, out.moved = true, time.Now()
	return chunk
}

func (out *outbox) stalled() bool {
	out.mu.Lock()
	defer out.mu.Unlock()
	backlog := out.queue.Len()
	return backlog > hardBacklog || backlog > softBacklog && time.Since(out.moved) > stallTime
}

// flush waits until everything is written; at the deadline it gives up and closes.
func (out *outbox) flush(deadline time.Time) {
	defer time.AfterFunc(time.Until(deadline), out.close).Stop()
	out.mu.Lock()
	defer out.mu.Unlock()
	for !out.closed && (out.writing || out.queue.Len() > 0) {
		out.changed.Wait()
	}
}

func (out *outbox) isClosed() bool {
	out.mu.Lock()
	defer out.mu.Unlock()
	return out.closed
}
