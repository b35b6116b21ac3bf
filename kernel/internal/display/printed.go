package display

import (
	"fmt"
	"strings"
)

// A cell shows its first lines up to maxLines or maxBytes, and its last tailLines.
// The line that crosses maxBytes may be much longer, since printing is the way
// to see a huge value whole.
const (
	maxLines     = 10_000
	maxBytes     = 1 << 20
	maxLineBytes = 16 << 20
	tailLines    = 10
	maxTailBytes = 2000 // of one line
)

// printed collects the lines of one cell.
type printed struct {
	pending      strings.Builder
	lines, bytes int

	overflow int               // lines past the limits since takeOverflow
	tail     [tailLines]string // line n of the overflow is at n % tailLines
}

func (p *printed) add(line string) {
	if p.lines >= maxLines || p.bytes >= maxBytes {
		p.tail[p.overflow%tailLines] = shorten(line, maxTailBytes)
		p.overflow++
		return
	}
	line = shorten(line, maxLineBytes)
	p.pending.WriteString(line)
	p.pending.WriteByte('\n')
	p.lines += 1 + strings.Count(line, "\n")
	p.bytes += 1 + len(line)
}

func shorten(line string, size int) string {
	if len(line) <= size {
		return line
	}
	kept := strings.ToValidUTF8(line[:size], "")
	return fmt.Sprintf("%s [%d more bytes not shown]", kept, len(line)-len(kept))
}

// take returns the text within the limits that was not yet taken.
func (p *printed) take() string {
	defer p.pending.Reset()
	return p.pending.String()
}

// takeOverflow returns the last lines past the limits, and a notice if some before them are lost.
func (p *printed) takeOverflow() (notice, tail string) {
	lost := max(0, p.overflow-tailLines)
	if lost > 0 {
		notice = fmt.Sprintf("[%d lines not shown: over the output limit of a cell. To get them all, run it as a script: dqrepl FILE.dq]\n", lost)
	}
	for n := lost; n < p.overflow; n++ {
		tail += p.tail[n%tailLines] + "\n"
	}
	p.overflow = 0
	return notice, tail
}
