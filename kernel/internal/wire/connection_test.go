package wire

import (
	"strings"
	"testing"
)

const connectionFile = `{"transport": "tcp", "ip": "127.0.0.1", "key": "k", "signature_scheme": "hmac-sha256",
	"shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5}`

func TestIncompleteConnectionFilesAreRefused(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`{`, `[`, "not the JSON"},
		{`"tcp"`, `"udp"`, "neither tcp nor ipc"},
		{`"127.0.0.1"`, `""`, "no ip"},
		{`"127.0.0.1"`, `"[]"`, "no ip"},
		{`"key": "k",`, ``, "no key"},
		{`hmac-sha256`, `rot13`, "unknown signature_scheme"},
		{`"stdin_port": 4,`, ``, "stdin_port is missing"},
		{`"hb_port": 5`, `"hb_port": 65536`, "hb_port is missing or not a port"},
	} {
		_, err := parseConnection(strings.NewReader(strings.Replace(connectionFile, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s for %s: got %v, want %q", c.new, c.old, err, c.want)
		}
	}
}

func TestEndpoint(t *testing.T) {
	for c, want := range map[Connection]string{
		{Transport: "tcp", IP: "127.0.0.1"}: "tcp4 127.0.0.1:7",
		{Transport: "tcp", IP: "::1"}:       "tcp [::1]:7",
		{Transport: "tcp", IP: "*"}:         "tcp4 0.0.0.0:7",
		{Transport: "ipc", IP: "a b/k"}:     "unix a b/k-7",
	} {
		if network, address := c.Endpoint(7); network+" "+address != want {
			t.Errorf("got %s %s, want %s", network, address, want)
		}
	}
}
