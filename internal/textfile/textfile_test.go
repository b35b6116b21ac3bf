package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/dqrepl/dqrepl/internal/work"
)

func TestDecode(t *testing.T) {
	const western = "# Schröcker’s\nM = t² – ½·i\nM"
	const wide = "ε = 𝐢\u200b + 1\n" + western
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		text     string
	}{
		"UTF-8":              {unicode.UTF8, wide},
		"UTF-8 with mark":    {unicode.UTF8BOM, wide},
		"UTF-16LE":           {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), wide},
		"UTF-16BE":           {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), wide},
		"UTF-16LE with mark": {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), wide},
		"UTF-16BE with mark": {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), wide},
		"Windows-1252":       {charmap.Windows1252, western},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data, err := c.encoding.NewEncoder().String(strings.ReplaceAll(c.text, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode([]byte(data)); got != c.text || err != nil {
				t.Errorf("%s, %q: got %q, %v", name, end, got, err)
			}
		}
	}
}

func TestDecodeRefusesDamage(t *testing.T) {
	for data, want := range map[string]string{
		"ε ε\nt\xb2":                      "line 2: the text is UTF-8",
		"\xff\xfea\x00b":                  "cut off",
		"\xff\xfea\x00\x35\xd8":           "half a character",
		"\x7fELF\x02\x01\x00\x00\x00\x00": "zero byte",
		"\xff\xfe\x00\x00a\x00\x00\x00":   "zero byte",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestReadLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my file.dq")
	if _, err := Read(path, 5); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing file: %v", err)
	}
	if err := WriteAtomic(path, []byte("t + i")); err != nil {
		t.Fatal(err)
	}
	if text, err := Read(path, 5); text != "t + i" || err != nil {
		t.Errorf("at the limit: %q, %v", text, err)
	}
	var limit *work.LimitError
	if _, err := Read(path, 4); !errors.As(err, &limit) {
		t.Errorf("file over the limit: %v", err)
	}
	if _, err := ReadAll(strings.NewReader("t + i"), 4); !errors.As(err, &limit) {
		t.Errorf("stream over the limit: %v", err)
	}
}

func TestWriteAtomicKeepsTheFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and Unix permissions")
	}
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(path, []byte("old"), 0o600), os.Symlink(path, link), WriteAtomic(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("permissions: %v, %v", info, err)
	}
	if err := os.Chmod(path, 0o400); err != nil {
		t.Fatal(err)
	}
	for _, refused := range []string{path, dir, filepath.Join(dir, "missing", "file")} {
		if err := WriteAtomic(refused, []byte("newer")); err == nil || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("%s: %v", refused, err)
		}
	}
	if data, _ := os.ReadFile(path); string(data) != "new" {
		t.Errorf("contents: %q", data)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("left behind: %v", entries)
	}
}
