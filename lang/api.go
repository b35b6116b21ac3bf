// Package lang is the dqrepl language.
package lang

import (
	"context"
	"errors"
	"time"
)

// Options configure a Session.
type Options struct {
	Modulus uint64
	Limits  map[string]int64
	Timeout time.Duration
}

// Output receives what a Run produces.
type Output interface {
	Print(line string) error
	Result(Result) error
	Warn(message string)
	Progress(stage string, done, total int)
}

// A Session holds variables between runs.
type Session struct{ options Options }

// NewSession starts a session.
func NewSession(o Options) (*Session, error) { return &Session{o}, nil }

// Run runs source.
func (s *Session) Run(ctx context.Context, name, source string, out Output) error {
	return &Error{Name: name, Line: 1, Column: 1, Message: "the evaluator is not built yet", cause: errors.ErrUnsupported}
}

// Complete lists the names that continue the word at the cursor.
func (s *Session) Complete(source string, cursor int) (matches []string, start, end int) {
	return nil, cursor, cursor
}

// Inspect describes the name at the cursor.
func (s *Session) Inspect(source string, cursor int) (text string, found bool) { return "", false }

// Modulus is the prime of the current mode, or 0.
func (s *Session) Modulus() uint64 { return s.options.Modulus }

// Completeness says whether input can run as it is.
type Completeness int

// The answers of IsComplete.
const (
	Complete Completeness = iota
	Incomplete
	Invalid
)

// IsComplete says whether source can run as it is.
func IsComplete(source string) Completeness { return Complete }

// A Result is the value of an expression statement.
type Result struct{}

// Text is one ASCII line.
func (Result) Text() (string, error) { return "", errors.ErrUnsupported }

// Terminal is laid out for a terminal.
func (Result) Terminal(width int) (string, error) { return "", errors.ErrUnsupported }

// LaTeX has no $.
func (Result) LaTeX() (string, error) { return "", errors.ErrUnsupported }

// JSON is one object on one line.
func (Result) JSON() (string, error) { return "", errors.ErrUnsupported }

// Bundle maps MIME types to data.
func (Result) Bundle() (map[string]string, error) { return nil, errors.ErrUnsupported }

// An Error is a failure with its place.
type Error struct {
	Name         string
	Line, Column int
	Message      string
	cause        error
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.cause }
