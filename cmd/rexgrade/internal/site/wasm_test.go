package site

import (
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rexgrade/assignments"
)

func TestOnlyTheGraderOfThisVersionIsTaken(t *testing.T) {
	for _, c := range []struct{ contents, running, refusal string }{
		{"\x00asm…rexgrade-wasm 1.2.0;…", "1.2.0", ""},
		{"\x00asm…rexgrade-wasm 1.2.0;…", "", ""},
		{"\x00asm…rexgrade-wasm (devel);…", "1.2.0", ""},
		{"\x00asm…rexgrade-wasm 1.1.0;…", "1.2.0", "is of rexgrade 1.1.0, and this is 1.2.0"},
		{"\x00asm…another program", "", "is not rexgrade's grader"},
		{"\x7fELF…rexgrade-wasm 1.2.0;", "", "every release archive"},
		{"", "", "is not rexgrade's grader"},
	} {
		path := filepath.Join(t.TempDir(), "x.wasm")
		data := []byte(c.contents)
		for range 2 { // as it is, and then as it was compressed
			if err := os.WriteFile(path, data, 0o666); err != nil {
				t.Fatal(err)
			}
			packed, err := Wasm{Path: path, Version: c.running}.Load(t.Context())
			if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
				t.Fatalf("%q: %v", c.contents, err)
			}
			if err != nil {
				break
			}
			unpacker, _ := gzip.NewReader(bytes.NewReader(packed))
			if code, _ := io.ReadAll(unpacker); string(code) != c.contents {
				t.Errorf("%q became %q", c.contents, code)
			}
			data = packed
		}
	}
}

func TestACloneIsFoundFromInsideItAlone(t *testing.T) {
	top, _ := filepath.Abs("../../../..")
	if inside, outside := cloneAround("."), cloneAround(t.TempDir()); inside != top || outside != "" {
		t.Errorf("got %q and %q", inside, outside)
	}
}

func TestEveryTopicOfTheBankHasItsPlace(t *testing.T) {
	files, _ := fs.Glob(assignments.Files, "*.yaml")
	if placed := strings.Join(slices.Sorted(slices.Values(topicOrder)), ".yaml ") + ".yaml"; placed != strings.Join(files, " ") {
		t.Errorf("the site has %s, and the bank %s", placed, files)
	}
}
