package terminal

import (
	"cmp"
	"fmt"
	"io"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
)

// WriteLint shows the reviews of an assignment's problems, for a terminal.
func WriteLint(w io.Writer, title string, reviews []grader.Review, o summary.Options) error {
	t := newTerminal(o)
	t.heading(1, title)
	proved, faults, warnings := 0, 0, 0
	for _, r := range reviews {
		t.heading(2, summary.ProblemName(r.Problem))
		switch p := r.Problem; {
		case !r.Proved:
			t.wrapped("Verdicts will be tested: "+cmp.Or(p.Obstacle, "the automata are over the limit of states")+".", yellow)
		case p.Language == nil:
			t.paragraph("Verdicts will be proved against the solution, which agrees with the properties only as far as testing shows: " + p.Obstacle + ".")
		case p.Language == p.Solution:
			t.paragraph("Verdicts will be proved against the solution.")
		default:
			t.paragraph("Verdicts will be proved from the predicates.")
		}
		if r.Proved {
			proved++
		}
		t.paragraph("In:  " + cmp.Or(summary.Words(r.In), "(no word)"))
		t.paragraph("Out: " + cmp.Or(summary.Words(r.Out), "(no word)"))
		for _, fault := range r.Faults {
			t.wrapped("fault: "+fault.Error(), red)
		}
		for _, warning := range r.Warnings {
			t.wrapped("warning: "+warning.Error(), yellow)
		}
		faults, warnings = faults+len(r.Faults), warnings+len(r.Warnings)
	}
	t.heading(2, fmt.Sprintf("%d of %s proved; %s, %s", proved, summary.Plural(len(reviews), "problem"), summary.Plural(faults, "fault"), summary.Plural(warnings, "warning")))
	_, err := io.WriteString(w, t.String())
	return err
}
