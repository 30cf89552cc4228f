package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/regex"
)

// mostAdvice is how many places a student is sent to.
const mostAdvice = 2

// faults has, for each fault, its name for the instructor, and the advice with and without a part to quote.
var faults = [...]struct{ name, onPart, onWhole string }{
	faultRepetition: {"a repetition", "Check how often %s can occur.", "Check how often the whole pattern can occur."},
	faultSymbol:     {"a wrong symbol", "Look closely at %s.", "Look closely at its symbols."},
	faultSurplus:    {"a part too many", "Look closely at %s.", "Look closely at each part."},
	faultGap:        {"a missing part", "Look for something missing next to %s.", "Look for something missing at its start or its end."},
	faultCase:       {"a missing case", "Look for a case that %s does not cover.", "Look for a case that it does not cover."},
	faultGrouping:   {"grouping", "Check what belongs together in %s.", "Check which of its parts belong together."},
	faultOrder:      {"order", "Check the order in %s.", "Check the order of its parts."},
	faultPart:       {"a wrong part", "Check what %s should match.", "Check what each part should match."},
}

// isWhole reports whether a span covers all of a regexp that has several parts.
func (d *document) isWhole(s Span) bool {
	return d.copies == nil && d.root.size > 1 && s.Start <= d.root.Start && d.root.End <= s.End
}

// diagnosisOf says what a repair of a document mends, without telling how.
func diagnosisOf(repair *draft, doc *document) *Diagnosis {
	if r := repair.reading; repair.isReading() {
		return &Diagnosis{Kind: KindNotation, Name: r.name, Text: "Your regexp would be right if " + r.meant + ". " + r.means}
	}
	var names, advice []string
	steps := repair.history()
	for _, step := range steps {
		if step.reading != nil {
			names, advice = append(names, step.reading.name), append(advice, step.reading.means)
			continue
		}
		f, sentence := adviceOn(step, doc)
		names, advice = appendNew(names, faults[f].name), appendNew(advice, sentence)
	}
	return slipOf("regexp", len(steps), names, advice)
}

// adviceOn returns what one edit mends, and says where to look. The student must be able to find what is quoted, so it is from their own text.
func adviceOn(step *draft, doc *document) (fault, string) {
	f, span := step.fault, step.parent.original(step.changes[0].blame)
	quoted := brief(doc.spelling(span))
	if f == faultSymbol && !slices.ContainsFunc(doc.nodes, func(n *node) bool { return n.Span == span && n.op == regex.OpSingleton }) {
		f = faultPart
	}
	switch {
	case doc.isWhole(span):
		return f, faults[f].onWhole
	case quoted == "":
		return f, fmt.Sprintf(faults[f].onPart, "the empty branch")
	}
	return f, fmt.Sprintf(faults[f].onPart, "`"+quoted+"`")
}

func slipOf(noun string, edits int, names, advice []string) *Diagnosis {
	changes := [...]string{1: "One change", "Two changes", "Three changes", "A few changes"}[min(edits, 4)]
	d := &Diagnosis{Kind: KindSlip, Name: "a slip: " + strings.Join(names, ", "), edits: edits}
	d.advice = strings.Join(advice[:min(len(advice), mostAdvice)], " ")
	d.Text = strings.TrimSpace(fmt.Sprintf("%s would make your %s right. %s", changes, noun, d.advice))
	return d
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
