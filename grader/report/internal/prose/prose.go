// Package prose reads a problem's description, which is Markdown with LaTeX
// maths, and writes it as HTML, as plain text and as Markdown.
//
// Descriptions are full of regexps, whose signs are Markdown's too. So a first
// pass shields every sign that is not plainly markup, goldmark parses what is
// left, and the writers work from a small tree that has no place for raw HTML.
package prose

import (
	"strings"

	"rexgrade/grader/report/internal/maths"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// maxBytes bounds a description that is read for markup. Five pages of text fit.
const maxBytes = 16 << 10

// maxDepth bounds the lists, items, quotes and emphasis inside one another. Six levels of lists fit.
const maxDepth = 16

// A Description is a parsed description.
type Description struct{ blocks []*node }

// Of returns the description of a problem.
func Of(p *spec.Problem) Description {
	alphabet := p.Alphabet()
	return parse(p.Description, func(c rune) bool { return alphabet != nil && alphabet.Has(c) })
}

// parse reads a description, given which characters are symbols of its problem. One that is over a limit is plain text.
func parse(source string, isSymbol func(rune) bool) Description {
	source = strings.NewReplacer("\r\n", "\n", "\t", "    ").Replace(strings.ToValidUTF8(source, "\ufffd"))
	source = strings.TrimRight(text.Printable(source), " \n")
	if len(source) <= maxBytes {
		blocks, fits := buildTree(shield(source, isSymbol))
		if fits {
			return Description{blocks}
		}
	}
	paragraph := &node{op: opParagraph}
	for line := range strings.SplitSeq(source, "\n") {
		paragraph.parts = append(paragraph.parts, &node{op: opBreak}, &node{op: opText, text: line})
	}
	paragraph.parts = paragraph.parts[1:]
	return Description{[]*node{paragraph}}
}

// An op says what a node is.
type op uint8

const (
	opText op = iota
	opBreak
	opCode
	opMaths
	opDisplayedMaths
	opEmphasis
	opStrong
	opLink // text is the address

	opParagraph
	opHeading // number is the level
	opCodeBlock
	opQuote
	opRule
	opBullets
	opNumbered // number is that of the first item
	opItem
	opTable // its first row is the header
	opRow
	opCell // text is the alignment: "", "center" or "right"
)

type node struct {
	op      op
	text    string
	number  int
	formula maths.Formula
	parts   []*node
}
