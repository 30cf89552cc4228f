package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// ProblemName is a problem's id, with its title if it has one.
func ProblemName(p *spec.Problem) string {
	if p.Title == "" {
		return p.ID
	}
	return p.ID + " — " + p.Title
}

// StudentName is a student's id, with a mark if the work is late.
func StudentName(s *grader.Student) string {
	if s.Late {
		return s.ID + " (" + LateMark(s) + ")"
	}
	return s.ID
}

// LateMark says in a word or two that work is late, and what that has cost. It is empty for work on time.
func LateMark(s *grader.Student) string {
	switch {
	case !s.Late:
		return ""
	case s.Lateness == nil:
		return "late"
	case s.Lateness.Excused:
		return "excused"
	}
	return "late, −" + Number(s.Lateness.Deducted)
}

var marks = map[grader.Status]string{grader.Correct: "✓", grader.Wrong: "✗", grader.Invalid: "!", grader.Missing: "–", grader.Unscored: "○"}

// Mark is the sign of a status.
func Mark(s grader.Status) string { return marks[s] }

// Ungraded reports whether there was nothing to compare with the language.
func Ungraded(a *grader.Answer) bool { return a.Status == grader.Invalid || a.Status == grader.Missing }

// Verdict says what the status is, and how sure that is.
func Verdict(a *grader.Answer) string {
	switch {
	case a.Status == grader.Unscored && !IsPending(a):
		return "scored by the instructor"
	case Ungraded(a) || !kinds[a.Kind].hasLanguage:
		return string(a.Status)
	case a.BySolution && a.Status == grader.Correct: // the predicates themselves have confirmed a wrong one
		return "correct, proved equal to the solution"
	case a.Proved:
		return string(a.Status) + ", proved"
	}
	return fmt.Sprintf("%s, tested on %s", a.Status, Plural(a.Generated+a.Enumerated+a.Probed, "word"))
}

// Evidence says what the answer went through.
func Evidence(a *grader.Answer) string {
	sentence := fmt.Sprintf("Generated %s; enumerated %s", Plural(a.Generated, "word"), Plural(a.Enumerated, "short string"))
	if a.Misjudged > 0 {
		sentence += ", " + Grouped(a.Misjudged) + " of them misjudged"
	}
	if a.Probed > 0 {
		sentence += "; tried " + Grouped(a.Probed) + " more"
	}
	if a.BySolution && a.Status == grader.Correct {
		sentence += ". The solution was only tested against the properties"
	}
	return sentence + "."
}

// Arithmetic says how a wrong answer's score came about, or nothing.
func Arithmetic(a *grader.Answer) string {
	c := a.Credit
	if hasForbiddenForm(a) && a.Decision == nil {
		return "An answer in a form that the problem does not allow earns at most half of the points."
	}
	if c == nil {
		return ""
	}
	sum := fmt.Sprintf("Score: %s × (1 − %s missed) × (1 − %s violation)", Number(a.MaxScore), Percent(c.Missed), Percent(c.Violation))
	share := (1 - c.Missed) * (1 - c.Violation)
	if c.Closeness != nil {
		sum, share = closenessSum(a), c.Closeness.Share
	}
	if share > c.Cap {
		return fmt.Sprintf("%s. A wrong answer earns at most %s, so the score is %s.", sum, Percent(c.Cap), Number(a.Score))
	}
	return fmt.Sprintf("%s = %s.", sum, Number(a.Score))
}

// closenessSum gives the reason for a score under closeness, and then the parts that it adds up.
func closenessSum(a *grader.Answer) string {
	c := a.Credit.Closeness
	var terms []string
	if c.Near > 0 {
		terms = append(terms, Percent(c.Near)+" for nearness")
	}
	if c.Words > 0 {
		terms = append(terms, Percent(c.Words)+" for words")
	}
	if c.Detail > 0 {
		terms = append(terms, Percent(c.Detail)+" for the right idea")
	}
	sum := cmp.Or(strings.Join(terms, " + "), Percent(0))
	if len(terms) > 1 {
		sum = "(" + sum + ")"
	}
	return fmt.Sprintf("%s Score: %s × %s", c.Reason, Number(a.MaxScore), sum)
}

// Counterexample gives a wrong answer's shortest words, or those of its listed words that do not count.
func Counterexample(a *grader.Answer) string {
	if a.Kind == spec.KindWords {
		return strings.Join(faultyWords(a), "; ")
	}
	var clauses []string
	if len(a.Extra) > 0 {
		clauses = append(clauses, "wrongly has "+text.Word(a.Extra[0]))
	}
	if len(a.Missed) > 0 {
		clauses = append(clauses, "lacks "+text.Word(a.Missed[0]))
	}
	return strings.Join(clauses, "; ")
}

// Gist is an answer's verdict in one line.
func Gist(a *grader.Answer) string {
	parts := []string{fmt.Sprintf("%s (%s)", Verdict(a), Score(a)), a.Message, Counterexample(a), strings.TrimSuffix(DecisionNote(a), ".")}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ": ")
}

// ReviewReason is a reason to look at an answer, after its place.
func ReviewReason(r submission.Review) string {
	if r.Place.File == "" {
		return r.Reason
	}
	return r.Place.String() + ": " + r.Reason
}

// ReviewReasons is all the reasons to look at an answer, in one line.
func ReviewReasons(a *grader.Answer) string {
	reasons := make([]string, len(a.Review))
	for i, r := range a.Review {
		reasons[i] = ReviewReason(r)
	}
	return strings.Join(reasons, "; ")
}

// Reading returns the regexp in the paper's form, if that tells more than the student's text does.
func Reading(p *spec.Problem, a *grader.Answer) string { return ReadingOf(p, a.Regexp, a.Tree()) }

var bareRegexp = strings.NewReplacer(" U ", "|", "∪", "|", " ", "", "(", "", ")", "")

// ReadingOf is Reading for a text whose tree is at hand, or nil.
func ReadingOf(p *spec.Problem, typed string, tree *regex.Regexp) string {
	const longest = 400
	if tree == nil || tree.Size() > longest {
		return ""
	}
	read := tree.Format(p.Alphabet())
	if bareRegexp.Replace(read) == bareRegexp.Replace(typed) {
		return ""
	}
	return read
}

// Marked returns the spans of an answer's text to underline.
func Marked(a *grader.Answer) []grader.Span {
	switch {
	case a.Fault != nil:
		return []grader.Span{{Start: a.Fault.Start, End: max(a.Fault.End, a.Fault.Start+1)}}
	case a.Hint != nil:
		return a.Hint.Spans
	}
	return nil
}

// WhereToLook names the place of a hint.
func WhereToLook(h *grader.Hint) string {
	if h.Place.Definition == "" {
		return ""
	}
	return fmt.Sprintf("Look at the definition of %s, on line %d of %s.", h.Place.Definition, h.Place.Line, h.Place.File)
}

// Example is the shortest word that breaks a property, or nothing.
func Example(p grader.Property) string {
	if p.Example == nil {
		return ""
	}
	return text.Word(*p.Example)
}

// Within reports whether a position is in one of the spans.
func Within(spans []grader.Span, i int) bool {
	return slices.ContainsFunc(spans, func(s grader.Span) bool { return s.Start <= i && i < s.End })
}
