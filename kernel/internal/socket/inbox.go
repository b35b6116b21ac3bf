package socket

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// The framing of ZMTP 3: a greeting, then frames of a flag byte, a size of one
// or eight bytes, and a body.
const (
	greetingSize = 64
	flagMore     = 1 << 0
	flagLong     = 1 << 1
)

// maxFrames is far above the ten or so frames of a Jupyter message.
const maxFrames = 1024

var errTruncated = errors.New("it ended inside a message")

// An inbox lets through only whole messages of a bounded size. zmq4 allocates
// the size that a frame announces; behind an inbox those bytes have arrived.
type inbox struct {
	source   *bufio.Reader
	max      int64
	logf     func(format string, args ...any)
	greeting int          // bytes of the greeting still to pass
	message  bytes.Buffer // what is left of the current message, as it was on the wire
}

func newInbox(source io.Reader, max int64, logf func(string, ...any)) *inbox {
	return &inbox{source: bufio.NewReader(source), max: max, logf: logf, greeting: greetingSize}
}

func (in *inbox) Read(b []byte) (int, error) {
	if in.greeting > 0 {
		n, err := in.source.Read(b[:min(len(b), in.greeting)])
		in.greeting -= n
		return n, err
	}
	if err := in.fill(); err != nil {
		return 0, err
	}
	return in.message.Read(b)
}

// fill waits until a whole message can be read without blocking.
func (in *inbox) fill() error {
	for in.message.Len() == 0 {
		in.message = bytes.Buffer{} // do not keep the room of a large message
		if _, err := in.source.Peek(1); err != nil {
			return err
		}
		if err := in.readMessage(); errors.Is(err, io.EOF) {
			return errTruncated
		} else if err != nil {
			return err
		}
	}
	return nil
}

// readMessage buffers the next message, or skips it if it is too large.
func (in *inbox) readMessage() error {
	var sink io.Writer = &in.message
	for frames, more := 1, true; more; frames++ {
		header, size, err := in.peekHeader()
		if err != nil {
			return err
		}
		more = header[0]&flagMore != 0
		if sink != io.Discard && (size > in.max-int64(in.message.Len()) || frames > maxFrames) {
			in.logf("dropped a message over the limit of %d bytes in %d frames", in.max, maxFrames)
			in.message, sink = bytes.Buffer{}, io.Discard
		}
		if _, err := io.CopyN(sink, in.source, int64(len(header))+size); err != nil {
			return err
		}
	}
	return nil
}

func (in *inbox) peekHeader() (header []byte, size int64, err error) {
	if header, err = in.source.Peek(2); err != nil {
		return nil, 0, err
	}
	if header[0]&flagLong == 0 {
		return header, int64(header[1]), nil
	}
	if header, err = in.source.Peek(9); err != nil {
		return nil, 0, err
	}
	return header, int64(min(binary.BigEndian.Uint64(header[1:]), math.MaxInt64/2)), nil
}
