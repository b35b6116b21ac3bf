package eval

import (
	"context"
	"strconv"
	"strings"

	"github.com/dqrepl/dqrepl/internal/textfile"
	"github.com/dqrepl/dqrepl/internal/work"
	"github.com/dqrepl/dqrepl/lang/internal/syntax"
)

const asScriptHint = "\nhint: without its first line, the file is loaded as an ordinary script"

// Load implements builtin.Host.
func (e *evaluator) Load(path string) {
	text := e.read(path)
	saved := isSavedFile(path, text)
	exact := e.exact
	e.within(frame{source: &syntax.Source{Name: path, Text: text}}, func() {
		file := e.parse(path, text)
		if e.source = file.Source; saved {
			e.requireDefinitions(file.Stmts)
		}
		e.restoring, e.exact = saved, false
		e.block(file.Stmts, false)
		e.restoring, e.exact = false, exact
	})
}

// read returns the text of a file. It can be interrupted, since a pipe may never end.
func (e *evaluator) read(path string) string {
	var text string
	done, limit := make(chan error, 1), e.Job.Limits[work.Input]
	go func() {
		var err error
		text, err = textfile.Read(path, limit)
		done <- err
	}()
	select {
	case err := <-done:
		return work.Must(text, err)
	case <-e.Context().Done():
		return work.Must("", context.Cause(e.Context()))
	}
}

// isSavedFile reports whether save wrote the text, and fails if it did so in another format.
func isSavedFile(path, text string) bool {
	firstLine, _, _ := strings.Cut(text, "\n")
	format, saved := strings.CutPrefix(firstLine, saveHeader)
	if format = strings.TrimSpace(format); saved && format != strconv.Itoa(saveFormat) {
		work.Failf("%s was saved in format %.20s, and this dqrepl reads format %d\nhint: a newer dqrepl may read it", path, format, saveFormat)
	}
	return saved
}

func (e *evaluator) requireDefinitions(stmts []syntax.Stmt) {
	for _, stmt := range stmts {
		allowed := false
		switch s := stmt.(type) {
		case *syntax.Assign, *syntax.Func, *syntax.Params:
			allowed = true
		case *syntax.Mode:
			allowed = s.Exact || s.Modulus != nil
		}
		if !allowed {
			e.failAt(stmt, "a saved file only restores values, and this statement does something else%s", asScriptHint)
		}
	}
}
