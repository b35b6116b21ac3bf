package server

import (
	"context"
	"unicode/utf8"

	"github.com/dqrepl/dqrepl/kernel/internal/wire"
	"github.com/dqrepl/dqrepl/lang"
)

type isComplete struct {
	Code string `json:"code"`
}

func (c *isComplete) perform(context.Context, *server, *request) wire.Object {
	switch lang.IsComplete(c.Code) {
	case lang.Complete:
		return wire.Object{"status": "complete"}
	case lang.Incomplete:
		return wire.Object{"status": "incomplete", "indent": "  "}
	default:
		return wire.Object{"status": "invalid"}
	}
}

// A place is a cursor in a cell.
type place struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"`
}

// cursor counts code points, lies within the code, and is at its end by default.
func (p place) cursor() int {
	end := utf8.RuneCountInString(p.Code)
	if p.Cursor == nil {
		return end
	}
	return min(max(*p.Cursor, 0), end)
}

type complete struct{ place }

func (c *complete) perform(_ context.Context, s *server, _ *request) wire.Object {
	matches, start, end := s.session.Complete(c.Code, c.cursor())
	return wire.Object{
		"status":       "ok",
		"matches":      append([]string{}, matches...), // a list, never null
		"cursor_start": start,
		"cursor_end":   end,
		"metadata":     wire.Object{},
	}
}

type inspect struct{ place }

func (c *inspect) perform(_ context.Context, s *server, _ *request) wire.Object {
	data := wire.Object{}
	text, found := s.session.Inspect(c.Code, c.cursor())
	if found {
		data["text/plain"] = text
	}
	return wire.Object{"status": "ok", "found": found, "data": data, "metadata": wire.Object{}}
}
