package socket

import (
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// handshakeTimeout ends a connection that never says what it is.
const handshakeTimeout = 10 * time.Second

// A Peer is one connection to a Socket.
type Peer struct {
	conn net.Conn
	in   *inbox
	out  *outbox
	logf func(format string, args ...any)

	// mu keeps the frames of one message together. It is never held while
	// waiting for the network, once the handshake is over.
	mu   sync.Mutex
	zmtp *zmq4.Conn
}

func newPeer(conn net.Conn, maxMessage int64, logf func(string, ...any)) *Peer {
	return &Peer{conn: conn, in: newInbox(conn, maxMessage, logf), out: newOutbox(conn), logf: logf}
}

// guardedConn is the connection as zmq4 sees it.
type guardedConn struct {
	net.Conn
	peer *Peer
}

func (c guardedConn) Read(b []byte) (int, error)  { return c.peer.in.Read(b) }
func (c guardedConn) Write(b []byte) (int, error) { return c.peer.out.Write(b) }

func (p *Peer) handshake(kind zmq4.SocketType) (err error) {
	// zmq4 panics on truncated metadata and on a socket type it does not know.
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("malformed handshake (%v)", fault)
		}
	}()
	p.conn.SetReadDeadline(time.Now().Add(handshakeTimeout))
	defer p.conn.SetReadDeadline(time.Time{})
	p.zmtp, err = zmq4.Open(guardedConn{p.conn, p}, null.Security(), kind, nil, true, nil)
	return err
}

// receive waits for the next message that is not a ZeroMQ command.
func (p *Peer) receive() ([][]byte, error) {
	for {
		if err := p.in.fill(); err != nil {
			return nil, err
		}
		p.mu.Lock() // RecvMsg answers pings
		msg, err := p.zmtp.RecvMsg()
		p.mu.Unlock()
		if err != nil || msg.Type == zmq4.UsrMsg {
			return msg.Frames, err
		}
	}
}

// Send queues a message and returns at once. A peer that has stopped reading is
// disconnected; ZeroMQ clients reconnect by themselves.
func (p *Peer) Send(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.out.stalled() {
		p.logf("dropped a client that does not read its messages")
		p.close()
		return
	}
	p.out.batch(func() {
		// Sending fails only when the peer has gone, which its reader notices.
		_ = p.zmtp.SendMsg(zmq4.NewMsgFrom(frames...))
	})
}

func (p *Peer) close() {
	p.out.close()
	p.conn.Close()
}
