package terminal

import (
	"fmt"
	"io"

	"rexgrade/grader/report/internal/summary"
)

// WriteChanges shows changed scores for a terminal.
func WriteChanges(w io.Writer, changes []summary.Change, o summary.Options) error {
	return writeChanges(w, newTerminal(o), changes)
}

// WriteMarkdownChanges shows changed scores as Markdown.
func WriteMarkdownChanges(w io.Writer, changes []summary.Change) error {
	return writeChanges(w, newMarkdown(), changes)
}

func writeChanges(w io.Writer, d document, changes []summary.Change) error {
	t := table{header: []string{"Student", "Problem", "Was", "Now", "Why"}, numeric: []bool{2: true, 3: true}}
	students := map[string]bool{}
	for _, c := range changes {
		students[c.Student] = true
		t.rows = append(t.rows, c.Cells())
	}
	if len(changes) == 0 {
		d.paragraph("No score has changed.")
	} else {
		d.paragraph(fmt.Sprintf("Scores have changed for %s.", summary.Plural(len(students), "student")))
		d.table(t)
	}
	_, err := io.WriteString(w, d.String())
	return err
}
