package submission

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// maxLines and maxParts bound the work of reading one file of answers.
	maxLines = 50_000
	maxParts = 2000
)

// A textFile is a file of labelled answers and named parts.
type textFile struct {
	*collector
	name      string
	named     int // the problem that lines without a label answer, or -1
	entries   []*entry
	parts     map[string][]*entry
	partNames []string // sorted, once needed
	// decode undoes the quoting of a format such as YAML. It may be nil.
	decode func([]line) []line
}

// readText collects the answers in a text.
func (c *collector) readText(name, text string, named int, decode func([]line) []line) {
	if strings.Count(strings.TrimSpace(text), "\n") > maxLines {
		c.unreadable(name, named, "the file is over the limit of 50,000 lines")
		return
	}
	f := &textFile{collector: c, name: name, named: named, decode: decode}
	lines := linesOf(text)
	c.budget -= 100 * len(lines)
	f.entries = c.entries(lines, func(l line) bool {
		return named >= 0 && c.problems[named].Alphabet().Has(rune(l.text[0])) && f.dictionary(named).uncommented(l).text != "" &&
			!f.dictionary(named).isProse(l.text) && c.spellable(named, l.text)
	})
	f.read()
}

func (f *textFile) read() {
	f.parts = map[string][]*entry{}
	for _, e := range f.entries {
		if f.decode != nil && e.separator != 0 {
			e.body = f.decode(e.body)
		}
		if e.isPart() && (len(f.parts) < maxParts || f.parts[e.label] != nil) {
			f.parts[e.label] = append(f.parts[e.label], e)
		}
	}
	answered := false
	for i, e := range f.entries {
		if e.problem < 0 {
			continue
		}
		if f.spent() {
			return
		}
		answer := f.labelledAnswer(e, f.entries[i+1:])
		answered = answered || e.problem == f.named && answer.Text != ""
		if e.separator != 0 || answer.Text != "" {
			f.add(e.problem, answer, e.sure)
		}
	}
	if f.named >= 0 && !answered {
		for _, answer := range f.bareAnswers(f.named, f.entries) {
			f.add(f.named, answer, true)
		}
	}
	f.warnOfStrays()
}

func (f *textFile) dictionary(problem int) dictionary {
	return dictionary{f.problems[problem].Alphabet(), func(name string) bool { return f.parts[name] != nil }}
}

// clean returns an entry's body without comments, and without the lines of prose below it.
func (f *textFile) clean(body []line, d dictionary) []line {
	var kept []line
	for i, l := range body {
		if l = d.uncommented(l); l.text == "" {
			continue
		}
		if i > 0 && len(kept) > 0 && d.isProse(l.text) {
			f.warn("%s: passed over as a remark: %s", f.place(l), brief(l.text))
			continue
		}
		kept = append(kept, l)
	}
	return kept
}

func (f *textFile) place(l line) Place { return Place{File: f.name, Line: l.number, Column: l.column} }

// labelledAnswer returns the answer after a problem's label, or else below it.
func (f *textFile) labelledAnswer(e *entry, below []*entry) Answer {
	e.used = true
	d := f.dictionary(e.problem)
	body := slices.DeleteFunc(slices.Clone(e.body), func(l line) bool { return d.uncommented(l).text == "" })
	switch {
	case len(body) > 1 && f.labelled(body[0]).separator == '=':
		// The block has named parts of its own.
		return f.blockAnswer(e, body)
	case len(body) > 0 && (e.separator != 0 || !d.isProse(body[0].text)):
		return f.answer(e.problem, e, body)
	}
	end := slices.IndexFunc(below, func(next *entry) bool { return next.problem >= 0 })
	if end >= 0 {
		below = below[:end]
	}
	for _, next := range below {
		if text := d.uncommented(next.whole).text; next.separator == 0 && !d.isProse(text) && (hasOperator(text) || f.spellable(e.problem, text)) {
			return f.answer(e.problem, next, next.body)
		}
	}
	return Answer{Place: f.place(e.whole)}
}

// blockAnswer reads the lines below a label as named parts and then the regexp.
func (f *textFile) blockAnswer(e *entry, body []line) Answer {
	block := &textFile{collector: f.collector, name: f.name, parts: map[string][]*entry{}}
	if body[0].number == e.whole.number && body[1].number != e.whole.number {
		body[0].column = body[1].column
	}
	var last *entry
	for _, l := range body {
		if next := f.labelled(l); last == nil || l.column <= last.whole.column {
			last, block.entries = next, append(block.entries, next)
			if last.problem = -1; last.isPart() && len(block.parts) < maxParts {
				block.parts[last.label] = append(block.parts[last.label], last)
			} else if last.body == nil {
				last.body = []line{l}
			}
		} else {
			last.body = append(last.body, l)
		}
	}
	for name, entries := range f.parts {
		block.parts[name] = slices.Concat(entries, block.parts[name])
	}
	first := slices.IndexFunc(block.entries, func(e *entry) bool { return e.separator != '=' || !e.isPart() })
	if first < 0 {
		return block.answer(e.problem, last, block.lastWords(e.problem, last))
	}
	return block.answer(e.problem, block.entries[first], body[slices.Index(body, block.entries[first].whole):])
}

// answer assembles a regexp with the named parts that it uses.
func (f *textFile) answer(problem int, e *entry, body []line) Answer {
	e.used = true
	d := f.dictionary(problem)
	if body = f.clean(body, d); len(body) == 0 {
		return Answer{Place: f.place(e.whole)}
	}
	if first := body[0].text[0]; (first == '-' || first == '*') && !d.alphabet.Has(rune(first)) && strings.Contains(body[0].text, "`") {
		body[0] = body[0].unbulleted()
	}
	var pieces []piece
	add := func(prefix string, lines []line) {
		for _, l := range lines {
			pieces, prefix = append(pieces, piece{prefix, l}), "  "
		}
	}
	for _, part := range f.neededParts(problem, e, body) {
		part.used = true
		add(part.label+" = ", f.clean(part.body, d))
	}
	add("", body)
	answer := Answer{Place: f.place(body[0])}
	answer.Text, answer.origins = joined(pieces)
	f.budget -= len(answer.Text) / 4
	return answer
}

// warnOfStrays warns of what looks like an answer and was not used.
func (f *textFile) warnOfStrays() {
	if isReadme(f.name) {
		return
	}
	for _, e := range f.entries {
		if e.used || e.problem >= 0 || len(e.body) == 0 {
			continue
		}
		text := e.body[len(e.body)-1].text
		switch {
		case e.separator != 0 && (hasOperator(text) || f.looksLikeAnswer(text)):
			what := "is not a problem of this assignment"
			if e.separator == '=' {
				what += ", and no answer uses it as a part"
			}
			f.warnOfStray(fmt.Sprintf("%s: %q %s", f.place(e.whole), brief(e.label), what))
		case e.separator == 0 && hasOperator(text) && !f.dictionary(0).isProse(text):
			f.warnOfStray(fmt.Sprintf("%s: this line names no problem, and was passed over: %s", f.place(e.whole), brief(e.whole.text)))
		}
	}
}
