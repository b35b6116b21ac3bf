package lang

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"sync"
	"testing"
)

var update = flag.Bool("update", false, "rewrite transcripts and docs/functions.md from what the code does")

// A recorder collects what a session writes.
type recorder struct {
	sync.Mutex
	strings.Builder
	format func(Result) (string, error)
}

func (r *recorder) Print(line string) error {
	r.Lock()
	defer r.Unlock()
	r.WriteString(line + "\n")
	return nil
}

func (r *recorder) Result(result Result) error {
	text, err := r.format(result)
	if err != nil {
		return err
	}
	return r.Print(text)
}

func (r *recorder) Warn(message string) { _ = r.Print("warning: " + message) }

func (r *recorder) Progress(string, int, int) {}

// A user types into one session.
type user struct {
	testing.TB
	*Session
	format func(Result) (string, error)
}

func newUser(t testing.TB, options Options) *user {
	t.Helper()
	session, err := NewSession(options)
	if err != nil {
		t.Fatal(err)
	}
	return &user{t, session, Result.Text}
}

// try runs source, and returns its output without the last newline.
func (u *user) try(source string) (string, error) {
	out := &recorder{format: u.format}
	err := u.Run(context.Background(), "", source, out)
	return strings.TrimSuffix(out.String(), "\n"), err
}

// run is try for a source that must succeed. It takes Sprintf's arguments.
func (u *user) run(format string, args ...any) string {
	u.Helper()
	source := fmt.Sprintf(format, args...)
	output, err := u.try(source)
	if err != nil {
		u.Fatalf("%.300s\nfailed with\n%v", source, err)
	}
	return output
}

// fails requires an error that contains want.
func (u *user) fails(source, want string) {
	u.Helper()
	if _, err := u.try(source); err == nil || !strings.Contains(err.Error(), want) {
		u.Errorf("%.300s\ngot error %v\nwant one with %q", source, err, want)
	}
}

// replay runs the inputs of a transcript, and returns the transcript that results.
// An input is a line "> ..." with the lines ". ..." after it. Blank lines and
// lines that begin with "##" are kept, and all others are output.
func (u *user) replay(transcript string) string {
	var result strings.Builder
	var input []string
	flush := func() {
		if input == nil {
			return
		}
		output, err := u.try(strings.Join(input, "\n"))
		if err != nil {
			output += "\n" + err.Error()
		}
		for line := range strings.Lines(output + "\n") {
			if line != "\n" {
				result.WriteString(line)
			}
		}
		input = nil
	}
	for line := range strings.Lines(transcript) {
		if !strings.HasPrefix(line, ". ") {
			flush()
		}
		switch {
		case strings.HasPrefix(line, "> "), strings.HasPrefix(line, ". "):
			input = append(input, strings.TrimSuffix(line[2:], "\n"))
		case line != "\n" && !strings.HasPrefix(line, "##"):
			continue
		}
		result.WriteString(line)
	}
	flush()
	return result.String()
}

// requireSame reports the first line at which two texts differ.
func requireSame(t *testing.T, name, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got+"\n(end)", "\n"), strings.Split(want+"\n(end)", "\n")
	for n := range min(len(gotLines), len(wantLines)) {
		if gotLines[n] != wantLines[n] {
			t.Errorf("%s, line %d:\n got %s\nwant %s\nIf the change is meant, run: go test ./lang -update", name, n+1, gotLines[n], wantLines[n])
			return
		}
	}
}
