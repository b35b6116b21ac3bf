package endtoend

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/kernel/internal/testclient"
	"github.com/dqrepl/dqrepl/kernel/internal/wire"
)

// A process is a kernel with a Go client.
type process struct {
	*testclient.Client
	cmd *exec.Cmd
}

func kernelCommand(t testing.TB) []string {
	return []string{program(t), "kernel", "--connection-file", "{connection_file}"}
}

// launch starts a kernel from the argv of a kernelspec.
func launch(t testing.TB, argv []string) process {
	connection := testclient.NewConnection(t, "tcp")
	data, err := json.Marshal(connection)
	check(t, err)
	file := filepath.Join(t.TempDir(), "connection.json")
	check(t, os.WriteFile(file, data, 0o600))

	var args []string
	for _, arg := range argv[1:] {
		args = append(args, strings.ReplaceAll(arg, "{connection_file}", file))
	}
	cmd := command(t, argv[0], args...)
	check(t, cmd.Start())
	t.Cleanup(func() { cmd.Wait() })
	return process{testclient.Connect(t, connection), cmd}
}

func (p process) shutDown(t testing.TB) {
	p.Control.Ask("shutdown_request", wire.Object{"restart": false})
	check(t, p.cmd.Wait())
}

func TestSignalStopsOnlyTheCell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no interrupt signal")
	}
	k := launch(t, kernelCommand(t))
	id := k.Start(`x = 7; print("started"); while true { y = 1 }`)
	k.Await(id, "stream")
	check(t, k.cmd.Process.Signal(os.Interrupt))
	if reply := k.Shell.Reply(id); reply["ename"] != "KeyboardInterrupt" {
		t.Errorf("got %v", reply)
	}
	k.Expect("x", "7\n")
	k.shutDown(t)
}

func TestInstallUnderGoRun(t *testing.T) {
	prefix := filepath.Join(t.TempDir(), "my env")
	run(t, command(t, "go", "run", mainPackage, "kernel", "install", "--prefix", prefix))

	dir := filepath.Join(prefix, "share", "jupyter", "kernels", "dqrepl")
	data, err := os.ReadFile(filepath.Join(dir, "kernel.json"))
	check(t, err)
	var spec struct{ Argv []string }
	check(t, json.Unmarshal(data, &spec))
	if filepath.Dir(spec.Argv[0]) != dir {
		t.Fatalf("the kernelspec starts %s", spec.Argv[0])
	}
	k := launch(t, spec.Argv)
	k.Expect("i*j", "k\n")
	k.shutDown(t)
}
