// Package site builds the practice page as static files, with the grader as WebAssembly.
package site

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the assets
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"rexgrade/cmd/rexgrade/internal/bundle"
	"rexgrade/cmd/rexgrade/internal/practice"
	"rexgrade/spec"
)

const (
	// folder has all but the pages and the assignments, so that a site can join a course's other files.
	folder    = "rexgrade/"
	frontPage = "index.html"
	wasmFile  = folder + "grader.wasm.gz"
	// keeperFile must be beside the pages, as a service worker keeps only what is below it.
	keeperFile = "rexgrade-offline.js"
)

//go:embed assets/keeper.js
var keeper string

// Build returns the site of the students' copy of an assignment, given the compressed grader.
func Build(published, wasm []byte) ([]bundle.File, error) {
	_, files, err := pageOf(published, practice.Static{Assignment: "assignment.yaml"}, frontPage)
	if err != nil {
		return nil, err
	}
	return completed(files, wasm)
}

// pageOf makes a page from the students' copy alone, so that it cannot show more than that has.
func pageOf(published []byte, static practice.Static, name string) (*spec.Assignment, []bundle.File, error) {
	a, err := spec.Parse(static.Assignment, published)
	if err != nil {
		return nil, nil, err
	}
	static.Assets, static.Wasm = folder, wasmFile
	var page bytes.Buffer
	err = practice.WriteStatic(&page, a, static)
	return a, []bundle.File{file(name, page.Bytes()), file(static.Assignment, published)}, err
}

func file(name string, data []byte) bundle.File {
	return bundle.File{Name: name, Data: data, Mode: 0o644}
}

// completed adds what all the pages share. The worker comes last, so that it is written once the files that it lists are there.
func completed(files []bundle.File, wasm []byte) ([]bundle.File, error) {
	assets := practice.Assets()
	for _, name := range slices.Sorted(maps.Keys(assets)) {
		files = append(files, file(folder+name, assets[name]))
	}
	files = append(files, file(wasmFile, wasm))
	var listing struct {
		Version string   `json:"version"`
		Files   []string `json:"files"`
	}
	hash := sha256.New()
	for _, f := range files {
		hash.Write(f.Data)
		listing.Files = append(listing.Files, f.Name)
	}
	listing.Version = hex.EncodeToString(hash.Sum(nil)[:8])
	listed, err := json.Marshal(listing)
	return append(files, file(keeperFile, fmt.Appendf(nil, "self.listing = %s;\n%s", listed, keeper))), err
}

// CheckFolder refuses a folder in which a site would replace someone's own page or assignment.
func CheckFolder(out string, files []bundle.File) error {
	front, _ := os.ReadFile(filepath.Join(out, frontPage)) // if it cannot be read, it is not an earlier site's
	if bytes.Contains(front, []byte(practice.Marker)) {
		return nil
	}
	for _, f := range files {
		path := filepath.Join(out, f.Name)
		there, err := os.ReadFile(path)
		if err == nil && !bytes.Equal(there, f.Data) {
			return fmt.Errorf("%s is there already, and rexgrade did not write it; give the site a folder of its own", path)
		}
	}
	return nil
}
