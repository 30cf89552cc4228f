package locate

import (
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/internal/lazy"
	"rexgrade/spec"
)

// maxLabel is the longest text that is looked up as a problem's name.
const maxLabel = 300

// A Finder finds an assignment's problems by what students call them. It is safe for concurrent use.
type Finder struct {
	problems []*spec.Problem
	exact    map[string]int // ids and aliases
	titles   map[string]int // -1 for a title that several problems have
	// isNumber says of each key of exact whether it is a number.
	isNumber map[string]bool
	// questions has, by problem, the words of its title and of its description, where they are many.
	questions [][]string
	// paths has, by problem, the steps of each of its names that is a number.
	paths [][][]step
	// sameAlphabet has, by problem, the first problem with its alphabet and its meaning of a dot. Lines read the same for both.
	sameAlphabet []int
}

// New prepares to find the answers to an assignment.
func New(a *spec.Assignment) *Finder {
	f := &Finder{problems: a.Problems, exact: map[string]int{}, isNumber: map[string]bool{}, titles: map[string]int{}, paths: make([][][]step, len(a.Problems))}
	for i, p := range a.Problems {
		f.sameAlphabet = append(f.sameAlphabet, slices.IndexFunc(a.Problems, func(other *spec.Problem) bool {
			return slices.Equal(other.Alphabet().Symbols(), p.Alphabet().Symbols()) && other.Notation.Dot == p.Notation.Dot
		}))
		for _, name := range append([]string{p.ID}, p.Aliases...) {
			f.exact[spec.Key(name)] = i
			if steps, isNumber := numberOf(name); isNumber {
				f.paths[i], f.isNumber[spec.Key(name)] = append(f.paths[i], steps), true
			}
		}
		f.questions = append(f.questions, slices.DeleteFunc([]string{wordsKey(p.Title), wordsKey(p.Description)}, func(words string) bool {
			return len(words) < minQuestion
		}))
		if _, taken := f.titles[spec.Key(p.Title)]; taken {
			f.titles[spec.Key(p.Title)] = -1
		} else if p.Title != "" {
			f.titles[spec.Key(p.Title)] = i
		}
	}
	return f
}

// numberOf returns the steps of a name that numbers a problem, such as "2b" or "hw3-q2".
func numberOf(name string) ([]step, bool) {
	steps, whole := stepsOfName(name)
	if s, ok := scanStep(name, 0); ok && s.end == len(name) {
		return []step{s}, true
	}
	return steps, whole || len(steps) > 0 && senses[steps[0].word] == senseProblem
}

// Exact returns the problem with this id or alias, or -1.
func (f *Finder) Exact(name string) int {
	if i, ok := f.exact[spec.Key(name)]; ok {
		return i
	}
	return -1
}

var (
	numberedTitle = lazy.Regexp(`(?i)^(?:(?:problem|question|exercise|task|answer|part)\s+(?:to\s+|for\s+)?|(?:q|p|#)?\(?[0-9a-z]{0,2}[.):]\s+|[0-9]+\s+)+`)
	// subscripted is the name of a language or of a regexp, such as L2 or R_{12}. A q is as likely a state.
	subscripted   = lazy.Regexp(`^([LRrE])_?\{?(\d+)\}?$`)
	parenthesised = lazy.Regexp(`^(.*?)\s*[(\[]([^()\[\]]+)[)\]]$`)
)

// Named returns the problem that a label names, or -1. A label may be numbered,
// or add something in brackets. A title is not sure, as it often heads prose.
func (f *Finder) Named(label string) (problem int, sure bool) {
	problem, sure, _ = f.named(label)
	return problem, sure
}

// named is Named, and also returns the name that the label holds.
func (f *Finder) named(label string) (problem int, sure bool, name string) {
	if len(label) > maxLabel {
		return -1, false, ""
	}
	if i := f.Exact(label); i >= 0 {
		return i, true, label
	}
	label = strings.Trim(label, " \t\u00a0*`\"'“”")
	forms := []string{label, strings.Trim(label, "*`_.)"), strings.Trim(numberedTitle().ReplaceAllString(label, ""), "*`.")}
	if m := subscripted().FindStringSubmatch(label); m != nil {
		forms = append(forms, m[1]+m[2])
	}
	if m := parenthesised().FindStringSubmatch(forms[2]); m != nil {
		forms = append(forms, strings.Trim(m[1], "*`"), strings.Trim(m[2], "*`"))
	}
	for _, form := range forms {
		if i := f.Exact(form); i >= 0 {
			return i, true, form
		}
	}
	for _, form := range forms {
		if i, ok := f.titles[spec.Key(form)]; ok {
			return i, false, form
		}
	}
	return -1, false, ""
}

// isTitle reports a text that is a problem's title or name, perhaps after a number.
func (f *Finder) isTitle(text string) bool {
	key := spec.Key(numberedTitle().ReplaceAllString(strings.Trim(text, "* "), ""))
	_, isTitle := f.titles[key]
	_, isName := f.exact[key]
	return isTitle || isName
}

// wordsKey is a text's words between hyphens, so that a name can be looked for in it.
func wordsKey(text string) string {
	return "-" + spec.Key(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return ' '
	}, text)) + "-"
}

// minQuestion is the fewest bytes of words by which a question can be told.
const minQuestion = 25

// restated returns the only problem whose question a line is, or most of it, or -1.
func (f *Finder) restated(text string) int {
	if len(text) < minQuestion-2 || len(text) > 4*maxLabel || strings.Count(text, " ") < 3 && !strings.ContainsFunc(text, isUnspaced) {
		return -1
	}
	words, problem := wordsKey(text), -1
	for i, questions := range f.questions {
		if !slices.ContainsFunc(questions, func(question string) bool {
			return strings.HasPrefix(question, words) && 3*len(words) >= 2*len(question)
		}) {
			continue
		}
		if problem >= 0 {
			return -1
		}
		problem = i
	}
	return problem
}

// Mentioned returns the only problem whose id, alias or title stands among the words of a text, or -1.
func (f *Finder) Mentioned(text string) int {
	return f.mentioned(text, func(name string) bool { return len(name) > 1 })
}

// mentionedByName is Mentioned without the names that are numbers, which an outline deals with.
func (f *Finder) mentionedByName(text string) int {
	return f.mentioned(text, func(name string) bool {
		_, isNumber := numberOf(name) // it may be a title
		return !isNumber
	})
}

func (f *Finder) mentioned(text string, counts func(name string) bool) int {
	words := wordsKey(text[:min(len(text), 4*maxLabel)])
	found := map[string]int{}
	for _, known := range []map[string]int{f.titles, f.exact} {
		for name, i := range known {
			if i >= 0 && strings.Contains(words, "-"+name+"-") && counts(name) {
				found[name] = i
			}
		}
	}
	problem := -1
	for name, i := range found {
		// "even" says nothing where it is part of "even-length".
		insideAnother := false
		for other := range found {
			insideAnother = insideAnother || other != name && strings.Contains("-"+other+"-", "-"+name+"-")
		}
		if insideAnother {
			continue
		}
		if problem >= 0 && problem != i {
			return -1
		}
		problem = i
	}
	return problem
}

// Numbered returns the only problem whose number a text starts with, as "Question 2b" does, or -1.
func (f *Finder) Numbered(text string) int {
	l := scanLabel(text, 0, func(int) bool { return false })
	if len(l.steps) == 0 || l.weak && senses[l.steps[0].word] != senseProblem {
		return -1
	}
	return f.withSteps(l.steps)
}

// withSteps returns the only problem with this number, or -1.
func (f *Finder) withSteps(steps []step) int {
	problem := -1
	for i, paths := range f.paths {
		if slices.ContainsFunc(paths, func(p []step) bool { return sameSteps(p, steps) }) {
			if problem >= 0 {
				return -1
			}
			problem = i
		}
	}
	return problem
}

// ofName returns the problem that a file's or a variable's name holds, or -1, and the number in that name.
func (f *Finder) ofName(name string) (int, []step) {
	steps, whole := stepsOfName(name)
	if len(steps) == 1 && !whole && steps[0].word == "" {
		steps = nil // it is as likely a version or a student's number
	}
	problem := f.Exact(name)
	if problem < 0 {
		problem = f.mentionedByName(name)
	}
	for from := 0; problem < 0 && from < len(steps) && (from == 0 || steps[0].word == "" && from < len(steps)-1); from++ {
		problem = f.withSteps(steps[from:])
	}
	return problem, steps
}
