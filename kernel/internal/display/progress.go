package display

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"time"

	"github.com/dqrepl/dqrepl/kernel/internal/wire"
)

// progressDelay keeps the line away from cells that nobody waits for.
const progressDelay = 2 * time.Second

// progress is the one line that a long cell updates in place.
type progress struct {
	start       time.Time
	stage       string // empty when nothing is known
	done, total int

	id    string // of the display, once it is shown
	shown string
}

func (p *progress) show(publish func(string, wire.Object)) {
	elapsed := time.Since(p.start)
	if elapsed < progressDelay {
		return
	}
	line := cmp.Or(p.stage, "working")
	if p.stage != "" && p.total > 0 {
		line += fmt.Sprintf(": %d of %d", p.done, p.total)
	}
	p.set(publish, fmt.Sprintf("%s (%v)", line, elapsed.Truncate(time.Second)))
}

// erase blanks the line; the protocol cannot remove a single output.
func (p *progress) erase(publish func(string, wire.Object)) { p.set(publish, "") }

func (p *progress) set(publish func(string, wire.Object), line string) {
	if line == p.shown {
		return
	}
	msgType := "update_display_data"
	if p.id == "" {
		msgType, p.id = "display_data", rand.Text()
	}
	p.shown = line
	publish(msgType, wire.Object{
		"data":      wire.Object{"text/plain": line},
		"metadata":  wire.Object{},
		"transient": wire.Object{"display_id": p.id},
	})
}
