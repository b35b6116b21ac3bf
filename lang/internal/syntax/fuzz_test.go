package syntax

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/internal/work"
)

func addSeeds(f *testing.F) {
	for _, c := range slices.Concat(trees, spellings, mistakes) {
		f.Add(c[0])
	}
}

// checkError requires err to be an *Error with a place in text.
func checkError(t *testing.T, text string, err error) {
	var e *Error
	if !errors.As(err, &e) || e.Start < 0 || e.Start > e.End || int(e.End) > len(text) || e.Error() == "" {
		t.Fatalf("%q: malformed error %#v", text, err)
	}
}

// FuzzLexer requires tokens to move forward through the text, to its end.
func FuzzLexer(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		l := lexer{source: &Source{Text: text}}
		err := work.Try(func() {
			end := int32(0)
			for tok := l.next(); tok.kind != tokEnd; tok = l.next() {
				if tok.Start < end || tok.End <= tok.Start || tok.text == "" && tok.kind != tokString {
					t.Fatalf("%q: token %+v after offset %d", text, tok, end)
				}
				end = tok.End
			}
		})
		if err != nil {
			checkError(t, text, err)
		} else if l.pos != len(text) {
			t.Fatalf("%q: stopped at %d", text, l.pos)
		}
	})
}

// FuzzParse requires a whole tree or an error with a place, and that the text of
// a function, which is what gets saved, reads as the same function.
func FuzzParse(f *testing.F) {
	addSeeds(f)
	limits := work.DefaultLimits()
	limits[work.Digits] = 1000
	ctx := work.WithLimits(context.Background(), limits)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse(ctx, "", text)
		if err != nil {
			checkError(t, text, err)
			if strings.Contains(err.Error(), "stacked on one another") {
				t.Fatalf("%q: expr refused the rewritten text", text)
			}
			return
		}
		for _, stmt := range file.Stmts {
			tree, written := show(stmt), file.Source.Slice(stmt)
			if _, ok := stmt.(*Func); ok && showAll(mustParse(t, written).Stmts) != tree {
				t.Fatalf("%q: %q reads differently alone", text, written)
			}
		}
	})
}
