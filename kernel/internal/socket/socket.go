// Package socket is the listening side of the ZeroMQ sockets a kernel needs.
//
// zmq4 speaks the wire protocol on each connection. Its ready-made sockets are
// not used, because in them one peer can stop all others: they shake hands in
// the accept loop, write to subscribers in turn, allocate whatever size a frame
// announces, and lose queued messages on Close. Here every peer has its own
// goroutines and its own bounded queue.
package socket

import (
	"errors"
	"io"
	"log"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// acceptPause keeps a failing listener (no file descriptors left) from spinning.
const acceptPause = 50 * time.Millisecond

// Config describes one socket.
type Config struct {
	Name             string // for the log
	Network, Address string // as net.Listen takes them
	MaxMessage       int64  // bytes; a larger incoming message is skipped
	Log              *log.Logger
}

// A Handler is given each incoming message, on the goroutine of its peer.
type Handler func(from *Peer, frames [][]byte)

// A Socket accepts any number of peers on one address.
type Socket struct {
	config   Config
	kind     zmq4.SocketType
	handle   Handler
	listener net.Listener

	mu     sync.Mutex
	peers  map[*Peer]struct{}
	closed bool
}

// Router listens for requests. The handler answers through the peer it is given.
func Router(config Config, handle Handler) (*Socket, error) {
	return listen(config, zmq4.Router, handle)
}

// Echo listens for messages and sends each one back.
func Echo(config Config) (*Socket, error) {
	return listen(config, zmq4.Rep, (*Peer).Send)
}

func listen(config Config, kind zmq4.SocketType, handle Handler) (*Socket, error) {
	if config.Network == "unix" {
		removeStale(config.Address)
	}
	listener, err := net.Listen(config.Network, config.Address)
	if err != nil {
		return nil, err
	}
	s := &Socket{config: config, kind: kind, handle: handle, listener: listener, peers: map[*Peer]struct{}{}}
	go s.accept()
	return s, nil
}

func (s *Socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			s.logf("%v", err)
			time.Sleep(acceptPause)
		default:
			go s.serve(newPeer(conn, s.config.MaxMessage, s.logf))
		}
	}
}

func (s *Socket) serve(p *Peer) {
	defer p.close()
	if !s.add(p) {
		return
	}
	defer s.remove(p)

	err := p.handshake(s.kind)
	for err == nil {
		var frames [][]byte
		if frames, err = p.receive(); err == nil {
			s.handle(p, frames)
		}
	}
	if !isHangUp(err) {
		s.logf("dropped a connection: %v", err)
	}
}

// isHangUp reports whether err only says that one side closed the connection between messages.
func isHangUp(err error) bool {
	var network *net.OpError
	return errors.Is(err, io.EOF) || errors.As(err, &network) && !network.Timeout()
}

func (s *Socket) add(p *Peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.closed {
		s.peers[p] = struct{}{}
	}
	return !s.closed
}

func (s *Socket) remove(p *Peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.peers, p)
}

func (s *Socket) logf(format string, args ...any) {
	s.config.Log.Printf(s.config.Name+": "+format, args...)
}

// Close stops listening, waits until the deadline for queued messages to be
// written, and disconnects every peer.
func (s *Socket) Close(deadline time.Time) {
	s.listener.Close()
	s.mu.Lock()
	s.closed = true
	peers := slices.Collect(maps.Keys(s.peers))
	s.mu.Unlock()
	for _, p := range peers {
		p.out.flush(deadline)
		p.close()
	}
}
