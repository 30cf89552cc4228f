// Package diagnose finds where a wrong regexp or automaton goes wrong. It traces the
// shortest counterexamples through it, and searches for a repair of a few edits.
package diagnose

import (
	"math/rand/v2"
	"strings"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// An Answer is a wrong regexp, with the shortest words that show it.
type Answer struct {
	Text          string
	Tree          *regex.Regexp
	Notation      regex.Notation
	Extra, Missed []regex.Word
}

// A Span is the characters of a text from Start up to End.
type Span struct{ Start, End int }

// A Hint is the one or two spans at fault, in order, and a description of what
// the regexp does. The description never tells the fix.
type Hint struct {
	Spans  []Span
	Text   string
	Repair string // empty if none was found
	// Only an automaton's hint has a Trace and Marks, and it may have no Spans.
	Trace *Trace
	Marks diagram.Marks
}

// Evidence is what is known of a wrong answer: the shortest words that show it,
// and the language that a repair must give, or nil if that has no automaton.
type Evidence struct {
	Extra, Missed []regex.Word
	Target        *Target
}

// A Target is the language that a repair must give.
type Target struct {
	language, ignored *automaton.DFA
	checks            []regex.Word // that a repair must get right
}

// NewTarget returns the target of a language's automaton, which has none of the ignored words. Those may be nil.
func NewTarget(language, ignored *automaton.DFA) *Target {
	const probes, longest = 48, 20
	t := &Target{language: language, ignored: ignored, checks: language.Shortest(6)}
	for word := range language.Probes(probes, rand.New(rand.NewPCG(1, 1))) {
		if len(word) <= longest && (ignored == nil || !ignored.Accepts(word)) {
			t.checks = append(t.checks, append(regex.Word{}, word...))
		}
	}
	return t
}

// Find returns a hint. Without a target there is no repair, as none could be verified.
func Find(a Answer, target *Target) Hint {
	var h Hint
	var sentences []string
	doc := newDocument(a.Text, a.Tree, a.Notation.Alphabet)
	if len(a.Missed) > 0 {
		sentence, span := doc.traceMissed(a.Missed[0])
		sentences, h.Spans = append(sentences, sentence), []Span{span}
	}
	if len(a.Extra) > 0 {
		sentence, span := doc.traceExtra(a.Extra[0], target)
		sentences, h.Spans = append([]string{sentence}, sentences...), []Span{span}
	}
	if target != nil && doc.root != nil {
		if repair, spans := newSearch(a, target).run(doc); repair != "" {
			h.Repair, h.Spans = repair, spans
		}
	}
	h.Text = strings.Join(sentences, " ")
	// An empty side of | has no characters of its own, so its neighbour stands for it.
	for i, span := range h.Spans {
		if span.Start == span.End && span.Start > 0 {
			h.Spans[i].Start--
		} else if span.Start == span.End {
			h.Spans[i].End++
		}
	}
	return h
}
