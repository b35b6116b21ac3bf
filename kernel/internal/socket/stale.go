package socket

import (
	"errors"
	"io/fs"
	"net"
	"os"
	"syscall"
)

// removeStale deletes the socket file that a killed kernel left at path, so
// that a restart can bind it. Any other file, and a socket in use, is left alone.
func removeStale(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	conn, err := net.Dial("unix", path)
	if err == nil {
		conn.Close()
	} else if errors.Is(err, syscall.ECONNREFUSED) {
		os.Remove(path)
	}
}
