package site

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

const (
	// releasedName is the grader's in a release archive, beside the binary.
	releasedName = "rexgrade.wasm"
	// source is the grader's package, from the top of a clone.
	source = "cmd/rexgrade/internal/practice/wasm"
	// maxWasm is several times the grader, unpacked.
	maxWasm = 128 << 20
	// unreleased is the version of a build from a clone.
	unreleased = "(devel)"
	whereToGet = "--wasm FILE takes the " + releasedName + " that every release archive has beside the binary"
)

// A Wasm says where to look for the grader as WebAssembly.
type Wasm struct {
	// Path names it. If it is empty, the grader is beside the running binary, or else is built from a clone.
	Path string
	// Version is the running binary's, or "" if that is no release.
	Version string
	// Tell is told of slow work.
	Tell func(string)
}

// Load returns the grader, compressed.
func (w Wasm) Load(ctx context.Context) ([]byte, error) {
	if w.Path != "" {
		return w.read(w.Path)
	}
	binary, err := os.Executable()
	if err == nil {
		binary, err = filepath.EvalSymlinks(binary)
	}
	if err != nil {
		return nil, err
	}
	beside := filepath.Join(filepath.Dir(binary), releasedName)
	if _, err := os.Stat(beside); err == nil {
		return w.read(beside)
	}
	_, ownSource, _, _ := runtime.Caller(0)
	for _, start := range []string{".", filepath.Dir(binary), filepath.Dir(ownSource)} {
		if clone := cloneAround(start); clone != "" {
			return w.build(ctx, clone)
		}
	}
	return nil, fmt.Errorf("a site needs the grader as WebAssembly, and there is no %s, nor a clone of rexgrade to build it from; %s", beside, whereToGet)
}

// cloneAround returns the top of the clone that a folder is in, or "".
func cloneAround(folder string) string {
	folder, err := filepath.Abs(folder)
	for err == nil {
		module, _ := os.ReadFile(filepath.Join(folder, "go.mod")) // most folders have none
		_, missing := os.Stat(filepath.Join(folder, source))
		if missing == nil && strings.HasPrefix(strings.Join(strings.Fields(string(module)), " "), "module rexgrade ") {
			return folder
		}
		if filepath.Dir(folder) == folder {
			break
		}
		folder = filepath.Dir(folder)
	}
	return ""
}

// build compiles the grader. .ci/release has the same flags. Without inlining it is a sixth smaller.
func (w Wasm) build(ctx context.Context, clone string) ([]byte, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, fmt.Errorf("a site needs the grader as WebAssembly, and building it from %s needs Go; %s", clone, whereToGet)
	}
	temporary, err := os.MkdirTemp("", "rexgrade")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temporary) }() // the system clears what is left
	w.Tell("Building the grader for browsers from " + clone + ". The first time takes about a minute.")
	path := filepath.Join(temporary, releasedName)
	cmd := exec.CommandContext(ctx, "go", "build", "-buildmode=c-shared", "-trimpath", "-buildvcs=false", "-gcflags=all=-l", "-ldflags=-s -w", "-o", path, "./"+source)
	cmd.Dir, cmd.Env = clone, append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm", "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building the grader in %s: %w\n%s", clone, err, bytes.TrimSpace(output))
	}
	return w.read(path)
}

// read takes the grader as it is, or compressed.
func (w Wasm) read(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	code := data
	unpacker, notGzip := gzip.NewReader(bytes.NewReader(data))
	if notGzip == nil {
		code, err = io.ReadAll(io.LimitReader(unpacker, maxWasm))
	}
	stamp := regexp.MustCompile(`rexgrade-wasm ([!-:<-~]{1,100});`).FindSubmatch(code)
	if err != nil || stamp == nil || !bytes.HasPrefix(code, []byte("\x00asm")) {
		return nil, fmt.Errorf("%s is not rexgrade's grader as WebAssembly; %s", path, whereToGet)
	}
	if version := string(stamp[1]); w.Version != "" && version != unreleased && version != w.Version {
		return nil, fmt.Errorf("%s is of rexgrade %s, and this is %s, so the two could grade differently; %s", path, version, w.Version, whereToGet)
	}
	if notGzip == nil {
		return data, nil
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // it fails only on a level that does not exist
	_, err = packer.Write(code)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}
