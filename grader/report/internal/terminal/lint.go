package terminal

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/diagram"
	"rexgrade/grader/report/internal/prose"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

// WriteLint shows the reviews of an assignment's problems, for a terminal. In detail, it explains each language.
func WriteLint(w io.Writer, title string, reviews []grader.Review, o summary.Options) error {
	t := newTerminal(o)
	t.heading(1, title)
	checked, proved, bySolution, faults, warnings := 0, 0, 0, 0, 0
	for _, r := range reviews {
		t.heading(2, summary.ProblemName(r.Problem))
		t.description(prose.Of(r.Problem))
		say(t, "", summary.Asked(r.Problem))
		if r.Problem.Kind != spec.KindManual {
			showLanguage(t, r)
			checked++
			if r.Proved || r.Problem.Kind == spec.KindWords {
				proved++
			}
			if r.BySolution && r.Problem.Kind != spec.KindWords {
				bySolution++
			}
		}
		if o.Detailed && r.Problem.Kind != spec.KindManual {
			explain(t, r)
		}
		for _, fault := range r.Faults {
			t.wrapped("fault: "+fault.Error(), red)
		}
		for _, warning := range r.Warnings {
			t.wrapped("warning: "+warning.Error(), yellow)
		}
		faults, warnings = faults+len(r.Faults), warnings+len(r.Warnings)
	}
	var counts []string
	if checked > 0 {
		counts = append(counts, fmt.Sprintf("%d of %s proved", proved, summary.Plural(checked, "problem")))
	}
	if bySolution > 0 {
		counts = append(counts, fmt.Sprintf("%d of them against a solution that was only tested", bySolution))
	}
	if checked < len(reviews) {
		counts = append(counts, summary.Plural(len(reviews)-checked, "problem")+" scored by a person")
	}
	t.heading(2, fmt.Sprintf("%s; %s, %s", strings.Join(counts, ", "), summary.Plural(faults, "fault"), summary.Plural(warnings, "warning")))
	_, err := io.WriteString(w, t.String())
	return err
}

// explain shows what a problem's language is, as its minimal DFA and as a short regexp.
func explain(t *terminal, r grader.Review) {
	const longestRegexp = 2000
	if r.Language == nil {
		t.paragraph("No automaton of the language is known.")
		return
	}
	d, heading := diagram.OfDFA(r.Language, false), "The minimal DFA"
	if !r.Proved {
		heading = "A guess at the minimal DFA, which agrees with the predicates on every word tested,"
	}
	t.paragraph(fmt.Sprintf("%s has %s. A missing move rejects.", heading, summary.Plural(len(d.States), "state")))
	if r.Problem.Ignore != nil {
		t.paragraph("It rejects the ignored words.")
	}
	if fitsTable(d, diagram.Marks{}) {
		showAutomaton(t, d, diagram.Marks{})
	}
	expression, err := d.Expression()
	if err != nil || len(expression.String()) > longestRegexp {
		t.paragraph("No short regexp was found.")
		return
	}
	t.paragraph("A regexp:")
	t.prose(expression.String())
}

// showLanguage says how a problem's verdicts will come about, and shows words on both sides of its language.
func showLanguage(t *terminal, r grader.Review) {
	switch p := r.Problem; {
	case p.Kind == spec.KindWords:
		t.paragraph("Each word will be checked against the language.")
	case !r.Proved:
		t.wrapped("Verdicts will be tested: "+cmp.Or(p.Obstacle, "the automata are over the limit of states")+".", yellow)
	case p.Language == nil:
		t.paragraph("Verdicts will be proved against the solution, which agrees with the properties only as far as testing shows: " + p.Obstacle + ".")
	case p.Language == p.Solution:
		t.paragraph("Verdicts will be proved against the solution.")
	default:
		t.paragraph("Verdicts will be proved from the predicates.")
	}
	t.paragraph("In:  " + cmp.Or(summary.Words(r.In), "(no word)"))
	t.paragraph("Out: " + cmp.Or(summary.Words(r.Out), "(no word)"))
}
