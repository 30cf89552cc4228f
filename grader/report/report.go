//go:build !wasm

package report

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/page"
	"rexgrade/grader/report/internal/platform"
	"rexgrade/grader/report/internal/safejson"
	"rexgrade/grader/report/internal/sheet"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/report/internal/terminal"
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
	write      func(io.Writer, *grader.Result, summary.Options) error
	oneStudent bool
}

var formats = map[string]format{
	"table":       {write: terminal.Write},
	"markdown":    {write: terminal.WriteMarkdown},
	"json":        {write: safejson.WriteResult},
	"csv":         {write: sheet.WriteCSV},
	"xlsx":        {write: sheet.WriteWorkbook},
	"html":        {write: page.Write},
	"junit":       {write: platform.WriteJUnit},
	"github":      {write: platform.WriteGitHub},
	"gradescope":  {write: platform.WriteGradescope, oneStudent: true},
	"classroom50": {write: platform.WriteClassroom50, oneStudent: true},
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
	case o.Visibility != "" && !slices.Contains(platform.Visibilities, o.Visibility):
		return fmt.Errorf("unknown visibility %q; Gradescope has %s", o.Visibility, strings.Join(platform.Visibilities, ", "))
	}
	return nil
}

func (o Options) format() string { return cmp.Or(o.Format, "table") }

// Write shows a result. It shows all that is in it: see [grader.Result.ForStudent].
func Write(w io.Writer, r *grader.Result, o Options) error {
	if err := o.Validate(len(r.Students) == 1); err != nil {
		return err
	}
	return formats[o.format()].write(w, r, summary.Options(o))
}

// WriteChanges shows the scores that differ from an earlier result's, and why. The
// earlier one may have been decoded from JSON. The formats are table, markdown, csv and json.
func WriteChanges(w io.Writer, earlier, r *grader.Result, o Options) error {
	changes := summary.Changes(earlier, r)
	switch o.format() {
	case "table":
		return terminal.WriteChanges(w, changes, summary.Options(o))
	case "markdown":
		return terminal.WriteMarkdownChanges(w, changes)
	case "csv":
		return sheet.WriteChanges(w, changes)
	case "json":
		return safejson.WriteChanges(w, changes, r.Version)
	}
	return fmt.Errorf("changes are shown as table, markdown, csv or json, and not as %s", o.Format)
}

// WriteLint shows the reviews of an assignment's problems, for a terminal. Detailed adds each language's DFA and regexp.
func WriteLint(w io.Writer, title string, reviews []grader.Review, o Options) error {
	return terminal.WriteLint(w, title, reviews, summary.Options(o))
}

// Underline returns a regexp with carets under a span of it, for a terminal.
func Underline(regexp string, span grader.Span) string { return terminal.Underline(regexp, span) }
