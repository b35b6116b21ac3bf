package socket

import (
	"bytes"
	"io"
	"log"
	"net"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/dqrepl/dqrepl/kernel/internal/testclient"
	"github.com/dqrepl/dqrepl/kernel/internal/wire"
	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

type fixture struct {
	Config
	t          *testing.T
	connection wire.Connection
	logged     *testclient.Log
}

func newFixture(t *testing.T) fixture {
	f := fixture{t: t, connection: testclient.NewConnection(t, "ipc"), logged: &testclient.Log{}}
	f.Config = Config{Name: "test", MaxMessage: 1000, Log: log.New(f.logged, "", 0)}
	f.Network, f.Address = f.connection.Endpoint(1)
	return f
}

func (f fixture) dial() net.Conn {
	conn, err := net.Dial(f.Network, f.Address)
	testclient.Check(f.t, err)
	f.t.Cleanup(func() { conn.Close() })
	conn.SetDeadline(time.Now().Add(testclient.Patience))
	return conn
}

func (f fixture) open(kind zmq4.SocketType) *zmq4.Conn {
	conn, err := zmq4.Open(f.dial(), null.Security(), kind, nil, false, nil)
	testclient.Check(f.t, err)
	return conn
}

func (f fixture) subscribe() *zmq4.Conn {
	conn := f.open(zmq4.Sub)
	testclient.Check(f.t, conn.SendMsg(zmq4.NewMsg([]byte{subscribe})))
	return conn
}

func (f fixture) expect(conn *zmq4.Conn, want []byte) {
	f.t.Helper()
	if msg, err := conn.RecvMsg(); err != nil || !bytes.Equal(msg.Bytes(), want) {
		f.t.Fatalf("got %.20q, %v, want %.20q", msg.Bytes(), err, want)
	}
}

func (f fixture) expectEcho() {
	conn := f.open(zmq4.Req)
	testclient.Check(f.t, conn.SendMsg(zmq4.NewMsgString("ping")))
	f.expect(conn, []byte("ping"))
}

var greeting = "\xff" + strings.Repeat("\x00", 8) + "\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)

const ready = "\x04\x19\x05READY\x0bSocket-Type\x00\x00\x00\x03REQ"

func TestBrokenPeersHarmNobodyElse(t *testing.T) {
	f := newFixture(t)
	s, err := Echo(f.Config)
	testclient.Check(t, err)
	defer s.Close(time.Now())

	f.dial() // stays silent
	f.expectEcho()
	const hugeFrame = "\x02\x7f\xff\xff\xff\xff\xff\xff\xff"
	for _, c := range []struct{ sent, logged string }{
		{strings.Repeat("GET / HTTP/1.1\r\n", 10), "invalid greeting"},
		{greeting + "\x04\x08\x05READY\x01X", "malformed handshake"},
		{greeting + hugeFrame, "over the limit"},
		{greeting + ready + hugeFrame, "over the limit"},
		{greeting + ready + "\x01\x05ab", "ended inside a message"},
	} {
		conn := f.dial()
		io.WriteString(conn, c.sent)
		conn.(*net.UnixConn).CloseWrite()
		f.logged.Await(t, c.logged)
		f.expectEcho()
	}
}

func TestPublisher(t *testing.T) {
	f := newFixture(t)
	pub, err := Publish(f.Config)
	testclient.Check(t, err)

	pub.Send([][]byte{[]byte("before anyone listens")})
	deaf := f.subscribe()
	f.expect(deaf, []byte("before anyone listens"))

	reader := f.subscribe()
	for subscribers := 0; subscribers < 2; time.Sleep(time.Millisecond) {
		pub.mu.Lock()
		subscribers = len(pub.subscribers)
		pub.mu.Unlock()
	}
	large := make([]byte, 1<<20)
	for range 3 {
		pub.Send([][]byte{large})
		f.expect(reader, large)
	}
	deaf.Close()

	pub.Send([][]byte{large})
	go pub.Close(time.Now().Add(testclient.Patience))
	f.expect(reader, large)
}

func TestStalledPeerIsNoticed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, far := net.Pipe()
		defer far.Close()
		out := newOutbox(near)
		out.Write(make([]byte, 2*softBacklog))
		time.Sleep(stallTime - time.Second)
		io.CopyN(io.Discard, far, chunkSize)
		time.Sleep(stallTime - time.Second)
		if out.stalled() {
			t.Error("a slow reader counts as stalled")
		}
		time.Sleep(2 * time.Second)
		if !out.stalled() {
			t.Error("a peer that reads nothing does not count as stalled")
		}
		out.flush(time.Now().Add(time.Second)) // must return
	})
}

func TestOnlyAStaleSocketFileIsReplaced(t *testing.T) {
	f := newFixture(t)
	testclient.Check(t, os.WriteFile(f.Address, []byte("notes"), 0o600))
	if _, err := Echo(f.Config); err == nil {
		t.Fatal("an ordinary file was replaced")
	}
	os.Remove(f.Address)

	listener, err := net.Listen(f.Network, f.Address)
	testclient.Check(t, err)
	listener.(*net.UnixListener).SetUnlinkOnClose(false)
	listener.Close()
	s, err := Echo(f.Config)
	testclient.Check(t, err)
	defer s.Close(time.Now())
	f.expectEcho()
}

// FuzzPeer feeds any bytes to a connection, from the end of its greeting on.
func FuzzPeer(f *testing.F) {
	f.Add([]byte(ready + "\x01\x00\x00\x04ping\x04\x07\x04PING\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x01x"))
	f.Fuzz(func(t *testing.T, data []byte) {
		const limit = 100
		near, far := net.Pipe()
		defer far.Close()
		p := newPeer(near, limit, t.Logf)
		defer p.close()
		p.in = newInbox(strings.NewReader(greeting+string(data)), limit, t.Logf)
		for err := p.handshake(zmq4.Rep); err == nil; {
			var frames [][]byte
			if frames, err = p.receive(); err == nil && (len(frames) == 0 || len(bytes.Join(frames, nil)) > limit) {
				t.Fatalf("let through %q", frames)
			}
		}
	})
}
