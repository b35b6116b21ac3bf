package testclient

import (
	"bytes"
	"crypto/rand"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dqrepl/dqrepl/kernel/internal/wire"
)

// NewConnection chooses a key, and free addresses on loopback ("tcp") or in a new folder ("ipc").
func NewConnection(t testing.TB, transport string) wire.Connection {
	c := wire.Connection{Transport: transport, IP: "127.0.0.1", Key: rand.Text(), Scheme: "hmac-sha256"}
	if transport == "ipc" {
		dir, err := os.MkdirTemp("", "ipc") // t.TempDir is too long for a socket's path
		Check(t, err)
		t.Cleanup(func() { os.RemoveAll(dir) })
		c.IP = filepath.Join(dir, "kernel")
	}
	for n, port := range []*int{&c.Shell, &c.Control, &c.IOPub, &c.Stdin, &c.Heartbeat} {
		*port = n + 1
		if transport == "tcp" {
			listener, err := net.Listen("tcp", c.IP+":0")
			Check(t, err)
			defer listener.Close()
			*port = listener.Addr().(*net.TCPAddr).Port
		}
	}
	return c
}

// A Log collects text from several goroutines.
type Log struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (l *Log) Write(b []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(b)
}

func (l *Log) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

// Await waits for text to be written, and forgets everything up to its end.
func (l *Log) Await(t testing.TB, text string) {
	t.Helper()
	for end := time.Now().Add(Patience); time.Now().Before(end); time.Sleep(time.Millisecond) {
		if at := strings.Index(l.String(), text); at >= 0 {
			l.mu.Lock()
			defer l.mu.Unlock()
			l.text.Next(at + len(text))
			return
		}
	}
	t.Fatalf("no %q in:\n%s", text, l)
}
