package document

import (
	"errors"

	"rexgrade/grader/text"
)

// ErrSteps is the error of a reader that has used up its budget.
var ErrSteps = errors.New("the submission is over the limit of steps to read")

// A source is a file to read.
type source struct {
	name string
	data []byte
	// budget is the steps left for the whole submission. A step is about 50 ns of work.
	budget *int
}

// spend takes steps from the budget, and reports whether there were enough.
func (s source) spend(steps int) bool {
	*s.budget -= steps
	return *s.budget >= 0
}

// text decodes a text format, in whatever encoding and line ends it was saved.
func (s source) text() string { return text.Decode(s.data) }
