package prose

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// blockParser has no parsers for HTML, for the definitions of links or for underlined headings, so those stay text.
var blockParser = sync.OnceValue(func() parser.Parser {
	return newParser(
		parser.NewThematicBreakParser(), parser.NewListParser(), parser.NewListItemParser(), parser.NewCodeBlockParser(),
		parser.NewATXHeadingParser(), parser.NewFencedCodeBlockParser(), parser.NewBlockquoteParser(), parser.NewParagraphParser())
})

// inlineParser reads a text as a paragraph, whatever it starts with.
var inlineParser = sync.OnceValue(func() parser.Parser { return newParser(parser.NewParagraphParser()) })

// newParser returns a parser for links, emphasis and some blocks, which it tries in order.
func newParser(blocks ...parser.BlockParser) parser.Parser {
	var ranked []util.PrioritizedValue
	for rank, block := range blocks {
		ranked = append(ranked, util.Prioritized(block, rank))
	}
	return parser.NewParser(parser.WithBlockParsers(ranked...),
		parser.WithInlineParsers(util.Prioritized(parser.NewLinkParser(), 0), util.Prioritized(parser.NewEmphasisParser(), 1)))
}

// A builder turns goldmark's tree into nodes, and the tokens in it into what they mean.
type builder struct {
	shielded
	depth     int
	isTooDeep bool
}

// buildTree returns the blocks of a text, and whether they are within the limit of depth.
func buildTree(s shielded) ([]*node, bool) {
	b := builder{shielded: s}
	source := []byte(s.text)
	blocks := b.children(blockParser().Parse(text.NewReader(source)), source)
	return blocks, !b.isTooDeep
}

func (b *builder) children(parent ast.Node, source []byte) (nodes []*node) {
	if b.depth > maxDepth {
		b.isTooDeep = true
		return nil
	}
	b.depth++
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		nodes = append(nodes, b.nodes(child, source)...)
	}
	b.depth--
	return nodes
}

func (b *builder) nodes(from ast.Node, source []byte) []*node {
	n := &node{}
	switch from := from.(type) {
	case *ast.Text:
		return b.words(from, source)
	case *ast.Paragraph, *ast.TextBlock:
		return b.paragraph(from, source)
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return []*node{{op: opCodeBlock, text: strings.TrimRight(b.restored(string(from.Lines().Value(source))), "\n")}}
	case *ast.Link:
		address, isAllowed := addressOf(b.restored(string(from.Destination)))
		if !isAllowed {
			return b.children(from, source)
		}
		n.op, n.text = opLink, address
	case *ast.Emphasis:
		n.op = opEmphasis
		if from.Level > 1 {
			n.op = opStrong
		}
	case *ast.Heading:
		n.op, n.number = opHeading, from.Level
	case *ast.Blockquote:
		n.op = opQuote
	case *ast.ThematicBreak:
		n.op = opRule
	case *ast.List:
		n.op, n.number = opBullets, from.Start
		if from.IsOrdered() {
			n.op = opNumbered
		}
	case *ast.ListItem:
		n.op = opItem
	default:
		// The children of an image are its alternative text.
		return b.children(from, source)
	}
	n.parts = b.children(from, source)
	return []*node{n}
}

// words returns the runs of plain text and the meanings of the tokens between them.
func (b *builder) words(from *ast.Text, source []byte) (nodes []*node) {
	rest := string(from.Segment.Value(source))
	for rest != "" {
		at := strings.IndexFunc(rest, func(c rune) bool { return c >= firstToken })
		if at < 0 {
			nodes = append(nodes, &node{op: opText, text: rest})
			break
		}
		token, size := utf8.DecodeRuneInString(rest[at:])
		if at > 0 {
			nodes = append(nodes, &node{op: opText, text: rest[:at]})
		}
		nodes, rest = append(nodes, b.pieces[token-firstToken].meaning), rest[at+size:]
	}
	if from.SoftLineBreak() || from.HardLineBreak() {
		nodes = append(nodes, &node{op: opBreak})
	}
	return nodes
}

// paragraph returns a paragraph, a table, or one after the other.
func (b *builder) paragraph(from ast.Node, source []byte) (nodes []*node) {
	before, rows, alignments := splitTable(from, source)
	if rows == nil {
		return []*node{{op: opParagraph, parts: withoutBreaksAtDisplays(b.children(from, source))}}
	}
	if len(before) > 0 {
		nodes = append(nodes, &node{op: opParagraph, parts: withoutBreaksAtDisplays(b.inlines(before))})
	}
	table := &node{op: opTable}
	for _, cells := range rows {
		row := &node{op: opRow}
		for i, cell := range cells {
			row.parts = append(row.parts, &node{op: opCell, text: alignments[i], parts: b.inlines([]byte(strings.TrimSpace(cell)))})
		}
		table.parts = append(table.parts, row)
	}
	return append(nodes, table)
}

// inlines parses some lines of a paragraph by themselves.
func (b *builder) inlines(source []byte) []*node {
	paragraph := inlineParser().Parse(text.NewReader(source)).FirstChild()
	if paragraph == nil {
		return nil
	}
	return b.children(paragraph, source)
}

// withoutBreaksAtDisplays drops the line breaks next to displayed formulas, which have lines of their own anyway.
func withoutBreaksAtDisplays(parts []*node) (kept []*node) {
	isDisplay := func(i int) bool { return i >= 0 && i < len(parts) && parts[i].op == opDisplayedMaths }
	for i, part := range parts {
		if part.op != opBreak || !isDisplay(i-1) && !isDisplay(i+1) {
			kept = append(kept, part)
		}
	}
	return kept
}
