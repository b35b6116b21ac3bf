package server

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/dqrepl/dqrepl/kernel/internal/history"
	"github.com/dqrepl/dqrepl/kernel/internal/wire"
)

// onlySession numbers this run of the kernel; history is not kept between runs.
// In a request, 0 also means the current one.
const onlySession = 1

// recall is a history_request.
type recall struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	Last    *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (h *recall) perform(_ context.Context, s *server, _ *request) wire.Object {
	entries, err := h.choose(&s.history)
	if err != nil {
		return errorReply(err)
	}
	rows := []any{}
	for _, e := range entries {
		var cell any = e.Input
		if h.Output && e.Output == "" {
			cell = []any{e.Input, nil}
		} else if h.Output {
			cell = []any{e.Input, e.Output}
		}
		rows = append(rows, []any{onlySession, e.Line, cell})
	}
	return wire.Object{"status": "ok", "history": rows}
}

func (h *recall) choose(log *history.Log) ([]history.Entry, error) {
	switch h.Access {
	case "range":
		if h.Session != 0 && h.Session != onlySession {
			return nil, nil
		}
		return log.Range(h.Start, cmp.Or(h.Stop, math.MaxInt)), nil
	case "tail":
		return h.latest(log.All()), nil
	case "search":
		entries, err := log.Search(cmp.Or(h.Pattern, "*"), h.Unique)
		return h.latest(entries), err
	}
	return nil, fmt.Errorf("hist_access_type %.50q is not range, tail or search", h.Access)
}

func (h *recall) latest(entries []history.Entry) []history.Entry {
	if h.Last == nil {
		return entries
	}
	return entries[len(entries)-min(max(*h.Last, 0), len(entries)):]
}
