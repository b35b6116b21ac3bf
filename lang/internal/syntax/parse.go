package syntax

import (
	"context"
	"errors"
)

// Parse reads a whole program under the limits and the cancellation of ctx.
// Its error is an *Error, or the cause of ctx.
func Parse(ctx context.Context, name, text string) (*File, error) {
	return nil, &Error{Source: &Source{name, text}, Message: "the parser is not written yet"}
}

// IsIncomplete reports whether err, from Parse, asks for more lines.
func IsIncomplete(err error) bool {
	var e *Error
	return errors.As(err, &e) && e.Incomplete
}

// IsConstant reports whether name is t, i, j, k or eps, which cannot be assigned.
func IsConstant(name string) bool {
	return name == "t" || name == "i" || name == "j" || name == "k" || name == "eps"
}

// Keywords are the words that cannot be names.
var Keywords = []string{"and", "break", "continue", "else", "false", "for", "func", "if", "in", "mode", "not", "or", "params", "return", "true", "while"}
