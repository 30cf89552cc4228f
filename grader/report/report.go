// Package report shows a grader's result as tables, sheets, pages and the
// formats of course platforms. It computes no grade. Whatever the format, a
// student's text stays text.
package report

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"rexgrade/grader"
)

// Options says how to show a result.
type Options struct {
	// Format is one of [Formats]. The default is table.
	Format string
	// Detailed shows each student in full, and not the class at a glance.
	Detailed bool
	// Width is that of a table, 80 by default. Color lets it use colour.
	Width int
	Color bool
	// Visibility is Gradescope's setting for each test; visible by default.
	Visibility string
	// Getenv gives the variables that Classroom 50's runner sets. It may be nil.
	Getenv func(name string) string
}

type format struct {
	write      func(io.Writer, *grader.Result, Options) error
	oneStudent bool
}

var formats = map[string]format{
	"table":       {write: func(w io.Writer, r *grader.Result, o Options) error { return writeDocument(w, newTerminal(o), r, o) }},
	"markdown":    {write: func(w io.Writer, r *grader.Result, o Options) error { return writeDocument(w, newMarkdown(), r, o) }},
	"json":        {write: writeJSON},
	"csv":         {write: writeCSV},
	"xlsx":        {write: writeWorkbook},
	"html":        {write: writeHTML},
	"junit":       {write: writeJUnit},
	"github":      {write: writeGitHub},
	"gradescope":  {writeGradescope, true},
	"classroom50": {writeClassroom50, true},
}

// Formats returns the names of the formats.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// Validate reports what is wrong with the options, for a class or for one student.
func (o Options) Validate(oneStudent bool) error {
	f, ok := formats[o.format()]
	switch {
	case !ok:
		return fmt.Errorf("unknown format %q; the formats are %s", o.Format, strings.Join(Formats(), ", "))
	case f.oneStudent && !oneStudent:
		return fmt.Errorf("the format %s holds one student, not a class", o.Format)
	case o.Visibility != "" && !slices.Contains(visibilities, o.Visibility):
		return fmt.Errorf("unknown visibility %q; Gradescope has %s", o.Visibility, strings.Join(visibilities, ", "))
	}
	return nil
}

func (o Options) format() string { return cmp.Or(o.Format, "table") }

// Write shows a result. It shows all that is in it: see [grader.Result.ForStudent].
func Write(w io.Writer, r *grader.Result, o Options) error {
	if err := o.Validate(len(r.Students) == 1); err != nil {
		return err
	}
	return formats[o.format()].write(w, r, o)
}
