package field

import (
	"errors"
	"fmt"
)

// ErrDivisionByZero is the failure of dividing by 0.
var ErrDivisionByZero = errors.New("division by zero")

// ErrUndecided marks a question that was left open: it is neither yes nor no.
var ErrUndecided = errors.New("undecided")

// Undecided returns an error that wraps ErrUndecided and reads "undecided, " + the reason.
func Undecided(format string, args ...any) error {
	return fmt.Errorf("%w, %s", ErrUndecided, fmt.Sprintf(format, args...))
}
