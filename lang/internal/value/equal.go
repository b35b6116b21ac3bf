package value

import (
	"errors"

	"github.com/dqrepl/dqrepl/algebra"
	"github.com/dqrepl/dqrepl/internal/work"
)

// Equal decides a == b. Values of unrelated kinds are different.
func Equal(env Env, a, b Value) bool {
	env.Job.Check()
	if c, ok := a.(Comparable); ok {
		return c.Equal(env, b)
	}
	if c, ok := b.(Comparable); ok {
		return c.Equal(env, a)
	}
	switch a := a.(type) {
	case Poly:
		b, ok := b.(Poly)
		return ok && a.equal(env, b)
	case Sequence:
		b, ok := b.(Sequence)
		return ok && equalSequences(env, a, b)
	case Fielded:
		b, ok := b.(Fielded)
		return ok && equalRecords(env, a.Fields(env), b.Fields(env))
	}
	work.Failf("cannot compare %s with %s", a.Kind(), b.Kind())
	return false
}

func equalSequences(env Env, a, b Sequence) bool {
	return a.Len(env).Cmp(b.Len(env)) == 0 && equalLists(env, Items(env, a), Items(env, b))
}

// equalLists is false as soon as one pair differs, even if another is undecided.
func equalLists(env Env, a, b List) bool {
	if len(a) != len(b) {
		return false
	}
	var undecided error
	for n := range a {
		same := true
		switch err := work.Try(func() { same = Equal(env, a[n], b[n]) }); {
		case errors.Is(err, algebra.ErrUndecided):
			undecided = err
		case err != nil:
			work.Fail(err)
		case !same:
			return false
		}
	}
	if undecided != nil {
		work.Fail(undecided)
	}
	return true
}

func equalRecords(env Env, a, b Record) bool {
	if len(a) != len(b) {
		return false
	}
	counterparts := make(List, len(a))
	for n, field := range a {
		if counterparts[n] = b.Get(field.Name); counterparts[n] == nil {
			return false
		}
	}
	return equalLists(env, a.values(), counterparts)
}
