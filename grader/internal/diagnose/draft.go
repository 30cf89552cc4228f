package diagnose

import (
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

// A change puts a text in the place of a span.
type change struct {
	Span
	text string
	// blame is what a hint underlines.
	blame Span
}

// A draft is a student's regexp after some edits.
type draft struct {
	text string
	tree *regex.Regexp // nil until the text is parsed
	// parent is the draft before the last edit, which made changes in its text, in order.
	parent  *draft
	changes []change
	fault   fault
	// reading is set if the last edit reads the text in another notation.
	reading *reading
	cost    int32
	// misjudged is the thousandths of the known words that are, and signature is a hash of which.
	misjudged int
	signature uint64
}

// edited returns the draft that one more edit makes of a draft, whose document is given.
func (d *draft) edited(doc *document, cost int32, f fault, changes ...change) *draft {
	var text strings.Builder
	text.Grow(len(doc.text) + len(changes[0].text))
	end := 0
	for _, c := range changes {
		text.WriteString(doc.spelling(Span{end, c.Start}))
		text.WriteString(c.text)
		end = c.End
	}
	text.WriteString(doc.spelling(Span{end, doc.length()}))
	return &draft{text: text.String(), parent: d, changes: changes, fault: f, cost: d.cost + cost}
}

// growth is how much longer or shorter the last edit has made the text.
func (d *draft) growth() int {
	return max(len(d.text)-len(d.parent.text), len(d.parent.text)-len(d.text))
}

// isReading reports whether a draft is just the student's text in another notation.
func (d *draft) isReading() bool { return d.reading != nil && d.parent.parent == nil }

// history returns the drafts that the edits made, from the first on.
func (d *draft) history() (drafts []*draft) {
	for ; d.parent != nil; d = d.parent {
		drafts = append(drafts, d)
	}
	slices.Reverse(drafts)
	return drafts
}

// original returns the span of the student's own text that a span of the draft has come from.
func (d *draft) original(s Span) Span {
	for ; d.parent != nil; d = d.parent {
		for _, c := range d.changes {
			// The changes before this one are undone already, so the two texts agree up to its start.
			end := c.Start + utf8.RuneCountInString(c.text)
			switch {
			case s.Start >= end:
				s.Start += c.End - end
			case s.Start > c.Start:
				s.Start = c.Start
			}
			switch {
			case s.End >= end && s.End > c.Start:
				s.End += c.End - end
			case s.End > c.Start:
				s.End = c.End
			}
		}
	}
	return Span{min(s.Start, s.End), max(s.Start, s.End)}
}

// spans returns the places in the student's text that the edits blame, in order and apart, and a span that covers all that they change.
func (d *draft) spans() (blamed []Span, changed Span) {
	var all []Span
	for _, step := range d.history() {
		for _, c := range step.changes {
			blamed = append(blamed, step.parent.original(c.blame))
			all = append(all, step.parent.original(c.Span), blamed[len(blamed)-1])
		}
	}
	all = merged(all)
	return merged(blamed), Span{all[0].Start, all[len(all)-1].End}
}

// merged sorts some spans, and joins those that overlap.
func merged(spans []Span) (apart []Span) {
	slices.SortFunc(spans, func(a, b Span) int { return a.Start - b.Start })
	for _, s := range spans {
		if last := len(apart) - 1; last >= 0 && s.Start <= apart[last].End {
			apart[last].End = max(apart[last].End, s.End)
		} else {
			apart = append(apart, s)
		}
	}
	return apart
}
