package terminal

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/prose"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
)

// The graphic renditions that a terminal is sent.
const (
	bold   = "1"
	red    = "31"
	green  = "32"
	yellow = "33"
)

var colors = map[grader.Status]string{grader.Correct: green, grader.Wrong: red, grader.Invalid: yellow, grader.Missing: yellow, grader.Unscored: bold}

type terminal struct {
	out     strings.Builder
	columns int
	color   bool
	// spaced is true if the next thing needs a blank line above it.
	spaced bool
}

func newTerminal(o summary.Options) *terminal {
	const narrowest = 40
	return &terminal{columns: max(cmp.Or(o.Width, 80), narrowest), color: o.Color}
}

func (t *terminal) width() int     { return t.columns }
func (t *terminal) String() string { return text.Inert(t.out.String()) }

func (t *terminal) line(s, rendition string) {
	if t.spaced && t.out.Len() > 0 {
		t.out.WriteByte('\n')
	}
	s = strings.TrimRight(s, " ")
	if t.color && rendition != "" {
		s = "\x1b[" + rendition + "m" + s + "\x1b[0m"
	}
	t.out.WriteString(s + "\n")
	t.spaced = false
}

// wrapped writes a paragraph whose later lines are indented.
func (t *terminal) wrapped(s, rendition string) {
	const indent = "  "
	for i, line := range wrap(s, t.columns-len(indent)) {
		if i > 0 {
			line = indent + line
		}
		t.line(line, rendition)
	}
}

func (t *terminal) heading(level int, s string) {
	t.spaced = true
	t.wrapped(s, bold)
	if level == 1 {
		t.line(strings.Repeat("═", min(runewidth.StringWidth(s), t.columns)), "")
	}
}

func (t *terminal) paragraph(s string) { t.wrapped(s, "") }

func (t *terminal) description(d prose.Description) {
	lines := d.Lines(t.columns)
	for _, line := range lines {
		t.line(line, "")
	}
	if len(lines) > 1 {
		t.spaced = true
	}
}

func (t *terminal) verdict(status grader.Status, s string) {
	t.wrapped(summary.Mark(status)+" "+s, colors[status])
}

const gutter = "  │ "

func (t *terminal) code(s string, spans []grader.Span) {
	t.strips(excerpt(s, spans, t.columns-runewidth.StringWidth(gutter)))
}

func (t *terminal) prose(s string) { t.strips(flowed(s, t.columns-runewidth.StringWidth(gutter))) }

func (t *terminal) strips(strips []strip) {
	for _, s := range strips {
		t.line(gutter+s.text, "")
		if s.carets != "" {
			t.line(gutter+s.carets, red)
		}
	}
}

const columnGap = "  "

// fitted returns the table's rows, header first, with the widest columns of text wrapped until it fits.
func (tb table) fitted(room int) [][]string {
	const narrowest = 8
	rows := append([][]string{tb.header}, tb.rows...)
	widths := make([]int, len(tb.header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(runewidth.StringWidth(cell), room))
		}
	}
	excess := len(columnGap)*(len(widths)-1) - room
	for _, width := range widths {
		excess += width
	}
	for ; excess > 0 && slices.Max(widths) > narrowest; excess-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	fitted := make([][]string, len(rows))
	for r, row := range rows {
		for i, cell := range row {
			fitted[r] = append(fitted[r], strings.Join(wrap(cell, max(widths[i], 1)), "\n"))
		}
	}
	return fitted
}

func (t *terminal) table(tb table) {
	alignment := tw.CellAlignment{PerColumn: slices.Repeat([]tw.Align{tw.AlignLeft}, len(tb.header))}
	padding := tw.CellPadding{Global: tw.Padding{Left: " ", Right: " ", Overwrite: true}}
	for i, numeric := range tb.numeric {
		if numeric {
			alignment.PerColumn[i] = tw.AlignRight
		}
	}
	cells := tw.CellConfig{Alignment: alignment, Padding: padding, Formatting: tw.CellFormatting{AutoFormat: tw.Off, AutoWrap: tw.WrapNone}}
	var out strings.Builder
	writer := tablewriter.NewTable(&out,
		tablewriter.WithHeaderConfig(cells), tablewriter.WithRowConfig(cells), tablewriter.WithTrimLine(tw.Off),
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders: tw.BorderNone, Symbols: tw.NewSymbols(tw.StyleLight),
			Settings: tw.Settings{Separators: tw.Separators{BetweenColumns: tw.Off, BetweenRows: tw.Off}, Lines: tw.Lines{ShowHeaderLine: tw.On}},
		})))
	rows := tb.fitted(t.columns)
	writer.Header(rows[0])
	// Rows of strings going into a strings.Builder cannot fail.
	_ = writer.Bulk(rows[1:])
	_ = writer.Render()
	t.spaced = true
	for line := range strings.Lines(out.String()) {
		// Each cell is padded on both sides, and the table's own edges need none.
		runes := []rune(strings.TrimSuffix(line, "\n"))
		t.line(string(runes[1:len(runes)-1]), "")
	}
	t.spaced = true
}

// Underline returns a regexp with carets under a span of it, for a terminal.
func Underline(regexp string, span grader.Span) string {
	t := newTerminal(summary.Options{})
	t.code(regexp, summary.Marked(&grader.Answer{Fault: &span}))
	return strings.TrimSuffix(t.String(), "\n")
}
