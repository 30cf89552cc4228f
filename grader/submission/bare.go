package submission

import (
	"slices"
	"strings"
)

// lastWords returns the regexp in an entry such as "Answer: …", whose label is not a problem's.
func (f *textFile) lastWords(problem int, e *entry) []line {
	if f.problems[problem].Alphabet().Has(e.separator) && f.spellable(problem, e.whole.text) {
		return slices.Concat([]line{e.whole}, e.body[1:])
	}
	return e.body
}

// bareAnswers returns the regexps without a problem's label in a file that is about one problem.
func (f *textFile) bareAnswers(problem int, entries []*entry) []Answer {
	d := f.dictionary(problem)
	var likely, possible, labelled []*entry
	for _, e := range entries {
		if e.used || len(e.body) == 0 || f.spent() {
			continue
		}
		text := d.uncommented(e.whole).text
		switch {
		case e.separator != 0:
			if body := d.uncommented(f.lastWords(problem, e)[0]).text; hasOperator(body) || !d.isProse(body) && f.spellable(problem, body) {
				labelled = append(labelled, e)
			}
		case d.isProse(text):
		case hasOperator(text) || strings.ContainsAny(text, "(+") || f.parts[text] != nil:
			likely = append(likely, e)
		case f.spellable(problem, text) || len(entries) == 1:
			possible = append(possible, e)
		default:
			if len(f.neededParts(problem, e, e.body)) > 0 {
				possible = append(possible, e)
			}
		}
	}
	// A title with a bracket in it is not a second answer.
	isTitle := func(e *entry) bool {
		text := d.uncommented(e.body[0]).text
		_, foreign := d.words(text)
		return foreign > 0 && strings.Contains(text, " ") && len(f.neededParts(problem, e, e.body)) == 0
	}
	if slices.ContainsFunc(likely, func(e *entry) bool { return !isTitle(e) }) {
		likely = slices.DeleteFunc(likely, isTitle)
	}
	if len(likely) == 0 {
		likely = possible
	} else {
		for _, e := range possible {
			f.warn("%s: passed over: %s", f.place(e.whole), brief(e.whole.text))
		}
	}
	var answers []Answer
	for _, e := range likely[:min(len(likely), maxCandidates)] {
		answers = append(answers, f.answer(problem, e, e.body))
	}
	switch {
	case len(answers) > 0:
	case len(labelled) > 0:
		last := labelled[len(labelled)-1]
		answers = append(answers, f.answer(problem, last, f.lastWords(problem, last)))
	case len(entries) == 1 && !entries[0].used && len(entries[0].body) > 0:
		answers = append(answers, f.answer(problem, entries[0], entries[0].body))
	}
	return answers
}
