// Package testclient is a Jupyter client for tests and benchmarks.
package testclient

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"io"
	"log"
	"strings"
	"testing"
	"time"

	"github.com/dqrepl/dqrepl/kernel/internal/wire"
	"github.com/go-zeromq/zmq4"
)

// Patience is how long a test waits for something that must happen.
const Patience = time.Minute

// A Client is connected to all channels of a kernel but stdin.
type Client struct {
	Shell, Control, IOPub *Channel
	Codec                 *wire.Codec

	t         testing.TB
	heartbeat zmq4.Socket
}

// A Channel is one socket of a client.
type Channel struct {
	client   *Client
	socket   zmq4.Socket
	incoming chan [][]byte
}

// A Message came from the kernel.
type Message struct {
	Type    string
	Parent  string // the msg_id of the request
	Content map[string]any
}

// Connect waits for a kernel to listen, and connects until the test ends.
func Connect(t testing.TB, connection wire.Connection) *Client {
	t.Helper()
	c := &Client{t: t, Codec: wire.NewCodec(connection)}
	open := func(kind func(context.Context, ...zmq4.Option) zmq4.Socket, port int) *Channel {
		ch := &Channel{client: c, socket: Dial(t, kind, connection, port), incoming: make(chan [][]byte, 1<<12)}
		go func() {
			for msg, err := ch.socket.Recv(); err == nil && msg.Frames != nil; msg, err = ch.socket.Recv() {
				ch.incoming <- msg.Frames
			}
		}()
		return ch
	}
	c.IOPub = open(zmq4.NewSub, connection.IOPub)
	c.Shell = open(zmq4.NewDealer, connection.Shell)
	c.Control = open(zmq4.NewDealer, connection.Control)
	c.heartbeat = Dial(t, zmq4.NewReq, connection, connection.Heartbeat)
	return c
}

// Dial connects one socket until the test ends. A SUB socket subscribes to everything.
func Dial(t testing.TB, kind func(context.Context, ...zmq4.Option) zmq4.Socket, connection wire.Connection, port int) zmq4.Socket {
	t.Helper()
	socket := kind(context.Background(), zmq4.WithLogger(log.New(io.Discard, "", 0)),
		zmq4.WithDialerRetry(time.Millisecond), zmq4.WithDialerMaxRetries(int(Patience/time.Millisecond)))
	t.Cleanup(func() { socket.Close() })
	_, address := connection.Endpoint(port)
	Check(t, socket.Dial(connection.Transport+"://"+address))
	if socket.Type() == zmq4.Sub {
		Check(t, socket.SetOption(zmq4.OptionSubscribe, ""))
	}
	return socket
}

// Check ends the test if err is not nil.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Encode returns a signed request and its msg_id.
func (c *Client) Encode(msgType string, content any) (frames [][]byte, id string) {
	frames = c.Codec.Encode(nil, msgType, nil, content)
	return frames, c.messageID(frames[2])
}

func (c *Client) messageID(header []byte) string {
	var fields struct {
		ID string `json:"msg_id"`
	}
	Check(c.t, json.Unmarshal(header, &fields))
	return fields.ID
}

// SendFrames sends a message as it is.
func (ch *Channel) SendFrames(frames [][]byte) {
	ch.client.t.Helper()
	Check(ch.client.t, ch.socket.SendMulti(zmq4.NewMsgFrom(frames...)))
}

// Send sends a request and returns its msg_id.
func (ch *Channel) Send(msgType string, content wire.Object) string {
	frames, id := ch.client.Encode(msgType, content)
	ch.SendFrames(frames)
	return id
}

// Pending reports whether a message has arrived.
func (ch *Channel) Pending() bool { return len(ch.incoming) > 0 }

// Next waits for the next message and checks its signature.
func (ch *Channel) Next() Message {
	c := ch.client
	c.t.Helper()
	select {
	case frames := <-ch.incoming:
		decoded, err := c.Codec.Decode(frames)
		Check(c.t, err)
		m := Message{Type: decoded.Type, Parent: c.messageID(decoded.Parent)}
		Check(c.t, json.Unmarshal(decoded.Content, &m.Content))
		return m
	case <-time.After(Patience):
		c.t.Fatal("the kernel sent nothing")
		return Message{}
	}
}

// Reply returns the content of the next message, which must answer the given request.
func (ch *Channel) Reply(id string) map[string]any {
	ch.client.t.Helper()
	m := ch.Next()
	if m.Parent != id || !strings.HasSuffix(m.Type, "_reply") {
		ch.client.t.Fatalf("waiting for the reply to %s, got %+v", id, m)
	}
	return m.Content
}

// Ask sends a request and returns the content of its reply.
func (ch *Channel) Ask(msgType string, content wire.Object) map[string]any {
	ch.client.t.Helper()
	return ch.Reply(ch.Send(msgType, content))
}

// Await skips to the next published message of a type that a request caused.
func (c *Client) Await(id, msgType string) Message {
	c.t.Helper()
	for {
		if m := c.IOPub.Next(); m.Parent == id && m.Type == msgType {
			return m
		}
	}
}

// Outputs is what a request caused on iopub.
type Outputs []Message

// Outputs collects what is published for a request up to its "idle", without the statuses.
func (c *Client) Outputs(id string) (outputs Outputs) {
	c.t.Helper()
	for {
		switch m := c.IOPub.Next(); {
		case m.Parent != id:
		case m.Type != "status":
			outputs = append(outputs, m)
		case m.Content["execution_state"] == "idle":
			return outputs
		}
	}
}

// Types lists the types of the messages.
func (outputs Outputs) Types() string {
	var types []string
	for _, m := range outputs {
		types = append(types, m.Type)
	}
	return strings.Join(types, " ")
}

// Text joins the streams and the plain text of the values, a line each.
func (outputs Outputs) Text() string {
	var text strings.Builder
	for _, m := range outputs {
		switch m.Type {
		case "stream":
			text.WriteString(m.Content["text"].(string))
		case "execute_result":
			text.WriteString(m.Data("text/plain") + "\n")
		}
	}
	return text.String()
}

// Data returns one form of a value.
func (m Message) Data(mimeType string) string {
	data, _ := m.Content["data"].(map[string]any)[mimeType].(string)
	return data
}

// Start sends a cell and returns its msg_id.
func (c *Client) Start(code string) string {
	return c.Shell.Send("execute_request", wire.Object{"code": code, "silent": false})
}

// Execute runs a cell.
func (c *Client) Execute(code string) (reply map[string]any, outputs Outputs) {
	c.t.Helper()
	id := c.Start(code)
	return c.Shell.Reply(id), c.Outputs(id)
}

// Expect runs a cell that must succeed and show exactly the given text.
func (c *Client) Expect(code, want string) {
	c.t.Helper()
	if reply, outputs := c.Execute(code); reply["status"] != "ok" || outputs.Text() != want {
		c.t.Fatalf("%s: got %q and %v, want %q", code, outputs.Text(), reply, want)
	}
}

// Ping checks that the heartbeat answers.
func (c *Client) Ping() {
	c.t.Helper()
	ping := rand.Text()
	Check(c.t, c.heartbeat.Send(zmq4.NewMsgString(ping)))
	pong, err := c.heartbeat.Recv()
	if err != nil || string(pong.Bytes()) != ping {
		c.t.Fatalf("heartbeat: sent %q, got %q, %v", ping, pong.Bytes(), err)
	}
}
