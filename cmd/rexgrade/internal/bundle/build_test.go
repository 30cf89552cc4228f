package bundle

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"rexgrade/spec"
)

const source = `
alphabet: ab
problems:
  - {id: plain, predicate: w endsWith "abbab"}
  - {id: small, predicate: w endsWith "abbab", max_size: 12}
  - {id: whole, predicate: w endsWith "abbab", answer: dfa, complete: true, max_states: minimal}
  - {id: guess, predicate: w endsWith "abbab", answer: nfa, max_states: 6}
  - {id: words, predicate: w endsWith "abbab", answer: words, count: {in: 1, out: 2}}
  - {id: proof, answer: manual}
`

func build(t *testing.T, o Options) ([]File, error) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("a bundle runs on linux/amd64")
	}
	if testing.Short() {
		t.Skip("compressing the binary is slow")
	}
	a, err := spec.Parse("hw.yaml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	files, _, err := Build(a, []byte(source), o)
	return files, err
}

func TestARepositorySaysWhatToHandIn(t *testing.T) {
	files, err := build(t, Options{Platform: "github", MinScore: 80, Wasm: []byte("grader")})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	var text string
	for _, f := range files {
		names = append(names, f.Name)
		if !strings.HasSuffix(f.Name, ".gz") {
			text += string(f.Data)
		}
		if isStudents := f.Name == "answers.txt" || f.Name == "README.md"; f.Editable != isStudents {
			t.Errorf("%s: editable is %v", f.Name, f.Editable)
		}
	}
	want := ".github/workflows/rexgrade.yml answers.txt README.md .github/workflows/pages.yml .rexgrade/rexgrade.wasm.gz assignment.yaml .rexgrade/rexgrade.gz"
	if strings.Join(names, " ") != want {
		t.Errorf("the files are %v", names)
	}
	for _, want := range []string{
		"--min-score 80", "number at most 12", "A complete DFA with as few states as possible", "An NFA with at most 6 states",
		"1 word in the language and 2 outside it", "which a person scores", "${{ steps.deployment.outputs.page_url }}",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the files lack %q", want)
		}
	}
}

func TestAZipKeepsModesAndIsAlwaysTheSame(t *testing.T) {
	files := []File{{Name: "run", Data: []byte("#!/bin/sh"), Mode: executable}, {Name: "a/b.yaml", Data: []byte("x"), Mode: plain}}
	var first, second bytes.Buffer
	if Zip(&first, files) != nil || Zip(&second, files) != nil || !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Fatal("the two archives differ")
	}
	archive, err := zip.NewReader(bytes.NewReader(first.Bytes()), int64(first.Len()))
	if err != nil || len(archive.File) != 2 || archive.File[0].Mode() != executable || archive.File[1].Name != "a/b.yaml" {
		t.Errorf("got %+v: %v", archive, err)
	}
}

func TestRefusals(t *testing.T) {
	other := filepath.Join(t.TempDir(), "other")
	if err := os.WriteFile(other, []byte("#!/bin/sh"), 0o666); err != nil {
		t.Fatal(err)
	}
	for want, o := range map[string]Options{
		"the platforms are github":        {Platform: "canvas"},
		"is not rexgrade for linux/amd64": {Platform: "gitlab", Binary: other},
		"no such file":                    {Platform: "gitlab", Binary: other + "-missing"},
	} {
		if _, err := build(t, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v", o, err)
		}
	}
}
