// Package engine answers the practice page's requests. The server and the static
// site both run it, the site as WebAssembly, and that is why the two agree.
package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"rexgrade/grader"
	"rexgrade/spec"
)

// An Engine answers for one assignment. It keeps nothing, and is safe for concurrent use.
type Engine struct {
	assignment *spec.Assignment
	grader     *grader.Grader
}

// New returns the engine of an assignment. It takes the solutions' regexps out of that, as they
// would guide the hints, which must be the same as those from the students' copy.
func New(a *spec.Assignment, g *grader.Grader) *Engine {
	for _, p := range a.Problems {
		p.SolutionTree = nil
	}
	return &Engine{a, g}
}

// ErrRequest is the error of a request that the page would not make.
var ErrRequest = errors.New("the request is not JSON that names a problem of this assignment")

// An operation is a kind of request, with JSON in and out.
type operation struct {
	run func(*Engine, context.Context, []byte) ([]byte, error)
	// limit is the size of the largest request.
	limit int
}

// answerLimit holds an answer at its limit of text.
const answerLimit = 512 << 10

var operations = map[string]operation{
	"check": {withJSON((*Engine).check), answerLimit},
	"read":  {withJSON((*Engine).read), filesLimit},

	"read-drawing":    {withJSON((*Engine).readDrawing), answerLimit},
	"write-drawing":   {withJSON((*Engine).writeDrawing), answerLimit},
	"arrange-drawing": {withJSON((*Engine).arrangeDrawing), answerLimit},
	"read-label":      {withJSON((*Engine).readLabel), labelLimit},
	"read-jflap":      {withJSON((*Engine).readJFLAP), jflapLimit},
	"write-jflap":     {withJSON((*Engine).writeJFLAP), answerLimit},
}

func withJSON[Request, Reply any](run func(*Engine, context.Context, Request) (Reply, error)) func(*Engine, context.Context, []byte) ([]byte, error) {
	return func(e *Engine, ctx context.Context, body []byte) ([]byte, error) {
		var request Request
		err := json.Unmarshal(body, &request)
		if err != nil {
			return nil, ErrRequest
		}
		reply, err := run(e, ctx, request)
		if err != nil {
			return nil, err
		}
		return json.Marshal(reply)
	}
}

// Operations returns the names of the requests.
func Operations() []string { return slices.Sorted(maps.Keys(operations)) }

// Limit returns the size in bytes of an operation's largest request.
func Limit(name string) int { return operations[name].limit }

// TooLarge tells a student that a request is over its limit.
func TooLarge(name string) string {
	if name == "read" {
		return fmt.Sprintf("The files are over the limit of %d MiB for this page.", MaxFiles>>20)
	}
	return fmt.Sprintf("The request is over the limit of %d KiB.", Limit(name)>>10)
}

// Ask answers a request. Any error but [ErrRequest] and the context's is a fault
// of the assignment. Its message may tell of the solution, and is for the instructor alone.
func (e *Engine) Ask(ctx context.Context, name string, body []byte) ([]byte, error) {
	o, isKnown := operations[name]
	if !isKnown {
		return nil, ErrRequest
	}
	return o.run(e, ctx, body)
}

// problem returns the position of the problem with an id.
func (e *Engine) problem(id string) (int, error) {
	i := slices.IndexFunc(e.assignment.Problems, func(p *spec.Problem) bool { return p.ID == id })
	if i < 0 {
		return 0, ErrRequest
	}
	return i, nil
}
