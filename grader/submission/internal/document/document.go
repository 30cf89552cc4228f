// Package document turns the bytes of a file into blocks that know their
// place. Each format's own parser removes its markup. The package knows
// nothing of problems or alphabets, and touches no files.
//
// The text that comes out is what a reader of the document sees, on one line:
// raised text follows ^, lowered text follows _, and a formula's signs are
// Unicode characters. What cannot be read stays in the text, as a command or
// as [Unread], so that it never vanishes from the middle of a regexp.
package document

import "rexgrade/grader/diagram"

// A Kind is what a block is in its document.
type Kind uint8

// The kinds of block.
const (
	Paragraph Kind = iota // a paragraph, or one line of it where the author broke lines
	Heading
	Item    // the first line of an item of a list
	Code    // one line of a block of code
	Math    // one row of a displayed formula
	Row     // a row of a table
	Value   // a named string: a key of YAML or JSON, or a variable of a program
	Comment // one line of a comment in a program, without its mark
)

// A Block is one line of a document, as its author laid it out.
type Block struct {
	Kind Kind
	// Level is a heading's rank, from 1. For any other block it is the number
	// of lists that the block is inside, where the format says so.
	Level int
	// Label is the number or bullet that the format sets before a heading or an
	// item, as a reader sees it: "2.1", "(a)", "Problem 3", "-". For a Value it is the name.
	Label string
	Spans []Span
	// Cells are the cells of a Row, which has no Spans. Header marks a row of column headings.
	Cells  [][]Span
	Header bool
	// Indent is how many columns the block starts to the right of the others of its list, code or page.
	Indent int
	// Continues is true if the block is a later line of the paragraph, code, formula or table above.
	Continues bool
	// Wrapped is true if the line may have ended only because the page did.
	Wrapped bool
	// Solution is true inside something that the format sets apart for the
	// answer, such as the solution environment of LaTeX's exam class.
	Solution bool
	Dialect  Dialect
	// Positions has the points at which an automaton's states were drawn, by name, or is nil.
	Positions map[string]diagram.Point
	Place     Place
}

// FunctionLevel is the rank of the heading of a program's function, and each function inside it has the next. It is
// below all six of Markdown's, so that code stays inside the section that holds it. An empty heading ends the function.
const FunctionLevel = 7

// A Dialect is a notation for regexps that a format fixes.
type Dialect uint8

// The dialects.
const (
	AnyDialect Dialect = iota
	// Pattern is a programming language's: + repeats, . is any symbol, braces count, and a space is a symbol.
	Pattern
	// JFLAP has only ( ) * and + for union, and ! for the empty word.
	JFLAP
	// Automaton is no regexp: the Value is a whole automaton, in the lines that [diagram.Parse] reads.
	Automaton
)

// A Style is how a span is set.
type Style uint8

// The styles.
const (
	Plain     Style = iota
	Monospace       // code, \verb, a typewriter font
	Formula
	// Escaped is one punctuation character whose backslash the format removed.
	// A regexp needs that backslash if the character is one of its symbols.
	Escaped
)

// A Span is a stretch of a block in one style.
type Span struct {
	Text  string
	Style Style
	// Boxed is true if the author drew a box around the span, or highlighted it.
	Boxed bool
	// Typed is the span as it stands in the file, with its $ or ` around it, where
	// those may instead be symbols of a regexp. It is empty in other formats.
	Typed string
	// Doubt says why Text may not be what the author meant, as a sentence for
	// a student without its full stop. It is empty for nearly every span.
	Doubt string
	// Place is that of the first character. Its Column is 0 unless Text is exactly as typed there.
	Place Place
}

// A Place is a position in a file. Each number counts from 1, and is 0 where it
// is not known. In a format without lines, Line counts paragraphs.
type Place struct{ Page, Line, Column int }

// IgnoreCase starts a pattern in which a letter stands for both its cases.
const IgnoreCase = "(?i)"

// Unread stands in a text for a picture, an embedded object, or a glyph whose character is not known.
const Unread = "\ufffc"
