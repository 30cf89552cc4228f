package document

import (
	"fmt"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"rexgrade/grader/internal/lazy"
)

// maxMarkdownDepth bounds the lists and quotes inside one another, since
// goldmark visits each of them on every line. Homework has four or five.
const maxMarkdownDepth = 32

// maxMarkdownHeldBytes is how far the end of a displayed formula is looked for. A page of TeX fits.
const maxMarkdownHeldBytes = 8 << 10

// What one call of a goldmark parser costs, in steps, besides the length of its line.
const (
	markdownCallSteps = 5
	markdownNodeSteps = 30
)

// markdownHTMLByteSteps is the cost of a byte of a line on which goldmark tries its regexps for HTML.
const markdownHTMLByteSteps = 6

var markdownReaderKey = parser.NewContextKey()

// markdownParser is goldmark with its block parsers alone.
var markdownParser = sync.OnceValue(func() parser.Parser {
	guards := []markdownGuard{
		{BlockParser: parser.NewSetextHeadingParser()},
		{BlockParser: parser.NewThematicBreakParser()},
		{BlockParser: parser.NewListParser(), refuses: (*markdownReader).isUnionLine},
		{BlockParser: parser.NewListItemParser()},
		{BlockParser: parser.NewCodeBlockParser()},
		{BlockParser: parser.NewATXHeadingParser(), refuses: (*markdownReader).isHashLine},
		{BlockParser: parser.NewFencedCodeBlockParser()},
		{BlockParser: parser.NewBlockquoteParser()},
		{BlockParser: parser.NewHTMLBlockParser(), refuses: (*markdownReader).isNotHTML},
		{BlockParser: parser.NewParagraphParser()},
	}
	var parsers []util.PrioritizedValue
	for priority, guard := range guards {
		parsers = append(parsers, util.Prioritized(guard, priority))
	}
	return parser.NewParser(parser.WithBlockParsers(parsers...))
})

// parse gives the tree of the text from an offset on.
func (r *markdownReader) parse(from int) ast.Node {
	context := parser.NewContext()
	context.Set(markdownReaderKey, r)
	reader := text.NewReader([]byte(r.text))
	reader.Advance(from)
	return markdownParser().Parse(reader, parser.WithContext(context))
}

// A markdownGuard wraps a block parser of goldmark. It charges for the parser's
// work, stops it at a limit, and keeps it off lines that belong to a regexp.
type markdownGuard struct {
	parser.BlockParser
	refuses func(r *markdownReader, at markdownOpening) bool
}

// A markdownOpening is a line on which a block may start.
type markdownOpening struct {
	line     string
	indented bool
	parent   ast.Node
	// above is the last line of the paragraph that the block would end, if there is one.
	above string
}

func (g markdownGuard) Open(parent ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	r := context.Get(markdownReaderKey).(*markdownReader)
	_, segment := reader.PeekLine()
	r.spend(markdownCallSteps + segment.Len()/markdownScanBytes)
	if r.err != nil || segment.Start < r.heldUntil {
		return nil, parser.NoChildren
	}
	line := strings.TrimLeft(r.text[segment.Start:segment.Stop], " \t")
	if g.refuses != nil {
		opening := markdownOpening{line: line, indented: context.BlockIndent() > 0, parent: parent, above: r.lineAbove(context)}
		if g.refuses(r, opening) {
			return nil, parser.NoChildren
		}
	}
	node, state := g.BlockParser.Open(parent, reader, context)
	if node == nil {
		return nil, state
	}
	r.spend(markdownNodeSteps)
	r.starts[node] = segment.Stop - len(line)
	if ast.IsParagraph(node) {
		r.hold(segment)
	}
	if state&parser.HasChildren != 0 && markdownDepth(parent) > maxMarkdownDepth {
		r.fail(fmt.Errorf("the file's lists and quotes are nested more than %d deep", maxMarkdownDepth))
	}
	return node, state
}

func (g markdownGuard) Continue(node ast.Node, reader text.Reader, context parser.Context) parser.State {
	r := context.Get(markdownReaderKey).(*markdownReader)
	line, segment := reader.PeekLine()
	r.spend(markdownCallSteps + segment.Len()/markdownScanBytes)
	if node.Kind() == ast.KindHTMLBlock {
		r.spend(segment.Len() * markdownHTMLByteSteps)
	}
	if r.err != nil {
		return parser.Close
	}
	if ast.IsParagraph(node) && segment.Start < r.heldUntil && util.IsBlank(line) {
		return parser.Continue | parser.NoChildren
	}
	state := g.BlockParser.Continue(node, reader, context)
	switch {
	case state&parser.Continue == 0:
	case ast.IsParagraph(node):
		r.hold(segment)
	case node.Kind() == ast.KindFencedCodeBlock && markdownEndsFence(r.text[r.starts[node]:], r.text[segment.Start:segment.Stop]):
		return parser.Close
	}
	return state
}

// markdownDepth counts a node and the lists and quotes around it.
func markdownDepth(node ast.Node) int {
	depth := 0
	for ; node != nil; node = node.Parent() {
		if node.Kind() != ast.KindList {
			depth++
		}
	}
	return depth
}

func (r *markdownReader) lineAbove(context parser.Context) string {
	last := context.LastOpenedBlock().Node
	if last == nil || !ast.IsParagraph(last) || last.Lines().Len() == 0 {
		return ""
	}
	segment := last.Lines().At(last.Lines().Len() - 1)
	r.spend(segment.Len() / markdownScanBytes)
	return strings.TrimSpace(r.text[segment.Start:segment.Stop])
}

// hold keeps a paragraph open to the end of a formula, code span or comment
// that this line starts, so that "+ b" inside it does not start a list.
func (r *markdownReader) hold(segment text.Segment) {
	line := r.text[min(max(segment.Start, r.heldUntil), segment.Stop):segment.Stop]
	var closer string
	switch {
	case strings.Count(line, "$$")%2 == 1 && !strings.Contains(line[strings.LastIndex(line, "$$"):], "`"):
		closer = "$$"
	case strings.HasSuffix(strings.TrimSpace(line), `\[`):
		closer = `\]`
	case strings.Count(line, "```") == 1 && strings.HasSuffix(strings.TrimSpace(line), "```"):
		closer = "```"
	case strings.LastIndex(line, "<!--") > strings.LastIndex(line, "-->") && !strings.Contains(line, "`"):
		closer = "-->"
	default:
		return
	}
	ahead := r.text[segment.Stop:min(len(r.text), segment.Stop+maxMarkdownHeldBytes)]
	inside, after, found := strings.Cut(ahead, closer)
	r.spend(len(inside) / markdownScanBytes)
	restOfLine, _, _ := strings.Cut(after, "\n")
	opensAnother := strings.Count(restOfLine, closer)%2 == 1
	if found && !opensAnother && !strings.Contains("\n"+inside, "\n#") {
		r.heldUntil = segment.Stop + len(inside) + len(closer)
	}
}

// isUnionLine reports whether a + at the start of a line goes on with the regexp above, and is no bullet.
func (r *markdownReader) isUnionLine(at markdownOpening) bool {
	if at.above == "" || !strings.HasPrefix(at.line, "+") || at.parent.Kind() == ast.KindList {
		return false
	}
	above := strings.TrimRight(at.above, "*_")
	introduces := strings.HasSuffix(above, ":") || strings.HasSuffix(above, ".") || markdownIsProse(above)
	return !introduces && !strings.Contains(at.line, ":")
}

// isHashLine reports whether a # starts an indented line under a paragraph, where it may be a symbol.
func (r *markdownReader) isHashLine(at markdownOpening) bool {
	return at.above != "" && at.indented && strings.HasPrefix(at.line, "# ") && strings.ContainsAny(at.line, markdownOperators)
}

var markdownBlockTag = lazy.Regexp(`(?i)^</?(aside|blockquote|body|center|dd|details|div|dl|dt|figcaption|figure|h[1-6]|hr|html|` +
	`li|ol|p|pre|script|section|style|summary|table|tbody|td|tfoot|th|thead|tr|ul)(\s|/?>|$)`)

// isNotHTML reports whether a line that starts with < is better read as a paragraph, as <digit> is.
func (r *markdownReader) isNotHTML(at markdownOpening) bool {
	r.spend(len(at.line) * markdownHTMLByteSteps)
	if strings.HasPrefix(at.line, "<!--") {
		_, after, _ := strings.Cut(at.line, "-->")
		return strings.TrimSpace(after) != ""
	}
	return !markdownBlockTag().MatchString(at.line) || strings.Contains(at.line, "::=")
}
