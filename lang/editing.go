package lang

import (
	"context"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/dqrepl/dqrepl/lang/internal/builtin"
	"github.com/dqrepl/dqrepl/lang/internal/eval"
	"github.com/dqrepl/dqrepl/lang/internal/syntax"
	"github.com/dqrepl/dqrepl/lang/internal/value"
)

// Completeness says whether input can be run as it stands.
type Completeness int

// The answers of IsComplete.
const (
	Complete   Completeness = iota // it parses
	Incomplete                     // it ends in an open bracket or block, or after an operator
	Invalid                        // no further line would make it parse
)

// IsComplete says whether source can be run, or needs more lines.
func IsComplete(source string) Completeness {
	switch err := eval.Guard(func() error {
		_, err := syntax.Parse(context.Background(), "", source)
		return err
	}); {
	case err == nil:
		return Complete
	case syntax.IsIncomplete(err):
		return Incomplete
	}
	return Invalid
}

// Complete returns the names that could replace source[start:end], the part of
// a name before the cursor. Positions count code points.
func (s *Session) Complete(source string, cursor int) (matches []string, start, end int) {
	text := []rune(source)
	end = min(max(cursor, 0), len(text))
	start = nameStart(text, end)
	for _, name := range s.candidates(text, start) {
		if strings.HasPrefix(name, string(text[start:end])) {
			matches = append(matches, name)
		}
	}
	slices.Sort(matches)
	return slices.Compact(matches), start, end
}

// candidates lists the names that can stand at start: fields after a dot, and
// otherwise variables, functions, keywords and the named arguments of the open call.
func (s *Session) candidates(text []rune, start int) (names []string) {
	if start > 1 && text[start-1] == '.' && text[start-2] != '.' {
		owner := string(text[nameStart(text, start-1) : start-1])
		if fielded, ok := s.state.Global(owner).(value.Fielded); ok {
			inspect(func(env value.Env) { names = fielded.Fields(env).Names() })
		}
		return names
	}
	if b := builtin.Lookup(openCall(text, start)); b != nil {
		names = b.NamedArguments()
	}
	return slices.Concat(names, s.state.Variables().Names(), builtin.Names(), eval.Words())
}

// Inspect describes the name at the cursor, or else the function whose
// arguments the cursor is in. The cursor counts code points.
func (s *Session) Inspect(source string, cursor int) (text string, found bool) {
	runes := []rune(source)
	end := min(max(cursor, 0), len(runes))
	for end < len(runes) && isNameRune(runes[end]) {
		end++
	}
	for _, name := range []string{string(runes[nameStart(runes, end):end]), openCall(runes, end)} {
		if text = s.describe(name); text != "" {
			return text, true
		}
	}
	return "", false
}

func (s *Session) describe(name string) (text string) {
	v := s.state.Global(name)
	if f, ok := v.(value.Function); ok && f.Definition != nil {
		return s.state.Describe(f)
	}
	if v != nil {
		return builtin.Summary(value.Field{Name: name, Value: v})
	}
	inspect(func(env value.Env) { text = builtin.Help(name).Format(value.Printer{Env: env, Width: typesetWidth}) })
	return text
}

// inspect runs a look at a value for an editor, which has no use for an error and cannot wait.
func inspect(look func(value.Env)) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_ = eval.Guard(func() error { return value.Compute(ctx, look) })
}

// isNameRune leaves out ε, which is always a token of its own.
func isNameRune(r rune) bool {
	return r != 'ε' && (r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r))
}

// nameStart returns where the name that ends at end begins. Digits before it are a factor, as in 2eps.
func nameStart(text []rune, end int) int {
	start := end
	for start > 0 && isNameRune(text[start-1]) {
		start--
	}
	for start < end && unicode.IsDigit(text[start]) {
		start++
	}
	return start
}

// openCall returns the name before the innermost bracket that is open at the cursor.
func openCall(text []rune, cursor int) string {
	for closed := 0; cursor > 0; {
		switch cursor--; text[cursor] {
		case ')':
			closed++
		case '(':
			if closed--; closed < 0 {
				return string(text[nameStart(text, cursor):cursor])
			}
		}
	}
	return ""
}
