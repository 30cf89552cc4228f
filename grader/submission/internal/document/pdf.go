package document

import (
	"errors"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
	"rexgrade/grader/submission/internal/document/internal/layout"
)

var (
	errPDFScan  = errors.New("the PDF has no text, only pictures of it; a scan or a photo cannot be read")
	errPDFBlank = errors.New("the PDF has no text")
	errPDFFonts = errors.New("the PDF does not say which characters its fonts show; export it again in another way")
)

// readPDF reads the text layer of a PDF, a block for each line.
func readPDF(s source) ([]Block, error) {
	pages, err := glyphs.Read(s.data, s.spend)
	lines := layout.Lines(pages, layout.Options{Raised: raised, Lowered: lowered, Spend: s.spend})
	if !s.spend(0) {
		return nil, ErrSteps
	}
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(lines, hasPDFText) {
		return nil, whyNoPDFText(lines)
	}
	blocks := make([]Block, len(lines))
	for i, line := range lines {
		blocks[i] = pdfBlock(line)
	}
	return blocks, nil
}

func hasPDFText(line layout.Line) bool {
	isKnown := func(s layout.Span) bool { return strings.Trim(s.Text, " "+Unread) != "" }
	return line.Cells != nil || slices.ContainsFunc(line.Spans, isKnown)
}

func whyNoPDFText(lines []layout.Line) error {
	switch {
	case len(lines) == 0:
		return errPDFBlank
	case slices.ContainsFunc(lines, func(line layout.Line) bool { return !line.Picture }):
		return errPDFFonts
	}
	return errPDFScan
}

func pdfBlock(line layout.Line) Block {
	place := Place{Page: line.Page, Line: line.Number}
	b := Block{Spans: pdfSpans(line.Spans, place), Indent: line.Indent, Continues: line.Continues, Wrapped: line.Wrapped, Place: place}
	if line.Heading > 0 {
		b.Kind, b.Level = Heading, line.Heading
	}
	for _, cell := range line.Cells {
		b.Kind, b.Cells = Row, append(b.Cells, pdfSpans(cell, place))
	}
	return b
}

func pdfSpans(spans []layout.Span, place Place) []Span {
	styles := [...]Style{layout.Plain: Plain, layout.Monospace: Monospace, layout.Formula: Formula}
	var out []Span
	for _, s := range spans {
		span := Span{Text: s.Text, Style: styles[s.Style], Boxed: s.Boxed, Place: place}
		switch {
		case s.Hidden:
			span.Doubt = "this text is hidden in the PDF, as when a program has read it from a scan, so it may not be what the page shows"
		case s.Struck:
			span.Doubt = "this text is struck through in the PDF"
		case s.Overprinted:
			span.Doubt = "these characters are printed over one another in the PDF"
		}
		out = append(out, span)
	}
	return out
}
