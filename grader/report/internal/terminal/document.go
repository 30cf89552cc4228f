// Package terminal lays a result out as text: for a terminal, or as Markdown.
package terminal

import (
	"io"
	"slices"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/prose"
	"rexgrade/grader/report/internal/summary"
)

// A document lays a report out, for a terminal or as Markdown. Every string
// that it is given is plain text.
type document interface {
	heading(level int, text string)
	paragraph(text string)
	// verdict is a paragraph that starts with a status's mark.
	verdict(status grader.Status, text string)
	// code shows a text with some spans underlined. Of a long one it shows the part around them.
	code(text string, spans []grader.Span)
	// prose shows sentences that a student wrote, with their own line breaks.
	prose(text string)
	// description shows what the instructor wrote about a problem. It shows nothing if that is empty.
	description(d prose.Description)
	table(t table)
	// width is how wide a table may be.
	width() int
	String() string
}

// A table has a header, and columns of numbers on the right or of text on the left.
type table struct {
	header  []string
	numeric []bool
	rows    [][]string
}

// Write shows a result for a terminal.
func Write(w io.Writer, r *grader.Result, o summary.Options) error {
	return writeDocument(w, newTerminal(o), r, o)
}

// WriteMarkdown shows a result as Markdown.
func WriteMarkdown(w io.Writer, r *grader.Result, o summary.Options) error {
	return writeDocument(w, newMarkdown(), r, o)
}

func writeDocument(w io.Writer, d document, r *grader.Result, o summary.Options) error {
	if o.Detailed {
		for i := range r.Students {
			showStudent(d, r, &r.Students[i])
		}
	} else {
		showClass(d, r)
	}
	_, err := io.WriteString(w, d.String())
	return err
}

func (t table) withoutEmptyColumns() table {
	for column := len(t.header) - 1; column >= len(t.numeric); column-- {
		if !slices.ContainsFunc(t.rows, func(row []string) bool { return row[column] != "" }) {
			t.header = slices.Delete(t.header, column, column+1)
			for i, row := range t.rows {
				t.rows[i] = slices.Delete(row, column, column+1)
			}
		}
	}
	return t
}
