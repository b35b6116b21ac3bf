// Package display turns what a running cell says into messages for a notebook,
// few and small enough for a browser whatever the cell does.
package display

import (
	"strings"
	"sync"
	"time"

	"github.com/dqrepl/dqrepl/kernel/internal/wire"
	"github.com/dqrepl/dqrepl/lang"
)

// What one cell may show. The Notebook server discards output that comes faster
// than 3000 messages, or 3 MB of printed text, in three seconds.
const (
	maxValues     = 500 // later values are shown as printed lines
	maxValueBytes = 64 << 20
	maxWarnings   = 100
)

// flushInterval is how long printed lines wait for others to share their message.
const flushInterval = 100 * time.Millisecond

// A Cell is the lang.Output of one execution. It must be closed.
type Cell struct {
	publish func(msgType string, content wire.Object)
	count   int

	mu         sync.Mutex
	timer      *time.Timer
	closed     bool
	printed    printed
	progress   progress
	warnings   int
	values     int
	valueBytes int
	last       string
}

// NewCell starts the output of the cell with the given execution count.
func NewCell(count int, publish func(msgType string, content wire.Object)) *Cell {
	c := &Cell{publish: publish, count: count, progress: progress{start: time.Now()}}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timer = time.AfterFunc(flushInterval, c.tick)
	return c
}

func (c *Cell) tick() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.closed {
		c.flush()
		c.progress.show(c.publish)
		c.timer.Reset(flushInterval)
	}
}

func (c *Cell) flush() { c.stream("stdout", c.printed.take()) }

func (c *Cell) stream(name, text string) {
	if text != "" {
		c.publish("stream", wire.Object{"name": name, "text": text})
	}
}

// Print shows a line of text.
func (c *Cell) Print(line string) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.printed.add(line)
	c.progress.stage = ""
	return nil
}

// Result shows a value.
func (c *Cell) Result(result lang.Result) error {
	// Formatting can be long work that reports progress, so it runs unlocked.
	// Only this method touches the counts of values.
	if c.values >= maxValues || c.valueBytes >= maxValueBytes {
		text, err := result.Text()
		if err != nil {
			return err
		}
		c.last = text
		return c.Print(text)
	}
	bundle, err := result.Bundle()
	if err != nil {
		return err
	}
	c.last = bundle["text/plain"]
	c.values++
	for _, data := range bundle {
		c.valueBytes += len(data)
	}

	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.stage = ""
	c.flushAll()
	c.publish("execute_result", wire.Object{"execution_count": c.count, "data": bundle, "metadata": wire.Object{}})
	return nil
}

// flushAll also sends the end of a flood of lines, so that what follows comes after it.
func (c *Cell) flushAll() {
	c.flush()
	notice, tail := c.printed.takeOverflow()
	c.stream("stderr", notice)
	c.stream("stdout", tail)
}

// Warn shows a warning.
func (c *Cell) Warn(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch c.warnings++; {
	case c.warnings <= maxWarnings:
		c.flushAll()
		c.stream("stderr", "warning: "+strings.TrimSuffix(message, "\n")+"\n")
	case c.warnings == maxWarnings+1:
		c.stream("stderr", "[further warnings of this cell are not shown]\n")
	}
}

// Progress notes how far the work has come.
func (c *Cell) Progress(stage string, done, total int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.stage, c.progress.done, c.progress.total = stage, done, total
}

// Close sends what is pending and returns the plain text of the last value, if any.
func (c *Cell) Close() (last string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.closed = true
	c.timer.Stop()
	c.flushAll()
	c.progress.erase(c.publish)
	return c.last
}
