package socket

import (
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// A client's sockets connect independently, so its first request can arrive
// before its subscription. While nobody listens, messages therefore wait for
// the first subscriber, up to this age and this many.
const (
	unheardAge   = 5 * time.Second
	unheardCount = 1000
)

// subscribe is the first byte of a subscription; its topic follows.
const subscribe = 1

// A Publisher sends every message to every subscriber. It leaves topics to the
// subscribers, whose ZeroMQ sockets filter by them anyway.
type Publisher struct {
	*Socket

	mu          sync.Mutex
	subscribers []*Peer
	unheard     []publication // oldest first
}

type publication struct {
	frames [][]byte
	time   time.Time
}

// Publish listens for subscribers.
func Publish(config Config) (*Publisher, error) {
	pub := &Publisher{}
	var err error
	pub.Socket, err = listen(config, zmq4.Pub, pub.receive)
	return pub, err
}

func (pub *Publisher) receive(from *Peer, frames [][]byte) {
	if len(frames[0]) == 0 || frames[0][0] != subscribe {
		return
	}
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if slices.Contains(pub.subscribers, from) {
		return
	}
	pub.subscribers = append(pub.subscribers, from)
	pub.forget()
	for _, waiting := range pub.unheard {
		from.Send(waiting.frames)
	}
	pub.unheard = nil
}

// Send queues a message for all subscribers and returns at once.
func (pub *Publisher) Send(frames [][]byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	pub.forget()
	for _, p := range pub.subscribers {
		p.Send(frames)
	}
	if len(pub.subscribers) == 0 {
		pub.unheard = append(pub.unheard, publication{frames, time.Now()})
	}
}

// forget drops the subscribers that have left and the messages that waited too long.
func (pub *Publisher) forget() {
	pub.subscribers = slices.DeleteFunc(pub.subscribers, func(p *Peer) bool { return p.out.isClosed() })
	for len(pub.unheard) > unheardCount || len(pub.unheard) > 0 && time.Since(pub.unheard[0].time) > unheardAge {
		pub.unheard[0] = publication{}
		pub.unheard = pub.unheard[1:]
	}
}
