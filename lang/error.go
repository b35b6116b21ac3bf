package lang

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/dqrepl/dqrepl/lang/internal/eval"
)

// An Error is a failure of a Run, with its place.
type Error struct {
	// Name is that of the source in which the failure happened.
	Name string
	// Line and Column count from 1, the column in code points.
	Line, Column int
	// Message says what went wrong, and Hint, unless it is empty, what to do.
	Message, Hint string

	excerpt string // the source line, with a caret below it
	origin  string // the place of the call that led here, or empty
	cause   error
}

func newError(failure *eval.Error) *Error {
	e := &Error{Name: failure.Source.Name, cause: failure.Cause}
	var text string
	e.Line, e.Column, text = failure.Source.Position(failure.Span)
	e.excerpt = excerpt(text, e.Column)
	e.Message, e.Hint, _ = strings.Cut(failure.Cause.Error(), "\nhint: ")
	if errors.Is(failure.Cause, context.Canceled) {
		e.Message = "interrupted"
	}
	if origin := failure.Origin; origin.Source != nil {
		line, column, _ := origin.Source.Position(origin.Span)
		e.origin = place(origin.Source.Name, line, column)
	}
	return e
}

// Error gives the place and the message, then the source line, a caret and the hint on lines of their own.
func (e *Error) Error() string {
	lines := []string{place(e.Name, e.Line, e.Column) + ": " + e.Message}
	if e.excerpt != "" {
		lines = append(lines, e.excerpt)
	}
	if e.origin != "" {
		lines = append(lines, "called from "+e.origin)
	}
	if e.Hint != "" {
		lines = append(lines, "hint: "+e.Hint)
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the cause, such as [context.Canceled] or an error of the Output.
func (e *Error) Unwrap() error { return e.cause }

func place(name string, line, column int) string {
	return strings.TrimPrefix(fmt.Sprintf("%s:%d:%d", name, line, column), ":")
}

// excerpt shows a line, or its part around the column, above a caret.
func excerpt(line string, column int) string {
	const indent, before, after = "    ", 60, 40
	var shown, caret strings.Builder
	first, at := column-before, 0
	if first > 1 {
		shown.WriteString("...")
		caret.WriteString("   ")
	}
	for _, r := range line {
		switch at++; {
		case at < first, unicode.Is(unicode.Cf, r):
			continue
		case at >= max(column, before)+after:
			return indent + shown.String() + "...\n" + indent + caret.String() + "^"
		case unicode.IsControl(r):
			r = ' '
		}
		if shown.WriteRune(r); at < column && !unicode.Is(unicode.Mn, r) {
			caret.WriteByte(' ')
		}
	}
	if shown.Len() == 0 {
		return ""
	}
	return indent + shown.String() + "\n" + indent + caret.String() + "^"
}
