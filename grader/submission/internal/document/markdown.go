package document

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"rexgrade/grader/internal/lazy"
)

// What reading Markdown costs, in steps.
const (
	markdownBlockSteps = 40 // to make a block
	markdownTokenSteps = 25 // to make a token, and later its span
	markdownLineSteps  = 20 // to keep a line and its place
	markdownScanBytes  = 4  // a loop passes this many bytes in one step
)

// markdownTabWidth is the distance between tab stops in CommonMark.
const markdownTabWidth = 4

// A markdownReader turns one Markdown text into blocks. Goldmark finds the
// lists, quotes, headings and code. What is inside a line is read by
// markdownInline, because CommonMark's rules for that destroy regexps.
type markdownReader struct {
	source     source
	text       string
	lineStarts []int
	// targets holds the addresses that link definitions give, by their names in lower case.
	targets map[string]string
	// starts holds the offset of the first character of each node.
	starts map[ast.Node]int
	// heldUntil is the end of a formula or code span that a paragraph has opened. No block starts before it.
	heldUntil int
	blocks    []Block
	err       error
}

// A markdownLine is a line without the marks of the lists and quotes around it, and without outer spaces.
type markdownLine struct {
	text   string
	place  Place
	indent int
}

func readMarkdown(s source) ([]Block, error) { return markdownBlocks(s, s.text()) }

// markdownBlocks reads Markdown that is already decoded.
func markdownBlocks(s source, content string) ([]Block, error) {
	r := &markdownReader{source: s, text: content, lineStarts: []int{0}, starts: map[ast.Node]int{}}
	r.spend(markdownBlockSteps + len(content)/markdownScanBytes + strings.Count(content, "\n")*markdownLineSteps)
	if r.err != nil {
		return nil, r.err
	}
	for line := range strings.Lines(content) {
		r.lineStarts = append(r.lineStarts, r.lineStarts[len(r.lineStarts)-1]+len(line))
	}
	r.findTargets()
	root := r.parse(r.frontMatter())
	r.children(root, 0)
	if r.err != nil {
		return nil, r.err
	}
	return r.blocks, nil
}

func (r *markdownReader) spend(steps int) {
	enough := r.source.spend(steps)
	if !enough {
		r.fail(ErrSteps)
	}
}

// fail keeps the first error.
func (r *markdownReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *markdownReader) add(b Block) {
	r.spend(markdownBlockSteps)
	if r.err == nil {
		r.blocks = append(r.blocks, b)
	}
}

// line gives the text between two offsets of one line.
func (r *markdownReader) line(start, stop int) markdownLine {
	content := strings.TrimLeft(r.text[start:stop], " \t")
	start = stop - len(content)
	number := sort.SearchInts(r.lineStarts, start+1)
	before := r.text[r.lineStarts[number-1]:start]
	r.spend(len(before) / markdownScanBytes)
	place := Place{Line: number, Column: utf8.RuneCountInString(before) + 1}
	if quote := strings.LastIndexByte(before, '>'); quote >= 0 {
		before = strings.TrimPrefix(before[quote+1:], " ")
	}
	return markdownLine{text: strings.TrimRight(content, " \t\n"), place: place, indent: markdownIndent(before)}
}

// lines gives a node's lines, with the blank ones that goldmark leaves out of a paragraph that is held open.
func (r *markdownReader) lines(segments *text.Segments) []markdownLine {
	lines := make([]markdownLine, 0, segments.Len())
	for i := range segments.Len() {
		line := r.line(segments.At(i).Start, segments.At(i).Stop)
		for i > 0 && lines[0].place.Line+len(lines) < line.place.Line {
			lines = append(lines, markdownLine{place: Place{Line: lines[0].place.Line + len(lines), Column: 1}})
		}
		lines = append(lines, line)
	}
	return lines
}

// restOfLine gives the text from an offset to the end of its line.
func (r *markdownReader) restOfLine(start int) string {
	rest, _, _ := strings.Cut(r.text[start:], "\n")
	return rest
}

// markdownIndent is the width of the white space that a line starts with.
func markdownIndent(line string) int {
	width := 0
	for _, c := range line {
		switch c {
		case ' ':
			width++
		case '\t':
			width += markdownTabWidth - width%markdownTabWidth
		default:
			return width
		}
	}
	return width
}

var markdownFrontMatterKey = lazy.Regexp(`^---\n[\pL\d_ -]+:`)

// frontMatter adds the lines of a YAML header as they are typed, and returns the offset of what follows it.
func (r *markdownReader) frontMatter() int {
	if !strings.HasPrefix(r.text, "---\n") || !markdownFrontMatterKey().MatchString(r.text) {
		return 0
	}
	var lines []markdownLine
	for i := 1; i+1 < len(r.lineStarts) && r.err == nil; i++ {
		r.spend(markdownTokenSteps)
		line := r.line(r.lineStarts[i], r.lineStarts[i+1])
		switch line.text {
		case "":
			return 0
		case "---", "...":
			for n, kept := range lines {
				spans := []Span{{Text: kept.text, Place: kept.place}}
				r.add(Block{Spans: spans, Indent: kept.indent, Continues: n > 0, Place: kept.place})
			}
			return r.lineStarts[i+1]
		}
		lines = append(lines, line)
	}
	return 0
}

// children adds the blocks inside a node, which is inside level lists.
func (r *markdownReader) children(parent ast.Node, level int) {
	for child := parent.FirstChild(); child != nil && r.err == nil; child = child.NextSibling() {
		switch node := child.(type) {
		case *ast.Paragraph, *ast.TextBlock:
			r.paragraph(r.paragraphLines(node), level)
		case *ast.Heading:
			r.heading(node, level)
		case *ast.List:
			r.list(node, level+1)
		case *ast.Blockquote:
			r.children(node, level)
		case *ast.CodeBlock:
			r.code(r.lines(node.Lines()), level)
		case *ast.FencedCodeBlock:
			r.fence(node, level)
		case *ast.HTMLBlock:
			r.html(node, level)
		}
	}
}

// paragraphLines gives a paragraph's lines, without the task box that may start an item.
func (r *markdownReader) paragraphLines(node ast.Node) []markdownLine {
	lines := r.lines(node.Lines())
	if len(lines) == 0 || node.Parent().Kind() != ast.KindListItem || node.PreviousSibling() != nil {
		return lines
	}
	for _, box := range []string{"[ ] ", "[x] ", "[X] "} {
		if strings.HasPrefix(lines[0].text, box) {
			lines[0] = lines[0].slice(len(box), len(lines[0].text))
			break
		}
	}
	return lines
}

// slice gives the part of a line between two byte offsets.
func (l markdownLine) slice(start, end int) markdownLine {
	l.place.Column += utf8.RuneCountInString(l.text[:start])
	l.text = l.text[start:end]
	return l
}

func (r *markdownReader) list(list *ast.List, level int) {
	var labels []string
	for item := list.FirstChild(); item != nil; item = item.NextSibling() {
		typed := r.text[r.starts[item]:]
		labels = append(labels, typed[:strings.IndexByte(typed, list.Marker)+1])
	}
	allAlike := !slices.ContainsFunc(labels, func(label string) bool { return label != labels[0] })
	if list.IsOrdered() && allAlike {
		for i := 1; i < len(labels); i++ {
			labels[i] = strconv.Itoa(list.Start+i) + string(list.Marker)
		}
	}
	item := list.FirstChild()
	for _, label := range labels {
		r.item(item, label, level)
		item = item.NextSibling()
	}
}

// item adds an Item block, which takes the text that follows the label on its line.
func (r *markdownReader) item(item ast.Node, label string, level int) {
	marker := r.line(r.starts[item], r.starts[item]+1)
	at := len(r.blocks)
	r.add(Block{Kind: Item, Level: level, Label: label, Indent: marker.indent, Place: marker.place})
	r.children(item, level)
	if at+1 >= len(r.blocks) {
		return
	}
	first := r.blocks[at+1]
	if first.Place.Line == marker.place.Line && (first.Kind == Paragraph || first.Kind == Math) {
		r.blocks[at].Spans = first.Spans
		r.spend(len(r.blocks) - at)
		r.blocks = slices.Delete(r.blocks, at+1, at+2)
	}
}
