//go:build unix

package endtoend

import (
	"io"
	"os"
	"testing"

	"github.com/creack/pty"
	"github.com/dqrepl/dqrepl/kernel/internal/testclient"
)

func TestJupyterClient(t *testing.T) {
	t.Parallel()
	interpreter := python(t, "jupyter_client")
	program(t)
	run(t, command(t, interpreter, "testdata/protocol.py"))
}

func TestJupyterConsole(t *testing.T) {
	t.Parallel()
	console := command(t, python(t, "jupyter_console"), "-m", "jupyter_console", "--kernel", "dqrepl", "--no-confirm-exit")
	console.Env = append(os.Environ(), "TERM=xterm", "PROMPT_TOOLKIT_NO_CPR=1")
	program(t)
	terminal, err := pty.StartWithSize(console, &pty.Winsize{Rows: 40, Cols: 120})
	check(t, err)
	defer terminal.Close()
	var screen testclient.Log
	go io.Copy(&screen, terminal)

	// The console turns bracketed paste on whenever it is ready for input.
	const prompt = "\x1b[?2004h"
	screen.Await(t, "dual quaternions")
	for _, step := range []struct{ typed, shown string }{
		{"(t - i)(t + i)\r", "t^2 + 1"},
		{"for n in 1..2 {\rprint(111111 n) }\r", "222222"},
		{"lqou(t, t)\r", "lquo"},
	} {
		screen.Await(t, prompt)
		io.WriteString(terminal, step.typed)
		screen.Await(t, step.shown)
	}
	screen.Await(t, prompt)
	io.WriteString(terminal, "\x04")
	check(t, console.Wait())
}
