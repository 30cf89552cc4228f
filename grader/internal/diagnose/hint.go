// Package diagnose says what is wrong with a wrong regexp or automaton.
//
// [Find] traces the shortest counterexamples through a regexp (trace.go), and searches for the
// cheapest repair (repair.go), in another notation (notation.go) or by a few edits (edits.go).
// Without one it looks for the part at fault (blame.go). [FindInAutomaton] does the same for an
// automaton. A [Diagnoser] adds what follows from the answer's language alone (diagnosis.go).
package diagnose

import (
	"slices"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/internal/levenshtein"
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

// A Hint is the places at fault, in order, and a description of what the answer does. The description never tells the fix.
type Hint struct {
	// Spans is empty if no place is known to be at fault. Whole covers them, and all that the repair changes.
	Spans []Span
	Whole Span
	Text  string
	// Pieces draws the first extra word under the parts of a regexp that match it.
	Pieces []Piece
	// Repair is empty if no small one was found. Slip is the diagnosis that it proves.
	Repair string
	Slip   *Diagnosis
	Distance
	// Only an automaton's hint has a Trace and Marks.
	Trace *Trace
	Marks diagram.Marks
}

// Evidence is what is known of a wrong answer.
type Evidence struct {
	// Extra and Missed are the shortest words that show it.
	Extra, Missed []regex.Word
	// Target is the language that a repair must give. Where it is nil there is no repair, as none could be verified.
	Target *Target
	// Solution is the instructor's regexp, or nil.
	Solution *regex.Regexp
	// The hint has only what is needed.
	NeedsHint, NeedsDistance bool
}

// Find returns the hint for a wrong regexp.
func Find(a Answer, e Evidence) (h Hint) {
	doc := newDocument(a.Text, a.Tree, newSymbolSets(a.Notation.Alphabet))
	var s *search
	var repair *draft
	memory, _ := trials.Get().(*trial)
	defer trials.Put(memory)
	if e.Target != nil && doc.root != nil {
		s = newSearch(a, e.Target, doc, memory)
		repair = s.run(doc, nil)
	}
	if s != nil && e.NeedsDistance {
		s.measure(&h, doc, repair)
	}
	if !e.NeedsHint {
		return h
	}
	h.Text, h.Pieces = doc.trace(a, &memory.surveyor)
	if s == nil {
		return h
	}
	if !isSmall(repair, doc) && e.Solution != nil {
		s = newSearch(a, e.Target, doc, s.trial)
		repair = s.run(doc, e.Solution)
	}
	if isSmall(repair, doc) {
		h.Repair, h.Slip = repair.text, diagnosisOf(repair, doc)
		h.Spans, h.Whole = repair.spans()
		h.Spans = slices.DeleteFunc(h.Spans, doc.isWhole) // to underline everything points at nothing
		if h.Slip.edits > mostAdvice {
			h.Spans = nil // a long repair is one of many, and may change parts that are right
		}
	} else if part := s.blame(doc); part != nil && part.size > 1 { // one wrong symbol would have had a repair
		h.Spans, h.Whole = []Span{part.Span}, part.Span
	}
	h.widenEmptySpans()
	return h
}

func (d *document) trace(a Answer, v *surveyor) (string, []Piece) {
	var sentences []string
	var pieces []Piece
	if len(a.Missed) > 0 {
		sentences = append(sentences, d.traceMissed(a.Missed[0], v))
	}
	if len(a.Extra) > 0 { // this comes last, as its pieces are drawn below it
		var sentence string
		sentence, pieces = d.traceExtra(a.Extra[0])
		sentences = append(sentences, sentence)
	}
	return strings.Join(sentences, " "), pieces
}

// isSmall reports whether a repair leaves the regexp the student's own.
func isSmall(repair *draft, d *document) bool {
	const fewEdits = 3
	if repair == nil {
		return false
	}
	edits := len(repair.history())
	isShort := d.root.size <= 4 && repair.cost <= 2*costOfChange
	return repair.cost <= costOfOrder || isShort || edits <= fewEdits && keepsMost(d.text, repair.text)
}

// keepsMost reports whether a repair has two thirds of its characters in common with a text, brackets and spaces aside.
func keepsMost(text, repair string) bool {
	isLayout := func(r rune) bool { return r == '(' || r == ')' || r == ' ' }
	a, b := slices.DeleteFunc([]rune(text), isLayout), slices.DeleteFunc([]rune(repair), isLayout)
	longer := max(len(a), len(b))
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return 3*editDistance(a, b) <= longer
}

// editDistance is Levenshtein's. Texts too long to compare count as all different.
func editDistance(a, b []rune) int {
	const mostCells = 1 << 20
	if len(a)*len(b) > mostCells {
		return max(len(a), len(b))
	}
	return levenshtein.Distance(a, b)
}

// widenEmptySpans makes a neighbour stand for an empty side of |, which has no characters of its own.
func (h *Hint) widenEmptySpans() {
	for i := range h.Spans {
		span := &h.Spans[i]
		if span.Start == span.End && span.Start > 0 {
			span.Start--
		} else if span.Start == span.End {
			span.End++
		}
		h.Whole = Span{min(h.Whole.Start, span.Start), max(h.Whole.End, span.End)}
	}
}
