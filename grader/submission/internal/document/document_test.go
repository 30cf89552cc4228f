package document

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

type reader func(source) ([]Block, error)

// testBudget is what one submission gets.
const testBudget = 24_000_000

func readWith(read reader, data string) ([]Block, error) {
	budget := testBudget
	return read(source{name: "test", data: []byte(data), budget: &budget})
}

// outline shows blocks a line each, as kind, level, label and text: `item2 <(a)> $a^*$`.
// Code is in backticks, a formula in dollars, a box in ⟦ ⟧, and a span with a doubt before ⁇.
func outline(blocks []Block) string {
	var lines []string
	for _, b := range blocks {
		line := [...]string{"text", "heading", "item", "code", "math", "row", "value", "comment"}[b.Kind]
		if b.Level > 0 {
			line += fmt.Sprint(b.Level)
		}
		if b.Solution {
			line += " solution"
		}
		if b.Label != "" {
			line += " <" + b.Label + ">"
		}
		line += " " + showSpans(b.Spans)
		for _, cell := range b.Cells {
			line += "‖" + showSpans(cell)
		}
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.Join(lines, "\n")
}

func showSpans(spans []Span) string {
	var out strings.Builder
	for _, s := range spans {
		mark := [...]string{Plain: "", Monospace: "`", Formula: "$", Escaped: ""}[s.Style]
		text := mark + s.Text + mark
		if s.Boxed {
			text = "⟦" + text + "⟧"
		}
		if s.Doubt != "" {
			text += "⁇"
		}
		out.WriteString(text)
	}
	return out.String()
}

// expectOutlines reads each first string, and expects the second as its outline or inside its error.
func expectOutlines(t *testing.T, read reader, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		blocks, err := readWith(read, c[0])
		if err != nil && (c[1] == "" || !strings.Contains(err.Error(), c[1])) || err == nil && outline(blocks) != c[1] {
			t.Errorf("%.300q\ngot (error %v)\n%s\nwant\n%s", c[0], err, outline(blocks), c[1])
		}
	}
}

// expectWellFormed is what every reader's fuzz target asserts.
func expectWellFormed(t *testing.T, read reader, data string) {
	t.Helper()
	blocks, _ := readWith(read, data)
	for _, b := range blocks {
		for _, spans := range append([][]Span{b.Spans}, b.Cells...) {
			for _, s := range spans {
				if !utf8.ValidString(s.Text) || strings.Contains(s.Text, "\n") && b.Kind != Value || s.Place.Line < 0 || s.Place.Column < 0 {
					t.Fatalf("the span %+v is not one line of text with a place", s)
				}
			}
		}
	}
}

func TestSpelling(t *testing.T) {
	got := []string{raised(" * "), raised("^12"), raised(""), lowered("1"), lowered("i,j"), numeral(3, 'A'), numeral(14, 'i'), numeral(27, 'a')}
	if want := "^* ^{12}  _1 _{i,j} C xiv 27"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
