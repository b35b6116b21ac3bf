package wire

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"net"
	"os"
	"strconv"
	"strings"
)

// maxConnectionFile is far above the few hundred bytes of a real one.
const maxConnectionFile = 1 << 20

var schemes = map[string]func() hash.Hash{
	"hmac-md5":    md5.New,
	"hmac-sha1":   sha1.New,
	"hmac-sha224": sha256.New224,
	"hmac-sha256": sha256.New,
	"hmac-sha384": sha512.New384,
	"hmac-sha512": sha512.New,
}

// A Connection is the file in which Jupyter tells a kernel where to listen and how to sign.
type Connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"` // for ipc, the start of the sockets' paths
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
}

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) {
	file, err := os.Open(path)
	if err != nil {
		return Connection{}, fmt.Errorf("connection file: %w", err)
	}
	defer file.Close()
	c, err := parseConnection(io.LimitReader(file, maxConnectionFile))
	if err != nil {
		return Connection{}, fmt.Errorf("connection file %s: %w", path, err)
	}
	return c, nil
}

func parseConnection(r io.Reader) (Connection, error) {
	// An empty key turns signing off; a missing one must not.
	file := struct {
		Connection
		Key *string `json:"key"`
	}{Connection: Connection{Transport: "tcp", Scheme: "hmac-sha256"}}
	if err := json.NewDecoder(r).Decode(&file); err != nil {
		return Connection{}, fmt.Errorf("not the JSON that Jupyter writes: %w", err)
	}
	if file.Key == nil {
		return Connection{}, errors.New("it has no key")
	}
	file.Connection.Key = *file.Key
	return file.Connection, file.check()
}

// check refuses a file that leaves an address open: net.Listen would fill the
// gap with every interface, or with a port that nobody named.
func (c Connection) check() error {
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return fmt.Errorf("transport %q is neither tcp nor ipc", c.Transport)
	case c.host() == "":
		return errors.New("it has no ip")
	case c.Key != "" && schemes[c.Scheme] == nil:
		return fmt.Errorf("unknown signature_scheme %q", c.Scheme)
	}
	names := []string{"shell_port", "control_port", "iopub_port", "stdin_port", "hb_port"}
	for n, port := range []int{c.Shell, c.Control, c.IOPub, c.Stdin, c.Heartbeat} {
		if port <= 0 || c.Transport == "tcp" && port > 65535 {
			return fmt.Errorf("%s is missing or not a port number", names[n])
		}
	}
	return nil
}

func (c Connection) host() string {
	if c.IP == "*" { // ZeroMQ's word for every interface
		return "0.0.0.0"
	}
	return strings.Trim(c.IP, "[]")
}

// Endpoint returns the arguments of net.Listen for one of the ports.
func (c Connection) Endpoint(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", fmt.Sprintf("%s-%d", c.IP, port)
	}
	network = "tcp"
	if net.ParseIP(c.host()).To4() != nil {
		network = "tcp4" // plain "tcp" would widen 0.0.0.0 to IPv6
	}
	return network, net.JoinHostPort(c.host(), strconv.Itoa(port))
}
