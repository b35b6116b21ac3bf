// Package history remembers the latest cells of a kernel.
package history

import (
	"regexp"
	"slices"
	"strings"
)

// The oldest cells are forgotten past these bounds, so that memory stays flat.
const (
	maxEntries = 1000
	maxBytes   = 8 << 20
)

// An Entry is one executed cell.
type Entry struct {
	Line   int    // its execution count
	Input  string // its code
	Output string // the plain text of its last value, if any
}

func (e Entry) size() int { return len(e.Input) + len(e.Output) }

// A Log holds entries, oldest first. The zero value is empty. What its methods
// return is valid until the next Add.
type Log struct {
	entries []Entry
	bytes   int
}

// Add appends an entry.
func (l *Log) Add(e Entry) {
	l.entries = append(l.entries, e)
	l.bytes += e.size()
	for len(l.entries) > maxEntries || l.bytes > maxBytes && len(l.entries) > 1 {
		l.bytes -= l.entries[0].size()
		l.entries[0] = Entry{}
		l.entries = l.entries[1:]
	}
}

// All returns every entry.
func (l *Log) All() []Entry { return l.entries }

// Range returns the entries with start <= Line < stop.
func (l *Log) Range(start, stop int) []Entry {
	return l.filter(func(e Entry) bool { return start <= e.Line && e.Line < stop })
}

// Search returns the entries whose whole input matches a pattern with the
// wildcards * and ?. With unique, only the latest of equal inputs is kept.
func (l *Log) Search(pattern string, unique bool) ([]Entry, error) {
	wildcards := strings.NewReplacer(`\*`, `.*`, `\?`, `.`)
	matcher, err := regexp.Compile(`(?s)^` + wildcards.Replace(regexp.QuoteMeta(pattern)) + `$`)
	if err != nil {
		return nil, err
	}
	latest := map[string]int{}
	for _, e := range l.entries {
		latest[e.Input] = e.Line
	}
	return l.filter(func(e Entry) bool {
		return (!unique || latest[e.Input] == e.Line) && matcher.MatchString(e.Input)
	}), nil
}

func (l *Log) filter(keep func(Entry) bool) []Entry {
	return slices.DeleteFunc(slices.Clone(l.entries), func(e Entry) bool { return !keep(e) })
}
