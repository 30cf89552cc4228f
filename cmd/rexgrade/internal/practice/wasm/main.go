//go:build wasip1

// Wasm is the practice page's engine for a browser. assets/worker.js is its other side:
// it writes a request where reserve says, calls ask, and reads the reply at replyStart.
package main

import (
	"context"
	"errors"
	"runtime/debug"
	"strings"
	"unsafe"

	"rexgrade/cmd/rexgrade/internal/practice/engine"
	"rexgrade/grader"
	"rexgrade/spec"
)

// stamp tells publish what the file is. A release puts its version in it.
var stamp = "rexgrade-wasm (devel);"

var (
	loaded         *engine.Engine
	request, reply []byte
)

// main never runs. It names the exports, as the linter cannot see that the page calls them.
func main() { _, _, _ = reserve, ask, replyStart }

// reserve returns room for a request: an operation's name, a space, and its body.
//
//go:wasmexport reserve
func reserve(size int32) *byte {
	request = make([]byte, size)
	return unsafe.SliceData(request)
}

// ask answers the request, and returns the size of the reply. If that is an error's message, the size is negative.
//
//go:wasmexport ask
func ask() int32 {
	name, body, _ := strings.Cut(string(request), " ")
	var err error
	reply, err = answer(name, []byte(body))
	request = nil
	if err != nil {
		reply = []byte(err.Error())
		return -int32(len(reply))
	}
	return int32(len(reply))
}

//go:wasmexport replyStart
func replyStart() *byte { return unsafe.SliceData(reply) }

func answer(name string, body []byte) ([]byte, error) {
	switch {
	case name == "load":
		return []byte(`"` + stamp + `"`), load(body)
	case loaded == nil:
		return nil, errors.New("no assignment is loaded")
	case len(body) > engine.Limit(name):
		return nil, errors.New(engine.TooLarge(name))
	}
	return loaded.Ask(context.Background(), name, body)
}

// load takes the students' copy of an assignment.
func load(source []byte) error {
	// The collector has no thread of its own here, so it runs seldom, within what a phone can spare.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(300 << 20)
	a, err := spec.Parse("assignment.yaml", source)
	if err != nil {
		return err
	}
	g, err := grader.New(a)
	if err != nil {
		return err
	}
	loaded = engine.New(a, g)
	return nil
}
