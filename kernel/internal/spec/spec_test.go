package spec

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dqrepl/dqrepl/kernel/internal/testclient"
)

func TestDataDir(t *testing.T) {
	for _, c := range []struct{ goos, env, want string }{
		{"linux", "HOME=h", "h/.local/share/jupyter"},
		{"linux", "HOME=h XDG_DATA_HOME=x", "x/jupyter"},
		{"linux", "HOME=h XDG_DATA_HOME=x JUPYTER_DATA_DIR=j", "j"},
		{"darwin", "HOME=h XDG_DATA_HOME=x", "h/Library/Jupyter"},
		{"darwin", "HOME=h JUPYTER_DATA_DIR=j", "j"},
		{"windows", "USERPROFILE=u APPDATA=a", "a/jupyter"},
		{"windows", "USERPROFILE=u", "u/.jupyter/data"},
		{"windows", "APPDATA=a JUPYTER_DATA_DIR=j", "j"},
		{"linux", "", ""},
	} {
		env := map[string]string{}
		for setting := range strings.FieldsSeq(c.env) {
			name, value, _ := strings.Cut(setting, "=")
			env[name] = value
		}
		got, err := dataDir(c.goos, func(name string) string { return env[name] })
		if filepath.ToSlash(got) != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%s with %s: got %q, %v, want %q", c.goos, c.env, got, err, c.want)
		}
	}
}

func TestOnlyTemporaryBinariesAreCopied(t *testing.T) {
	for folder, wantCopy := range map[string]bool{
		"my programs":          false,
		"go-builder/bin":       false,
		"go-build123/b001/exe": true,
		"cache/ab/" + strings.Repeat("ab", 32) + "-d": true,
	} {
		binary, dir := filepath.Join(t.TempDir(), folder, "dqrepl"), t.TempDir()
		testclient.Check(t, os.MkdirAll(filepath.Dir(binary), 0o755))
		testclient.Check(t, os.WriteFile(binary, []byte("program"), 0o755))
		copied, err := Write(dir, binary)
		testclient.Check(t, err)

		var written struct{ Argv []string }
		data, _ := os.ReadFile(filepath.Join(dir, "kernel.json"))
		testclient.Check(t, json.Unmarshal(data, &written))
		program, _ := os.ReadFile(written.Argv[0])
		if copied != wantCopy || (written.Argv[0] != binary) != wantCopy || string(program) != "program" {
			t.Errorf("%s: copied is %v, and the kernelspec starts %s", folder, copied, written.Argv[0])
		}
	}
}
