package server

import (
	"bytes"
	"context"
	"errors"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/kernel/internal/testclient"
	"github.com/dqrepl/dqrepl/kernel/internal/wire"
	"github.com/dqrepl/dqrepl/lang"
)

func TestBadMessagesAreDroppedAndLogged(t *testing.T) {
	k := startAt(t, testclient.NewConnection(t, "ipc"), lang.Options{Limits: map[string]int64{"input": 1000}})
	first, id := k.Encode("execute_request", wire.Object{"code": "x = 0"})
	k.Shell.SendFrames(first)
	k.Shell.Reply(id)
	k.Expect("x = 1", "")

	request := func(msgType string, content any) [][]byte {
		frames, _ := k.Encode(msgType, content)
		return frames
	}
	good := func() [][]byte { return request("execute_request", wire.Object{"code": "x = 2"}) }
	changed := func(n int, frame string) [][]byte { return slices.Replace(good(), n, n+1, []byte(frame)) }
	empty := []byte("{}")
	for _, c := range []struct {
		frames [][]byte
		logged string
	}{
		{changed(1, strings.Repeat("0", 64)), "wrong signature"},
		{changed(1, ""), "wrong signature"},
		{changed(5, `{"code": "x = 3"}`), "wrong signature"},
		{first, "replayed"},
		{good()[1:], "no delimiter"},
		{good()[:5], "too few frames"},
		{k.Codec.Seal([]byte("{"), empty, empty, empty), "not a JSON object"},
		{k.Codec.Seal(empty, empty, empty, empty), "no msg_type"},
		{request("execute_request", nil), "not a JSON object"},
		{request("execute_request", wire.Object{"code": "x = 2", "silent": "no"}), "content of execute_request"},
		{request("dance_request", wire.Object{}), `unknown type "dance_request"`},
		{append(good(), make([]byte, 2*smallMessage)), "over the limit"},
		{append(good(), make([][]byte, 2000)...), "over the limit"},
	} {
		k.Shell.SendFrames(c.frames)
		k.log.Await(t, c.logged)
		k.Expect("x", "1\n")
	}

	k.Control.SendFrames(first)
	k.log.Await(t, "control: dropped a message: replayed")
	k.Control.SendFrames(slices.Replace(request("shutdown_request", wire.Object{}), 1, 2, []byte("00")))
	k.log.Await(t, "control: dropped a message: wrong signature")
	k.Expect("x", "1\n")
}

func TestEmptyKeyTurnsSigningOff(t *testing.T) {
	connection := testclient.NewConnection(t, "ipc")
	connection.Key = ""
	k := startAt(t, connection, lang.Options{})
	k.Expect("1", "1\n")
	k.log.Await(t, "not authenticated")
}

type faulty struct{}

func (faulty) perform(context.Context, *server, *request) wire.Object { panic("broken") }

func TestFaultBecomesAnErrorReply(t *testing.T) {
	s := &server{Config: Config{Log: log.New(&testclient.Log{}, "", 0)}}
	reply := s.perform(t.Context(), &request{Message: &wire.Message{}, action: faulty{}})
	wantJSON(t, []any{reply["status"], reply["evalue"]}, `["error","internal fault in dqrepl: broken"]`)
}

// FuzzDecode takes frames separated by NUL bytes, once as they are and once signed.
func FuzzDecode(f *testing.F) {
	const content = `{"code":"ε","cursor_pos":1,"n":2,"pattern":"*","user_expressions":{"a":"b"},"restart":true}`
	for msgType := range shellRequests {
		f.Add([]byte(`{"msg_type":"` + msgType + "\"}\x00{}\x00{}\x00" + content))
	}
	f.Add([]byte("route\x00<IDS|MSG>\x00abc\x00{}\x00{}\x00{}\x00{}\x00buffer"))
	f.Fuzz(func(t *testing.T, data []byte) {
		connection := wire.Connection{Key: "key", Scheme: "hmac-sha256"}
		codec := wire.NewCodec(connection)
		parts := bytes.Split(data, []byte{0})
		if _, err := decode(codec, shellRequests, parts); err == nil {
			t.Fatal("accepted without a signature")
		}
		signed := codec.Seal(parts...)
		r, err := decode(codec, shellRequests, signed)
		if err != nil {
			return
		}
		if _, err := decode(codec, shellRequests, signed); !errors.Is(err, wire.ErrReplay) {
			t.Fatalf("the second time: %v", err)
		}
		reply, err := wire.NewCodec(connection).Decode(codec.Encode(r.Route, "reply", r.Header, r.action))
		if err != nil || !bytes.Equal(reply.Parent, parts[0]) {
			t.Fatalf("a reply does not read back: %v", err)
		}
	})
}
