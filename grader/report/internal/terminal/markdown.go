package terminal

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/prose"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
)

type markdown struct{ out strings.Builder }

func newMarkdown() *markdown {
	m := &markdown{}
	m.out.WriteString("<!-- rexgrade report -->\n")
	return m
}

var (
	// markup is what could start emphasis, a link, a tag, a cell, mathematics, an emoji or a mention.
	markup = strings.NewReplacer(
		`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "#", `\#`, "$", `\$`,
		"<", "&lt;", ">", "&gt;", "&", "&amp;", "@", `\@`, "://", `\://`, "www.", `www\.`, "\n", "<br>")
	listMarker = regexp.MustCompile(`^(\d*)([-+=.)])`)
)

func escaped(s string) string { return markup.Replace(text.Printable(s)) }

func (m *markdown) width() int     { return math.MaxInt32 }
func (m *markdown) String() string { return text.Inert(m.out.String()) }
func (m *markdown) block(s string) { m.out.WriteString("\n" + s + "\n") }

func (m *markdown) heading(level int, s string) {
	m.block(strings.Repeat("#", level) + " " + escaped(s))
}

func (m *markdown) paragraph(s string) {
	m.block(listMarker.ReplaceAllString(escaped(strings.TrimSpace(s)), `$1\$2`))
}

func (m *markdown) description(d prose.Description) {
	if s := d.Markdown(escaped); s != "" {
		m.block(s)
	}
}

func (m *markdown) verdict(status grader.Status, s string) {
	m.block("**" + summary.Mark(status) + " " + escaped(s) + "**")
}

// fencedWidth is about what a page shows of a block of code without scrolling.
const fencedWidth = 100

func (m *markdown) code(s string, spans []grader.Span) { m.fenced(excerpt(s, spans, fencedWidth)) }
func (m *markdown) prose(s string)                     { m.fenced(flowed(s, fencedWidth)) }

func (m *markdown) fenced(strips []strip) {
	var body strings.Builder
	for _, s := range strips {
		body.WriteString(s.text + "\n")
		if s.carets != "" {
			body.WriteString(s.carets + "\n")
		}
	}
	fence := "```"
	for strings.Contains(body.String(), fence) {
		fence += "`"
	}
	m.block(fence + "text\n" + body.String() + fence)
}

func (m *markdown) table(t table) {
	m.out.WriteByte('\n')
	for r, row := range append([][]string{t.header}, t.rows...) {
		for _, cell := range row {
			fmt.Fprintf(&m.out, "| %s ", escaped(cell))
		}
		m.out.WriteString("|\n")
		if r > 0 {
			continue
		}
		for i := range row {
			m.out.WriteString("|---")
			if i < len(t.numeric) && t.numeric[i] {
				m.out.WriteByte(':')
			}
		}
		m.out.WriteString("|\n")
	}
}
