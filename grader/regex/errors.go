package regex

import "fmt"

const (
	// maxText bounds the work of trying each reading.
	maxText = 256 << 10
	// maxNesting bounds the recursion of everything that walks a parsed regexp.
	maxNesting = 1000
	// maxHeight does the same for stacked operators. One pair of brackets can
	// hold a union of concatenations of repetitions, so it is three levels.
	maxHeight = 3 * (maxNesting + 2)
	// maxCount is far more than any exercise counts to.
	maxCount = 1000
	// maxSize stops counts and named parts from multiplying each other.
	maxSize = 1_000_000
)

// An ErrorCode says why a text is not a regexp.
type ErrorCode uint8

// The reasons for which [Parse] refuses a text.
const (
	ErrSyntax    ErrorCode = iota // no reading parses
	ErrAmbiguous                  // two readings parse, with different languages
	ErrLimit                      // it is too long, too deep or too large
)

// An Error describes a place in a text that is not a regexp.
type Error struct {
	Code       ErrorCode
	Message    string
	Start, End int    // the offending characters, counted from 0
	Setting    string // for ErrAmbiguous, the setting of the notation that settles it, if any

	reached int // how far the parser came, to tell which reading was meant
}

func (e *Error) Error() string { return fmt.Sprintf("character %d: %s", e.Start+1, e.Message) }

func syntaxError(start, end int, format string, args ...any) *Error {
	return &Error{Code: ErrSyntax, Message: fmt.Sprintf(format, args...), Start: start, End: end, reached: start}
}

func limitError(start, end int, what, limit string) *Error {
	return &Error{Code: ErrLimit, Message: what + " is over the limit of " + limit, Start: start, End: end}
}
