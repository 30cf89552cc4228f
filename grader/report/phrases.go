package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// The sentences that every format shares.

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func outOf(score, most float64) string { return number(score) + " / " + number(most) }

// grouped writes a count with commas.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}

// percent never rounds a share to nothing or to everything.
func percent(share float64) string {
	switch tenths := math.Round(1000 * share); {
	case tenths == 0 && share > 0:
		return "<0.1%"
	case tenths == 1000 && share < 1:
		return ">99.9%"
	default:
		return number(tenths/10) + "%"
	}
}

func printable(s string) string { return text.Inert(text.Printable(s)) }

func words(list []string) string {
	shown := make([]string, len(list))
	for i, word := range list {
		shown[i] = text.Word(word)
	}
	return strings.Join(shown, ", ")
}

func problemName(p *spec.Problem) string {
	if p.Title == "" {
		return p.ID
	}
	return p.ID + " — " + p.Title
}

func studentName(s *grader.Student) string {
	if s.Late {
		return s.ID + " (" + lateMark(s) + ")"
	}
	return s.ID
}

// lateMark says in a word or two that work is late, and what that has cost. It is empty for work on time.
func lateMark(s *grader.Student) string {
	switch {
	case !s.Late:
		return ""
	case s.Lateness == nil:
		return "late"
	case s.Lateness.Excused:
		return "excused"
	}
	return "late, −" + number(s.Lateness.Deducted)
}

var marks = map[grader.Status]string{grader.Correct: "✓", grader.Wrong: "✗", grader.Invalid: "!", grader.Missing: "–"}

// ungraded reports whether there was no regexp to compare with the language.
func ungraded(a *grader.Answer) bool { return a.Status == grader.Invalid || a.Status == grader.Missing }

// verdict says what the status is, and how sure that is.
func verdict(a *grader.Answer) string {
	switch {
	case ungraded(a):
		return string(a.Status)
	case a.Proved:
		return string(a.Status) + ", proved"
	}
	return fmt.Sprintf("%s, tested on %s", a.Status, plural(a.Generated+a.Enumerated+a.Probed, "word"))
}

// evidence says what the answer went through.
func evidence(a *grader.Answer) string {
	sentence := fmt.Sprintf("Generated %s; enumerated %s", plural(a.Generated, "word"), plural(a.Enumerated, "short string"))
	if a.Misjudged > 0 {
		sentence += ", " + grouped(a.Misjudged) + " of them misjudged"
	}
	if a.Probed > 0 {
		sentence += "; tried " + grouped(a.Probed) + " more"
	}
	return sentence + "."
}

// arithmetic says how a wrong answer's score came about, or nothing.
func arithmetic(a *grader.Answer) string {
	c := a.Credit
	if c == nil {
		return ""
	}
	sum := fmt.Sprintf("Score: %s × (1 − %s missed) × (1 − %s violation)", number(a.MaxScore), percent(c.Missed), percent(c.Violation))
	if (1-c.Missed)*(1-c.Violation) > c.Cap {
		return fmt.Sprintf("%s. A wrong answer earns at most %s, so the score is %s.", sum, percent(c.Cap), number(a.Score))
	}
	return fmt.Sprintf("%s = %s.", sum, number(a.Score))
}

// counterexample gives a wrong answer's shortest words.
func counterexample(a *grader.Answer) string {
	var clauses []string
	if len(a.Extra) > 0 {
		clauses = append(clauses, "wrongly has "+text.Word(a.Extra[0]))
	}
	if len(a.Missed) > 0 {
		clauses = append(clauses, "lacks "+text.Word(a.Missed[0]))
	}
	return strings.Join(clauses, "; ")
}

// gist is an answer's verdict in one line.
func gist(a *grader.Answer) string {
	parts := []string{fmt.Sprintf("%s (%s)", verdict(a), outOf(a.Score, a.MaxScore)), a.Message, counterexample(a), strings.TrimSuffix(decisionNote(a), ".")}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ": ")
}

// reviewReason is a reason to look at an answer, after its place.
func reviewReason(r submission.Review) string {
	if r.Place.File == "" {
		return r.Reason
	}
	return r.Place.String() + ": " + r.Reason
}

// reviewReasons is all the reasons to look at an answer, in one line.
func reviewReasons(a *grader.Answer) string {
	reasons := make([]string, len(a.Review))
	for i, r := range a.Review {
		reasons[i] = reviewReason(r)
	}
	return strings.Join(reasons, "; ")
}

// reading returns the regexp in the paper's form, if that tells more than the student's text does.
func reading(p *spec.Problem, a *grader.Answer) string {
	const longest = 400
	tree := a.Tree()
	if tree == nil || tree.Size() > longest {
		return ""
	}
	read := tree.Format(p.Alphabet())
	bare := strings.NewReplacer(" U ", "|", "∪", "|", " ", "", "(", "", ")", "")
	if bare.Replace(read) == bare.Replace(a.Regexp) {
		return ""
	}
	return read
}

// marked returns the spans of an answer's regexp to underline.
func marked(a *grader.Answer) []grader.Span {
	switch {
	case a.Fault != nil:
		return []grader.Span{{Start: a.Fault.Start, End: max(a.Fault.End, a.Fault.Start+1)}}
	case a.Hint != nil:
		return a.Hint.Spans
	}
	return nil
}

// whereToLook names the place of a hint.
func whereToLook(h *grader.Hint) string {
	if h.Place.Definition == "" {
		return ""
	}
	return fmt.Sprintf("Look at the definition of %s, on line %d of %s.", h.Place.Definition, h.Place.Line, h.Place.File)
}

func example(p grader.Property) string {
	if p.Example == nil {
		return ""
	}
	return text.Word(*p.Example)
}
